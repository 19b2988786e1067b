package org.greenmesh.meshgrids;

import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Real frequencies ωₗ that index the coefficients cₗ of a sum of poles, such as a discrete Lehmann representation:
 *
 * <pre>
 * G(τ)  = Σ cₗ K(τ, ωₗ),   K(τ, ω)  = −exp(−ωτ) / (1 + exp(−βω))       for both statistics
 * G(iν) = Σ cₗ K(iν, ωₗ),  K(iν, ω) = 1 / (iν − ω)                     for fermions
 *                          K(iν, ω) = tanh(βω/2) / (iν − ω)            for bosons, and −β/2 at ν = ω = 0
 * </pre>
 *
 * <p>With a particle-hole symmetry the kernel is [K(·, ω) ± K(·, −ω)]/2, and ω ≥ 0. Each point has volume 1.
 */
public final class DLRFreq implements ImaginaryMesh<Double> {
    private final double beta;
    private final Statistics statistics;
    private final ParticleHole symmetry;
    private final Grid poles;

    private DLRFreq(double beta, Statistics statistics, ParticleHole symmetry, Grid poles) {
        this.beta = Checks.beta(beta);
        this.statistics = Objects.requireNonNull(statistics, "statistics");
        this.symmetry = Objects.requireNonNull(symmetry, "symmetry");
        this.poles = poles;
        if (symmetry != ParticleHole.NONE && poles.min() < 0) {
            throw new IllegalArgumentException(
                    "with a particle-hole symmetry a pole stands for a pair and cannot be negative: " + poles.min());
        }
    }

    /** Returns the mesh of these distinct poles, in units of energy. */
    public static DLRFreq of(double beta, Statistics statistics, double... poles) {
        return of(beta, statistics, ParticleHole.NONE, poles);
    }

    /** Returns the mesh of these distinct poles, each of which stands for ±ω if there is a symmetry. */
    public static DLRFreq of(double beta, Statistics statistics, ParticleHole symmetry, double... poles) {
        return new DLRFreq(beta, statistics, symmetry, Grid.of(poles));
    }

    @Override
    public double beta() {
        return beta;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    /** Returns the symmetry of the functions that these coefficients describe. */
    public ParticleHole symmetry() {
        return symmetry;
    }

    /** Returns K(τ, ωₗ) for τ in [0, β]. It never overflows, and is as accurate near β as near 0. */
    public double timeKernel(int index, double tau) {
        if (!(tau >= 0 && tau <= beta)) {
            throw new IllegalArgumentException("tau=" + tau + " is outside [0, beta] for beta=" + beta);
        }
        double omega = value(index);
        double energy = Math.abs(omega);
        double norm = -1 / (1 + StrictMath.exp(-beta * energy));
        if (symmetry == ParticleHole.NONE) {
            return norm * StrictMath.exp(-energy * (omega < 0 ? beta - tau : tau));
        }
        double near = Math.min(tau, beta - tau);
        double half = norm * StrictMath.exp(-energy * near) / 2;
        double gap = -energy * (beta - 2 * near);
        return symmetry == ParticleHole.EVEN
                ? half * (1 + StrictMath.exp(gap))
                : half * StrictMath.expm1(gap) * (2 * tau <= beta ? -1 : 1);
    }

    /** Returns K(iνₙ, ωₗ) for the Matsubara index n. */
    public Complex frequencyKernel(int index, long n) {
        double nu = new Matsubara(beta, statistics, n).omega() * beta;
        double omega = value(index) * beta;
        boolean fermion = statistics == Statistics.FERMION;
        double real;
        double imaginary = 0;
        if (nu == 0) {
            real = Math.abs(omega) < 1e-8 ? -beta / 2 : -beta * StrictMath.tanh(omega / 2) / omega;
        } else {
            double factor = -beta * (fermion ? 1 : StrictMath.tanh(omega / 2)) / (nu * nu + omega * omega);
            real = factor * omega;
            imaginary = factor * nu;
        }
        if (symmetry == ParticleHole.NONE) {
            return Complex.ofCartesian(real, imaginary);
        }
        return fermion == (symmetry == ParticleHole.EVEN)
                ? Complex.ofCartesian(0, imaginary)
                : Complex.ofCartesian(real, 0);
    }

    /** Returns {@link #point} as a primitive. */
    public double value(int index) {
        return poles.value(index);
    }

    @Override
    public int size() {
        return poles.size();
    }

    @Override
    public Double point(int index) {
        return value(index);
    }

    @Override
    public int locate(Double omega) {
        int index = poles.nearest(omega);
        if (value(index) != omega) {
            throw new IllegalArgumentException(omega + " is not on " + this);
        }
        return index;
    }

    @Override
    public double volume(int index) {
        Checks.index(this, index);
        return 1;
    }

    @Override
    public DLRFreq select(int... indices) {
        return new DLRFreq(beta, statistics, symmetry, poles.select(indices));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DLRFreq that
                && beta == that.beta
                && statistics == that.statistics
                && symmetry == that.symmetry
                && poles.equals(that.poles);
    }

    @Override
    public int hashCode() {
        return 31 * poles.hashCode() + Double.hashCode(beta);
    }

    @Override
    public String toString() {
        return "DLRFreq(" + Labels.thermal(this) + (symmetry == ParticleHole.NONE ? "" : ", " + symmetry) + ", "
                + poles.describe() + ")";
    }
}
