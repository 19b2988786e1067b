package org.greenmesh.irbasis;

import org.apache.commons.numbers.core.DD;
import org.greenmesh.meshgrids.Statistics;

/**
 * The kernel in G(τ) = −∫ dω K(τ, ω) ρ(ω), in the variables t = τ/β in [0, 1] and y = ω/ωmax in [−1, 1].
 *
 * <p>An implementation is an immutable value. It must be smooth, vary no faster than on the scale 1/Λ, and have
 * K(1 − t, −y) = K(t, y). In double precision it serves down to ε = 10⁻⁸; a {@link Precise} one goes to 10⁻¹⁵.
 */
public interface Kernel {

    /** Returns Λ = β·ωmax. */
    double lambda();

    /** Returns K(t, y). */
    double value(double t, double y);

    /** Returns the power p in K(τ, ω) = ωmaxᵖ · K(t, y). */
    default int energyPower() {
        return 0;
    }

    /** Tells whether the kernel describes functions of these statistics. */
    default boolean supports(Statistics statistics) {
        return true;
    }

    /** Returns A(ω)/ρ(ω) at y, in units of ωmaxᵖ. */
    default double spectralFactor(Statistics statistics, double y) {
        return 1;
    }

    /** A kernel that can also be evaluated to about 32 digits. */
    interface Precise extends Kernel {

        /** Returns K(t, y) in double-double precision, for t ≤ 1/2. */
        DD value(DD t, DD y);

        /** Returns eˣ in double-double precision, which {@link DD} lacks. */
        static DD exp(DD x) {
            return DoubleDouble.exp(x);
        }
    }

    /** Returns exp(−ωτ)/(1 + exp(−βω)). For fermions ρ = A, and for bosons ρ = A/tanh(βω/2). */
    static Precise logistic(double lambda) {
        return new LogisticKernel(lambda);
    }

    /** Returns ω·exp(−ωτ)/(1 − exp(−βω)), for bosons alone, with ρ = A/ω. */
    static Precise regularizedBose(double lambda) {
        return new RegularizedBoseKernel(lambda);
    }
}
