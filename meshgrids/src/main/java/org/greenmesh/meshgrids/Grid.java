package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Points on a real line, with a rule to integrate, interpolate and differentiate.
 *
 * <p>Uniform, logarithmic and arbitrary grids join their points by straight lines, which is accurate to second order in
 * the spacing; they cover the range from their least to their greatest point. Chebyshev, Gauss-Legendre and composite
 * grids use one polynomial on each panel, and converge exponentially for functions that are smooth there. Grids are
 * equal when their points and their rules are.
 *
 * <pre>{@code
 * Grid momenta = Grid.denseNear(0, 10, 1e-4, 8, 1.0);   // resolves a Fermi surface at k = 1
 * }</pre>
 */
public final class Grid implements ContinuousMesh {
    private final double[] values;
    private final Ordering ordering;
    private final double[] ascending;
    private final double min;
    private final double max;
    private final GridRule rule;
    private final int hash;

    private Grid(double[] values, GridRule rule, @Nullable Range covered) {
        Checks.size(values.length, 1);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException("point " + i + " of a grid is " + values[i]);
            }
            values[i] += 0.0; // −0.0 and 0.0 are one point
        }
        this.values = values;
        this.ordering = Ordering.of(
                values.length, (i, j) -> Double.compare(values[i], values[j]), i -> Double.toString(values[i]));
        this.ascending = ordering.isAscending()
                ? values
                : IntStream.range(0, values.length)
                        .mapToDouble(p -> values[ordering.index(p)])
                        .toArray();
        this.min = covered == null ? ascending[0] : covered.min();
        this.max = covered == null ? ascending[values.length - 1] : covered.max();
        this.rule = rule;
        this.hash = Arrays.hashCode(values);
    }

    private record Range(double min, double max) {}

    private static Grid linear(double[] values) {
        return new Grid(values, LinearRule.INSTANCE, null);
    }

    private static Grid panelled(double[] edges, PanelNodes nodes) {
        PanelRule rule = new PanelRule(edges, nodes);
        return new Grid(rule.points(), rule, new Range(edges[0], edges[edges.length - 1]));
    }

    /** Returns the grid of these distinct, finite points, in the order given. */
    public static Grid of(double... points) {
        return linear(points.clone());
    }

    /** Returns at least 2 equally spaced points. The first is exactly {@code min}, the last exactly {@code max}. */
    public static Grid uniform(double min, double max, int size) {
        Checks.interval(min, max);
        double[] points = new double[Checks.size(size, 2, 16)];
        // From fractions in lowest terms, so that every other point of a grid is exactly the coarser grid.
        Arrays.setAll(points, i -> {
            int common = greatestCommonDivisor(i, size - 1);
            int numerator = i / common;
            int denominator = (size - 1) / common;
            return (min * (denominator - numerator) + max * numerator) / denominator;
        });
        points[0] = min;
        points[size - 1] = max;
        return linear(points);
    }

    private static int greatestCommonDivisor(int a, int b) {
        return b == 0 ? a : greatestCommonDivisor(b, a % b);
    }

    /** Returns at least 2 points with a constant ratio. Both bounds are included, and must have one sign. */
    public static Grid logarithmic(double min, double max, int size) {
        Checks.interval(min, max);
        if (min <= 0 && max >= 0) {
            throw new IllegalArgumentException("a logarithmic grid cannot reach 0, but [" + min + ", " + max
                    + "] does; Grid.denseNear refines towards any point");
        }
        double[] points = new double[Checks.size(size, 2, 16)];
        Arrays.setAll(points, i -> min * Math.pow(max / min, i / (size - 1.0)));
        points[size - 1] = max;
        return linear(points);
    }

    /** Returns the roots of the Chebyshev polynomial Tₙ, n ≤ 10 000, on an interval. It integrates degree n − 1. */
    public static Grid chebyshev(double min, double max, int size) {
        return panelled(new double[] {min, max}, PanelNodes.chebyshev(size));
    }

    /** Returns the roots of the Legendre polynomial Pₙ, n ≤ 10 000, on an interval. It integrates degree 2n − 1. */
    public static Grid gaussLegendre(double min, double max, int size) {
        return panelled(new double[] {min, max}, PanelNodes.gaussLegendre(size));
    }

    /** Returns {@code order} Gauss-Legendre points in each panel between consecutive, ascending edges. */
    public static Grid panels(double[] edges, int order) {
        return panelled(edges, PanelNodes.gaussLegendre(order));
    }

    /**
     * Returns Gauss-Legendre panels that halve in width towards each chosen point. The chosen points are panel edges
     * and never grid points, so a function may jump or diverge there.
     *
     * @param min the lower bound
     * @param max the upper bound
     * @param finest the greatest width of a panel that touches a chosen point
     * @param order the number of points in each panel
     * @param densePoints the chosen points, in [min, max]
     */
    public static Grid denseNear(double min, double max, double finest, int order, double... densePoints) {
        return panels(DyadicEdges.of(min, max, finest, densePoints), order);
    }

    /** Returns the lower end of the range that the rule covers. */
    public double min() {
        return min;
    }

    /** Returns the upper end of the range that the rule covers. */
    public double max() {
        return max;
    }

    /** Returns the ascending ends of the pieces on each of which the interpolant is one polynomial. */
    public double[] edges() {
        return rule.edges(ascending);
    }

    /** Returns the degree of the interpolant on each piece. */
    public int degree() {
        return rule.degree();
    }

    /** Tells whether at least 2 points ascend from {@link #min()} to {@link #max()} in equal steps, up to rounding. */
    public boolean isUniform() {
        double step = (max - min) / (size() - 1);
        double tolerance = 1e-9 * step + 8 * Math.ulp(Math.max(-min, max));
        return size() > 1
                && IntStream.range(0, size()).allMatch(i -> Math.abs(values[i] - (min + i * step)) <= tolerance);
    }

    @Override
    public Grid grid() {
        return this;
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public double value(int index) {
        return values[Checks.index(this, index)];
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    @Override
    public int locate(Double point) {
        return nearest(covered(point));
    }

    int nearest(double point) {
        int found = Arrays.binarySearch(ascending, point + 0.0);
        if (found >= 0) {
            return ordering.index(found);
        }
        int right = Math.min(-found - 1, values.length - 1);
        int left = Math.max(-found - 2, 0);
        return ordering.index(point - ascending[left] <= ascending[right] - point ? left : right);
    }

    @Override
    public double volume(int index) {
        return cell(index, min, max);
    }

    /** Measures from midpoint to midpoint; the outer cells reach to the given ends. */
    double cell(int index, double lowerEnd, double upperEnd) {
        int p = ordering.position(Checks.index(this, index));
        double below = p == 0 ? ascending[p] - lowerEnd : (ascending[p] - ascending[p - 1]) / 2;
        double above = p == values.length - 1 ? upperEnd - ascending[p] : (ascending[p + 1] - ascending[p]) / 2;
        return below + above;
    }

    @Override
    public double weight(int index) {
        return rule.weight(ascending, ordering.position(Checks.index(this, index)));
    }

    @Override
    public Stencil interpolation(Double point) {
        return stencil(rule.interpolation(ascending, covered(point)));
    }

    @Override
    public Stencil derivative(int index) {
        return stencil(rule.derivative(ascending, ordering.position(Checks.index(this, index))));
    }

    private Stencil stencil(GridRule.Terms terms) {
        int[] indices = new int[terms.weights().length];
        Arrays.setAll(indices, t -> ordering.index(terms.first() + t));
        return Stencil.of(indices, terms.weights());
    }

    private double covered(double point) {
        if (!(point >= min && point <= max)) {
            throw new IllegalArgumentException(point + " is outside the grid's range [" + min + ", " + max + "]");
        }
        return point + 0.0;
    }

    /** {@inheritDoc} Whole, adjacent panels keep their rule. Any other points are joined by straight lines. */
    @Override
    public Grid select(int... indices) {
        if (Checks.selectsAll(this, indices)) {
            return this;
        }
        double[] selected = Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
        int first = Arrays.stream(indices).map(ordering::position).min().orElseThrow();
        int end = Arrays.stream(indices).map(ordering::position).max().orElseThrow() + 1;
        int order = degree() + 1;
        if (rule instanceof PanelRule panels
                && end - first == indices.length
                && first % order == 0
                && end % order == 0) {
            return new Grid(
                    selected,
                    panels.part(first / order, end / order),
                    new Range(edges()[first / order], edges()[end / order]));
        }
        return linear(selected);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid that
                && hash == that.hash
                && Arrays.equals(values, that.values)
                && rule.equals(that.rule);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    String describe() {
        return (rule instanceof PanelRule ? rule + ", " : "") + Labels.list(values);
    }

    @Override
    public String toString() {
        return "Grid(" + describe() + ")";
    }
}
