package org.greenmesh.irbasis;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.fourier.LegendrePolynomials;

/**
 * The weights that turn the Legendre coefficients of a function on t ≤ 1/2 into ∫₀¹ exp(iπmt) u(t) dt, for m = 2n + ζ.
 * By the function's parity the integral is purely real or purely imaginary.
 *
 * <p>At high frequency only the end points matter, and the terms of all inner edges cancel. Summing them would leave
 * their rounding errors, which decay more slowly than half of the functions do, so there they are left out.
 */
final class MatsubaraIntegral {
    /** The phase across the first panel from which the series in its derivatives is used. */
    private static final double ASYMPTOTIC_PHASE = 400;

    private final long multiple;
    private final double[] real;
    private final double[] imaginary;

    MatsubaraIntegral(Panels panels, long multiple) {
        this.multiple = multiple;
        double frequency = Math.PI * multiple;
        boolean asymptotic = Math.abs(frequency) * panels.edge(1) > ASYMPTOTIC_PHASE;
        real = new double[asymptotic ? Panels.ORDER : panels.nodeCount()];
        imaginary = new double[real.length];
        if (asymptotic) {
            fromEndPoint(frequency, panels.halfWidth(0));
            return;
        }
        for (int panel = 0; panel < panels.count(); panel++) {
            double half = panels.halfWidth(panel);
            Complex across = phase(half);
            double[] bessel = LegendrePolynomials.sphericalBessel(
                    frequency * half, across.getImaginary(), across.getReal(), Panels.ORDER);
            Complex factor = phase(panels.center(panel)).multiply(2 * half);
            for (int k = 0; k < Panels.ORDER; k++, factor = factor.multiplyImaginary(1)) {
                real[panel * Panels.ORDER + k] = factor.getReal() * bessel[k];
                imaginary[panel * Panels.ORDER + k] = factor.getImaginary() * bessel[k];
            }
        }
    }

    /** exp(iπmt). The product of m and the short binary fraction t is exact, and so is its reduction. */
    private Complex phase(double t) {
        double angle = Math.PI * Math.IEEEremainder(multiple * t, 2);
        return Complex.ofCartesian(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    /** Integration by parts gives Σⱼ u⁽ʲ⁾(0)·(i/ν)ʲ⁺¹, and Pₖ⁽ʲ⁾(−1) = (−1)ᵏ⁺ʲ (k + j)!/(2ʲ j! (k − j)!). */
    private void fromEndPoint(double frequency, double half) {
        for (int k = 0; k < Panels.ORDER; k++) {
            Complex term = Complex.ofCartesian(0, (k % 2 == 0 ? 1 : -1) / frequency);
            for (int j = 0; j <= k; j++) {
                real[k] += term.getReal();
                imaginary[k] += term.getImaginary();
                term = term.multiplyImaginary(-(k + j + 1.0) * (k - j) / (2 * (j + 1) * half * frequency));
            }
        }
    }

    /** Tells whether the integral of a function with this parity is real. */
    boolean isReal(int parity) {
        return (parity > 0) == (multiple % 2 == 0);
    }

    /** Returns the part of the integral that does not vanish. */
    double part(KernelDiscretization.Mode mode) {
        return 2 * GradedSvd.dot(isReal(mode.parity()) ? real : imaginary, mode.u());
    }

    Complex of(KernelDiscretization.Mode mode) {
        return isReal(mode.parity()) ? Complex.ofCartesian(part(mode), 0) : Complex.ofCartesian(0, part(mode));
    }
}
