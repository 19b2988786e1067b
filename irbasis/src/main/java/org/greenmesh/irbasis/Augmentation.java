package org.greenmesh.irbasis;

/** A function to add to an {@link IrBasis}, for what no spectrum in [−ωmax, ωmax] describes well. */
public enum Augmentation {
    /** 1/√β, for bosons alone: a term at zero frequency, as a conserved quantity gives. */
    TAU_CONSTANT,
    /** √(3/β)·(2τ/β − 1), for bosons alone: the tail 1/iω. */
    TAU_LINEAR,
    /**
     * The constant 1 in frequency, such as a self-energy's Hartree term. It is a δ function in τ, so values in τ leave it
     * out, and coefficients fitted in τ have 0 for it.
     */
    FREQUENCY_CONSTANT
}
