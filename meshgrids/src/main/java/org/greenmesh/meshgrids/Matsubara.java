package org.greenmesh.meshgrids;

import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;

/**
 * The Matsubara frequency ωₙ = (2n + ζ)π/β. Sums and differences carry the right statistics: two fermionic frequencies
 * add up to a bosonic one.
 *
 * @param beta the inverse temperature
 * @param statistics fixes ζ
 * @param n the index, at most 10¹⁸ in magnitude
 */
public record Matsubara(double beta, Statistics statistics, long n) {
    private static final long MAX_INDEX = 1_000_000_000_000_000_000L;

    /** Checks β and the index. */
    public Matsubara {
        Checks.beta(beta);
        Objects.requireNonNull(statistics, "statistics");
        checkIndex(n);
    }

    static void checkIndex(long n) {
        if (n > MAX_INDEX || n < -MAX_INDEX) {
            throw new IllegalArgumentException("the Matsubara index " + n + " is past the limit of 1e18");
        }
    }

    /** Returns the real number ωₙ. */
    public double omega() {
        return multiple() * Math.PI / beta;
    }

    /** Returns iωₙ. */
    public Complex z() {
        return Complex.ofCartesian(0, omega());
    }

    /** Returns the sum with a frequency at the same β. */
    public Matsubara plus(Matsubara other) {
        if (beta != other.beta) {
            throw new IllegalArgumentException(
                    "cannot combine frequencies at beta=" + beta + " and beta=" + other.beta);
        }
        return withMultiple(multiple() + other.multiple());
    }

    /** Returns the difference from a frequency at the same β. */
    public Matsubara minus(Matsubara other) {
        return plus(other.negate());
    }

    /** Returns −ωₙ, whose index is −n − ζ. */
    public Matsubara negate() {
        return withMultiple(-multiple());
    }

    private long multiple() {
        return 2 * n + statistics.zeta();
    }

    private Matsubara withMultiple(long multiple) {
        return new Matsubara(beta, (multiple & 1) == 1 ? Statistics.FERMION : Statistics.BOSON, multiple >> 1);
    }

    @Override
    public String toString() {
        return "Matsubara(beta=" + Labels.number(beta) + ", " + statistics + ", n=" + n + ")";
    }
}
