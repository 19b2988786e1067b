package org.greenmesh.operators;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A monomial between two lists of half states: a matrix with at most one entry in each row and column. */
final class LowerMap {
    /** Whether some state is led outside the second list. */
    final boolean leaks;

    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    /** Whether all entries are equal. */
    private final boolean constant;
    /** Whether they fill the diagonal from its start. */
    private final boolean identity;

    interface Visitor {
        void entry(int row, int column, double value);
    }

    LowerMap(Monomial monomial, long[] from, long[] to) {
        long change = monomial.change();
        int[] alive = IntStream.range(0, from.length)
                .filter(j -> monomial.amplitude(from[j]) != 0)
                .toArray();
        columns = Arrays.stream(alive)
                .filter(j -> Arrays.binarySearch(to, from[j] + change) >= 0)
                .toArray();
        rows = Arrays.stream(columns)
                .map(j -> Arrays.binarySearch(to, from[j] + change))
                .toArray();
        values = Arrays.stream(columns)
                .mapToDouble(j -> monomial.amplitude(from[j]))
                .toArray();
        leaks = columns.length < alive.length;
        constant = size() > 0 && Arrays.stream(values).allMatch(value -> value == values[0]);
        identity = IntStream.range(0, size()).allMatch(k -> rows[k] == k && columns[k] == k);
    }

    /** Returns how many elements of a block it reads. */
    int reach() {
        return columns[columns.length - 1] + 1;
    }

    int size() {
        return rows.length;
    }

    void forEach(Visitor visitor) {
        for (int k = 0; k < rows.length; k++) {
            visitor.entry(rows[k], columns[k], values[k]);
        }
    }

    /**
     * Adds a multiple of this matrix times x to y. Each is one block in an array whose length is a power of two: the
     * compiler vectorises loops only if they have one index, and drops the checks of an index that is masked.
     */
    void addTo(double[] y, double factor, double[] x) {
        if (!constant) {
            for (int k = 0; k < rows.length; k++) {
                y[rows[k] & (y.length - 1)] += factor * values[k] * x[columns[k] & (x.length - 1)];
            }
        } else if (identity) {
            addScaled(y, factor * values[0], x, rows.length);
        } else {
            addGathered(y, factor * values[0], x, rows, columns);
        }
    }

    private static void addScaled(double[] y, double factor, double[] x, int count) {
        for (int k = 0; k < count; k++) {
            y[k] += factor * x[k];
        }
    }

    private static void addGathered(double[] y, double factor, double[] x, int[] rows, int[] columns) {
        for (int k = 0; k < rows.length; k++) {
            y[rows[k] & (y.length - 1)] += factor * x[columns[k] & (x.length - 1)];
        }
    }
}
