package org.greenmesh.meshgrids;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Imaginary times τ in [0, β]. The point 0 stands for 0⁺ and the point β for β⁻.
 *
 * <p>The cells cover all of [0, β], so any such τ can be located. Integrals and interpolation cover the range of the
 * {@link Grid}, at its order; on the few nodes of a compact basis, ask the basis instead.
 */
public final class ImTime implements ContinuousMesh, ImaginaryMesh<Double> {
    private final double beta;
    private final Statistics statistics;
    private final Grid grid;

    private ImTime(double beta, Statistics statistics, Grid grid) {
        this.beta = Checks.beta(beta);
        this.statistics = Objects.requireNonNull(statistics, "statistics");
        this.grid = grid;
        checkTime(grid.min());
        checkTime(grid.max());
    }

    /** Returns the mesh of these distinct times, in the order given. */
    public static ImTime of(double beta, Statistics statistics, double... taus) {
        return new ImTime(beta, statistics, Grid.of(taus));
    }

    /** Returns the mesh of a grid inside [0, β], with that grid's rule. */
    public static ImTime of(double beta, Statistics statistics, Grid grid) {
        return new ImTime(beta, statistics, grid);
    }

    /** Returns at least 2 equally spaced times, from exactly 0 to exactly β. */
    public static ImTime uniform(double beta, Statistics statistics, int size) {
        return new ImTime(beta, statistics, Grid.uniform(0, Checks.beta(beta), size));
    }

    /** Returns the same times with other statistics, as a product of two fermionic functions needs. */
    public ImTime withStatistics(Statistics other) {
        return new ImTime(beta, other, grid);
    }

    private double checkTime(double tau) {
        if (!(tau >= 0 && tau <= beta)) {
            throw new IllegalArgumentException("tau=" + tau + " is outside [0, beta] for beta=" + beta);
        }
        return tau;
    }

    @Override
    public double beta() {
        return beta;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public int locate(Double tau) {
        return grid.nearest(checkTime(tau));
    }

    @Override
    public double volume(int index) {
        return grid.cell(index, 0, beta);
    }

    @Override
    public ImTime select(int... indices) {
        return new ImTime(beta, statistics, grid.select(indices));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImTime that
                && beta == that.beta
                && statistics == that.statistics
                && grid.equals(that.grid);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * grid.hashCode() + Double.hashCode(beta)) + statistics.zeta();
    }

    @Override
    public String toString() {
        return "ImTime(" + Labels.thermal(this) + ", " + grid.describe() + ")";
    }
}
