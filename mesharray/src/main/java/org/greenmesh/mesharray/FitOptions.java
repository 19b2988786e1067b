package org.greenmesh.mesharray;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Immutable settings for {@link ImaginaryBasis#fit(MeshArray, FitOptions)}, which minimises
 *
 * <pre>
 * Σᵢ |fitᵢ − dataᵢ|² / σᵢ²  +  λ² Σₗ |cₗ / typicalₗ|²
 * </pre>
 *
 * <p>for each function along the temporal axis. The typical coefficient of a DLR is 1. By default all σ are 1, no sum
 * rule holds, and λ is the value that makes the data most probable (maximum marginal likelihood).
 */
public final class FitOptions {
    private static final FitOptions DEFAULTS = new FitOptions(null, OptionalDouble.empty(), null);

    final @Nullable MeshArray errors;
    final OptionalDouble regularization;
    final @Nullable MeshArray sumRule;

    private FitOptions(@Nullable MeshArray errors, OptionalDouble regularization, @Nullable MeshArray sumRule) {
        this.errors = errors;
        this.regularization = regularization;
        this.sumRule = sumRule;
    }

    /** Returns the defaults, which take the noise to be uniform and estimate it from the data. */
    public static FitOptions defaults() {
        return DEFAULTS;
    }

    /** Returns these options with one positive standard error for the real and imaginary part of every value. */
    public FitOptions withErrors(double sigma) {
        return withErrors(MeshArray.scalar(sigma));
    }

    /**
     * Returns these options with positive standard errors, on the data's meshes or on some of them. A real array
     * holds for both parts of a value. A complex one gives σ of the real part and σ of the imaginary part.
     */
    public FitOptions withErrors(MeshArray sigma) {
        FiniteCheck.require(sigma, "the error bar");
        double least = Math.min(
                sigma.real().min(), sigma.isComplex() ? sigma.imaginary().min() : 1);
        if (least <= 0) {
            throw new IllegalArgumentException("error bars must be positive, but one is " + least
                    + (sigma.isComplex()
                            ? "; a complex array gives sigma of both parts, so pass its real() if it holds one"
                            : ""));
        }
        return new FitOptions(sigma.copy(), regularization, sumRule);
    }

    /** Returns these options with a fixed λ ≥ 0. With 0, only what lies below the basis's accuracy is damped. */
    public FitOptions withRegularization(double lambda) {
        if (!(lambda >= 0 && Double.isFinite(lambda))) {
            throw new IllegalArgumentException("the regularization must be finite and not negative, but is " + lambda);
        }
        return new FitOptions(errors, OptionalDouble.of(lambda), sumRule);
    }

    /**
     * Returns these options with the total spectral weight ∫A(ω)dω = lim iω·G(iω) held exactly. It is
     * −G(0) − G(β) for fermions and G(β) − G(0) for bosons, and 1 for a one-particle Green's function.
     */
    public FitOptions withSumRule(double weight) {
        return withSumRule(MeshArray.scalar(weight));
    }

    /** Returns these options with a spectral weight for each function, on the data's other meshes or some of them. */
    public FitOptions withSumRule(MeshArray weights) {
        FiniteCheck.require(weights, "the sum rule");
        return new FitOptions(errors, regularization, weights.copy());
    }
}
