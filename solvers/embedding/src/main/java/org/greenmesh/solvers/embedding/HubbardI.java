package org.greenmesh.solvers.embedding;

import java.util.List;
import java.util.Optional;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.solvers.impurity.ExactDiagonalization;
import org.greenmesh.solvers.impurity.ImpurityModel;
import org.greenmesh.solvers.impurity.ImpuritySolution;

/** The self-energy of the isolated atom. Its density and energy are the atom's. */
final class HubbardI implements ImpuritySolver {
    private static ImpuritySolution atom(Task task) {
        return ExactDiagonalization.atBeta(task.basis().beta())
                .withTeam(task.team())
                .solve(EdSolver.problem(ImpurityModel.atom(task.orbitals()), task));
    }

    @Override
    public Answer solve(Task task) {
        return EdSolver.answer(task, atom(task), 0, List.of());
    }

    @Override
    public Optional<MeshArray> retardedSelfEnergy(Task task, ReFreq frequencies, double eta) {
        return Optional.of(EdSolver.selfEnergy(task, atom(task)).on(frequencies, eta));
    }
}
