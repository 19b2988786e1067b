package org.greenmesh.solvers.embedding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.iteration.FixedPoint;
import org.greenmesh.mesharray.iteration.Mixer;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Term;
import org.greenmesh.solvers.impurity.Phase;

/** The interaction decoupled by Wick's theorem. */
final class HartreeFock implements ImpuritySolver {
    private static final int[][] PAIRINGS = {{0, 1, 2, 3, 1}, {0, 2, 1, 3, -1}, {0, 3, 1, 2, 1}};

    private static Expression<Complex> meanField(Phase phase, Expression<Complex> interaction, Matrix density) {
        Map<List<Generator>, Complex> averages = new HashMap<>();
        List<Term<Complex>> terms = new ArrayList<>();
        for (Term<Complex> term : interaction) {
            List<Generator> f = term.factors();
            if (f.size() > 4) {
                throw new IllegalArgumentException(
                        "an interaction of a lattice problem has terms of up to four fermions, not " + f);
            }
            for (int k = 0; k < 6 && f.size() == 4; k++) {
                int[] p = PAIRINGS[k / 2];
                int at = 2 * (k % 2);
                Complex average = averages.computeIfAbsent(
                        List.of(f.get(p[at]), f.get(p[at + 1])),
                        pair -> phase.average(
                                Expression.of(Ring.complex(), List.of(new Term<>(Complex.ONE, pair))), density));
                terms.add(new Term<>(
                        term.coefficient().multiply(average).multiply(p[4]),
                        List.of(f.get(p[2 - at]), f.get(p[3 - at]))));
            }
        }
        return Expression.of(Ring.complex(), terms);
    }

    static Matrix selfEnergy(Phase phase, Expression<Complex> interaction, Matrix density) {
        Matrix sigma =
                phase.matrix(meanField(phase, interaction, density).plus(interaction), density.rows() / phase.size(1));
        return sigma.hermitianPart();
    }

    private static double average(Phase phase, Expression<Complex> operator, Matrix density) {
        return phase.average(meanField(phase, operator, density).times(0.5).plus(operator), density)
                        .getReal()
                + operator.constantTerm().getReal();
    }

    static Expression<Complex> doublon(int orbital) {
        return Operators.n(Hamiltonians.UP, orbital).times(Operators.n(Hamiltonians.DOWN, orbital));
    }

    @Override
    public Answer solve(Task task) {
        int size = task.levels().rows();
        Matrix start = task.memory().isEmpty()
                ? selfEnergy(
                        task.phase(), task.interaction(), Matrix.identity(size).times(0.5))
                : stored(task);
        Function<MeshArray, Matrix> density =
                sigma -> task.basis().density(task.green(sigma)).toMatrix();
        UnaryOperator<MeshArray> step =
                sigma -> MeshArray.of(selfEnergy(task.phase(), task.interaction(), density.apply(sigma)));
        // Plain steps lead away from an unstable solution, to which Anderson's would converge.
        MeshArray near = FixedPoint.defaults()
                .withMixer(Mixer.linear(0.2))
                .withMaxIterations(200)
                .withTolerance(1e-5)
                .solve(MeshArray.of(start).toComplex(), step)
                .value();
        FixedPoint.Result<MeshArray> end = FixedPoint.defaults()
                .withMixer(Mixer.anderson(6, 0.2))
                .withMaxIterations(200)
                .solve(near, step);
        Matrix rho = density.apply(end.value());
        return new Answer(
                end.value().broadcastTo(task.hybridization().meshes(), 1, 2).copy(),
                end.value().toMatrix(),
                rho,
                IntStream.range(0, task.orbitals())
                        .mapToObj(a -> average(task.phase(), doublon(a), rho))
                        .toList(),
                average(task.phase(), task.interaction(), rho),
                end.residual(),
                Arrays.stream(end.value().toComplex().toArray()).boxed().toList());
    }

    private static Matrix stored(Task task) {
        return Matrix.copyOf(
                task.levels().rows(),
                task.levels().rows(),
                task.memory().stream().mapToDouble(x -> x).toArray());
    }

    @Override
    public Optional<MeshArray> retardedSelfEnergy(Task task, ReFreq frequencies, double eta) {
        return Optional.of(MeshArray.of(stored(task))
                .broadcastTo(
                        List.of(
                                frequencies,
                                task.hybridization().mesh(1),
                                task.hybridization().mesh(2)),
                        1,
                        2)
                .copy());
    }
}
