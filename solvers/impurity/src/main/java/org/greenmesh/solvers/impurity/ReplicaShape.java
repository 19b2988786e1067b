package org.greenmesh.solvers.impurity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Ring;

/** The replica bath, or with a V for each mode, the general one. The basis is held as operators on the first sites. */
record ReplicaShape(Phase phase, int orbitals, int copies, List<Expression<Complex>> basis, boolean general)
        implements BathShape {
    static ReplicaShape of(Phase phase, int copies, List<Matrix> basis, boolean general) {
        if (copies < 1 || copies > 1000 || basis.isEmpty()) {
            throw new IllegalArgumentException(
                    "a bath needs 1 to 1000 copies and at least 1 matrix, but got " + copies + " and " + basis.size());
        }
        int size = basis.get(0).rows();
        for (Matrix matrix : basis) {
            if (matrix.rows() != size
                    || matrix.columns() != size
                    || !(matrix.minus(matrix.adjoint()).maxAbs() <= 1e-12 * matrix.maxAbs())) {
                throw new IllegalArgumentException(
                        "the matrices of a bath must be Hermitian and of one size, but matrix " + basis.indexOf(matrix)
                                + " is not");
            }
            if (phase == Phase.MAGNETIC
                    && size > 1
                    && matrix.block(0, size / 2, size / 2, size).maxAbs() > 0) {
                throw new IllegalArgumentException(
                        "matrix " + basis.indexOf(matrix) + " mixes spins, which needs the phase " + Phase.SPIN_MIXING);
            }
        }
        return new ReplicaShape(
                phase,
                size / phase.size(1),
                copies,
                basis.stream().map(matrix -> phase.operator(matrix, 0)).toList(),
                general);
    }

    List<Matrix> matrices() {
        return basis.stream().map(operator -> phase.matrix(operator, orbitals)).toList();
    }

    int couplings() {
        return general ? phase.spins() * orbitals : 1;
    }

    @Override
    public int sites() {
        return orbitals * (copies + 1);
    }

    @Override
    public List<Expression<Complex>> terms() {
        List<Expression<Complex>> terms = new ArrayList<>();
        for (int copy = 1; copy <= copies; copy++) {
            int first = copy * orbitals;
            List<Expression<Complex>> hops = IntStream.range(0, phase.spins() * orbitals)
                    .mapToObj(i -> LevelShape.hop(phase, i / orbitals, i % orbitals, first + i % orbitals, false))
                    .toList();
            terms.addAll(general ? hops : List.of(Expression.sum(Ring.complex(), hops)));
            basis.forEach(operator -> terms.add(operator.relabel(label -> Indices.of(
                    label.values().get(0), first + (Integer) label.values().get(1)))));
        }
        return terms;
    }

    /** The λ come as near to a multiple of the number operator as the basis allows, and the others start small. */
    @Override
    public double[] initialParameters(double halfWidth) {
        List<Matrix> matrices = matrices();
        Matrix number = phase.matrix(Hamiltonians.number(orbitals), orbitals);
        Matrix overlaps = Matrix.tabulateReal(
                matrices.size(),
                matrices.size(),
                (i, j) -> matrices.get(i).times(matrices.get(j)).trace().getReal());
        Matrix unit = overlaps.leastSquares(
                Matrix.tabulateReal(
                        matrices.size(),
                        1,
                        (i, j) -> matrices.get(i).times(number).trace().getReal()),
                1e-12);
        return IntStream.range(0, copies)
                .boxed()
                .flatMapToDouble(copy -> DoubleStream.concat(
                        DoubleStream.generate(() -> LevelShape.coupling(copies, halfWidth))
                                .limit(couplings()),
                        IntStream.range(0, matrices.size())
                                .mapToDouble(i -> halfWidth
                                        * (Math.abs(unit.getReal(i, 0)) < 1e-9
                                                ? 0.01
                                                : unit.getReal(i, 0) * LevelShape.position(copy, copies)))))
                .toArray();
    }
}
