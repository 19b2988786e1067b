package org.greenmesh.meshgrids;

/** Whether a function of imaginary time is antiperiodic or periodic in β. */
public enum Statistics {
    /** G(τ + β) = −G(τ), and ωₙ = (2n + 1)π/β. */
    FERMION,
    /** G(τ + β) = G(τ), and ωₙ = 2nπ/β. */
    BOSON;

    /** Returns ζ in ωₙ = (2n + ζ)π/β: 1 for fermions, 0 for bosons. */
    public int zeta() {
        return this == FERMION ? 1 : 0;
    }

    /** Returns the sign in G(τ + β) = ±G(τ): −1 for fermions, +1 for bosons. */
    public int sign() {
        return this == FERMION ? -1 : 1;
    }
}
