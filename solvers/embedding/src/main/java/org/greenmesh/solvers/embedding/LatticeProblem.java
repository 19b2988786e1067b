package org.greenmesh.solvers.embedding;

import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Operators;
import org.greenmesh.solvers.impurity.Phase;

/**
 * Bands, the impurities in their cell, a temperature, a phase and a filling. Matrices of an impurity, and of the cell, are
 * those of the {@link Phase}. Pairing takes the bands to be symmetric under time reversal. Immutable.
 */
public final class LatticeProblem {
    final Bands bands;
    final List<Impurity> impurities;
    final double beta;
    final Phase phase;
    final OptionalDouble mu;
    final double filling;
    final Expression<Complex> seed;

    private LatticeProblem(
            Bands bands,
            List<Impurity> impurities,
            double beta,
            Phase phase,
            OptionalDouble mu,
            double filling,
            Expression<Complex> seed) {
        this.bands = bands;
        this.impurities = impurities;
        this.beta = beta;
        this.phase = phase;
        this.mu = mu;
        this.filling = filling;
        this.seed = seed;
    }

    /**
     * Returns the paramagnetic problem at half filling. If the bands are symmetric, μ is then fixed by that symmetry.
     *
     * @throws IllegalArgumentException if impurities overlap, or places that are said to be equivalent have other levels
     */
    public static LatticeProblem of(Bands bands, double beta, Impurity... impurities) {
        if (!(beta > 0 && Double.isFinite(beta)) || impurities.length == 0) {
            throw new IllegalArgumentException("a lattice problem needs a positive beta and an impurity, but got "
                    + beta + " and " + impurities.length);
        }
        Matrix mean = bands.mean();
        Matrix covered = Matrix.diagonal(new double[bands.orbitals()]);
        for (Impurity impurity : impurities) {
            List<Matrix> projectors = impurity.places.stream()
                    .map(place -> Impurity.padded(place.projector(), bands.orbitals()))
                    .toList();
            for (Matrix p : projectors) {
                if (p.times(p.adjoint()).minus(Matrix.identity(p.rows())).maxAbs() > 1e-8
                        || p.times(covered).maxAbs() > 1e-8) {
                    throw new IllegalArgumentException(
                            "the orbitals of all impurities must be orthonormal, so none can come twice");
                }
                covered = covered.plus(p.adjoint().times(p));
                double mismatch = p.times(mean)
                        .times(p.adjoint())
                        .minus(projectors
                                .get(0)
                                .times(mean)
                                .times(projectors.get(0).adjoint()))
                        .maxAbs();
                if (mismatch
                        > 1e-3 * bands.hamiltonian().minus(MeshArray.of(mean)).maxAbs() + 1e-12) {
                    throw new IllegalArgumentException("the local Hamiltonians of equivalent places differ by "
                            + mismatch + "; use local frames, or make them impurities of their own");
                }
            }
        }
        return new LatticeProblem(
                bands,
                List.of(impurities),
                beta,
                Phase.PARAMAGNETIC,
                OptionalDouble.empty(),
                bands.orbitals(),
                Operators.constant(0));
    }

    /** Fixes μ. */
    public LatticeProblem withMu(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("mu must be finite, but is " + value);
        }
        return new LatticeProblem(bands, impurities, beta, phase, OptionalDouble.of(value), filling, seed);
    }

    /** Fixes the number of electrons in a cell, both spins counted. */
    public LatticeProblem withFilling(double electrons) {
        if (!(electrons > 0 && electrons < 2 * bands.orbitals())) {
            throw new IllegalArgumentException(
                    "the filling must lie between 0 and " + 2 * bands.orbitals() + ", but is " + electrons);
        }
        return new LatticeProblem(bands, impurities, beta, phase, OptionalDouble.empty(), electrons, seed);
    }

    /** Allows a phase. A field of this strength, along z, along x or of pairs as the phase allows, breaks the symmetry in the first guess alone. */
    public LatticeProblem withPhase(Phase other, double seedField) {
        return new LatticeProblem(
                bands,
                impurities,
                beta,
                other,
                mu,
                filling,
                Operators.sum(
                        impurities.stream().mapToInt(Impurity::orbitals).max().orElseThrow(), a -> switch (other) {
                            case PARAMAGNETIC -> Operators.constant(0);
                            case MAGNETIC -> Hamiltonians.electronSpin(a).z().times(-2 * seedField);
                            case SPIN_MIXING -> Hamiltonians.electronSpin(a).x().times(-2 * seedField);
                            case SUPERCONDUCTING ->
                                Operators.cDag(Hamiltonians.UP, a)
                                        .times(Operators.cDag(Hamiltonians.DOWN, a))
                                        .plusAdjoint()
                                        .times(seedField);
                        }));
    }

    /** Returns β. */
    public double beta() {
        return beta;
    }
}
