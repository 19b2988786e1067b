package org.greenmesh.meshgrids;

import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The permutation that sorts a mesh's distinct points. It stores nothing if they are in order already. */
final class Ordering {
    private static final Ordering ASCENDING = new Ordering(new int[0]);

    private final int[] indices;
    private final int[] positions;

    private Ordering(int[] indices) {
        this.indices = indices;
        this.positions = new int[indices.length];
        for (int p = 0; p < indices.length; p++) {
            positions[indices[p]] = p;
        }
    }

    static Ordering of(int size, IntBinaryOperator compare, IntFunction<String> label) {
        if (IntStream.range(1, size).allMatch(i -> compare.applyAsInt(i - 1, i) < 0)) {
            return ASCENDING;
        }
        int[] sorted = IntStream.range(0, size)
                .boxed()
                .sorted(compare::applyAsInt)
                .mapToInt(Integer::intValue)
                .toArray();
        for (int p = 1; p < size; p++) {
            if (compare.applyAsInt(sorted[p - 1], sorted[p]) == 0) {
                throw new IllegalArgumentException("the points of a mesh must be distinct, but "
                        + label.apply(sorted[p]) + " stands at " + sorted[p - 1] + " and at " + sorted[p]);
            }
        }
        return new Ordering(sorted);
    }

    boolean isAscending() {
        return indices.length == 0;
    }

    /** The index on the mesh of the point that is at this position when sorted. */
    int index(int position) {
        return isAscending() ? position : indices[position];
    }

    int position(int index) {
        return isAscending() ? index : positions[index];
    }
}
