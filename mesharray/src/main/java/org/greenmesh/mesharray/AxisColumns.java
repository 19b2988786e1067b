package org.greenmesh.mesharray;

import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;

/** An array seen as one column for each function along an axis. Real parts come first in a column, then imaginary. */
final class AxisColumns {
    private final MeshArray array;
    private final int length;
    private final int stride;
    private final int[] shape;
    private final int[] strides;

    AxisColumns(MeshArray array, int axis) {
        this.array = array;
        this.length = array.layout.shape[axis];
        this.stride = array.layout.strides[axis];
        this.shape = Layout.without(array.layout.shape, axis);
        this.strides = Layout.without(array.layout.strides, axis);
    }

    int count() {
        return (int) (array.size() / length);
    }

    /** Tells whether all columns are one and the same, by broadcasting. */
    boolean areShared() {
        return IntStream.range(0, shape.length).allMatch(k -> strides[k] == 0 || shape[k] == 1);
    }

    private int start(int column) {
        int place = array.layout.offset;
        int rest = column;
        for (int k = shape.length - 1; k >= 0; k--) {
            place += rest % shape[k] * strides[k];
            rest /= shape[k];
        }
        return place;
    }

    Matrix read(int rows, int from, int to) {
        int[] starts = IntStream.range(from, to).map(this::start).toArray();
        return Matrix.tabulateReal(rows, to - from, (i, j) -> {
            if (i < length) {
                return array.data[starts[j] + i * stride];
            }
            return array.isComplex() ? array.data[starts[j] + (i - length) * stride + 1] : 0;
        });
    }

    void write(Matrix columns, int from) {
        for (int j = 0; j < columns.columns(); j++) {
            int start = start(from + j);
            for (int i = 0; i < columns.rows(); i++) {
                array.data[start + i % length * stride + i / length] = columns.getReal(i, j);
            }
        }
    }
}
