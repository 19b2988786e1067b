package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;

/** The K in G = ∫ dω K(ω) X(ω), where X is A for fermions and A/ω for bosons, and A = −Im G(ω + i0)/π. */
public enum SpectralKernel {
    /** K(τ) = −exp(−τω)/(1 + exp(−βω)) and K(z) = 1/(z − ω). */
    FERMION,
    /** For A(−ω) = A(ω): the sum of that at ±ω, on ω ≥ 0, where half the weight lies. */
    FERMION_SYMMETRIC,
    /** K(τ) = −ω·exp(−τω)/(1 − exp(−βω)) and K(z) = ω/(z − ω). So G is minus a susceptibility. */
    BOSON,
    /** For A(−ω) = −A(ω): the sum of that at ±ω, on ω ≥ 0. */
    BOSON_SYMMETRIC,
    /** K(τ) = −exp(−τω) and K(z) = 1/(z − ω), on ω ≥ 0. The mesh's β is the greatest time. */
    ZERO_TEMPERATURE;

    /** Tells whether X is A/ω, and not A. */
    public boolean isBosonic() {
        return this == BOSON || this == BOSON_SYMMETRIC;
    }

    boolean isSymmetric() {
        return this == FERMION_SYMMETRIC || this == BOSON_SYMMETRIC;
    }

    /** Returns K(τ, ω). It never overflows. */
    public double atTime(double beta, double tau, double omega) {
        double size = Math.abs(omega);
        double decay = Math.exp(-size * (omega < 0 ? beta - tau : tau));
        return -factor(beta, size) * (isSymmetric() ? decay + Math.exp(-size * (omega < 0 ? tau : beta - tau)) : decay);
    }

    private double factor(double beta, double size) {
        return this == ZERO_TEMPERATURE
                ? 1
                : !isBosonic()
                        ? 1 / (1 + Math.exp(-beta * size))
                        : size == 0 ? 1 / beta : -size / Math.expm1(-beta * size);
    }

    /** Returns K(z, ω). */
    public Complex at(Complex z, double omega) {
        return isSymmetric() ? single(z, omega).add(single(z, -omega)) : single(z, omega);
    }

    private Complex single(Complex z, double omega) {
        return !isBosonic()
                ? Complex.ONE.divide(z.subtract(omega))
                : z.abs() == 0
                        ? Complex.ofCartesian(-1, 0)
                        : Complex.ofCartesian(omega, 0).divide(z.subtract(omega));
    }

    /** Returns the real parts on all points of a mesh, followed for frequencies by the imaginary parts. */
    double[] column(ImaginaryMesh<?> mesh, double omega) {
        int size = mesh.size();
        if (mesh instanceof ImTime times) {
            return Arrays.stream(times.values())
                    .map(tau -> atTime(mesh.beta(), tau, omega))
                    .toArray();
        }
        double[] column = new double[mesh instanceof ImFreq ? 2 * size : size];
        if (mesh instanceof ImFreq frequencies) {
            for (int i = 0; i < size; i++) {
                Complex value = at(frequencies.point(i).z(), omega);
                column[i] = value.getReal();
                column[size + i] = value.getImaginary();
            }
            return column;
        }
        // ∫ Pₗ exp(−τ|ω|) dτ = (−1)ˡ β exp(−x) iₗ(x) at x = β|ω|/2. The ratios iₗ/iₗ₋₁ are stable downwards.
        double x = mesh.beta() * Math.abs(omega) / 2;
        double ratio = 0;
        for (int l = size + 20 + (int) Math.sqrt(40 * x); l > 0; l--) {
            ratio = x / (2 * l + 1 + x * ratio);
            if (l < size) {
                column[l] = ratio;
            }
        }
        double bessel = x == 0 ? 1 : -Math.expm1(-2 * x) / (2 * x);
        for (int l = 0; l < size; l++) {
            bessel *= l == 0 ? 1 : column[l];
            double sign = l % 2 == 0 ? (isSymmetric() ? 2 : 1) : isSymmetric() ? 0 : -Math.signum(omega);
            column[l] = -sign * factor(mesh.beta(), Math.abs(omega)) * mesh.beta() * Math.sqrt(2 * l + 1) * bessel;
        }
        return column;
    }
}
