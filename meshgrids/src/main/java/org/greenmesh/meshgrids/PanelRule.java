package org.greenmesh.meshgrids;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One polynomial on each panel, through the same number of nodes, evaluated in barycentric form. */
final class PanelRule implements GridRule {
    private final double[] breaks;
    private final PanelNodes reference;
    private final double[] barycentric;
    private final int order;

    PanelRule(double[] breaks, PanelNodes reference) {
        if (breaks.length < 2) {
            throw new IllegalArgumentException("panels need at least 2 edges, but got " + breaks.length);
        }
        this.breaks = Arrays.stream(breaks).map(edge -> edge + 0.0).toArray();
        this.reference = reference;
        this.order = reference.nodes().length;
        for (int p = 1; p < breaks.length; p++) {
            Checks.interval(breaks[p - 1], breaks[p]);
        }
        Checks.size((long) order * (breaks.length - 1), 1, 24);
        this.barycentric = barycentricWeights(reference.nodes());
    }

    /** Computes 1/Π(xⱼ − xₖ) up to a common factor, with the exponent kept apart so that no product overflows. */
    private static double[] barycentricWeights(double[] nodes) {
        double[] weights = new double[nodes.length];
        int firstExponent = 0;
        for (int j = 0; j < nodes.length; j++) {
            double product = 1;
            int exponent = 0;
            for (int k = 0; k < nodes.length; k++) {
                product *= k == j ? 1 : nodes[j] - nodes[k];
                if (k % 16 == 0) {
                    exponent += Math.getExponent(product);
                    product = Math.scalb(product, -Math.getExponent(product));
                }
            }
            firstExponent = j == 0 ? exponent : firstExponent;
            weights[j] = Math.scalb(1 / product, firstExponent - exponent);
        }
        return weights;
    }

    PanelRule part(int fromPanel, int toPanel) {
        return new PanelRule(Arrays.copyOfRange(breaks, fromPanel, toPanel + 1), reference);
    }

    double[] points() {
        double[] x = new double[order * (breaks.length - 1)];
        for (int i = 0; i < x.length; i++) {
            int panel = i / order;
            x[i] = (breaks[panel] + halfWidth(panel))
                    + halfWidth(panel) * reference.nodes()[i % order];
        }
        return x;
    }

    @Override
    public double[] edges(double[] x) {
        return breaks.clone();
    }

    @Override
    public int degree() {
        return order - 1;
    }

    private double halfWidth(int panel) {
        return (breaks[panel + 1] - breaks[panel]) / 2;
    }

    @Override
    public double weight(double[] x, int position) {
        return halfWidth(position / order) * reference.weights()[position % order];
    }

    @Override
    public Terms interpolation(double[] x, double point) {
        int found = Arrays.binarySearch(breaks, point);
        int first = order * Math.min(found >= 0 ? found : -found - 2, breaks.length - 2);
        double[] weights = new double[order];
        double sum = 0;
        for (int j = 0; j < order; j++) {
            weights[j] = barycentric[j] / (point - x[first + j]);
            if (Double.isInfinite(weights[j])) {
                return new Terms(first + j, 1);
            }
            sum += weights[j];
        }
        for (int j = 0; j < order; j++) {
            weights[j] /= sum;
        }
        return new Terms(first, weights);
    }

    @Override
    public Terms derivative(double[] x, int position) {
        if (order < 2) {
            throw new IllegalArgumentException("a derivative needs at least 2 points in each panel");
        }
        int own = position % order;
        int first = position - own;
        double[] weights = new double[order];
        for (int j = 0; j < order; j++) {
            if (j != own) {
                weights[j] = barycentric[j] / barycentric[own] / (x[position] - x[first + j]);
                weights[own] -= weights[j];
            }
        }
        return new Terms(first, weights);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PanelRule that
                && order == that.order
                && reference.family().equals(that.reference.family())
                && Arrays.equals(breaks, that.breaks);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(breaks) + order;
    }

    @Override
    public String toString() {
        return reference.family() + (breaks.length > 2 ? " in " + (breaks.length - 1) + " panels" : "") + " on ["
                + Labels.number(breaks[0]) + ", " + Labels.number(breaks[breaks.length - 1]) + "]";
    }
}
