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
    /** Whether it is a multiple of the identity. */
    private final boolean uniform;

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
        uniform = size() > 0
                && IntStream.range(0, size()).allMatch(k -> rows[k] == k && columns[k] == k && values[k] == values[0]);
    }

    int size() {
        return rows.length;
    }

    void forEach(Visitor visitor) {
        for (int k = 0; k < rows.length; k++) {
            visitor.entry(rows[k], columns[k], values[k]);
        }
    }

    void addTo(double[] y, int yOffset, double factor, double[] x, int xOffset) {
        if (uniform) {
            double scale = factor * values[0];
            for (int k = 0; k < rows.length; k++) {
                y[yOffset + k] += scale * x[xOffset + k];
            }
            return;
        }
        for (int k = 0; k < rows.length; k++) {
            y[yOffset + rows[k]] += factor * values[k] * x[xOffset + columns[k]];
        }
    }
}
