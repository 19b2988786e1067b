package org.greenmesh.meshgrids;

/** How a function behaves under the reflection τ → β − τ. */
public enum ParticleHole {
    /** No symmetry is assumed. */
    NONE,
    /** G(β − τ) = G(τ), as for a fermion at half filling or a density-density response. */
    EVEN,
    /** G(β − τ) = −G(τ). */
    ODD
}
