package org.greenmesh.solvers.embedding;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Operators;
import org.greenmesh.solvers.impurity.Conserved;
import org.greenmesh.solvers.impurity.ExactDiagonalization;
import org.greenmesh.solvers.impurity.ImpurityProblem;
import org.greenmesh.solvers.impurity.ImpuritySolution;
import org.greenmesh.solvers.impurity.Phase;

/**
 * The half-filled ground state of H = local + Σ (Dₐᵦ d†ₐfᵦ + h.c.) + Σ Λᶜₐᵦ fᵦf†ₐ, with one f for each d. The d are the first M
 * sites and the f the next. Matrices are those of the phase.
 *
 * @param solution the ground state, for any other average
 * @param holes ⟨fₐf†ᵦ⟩, which at self-consistency is the quasiparticles' density matrix
 * @param mixing ⟨d†ₐfᵦ⟩
 * @param density ⟨d†ᵦdₐ⟩
 */
public record RisbEmbedding(ImpuritySolution solution, Matrix holes, Matrix mixing, Matrix density) {
    /** Solves the embedding Hamiltonian. {@code local} has the one-body terms and the interaction of the d. */
    public static RisbEmbedding solve(Phase phase, Expression<Complex> local, Matrix coupling, Matrix bathLevels) {
        if (phase == Phase.SUPERCONDUCTING) {
            throw new IllegalArgumentException("RISB is for phases without pairing");
        }
        int size = coupling.rows();
        int m = size / phase.size(1);
        // Row i of a matrix on both kinds of site is orbital i % M of the kind i / M % 2, with the spin i / 2M.
        Matrix whole = Matrix.tabulate(2 * size, 2 * size, (i, j) -> {
            int a = i % m + i / (2 * m) * m;
            int b = j % m + j / (2 * m) * m;
            return i / m % 2 == 0
                    ? (j / m % 2 == 0 ? Complex.ZERO : coupling.get(a, b))
                    : j / m % 2 == 0
                            ? coupling.get(b, a).conj()
                            : bathLevels.get(a, b).negate();
        });
        Expression<Complex> h = EdSolver.cleaned(phase.operator(whole, 0).plus(local), 1e-13)
                .plus(bathLevels.trace().getReal() * (3 - phase.spins()));
        IntFunction<List<Indices>> modes = sites -> Stream.of(Hamiltonians.UP, Hamiltonians.DOWN)
                .flatMap(spin -> Hamiltonians.modes(spin, sites).stream())
                .toList();
        ImpurityProblem problem =
                ImpurityProblem.ofFreeFlavours(h, modes.apply(m)).withIdleModes(modes.apply(2 * m));
        ImpuritySolution solution = ExactDiagonalization.atBeta(1)
                .atZeroTemperature()
                .withSectors(List.of(problem.conserved() == Conserved.SPIN_NUMBERS ? List.of(m, m) : List.of(2 * m)))
                .solve(problem);
        BiFunction<Integer, Integer, Matrix> averages = (left, right) -> Matrix.tabulate(
                size,
                size,
                (a, b) -> solution.expectation(Operators.sum(
                                3 - phase.spins(),
                                s -> Operators.cDag(spin(a / m + s), left + a % m)
                                        .times(Operators.c(spin(b / m + s), right + b % m))))
                        .divide(3 - phase.spins()));
        return new RisbEmbedding(
                solution,
                Matrix.identity(size).minus(averages.apply(m, m).transpose()),
                averages.apply(0, m),
                averages.apply(0, 0).transpose());
    }

    private static String spin(int index) {
        return index == 0 ? Hamiltonians.UP : Hamiltonians.DOWN;
    }
}
