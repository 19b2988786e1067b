package org.greenmesh.mesharray;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The outcome of {@link ImaginaryBasis#fit(MeshArray, FitOptions)}. If the data have further axes, each figure is that
 * of the worst function among them.
 *
 * <p>A reduced χ² far above 1, or a residual far above the noise, means that the basis cannot describe the data: ωmax
 * is too small, β or the statistics are wrong, or a constant in frequency has not been subtracted.
 */
public final class Fit {
    private final MeshArray coefficients;
    private final double residual;
    private final OptionalDouble reducedChiSquared;
    private final double uncertainty;

    Fit(MeshArray coefficients, double residual, OptionalDouble reducedChiSquared, double uncertainty) {
        this.coefficients = coefficients;
        this.residual = residual;
        this.reducedChiSquared = reducedChiSquared;
        this.uncertainty = uncertainty;
    }

    /** Returns the coefficients, ready for any transform. */
    public MeshArray coefficients() {
        return coefficients;
    }

    /** Returns the root mean square of fit minus data, over real and imaginary parts, in the units of the data. */
    public double residual() {
        return residual;
    }

    /** Returns the mean square of (fit − data)/σ, if error bars were given. It is near or below 1 for a good fit. */
    public OptionalDouble reducedChiSquared() {
        return reducedChiSquared;
    }

    /** Returns the estimated standard error of G(τ) at its worst τ, from the noise and from what the points miss. It assumes that ωmax is large enough, and where points are missing it can be several times too small. */
    public double uncertainty() {
        return uncertainty;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Fit(residual %.3g%s, uncertainty of G(tau) %.3g)",
                residual,
                reducedChiSquared.isPresent()
                        ? String.format(Locale.ROOT, ", reduced chi^2 %.3g", reducedChiSquared.getAsDouble())
                        : "",
                uncertainty);
    }
}
