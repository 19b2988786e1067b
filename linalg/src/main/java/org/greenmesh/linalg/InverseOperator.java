package org.greenmesh.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** A⁻¹ as an operator: by LU if A is small, and else by MINRES or GMRES, to working precision. */
final class InverseOperator {
    private static final int LARGEST_DENSE = 1200;
    private static final int GMRES_BASIS = 80;
    private static final int MAX_STEPS = 200_000;
    private static final double BACKWARD_ERROR = 1e-15;

    private InverseOperator() {}

    static LinearOperator of(LinearOperator a, boolean hermitian, String name) {
        if (a.rows() > LARGEST_DENSE) {
            return Combination.like(a, hermitian ? (b, x) -> minres(a, b, x, name) : (b, x) -> gmres(a, b, x, name));
        }
        Lu lu = a.toMatrix().lu();
        if (lu.isSingular()) {
            throw new SingularMatrixException(name + " is singular");
        }
        return Combination.like(
                a,
                (b, x) -> System.arraycopy(
                        lu.solve(new Matrix(a.rows(), 1, a.isComplex(), b)).toArray(), 0, x, 0, x.length));
    }

    /** The Lanczos recurrence with Givens rotations. Its scalars are real even for complex vectors. */
    private static void minres(LinearOperator a, double[] b, double[] x, String name) {
        Arrays.fill(x, 0);
        double remaining = Vectors.norm(b);
        LanczosRecurrence lanczos = new LanczosRecurrence(a, b);
        double[] older = new double[x.length];
        double[] old = new double[x.length];
        double[] cosines = {1, 1};
        double[] sines = {0, 0};
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] direction = lanczos.current().clone();
            double above = lanczos.beta;
            lanczos.advance();
            double mixed = cosines[0] * above;
            double diagonal = cosines[1] * lanczos.alpha - sines[1] * mixed;
            double pivot = Math.hypot(diagonal, lanczos.beta);
            Vectors.add(direction, -(cosines[1] * mixed + sines[1] * lanczos.alpha), old);
            Vectors.add(direction, -sines[0] * above, older);
            older = old;
            old = Vectors.scale(direction, 1 / pivot);
            cosines = new double[] {cosines[1], diagonal / pivot};
            sines = new double[] {sines[1], lanczos.beta / pivot};
            Vectors.add(x, cosines[1] * remaining, old);
            remaining *= -sines[1];
            if (Math.abs(remaining) <= BACKWARD_ERROR * lanczos.scale * Vectors.norm(x)) {
                return;
            }
        }
        throw failure(name);
    }

    private static void gmres(LinearOperator a, double[] b, double[] x, String name) {
        Arrays.fill(x, 0);
        double scale = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int cycle = 0; cycle < MAX_STEPS / GMRES_BASIS; cycle++) {
            double[] residual = b.clone();
            Vectors.add(residual, -1, a.apply(x));
            double size = Vectors.norm(residual);
            if (size <= 10 * BACKWARD_ERROR * scale * Vectors.norm(x)) {
                return;
            }
            if (!(size < 0.999 * previous)) {
                break;
            }
            previous = size;
            List<double[]> basis = new ArrayList<>(List.of(Vectors.scale(residual, 1 / size)));
            List<Complex[]> columns = new ArrayList<>();
            for (double norm = 1; columns.size() < GMRES_BASIS && norm > BACKWARD_ERROR * scale; ) {
                double[] next = a.apply(basis.get(columns.size()));
                scale = Math.max(scale, Vectors.norm(next));
                Complex[] column = new Complex[GMRES_BASIS + 1];
                Arrays.fill(column, Complex.ZERO);
                for (int pass = 0; pass < 2; pass++) {
                    Complex[] overlaps = Vectors.dots(basis, next, a.isComplex());
                    Vectors.add(next, basis, overlaps, -1);
                    IntStream.range(0, overlaps.length).forEach(i -> column[i] = column[i].add(overlaps[i]));
                }
                norm = Vectors.norm(next);
                column[basis.size()] = Complex.ofCartesian(norm, 0);
                columns.add(column);
                basis.add(Vectors.scale(next, 1 / norm));
            }
            Matrix shares = Matrix.tabulate(basis.size(), columns.size(), (i, j) -> columns.get(j)[i])
                    .leastSquares(Matrix.tabulateReal(basis.size(), 1, (i, j) -> i == 0 ? size : 0));
            Vectors.add(
                    x,
                    basis,
                    IntStream.range(0, columns.size())
                            .mapToObj(j -> shares.get(j, 0))
                            .toArray(Complex[]::new),
                    1);
        }
        throw failure(name);
    }

    private static NotConvergedException failure(String name) {
        return new NotConvergedException(
                "the iterative solution of a system with " + name + " stalled; move the shift, or supply the inverse");
    }
}
