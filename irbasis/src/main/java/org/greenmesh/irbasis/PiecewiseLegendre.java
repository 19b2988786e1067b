package org.greenmesh.irbasis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LegendrePolynomials;
import org.greenmesh.mesharray.fourier.Spectral;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ReFreq;

/**
 * A function uₗ(τ) or vₗ(ω) of an {@link IrBasis}, or a derivative of one: a Legendre series on each of some panels. It
 * is exactly even or odd about the middle of its interval, and as accurate at one end as at the other. Immutable.
 */
public final class PiecewiseLegendre implements DoubleUnaryOperator {
    private static final int ROOT_SAMPLES = 2 * Panels.ORDER;

    /** The panels of one half, in units of {@link #scale}: from τ = 0 to the middle, or from ω = 0 to the end. */
    private final Panels panels;

    private final double[] coefficients;
    private final int parity;
    private final boolean ofTime;
    private final double scale;
    private final double factor;

    PiecewiseLegendre(Panels panels, double[] coefficients, int parity, boolean ofTime, double scale, double factor) {
        this.panels = panels;
        this.coefficients = coefficients;
        this.parity = parity;
        this.ofTime = ofTime;
        this.scale = scale;
        this.factor = factor;
    }

    /** Returns the lower end of the interval: 0 or −ωmax. */
    public double min() {
        return ofTime ? 0 : -scale;
    }

    /** Returns the upper end of the interval: β or ωmax. */
    public double max() {
        return scale;
    }

    /** Returns the ascending edges of the panels. */
    public double[] knots() {
        return withMirrors(IntStream.rangeClosed(0, panels.count()).mapToDouble(panels::edge));
    }

    /** Times are rounded so that β − τ is exact, which keeps a set of them exactly symmetric. */
    private double[] withMirrors(DoubleStream half) {
        return half.map(x -> x * scale)
                .flatMap(x -> ofTime ? DoubleStream.of(scale - (scale - x), scale - x) : DoubleStream.of(x, 0.0 - x))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the value at a point of the interval. */
    @Override
    public double applyAsDouble(double x) {
        if (!(x >= min() && x <= max())) {
            throw new IllegalArgumentException(x + " is outside [" + min() + ", " + max() + "]");
        }
        boolean mirrored = ofTime ? 2 * x > scale : x < 0;
        double onHalf = (mirrored ? (ofTime ? scale - x : -x) : x) / scale;
        return (mirrored ? parity : 1) * factor * onHalf(onHalf);
    }

    private double onHalf(double x) {
        int panel = panels.locate(x);
        double[] p = LegendrePolynomials.values((x - panels.center(panel)) / panels.halfWidth(panel), Panels.ORDER);
        double sum = 0;
        for (int k = Panels.ORDER - 1; k >= 0; k--) {
            sum += coefficients[panel * Panels.ORDER + k] * p[k];
        }
        return sum;
    }

    /** Returns the derivative, which is two or three digits less accurate. */
    public PiecewiseLegendre derivative() {
        double[] derived = new double[coefficients.length];
        for (int panel = 0; panel < panels.count(); panel++) {
            int first = panel * Panels.ORDER;
            // P′ₙ = Σ (2k + 1) Pₖ over k = n − 1, n − 3, …
            double[] sums = new double[2];
            for (int k = Panels.ORDER - 2; k >= 0; k--) {
                sums[k % 2] += coefficients[first + k + 1];
                derived[first + k] = (2 * k + 1) * sums[k % 2] / panels.halfWidth(panel);
            }
        }
        return new PiecewiseLegendre(panels, derived, -parity, ofTime, scale, factor / scale);
    }

    /** Returns the ascending points at which the function changes sign. */
    public double[] roots() {
        double middle = ofTime ? 0.5 : 0;
        double[] samples = IntStream.rangeClosed(0, panels.count() * ROOT_SAMPLES)
                .mapToDouble(i -> i == panels.count() * ROOT_SAMPLES
                        ? panels.edge(panels.count())
                        : panels.center(i / ROOT_SAMPLES)
                                - panels.halfWidth(i / ROOT_SAMPLES)
                                        * StrictMath.cos(Math.PI * (i % ROOT_SAMPLES) / ROOT_SAMPLES))
                .filter(x -> parity > 0 || x != middle)
                .toArray();
        DoubleStream.Builder roots = DoubleStream.builder();
        if (parity < 0) {
            roots.add(middle);
        }
        for (int i = 1; i < samples.length; i++) {
            double low = samples[i - 1];
            double high = samples[i];
            boolean negative = onHalf(low) < 0;
            if (negative != (onHalf(high) < 0)) {
                for (double x = (low + high) / 2; x > low && x < high; x = (low + high) / 2) {
                    boolean below = (onHalf(x) < 0) == negative;
                    low = below ? x : low;
                    high = below ? high : x;
                }
                roots.add(low);
            }
        }
        return withMirrors(roots.build());
    }

    /**
     * Returns the integral of this function times another over the interval, by adaptive quadrature.
     *
     * @param other the other function
     * @param breaks any points at which it is singular or has a narrow peak
     */
    public double overlap(DoubleUnaryOperator other, double... breaks) {
        if (Arrays.stream(breaks).anyMatch(x -> !(x >= min() && x <= max()))) {
            throw new IllegalArgumentException(
                    "the breaks " + Arrays.toString(breaks) + " must lie in [" + min() + ", " + max() + "]");
        }
        if (other instanceof PiecewiseLegendre that && that.ofTime == ofTime && that.scale == scale) {
            // One half serves by parity, and near β the doubles would be too coarse for a quadrature.
            Grid half = quadrature(that.knots(), 0, ofTime ? scale / 2 : scale, Panels.ORDER);
            return (1 + parity * that.parity)
                    * MeshArray.tabulateReal(half, x -> applyAsDouble(x) * that.applyAsDouble(x))
                            .integrate()
                            .getReal();
        }
        double[] edges = Spectral.sample(
                        other,
                        DoubleStream.concat(DoubleStream.of(min(), max()), Arrays.stream(breaks))
                                .toArray())
                .mesh(ReFreq.class)
                .grid()
                .edges();
        Grid grid = quadrature(edges, min(), max(), Panels.ORDER);
        return MeshArray.tabulateReal(grid, x -> applyAsDouble(x) * other.applyAsDouble(x))
                .integrate()
                .getReal();
    }

    /** Returns a rule on [from, to] that is exact for this function times a polynomial of some degree between other edges. */
    Grid quadrature(double[] otherEdges, double from, double to, int degree) {
        double[] all = DoubleStream.concat(Arrays.stream(knots()), Arrays.stream(otherEdges))
                .filter(x -> x > from && x < to)
                .sorted()
                .toArray();
        List<Double> edges = new ArrayList<>(List.of(from));
        for (double edge : all) {
            // Edges that differ only by rounding leave no room for distinct nodes.
            if (Math.min(edge - edges.get(edges.size() - 1), to - edge) > 4096 * Math.max(Math.ulp(edge), 1e-300)) {
                edges.add(edge);
            }
        }
        edges.add(to);
        return Grid.panels(edges.stream().mapToDouble(Double::doubleValue).toArray(), (Panels.ORDER + degree) / 2 + 2);
    }

    @Override
    public String toString() {
        return "PiecewiseLegendre(" + (parity > 0 ? "even" : "odd") + " on [" + min() + ", " + max() + "], "
                + 2 * panels.count() + " panels)";
    }
}
