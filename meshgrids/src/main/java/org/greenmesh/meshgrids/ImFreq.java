package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Matsubara frequencies ωₙ = (2n + ζ)π/β. Each has the volume 1/β, so an integral over this mesh is the plain sum
 * (1/β) Σₙ over its points, with no tail.
 */
public final class ImFreq implements ImaginaryMesh<Matsubara> {
    private final double beta;
    private final Statistics statistics;
    private final long[] indices;
    private final Ordering ordering;
    private final int hash;

    private ImFreq(double beta, Statistics statistics, long[] indices) {
        this.beta = Checks.beta(beta);
        this.statistics = Objects.requireNonNull(statistics, "statistics");
        Checks.size(indices.length, 1);
        Arrays.stream(indices).forEach(Matsubara::checkIndex);
        this.indices = indices;
        this.ordering =
                Ordering.of(indices.length, (i, j) -> Long.compare(indices[i], indices[j]), i -> "n=" + indices[i]);
        this.hash = 31 * (31 * Arrays.hashCode(indices) + Double.hashCode(beta)) + statistics.zeta();
    }

    /** Returns the mesh of these distinct Matsubara indices, in the order given. */
    public static ImFreq of(double beta, Statistics statistics, long... n) {
        return new ImFreq(beta, statistics, n.clone());
    }

    /**
     * Returns the first N non-negative frequencies and their negatives, ascending: n = −N … N − 1 for fermions (2N
     * points), and n = −(N − 1) … N − 1 for bosons (2N − 1 points).
     */
    public static ImFreq uniform(double beta, Statistics statistics, int nonNegativeCount) {
        long first = 1L - Checks.size(nonNegativeCount, 1) - statistics.zeta();
        Checks.size(nonNegativeCount - first, 1, 16);
        return new ImFreq(
                beta, statistics, LongStream.range(first, nonNegativeCount).toArray());
    }

    /** Returns n = 0 … size − 1. Transforms take data on such a mesh to mean G(−iω) = G(iω)*, that is, a real G(τ). */
    public static ImFreq positive(double beta, Statistics statistics, int size) {
        return new ImFreq(
                beta, statistics, LongStream.range(0, Checks.size(size, 1, 16)).toArray());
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
    public int size() {
        return indices.length;
    }

    /** Returns the Matsubara index n at a position. */
    public long n(int index) {
        return indices[Checks.index(this, index)];
    }

    @Override
    public Matsubara point(int index) {
        return new Matsubara(beta, statistics, n(index));
    }

    /** Tells whether a frequency is on this mesh, as a sum of two of its frequencies may not be. */
    public boolean contains(Matsubara point) {
        return point.beta() == beta && point.statistics() == statistics && find(point.n()) >= 0;
    }

    @Override
    public int locate(Matsubara point) {
        int index = point.beta() == beta && point.statistics() == statistics ? find(point.n()) : -1;
        if (index < 0) {
            throw new IllegalArgumentException(point + " is not on " + this);
        }
        return index;
    }

    private int find(long n) {
        long guess = n - indices[0];
        if (guess >= 0 && guess < indices.length && indices[(int) guess] == n) {
            return (int) guess;
        }
        int low = 0;
        int high = indices.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (indices[ordering.index(middle)] < n) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return indices[ordering.index(low)] == n ? ordering.index(low) : -1;
    }

    @Override
    public double volume(int index) {
        Checks.index(this, index);
        return 1 / beta;
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalArgumentException if the mesh has gaps, so that a sum over it is no Matsubara sum
     */
    @Override
    public double weight(int index) {
        if (indices[ordering.index(size() - 1)] - indices[ordering.index(0)] >= size()) {
            throw new IllegalArgumentException(
                    "a sum over " + this + " is no Matsubara sum, as it has gaps; use a basis's matsubaraSum");
        }
        return volume(index);
    }

    @Override
    public ImFreq select(int... selected) {
        return Checks.selectsAll(this, selected)
                ? this
                : new ImFreq(
                        beta,
                        statistics,
                        Arrays.stream(selected).mapToLong(i -> indices[i]).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImFreq that
                && hash == that.hash
                && beta == that.beta
                && statistics == that.statistics
                && Arrays.equals(indices, that.indices);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return "ImFreq(" + Labels.thermal(this) + ", " + Labels.list(size(), i -> (i == 0 ? "n=" : "") + indices[i])
                + ")";
    }
}
