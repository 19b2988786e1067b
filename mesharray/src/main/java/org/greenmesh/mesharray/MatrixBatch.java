package org.greenmesh.mesharray;

import java.util.List;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Threads;
import org.greenmesh.meshgrids.Mesh;

/** Reads and writes the matrices of an array one by one, as row-major interleaved complex values. */
final class MatrixBatch {
    private static final int WORK_PER_TASK = 1 << 16;

    final int rows;
    final int columns;
    /** The other axes. */
    final Layout points;

    private final double[] data;
    private final boolean complex;
    private final int rowStride;
    private final int columnStride;
    private final boolean packed;
    private final int evenStride;

    /** Takes an array whose last two axes are the matrix, repeated over the given points if it lacks some. */
    MatrixBatch(MeshArray array, List<Mesh<?>> pointMeshes) {
        int rank = array.rank();
        rows = array.layout.shape[rank - 2];
        columns = array.layout.shape[rank - 1];
        rowStride = array.layout.strides[rank - 2];
        columnStride = array.layout.strides[rank - 1];
        points = Broadcasting.onto(pointMeshes, array.layout.fix(rank - 1, 0).fix(rank - 2, 0));
        data = array.data;
        complex = array.isComplex();
        packed = complex && columnStride == 2 && rowStride == 2 * columns;
        int stride = points.rank() == 0 ? 0 : points.strides[points.rank() - 1];
        boolean even = IntStream.range(1, points.rank())
                .allMatch(k -> points.strides[k - 1] == (long) points.strides[k] * points.shape[k]);
        evenStride = even ? stride : Integer.MIN_VALUE;
    }

    interface Range {
        void run(int from, int to);
    }

    /** Covers all points in parallel, in ranges that are worth a task. */
    void forEachRange(Range range) {
        int count = (int) points.size();
        int span = (int) Math.max(1, WORK_PER_TASK / ((long) rows * columns * columns));
        Threads.forEach(
                (count - 1) / span + 1, task -> range.run(task * span, (int) Math.min(count, (task + 1L) * span)));
    }

    private int[] indices(int point) {
        int[] indices = new int[points.rank()];
        for (int k = indices.length - 1, rest = point; k >= 0; rest /= points.shape[k], k--) {
            indices[k] = rest % points.shape[k];
        }
        return indices;
    }

    String describe(int point) {
        return points.rank() == 0 ? "" : " at " + points.describe(indices(point));
    }

    private int place(int point) {
        return evenStride != Integer.MIN_VALUE ? points.offset + point * evenStride : points.place(indices(point));
    }

    void read(int point, double[] matrix) {
        int start = place(point);
        if (packed) {
            System.arraycopy(data, start, matrix, 0, matrix.length);
            return;
        }
        for (int i = 0, at = 0; i < rows; i++) {
            for (int j = 0, p = start + i * rowStride; j < columns; j++, p += columnStride) {
                matrix[at++] = data[p];
                matrix[at++] = complex ? data[p + 1] : 0;
            }
        }
    }

    void write(int point, double[] matrix) {
        int start = place(point);
        if (packed) {
            System.arraycopy(matrix, 0, data, start, matrix.length);
            return;
        }
        for (int i = 0, at = 0; i < rows; i++) {
            for (int j = 0, p = start + i * rowStride; j < columns; j++, p += columnStride, at += 2) {
                data[p] = matrix[at];
                if (complex) {
                    data[p + 1] = matrix[at + 1];
                }
            }
        }
    }
}
