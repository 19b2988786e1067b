package org.greenmesh.irbasis;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.greenmesh.mesharray.fourier.LegendrePolynomials;
import org.greenmesh.meshgrids.Grid;

/**
 * Panels on an interval from 0, with Gauss-Legendre nodes. Their edges are short binary fractions, so that centres,
 * widths and Fourier phases are exact.
 */
final class Panels {
    static final int ORDER = 24;

    private static final Grid RULE = Grid.gaussLegendre(-1, 1, ORDER);
    private static final double[][] POLYNOMIALS = Arrays.stream(RULE.values())
            .mapToObj(x -> LegendrePolynomials.values(x, ORDER))
            .toArray(double[][]::new);

    private final double[] edges;

    private Panels(DoubleStream edges) {
        this.edges = edges.distinct().sorted().toArray();
    }

    /** Returns two panels for each octave below {@code top}, down to a first one no wider than {@code finest}. */
    static Panels dyadic(double top, double finest, double... moreEdges) {
        DoubleStream.Builder edges = DoubleStream.builder().add(0).add(top);
        for (double edge = top; edge > Math.min(finest, top / 2); edge /= 2) {
            edges.add(0.75 * edge).add(0.5 * edge);
        }
        Arrays.stream(moreEdges).forEach(edges);
        return new Panels(edges.build());
    }

    Panels split(IntPredicate tooCoarse) {
        return new Panels(DoubleStream.concat(
                Arrays.stream(edges),
                IntStream.range(0, count()).filter(tooCoarse).mapToDouble(this::center)));
    }

    int count() {
        return edges.length - 1;
    }

    int nodeCount() {
        return ORDER * count();
    }

    double edge(int index) {
        return edges[index];
    }

    double center(int panel) {
        return (edges[panel] + edges[panel + 1]) / 2;
    }

    double halfWidth(int panel) {
        return (edges[panel + 1] - edges[panel]) / 2;
    }

    double narrowest() {
        return IntStream.range(0, count()).mapToDouble(this::halfWidth).min().orElseThrow();
    }

    int locate(double x) {
        int found = Arrays.binarySearch(edges, x + 0.0);
        return Math.min(found >= 0 ? found : -found - 2, count() - 1);
    }

    /** Returns the nodes to 32 digits, so that the kernel is sampled exactly where the polynomials are. */
    DD[] nodes() {
        DD[] unit = Arrays.stream(RULE.values())
                .mapToObj(x -> DoubleDouble.legendreRoot(x, ORDER))
                .toArray(DD[]::new);
        return IntStream.range(0, nodeCount())
                .mapToObj(i -> unit[i % ORDER].multiply(halfWidth(i / ORDER)).add(center(i / ORDER)))
                .toArray(DD[]::new);
    }

    double[] rootWeights() {
        return IntStream.range(0, nodeCount())
                .mapToDouble(i -> Math.sqrt(RULE.weight(i % ORDER) * halfWidth(i / ORDER)))
                .toArray();
    }

    /** Returns the Legendre coefficients, panel by panel, of the function whose values times the root weights are given. */
    double[] coefficients(double[] weightedValues) {
        double[] coefficients = new double[weightedValues.length];
        for (int i = 0; i < weightedValues.length; i++) {
            double share = weightedValues[i] * Math.sqrt(RULE.weight(i % ORDER) / halfWidth(i / ORDER));
            for (int k = 0; k < ORDER; k++) {
                coefficients[i - i % ORDER + k] += (k + 0.5) * share * POLYNOMIALS[i % ORDER][k];
            }
        }
        return coefficients;
    }
}
