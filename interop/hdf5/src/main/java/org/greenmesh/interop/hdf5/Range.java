package org.greenmesh.interop.hdf5;

import java.util.Arrays;
import java.util.List;

/** The indices that a selection takes from one axis. If the axis is {@code dropped}, it takes one and has no such axis. */
record Range(int first, int step, int count, boolean dropped) {
    static List<Range> whole(int[] shape) {
        return Arrays.stream(shape)
                .mapToObj(size -> new Range(0, 1, size, false))
                .toList();
    }

    long index(long position) {
        return first + position * step;
    }

    /** Returns how many of the selected indices lie below an index. */
    int below(long index) {
        return (int) Math.min(count, Math.max(0, index - first + step - 1) / step);
    }
}
