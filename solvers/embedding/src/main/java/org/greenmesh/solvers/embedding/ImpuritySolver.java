package org.greenmesh.solvers.embedding;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Team;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.operators.Expression;
import org.greenmesh.solvers.impurity.Phase;

/** What DMFT needs of an impurity solver. Functions are on the Matsubara nodes of the task's basis, in the matrices of its phase. */
@FunctionalInterface
public interface ImpuritySolver {
    /**
     * An impurity with G₀ = (z − levels − Δ)⁻¹.
     *
     * @param basis the basis, which puts Δ on any other mesh
     * @param phase the phase
     * @param levels the one-body matrix, with μ and the double counting
     * @param hybridization Δ
     * @param interaction the interaction
     * @param memory what the last answer asked to be kept; empty at first
     * @param team the processes that all call the solver with this task
     */
    record Task(
            ImaginaryBasis basis,
            Phase phase,
            Matrix levels,
            MeshArray hybridization,
            Expression<Complex> interaction,
            List<Double> memory,
            Team team) {
        /** Returns the number of orbitals. */
        public int orbitals() {
            return levels.rows() / phase.size(1);
        }

        /** Returns (z − levels − Δ − Σ)⁻¹, for a Σ on the nodes or a constant one. */
        public MeshArray green(MeshArray sigma) {
            return hybridization
                    .plus(sigma)
                    .plus(MeshArray.of(levels))
                    .negate()
                    .matrices()
                    .plusIdentity(MeshArray.tabulate(basis.imFreq(), Matsubara::z))
                    .inverse();
        }
    }

    /**
     * A solution.
     *
     * @param selfEnergy Σ, with its constant
     * @param constant that constant
     * @param density ρᵢⱼ = ⟨Ψ†ⱼΨᵢ⟩
     * @param doubleOccupancy ⟨n↑n↓⟩ of each orbital
     * @param interactionEnergy the average of the interaction
     * @param misfit the greatest error in Δ that the solver made, as by a finite bath
     * @param memory what the next task should carry, such as a bath; it is part of a checkpoint
     */
    record Answer(
            MeshArray selfEnergy,
            Matrix constant,
            Matrix density,
            List<Double> doubleOccupancy,
            double interactionEnergy,
            double misfit,
            List<Double> memory) {}

    /** Solves an impurity. */
    Answer solve(Task task);

    /** Returns Σ(ω + iη) of a task that carries the memory of its own answer, if the solver knows the real axis. */
    default Optional<MeshArray> retardedSelfEnergy(Task task, ReFreq frequencies, double eta) {
        return Optional.empty();
    }

    /** Returns the static mean field, for any phase. */
    static ImpuritySolver hartreeFock() {
        return new HartreeFock();
    }

    /** Returns the Σ of the isolated atom. */
    static ImpuritySolver hubbardI() {
        return new HubbardI();
    }

    /** Returns iterated perturbation theory for one paramagnetic orbital, with Kajueter and Kotliar's form away from half filling. */
    static ImpuritySolver ipt() {
        return new Ipt();
    }
}
