package org.greenmesh.mesharray;

import java.nio.DoubleBuffer;

/** Copies a stretch of an array's row-major doubles to or from a buffer. */
final class Streaming {
    private Streaming() {}

    static void copy(MeshArray array, long position, DoubleBuffer buffer, boolean intoArray) {
        Layout layout = array.layout;
        int width = array.isComplex() ? 2 : 1;
        if (position < 0 || position > layout.size() * width - buffer.remaining()) {
            throw new IllegalArgumentException(buffer.remaining() + " doubles from position " + position
                    + " are not among the " + layout.size() * width + " of this array");
        }
        // The last axes form runs of adjacent doubles.
        int outer = layout.rank();
        long run = width;
        while (outer > 0 && (layout.shape[outer - 1] == 1 || layout.strides[outer - 1] == run)) {
            run *= layout.shape[--outer];
        }
        int[] indices = new int[outer];
        int place = layout.offset;
        long rest = position / run;
        for (int axis = outer - 1; axis >= 0; rest /= layout.shape[axis--]) {
            indices[axis] = (int) (rest % layout.shape[axis]);
            place += indices[axis] * layout.strides[axis];
        }
        for (int skipped = (int) (position % run); buffer.hasRemaining(); skipped = 0) {
            move(array.data, place + skipped, (int) Math.min(run - skipped, buffer.remaining()), buffer, intoArray);
            for (int axis = outer - 1; axis >= 0; axis--) {
                place += layout.strides[axis];
                if (++indices[axis] < layout.shape[axis]) {
                    break;
                }
                place -= indices[axis] * layout.strides[axis];
                indices[axis] = 0;
            }
        }
    }

    private static void move(double[] data, int from, int count, DoubleBuffer buffer, boolean intoArray) {
        if (intoArray) {
            buffer.get(data, from, count);
        } else {
            buffer.put(data, from, count);
        }
    }
}
