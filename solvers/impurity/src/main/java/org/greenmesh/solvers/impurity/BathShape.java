package org.greenmesh.solvers.impurity;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Expression;

/**
 * How a bath depends on its real parameters: H = Σₖ θₖ·term(k), on the modes ({@code "up"} or {@code "down"}, site), where the
 * impurity's orbitals are the first sites. The built-in shapes are EDIpack's, and order their parameters as its restart
 * files do: level by level. An implementation is an immutable value.
 */
public interface BathShape {
    /** Returns the phase. */
    Phase phase();

    /** Returns the number of the impurity's orbitals. */
    int orbitals();

    /** Returns the number of sites, the impurity's included. */
    int sites();

    /** Returns the Hermitian, quadratic operator that each parameter multiplies. None acts on the impurity alone. */
    List<Expression<Complex>> terms();

    /** Returns parameters to start a fit from, with levels spread over [−halfWidth, halfWidth]. */
    double[] initialParameters(double halfWidth);

    /**
     * Returns the bath in which each orbital has levels of its own. For each level, spin and orbital the parameters are ε and
     * V; ε, Δ and V with pairing; ε, V and the spin-flipping U if spins mix.
     */
    static BathShape normal(Phase phase, int orbitals, int levels) {
        return new LevelShape(phase, orbitals, levels, false);
    }

    /**
     * Returns the bath whose levels each couple to all orbitals. For each level and spin the parameters are ε, with pairing
     * Δ, and then for each orbital V, and U if spins mix.
     */
    static BathShape hybrid(Phase phase, int orbitals, int levels) {
        return new LevelShape(phase, orbitals, levels, true);
    }

    /** Returns the bath of copies of the impurity, each Σ λᵢOᵢ for Hermitian matrices of the phase. For each copy the parameters are V and the λᵢ. */
    static BathShape replica(Phase phase, int copies, List<Matrix> basis) {
        return ReplicaShape.of(phase, copies, basis, false);
    }

    /** As {@link #replica}, with a V for each spin and orbital. */
    static BathShape general(Phase phase, int copies, List<Matrix> basis) {
        return ReplicaShape.of(phase, copies, basis, true);
    }
}
