package org.greenmesh.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class MatrixTest {
    static Matrix random(int rows, int columns, boolean complex, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return complex
                ? Matrix.copyOf(
                        rows,
                        columns,
                        random.doubles(2L * rows * columns, -1, 1).toArray())
                : Matrix.copyOfReal(
                        rows,
                        columns,
                        random.doubles((long) rows * columns, -1, 1).toArray());
    }

    static void assertClose(Matrix expected, Matrix actual, double tolerance) {
        assertEquals(0, expected.minus(actual).maxAbs(), tolerance);
    }

    @Property(seed = "1")
    void productIsTheSumOverTheInnerIndex(
            @ForAll @IntRange(min = 1, max = 20) int m,
            @ForAll @IntRange(min = 1, max = 20) int k,
            @ForAll @IntRange(min = 1, max = 20) int n,
            @ForAll boolean leftComplex,
            @ForAll boolean rightComplex) {
        Matrix a = random(m, k, leftComplex, 1);
        Matrix b = random(k, n, rightComplex, 2);
        Matrix expected = Matrix.tabulate(
                m,
                n,
                (i, j) -> IntStream.range(0, k)
                        .mapToObj(l -> a.get(i, l).multiply(b.get(l, j)))
                        .reduce(Complex.ZERO, Complex::add));
        assertClose(expected, a.times(b), 1e-14);
        assertEquals(leftComplex || rightComplex, a.times(b).isComplex());
    }

    @Property(seed = "2")
    void solveUndoesTheProductAndDeterminantsMultiply(
            @ForAll @IntRange(min = 1, max = 12) int n, @ForAll boolean complex, @ForAll boolean otherComplex) {
        Matrix a = random(n, n, complex, n);
        Matrix x = random(n, n, otherComplex, 99);
        assertClose(x, a.solve(a.times(x)), 1e-11);
        assertClose(Matrix.identity(n), a.inverse().times(a), 1e-11);
        assertEquals(
                0,
                a.times(x)
                        .determinant()
                        .divide(a.determinant().multiply(x.determinant()))
                        .subtract(1)
                        .abs(),
                1e-10);
    }

    @Property(seed = "3")
    void decompositionsRebuildTheMatrix(
            @ForAll @IntRange(min = 1, max = 15) int m,
            @ForAll @IntRange(min = 1, max = 15) int n,
            @ForAll boolean complex) {
        Matrix a = random(m, n, complex, 5);
        Matrix one = Matrix.identity(Math.min(m, n));
        Svd svd = a.svd();
        assertClose(
                a,
                svd.u()
                        .times(Matrix.diagonal(svd.singularValues()))
                        .times(svd.v().adjoint()),
                1e-13);
        assertClose(one, svd.u().adjoint().times(svd.u()), 1e-13);
        PivotedQr qr = a.pivotedQr();
        assertClose(
                Matrix.tabulate(m, n, (i, j) -> a.get(i, qr.pivots()[j])),
                qr.q().times(qr.r()),
                1e-13);
        assertClose(one, qr.q().adjoint().times(qr.q()), 1e-13);
        Matrix b = random(m, 3, !complex, 6);
        assertEquals(0, a.adjoint().times(a.times(a.leastSquares(b)).minus(b)).maxAbs(), 1e-11);
        Matrix hermitian = a.times(a.adjoint());
        HermitianEigen eigen = hermitian.hermitianEigen();
        assertClose(hermitian.times(eigen.vectors()), eigen.vectors().times(Matrix.diagonal(eigen.values())), 1e-12);
    }

    @Test
    void chainHasCosineLevels() {
        int n = 150;
        double[] levels = Matrix.tabulateReal(n, n, (i, j) -> Math.abs(i - j) == 1 ? -1 : 0)
                .hermitianEigen()
                .values();
        for (int k = 0; k < n; k++) {
            assertEquals(-2 * Math.cos(Math.PI * (k + 1) / (n + 1)), levels[k], 1e-13);
        }
    }

    @Test
    void largeComplexLuRunsOnAJavaStack() {
        Matrix a = random(400, 400, true, 7);
        assertClose(Matrix.identity(400), a.times(a.inverse()), 1e-10);
    }

    @Test
    void badScalingIsNotSingularity() {
        Matrix a = Matrix.diagonal(1e200, 1e200, -1e-200, 1e-200);
        assertEquals(-1, a.determinant().getReal(), 1e-15);
        assertEquals(-1e200, a.inverse().getReal(2, 2), 1e185);
        assertEquals(
                -2, Matrix.of(new double[][] {{1, 2}, {3, 4}}).determinant().getReal(), 1e-15);
    }

    @Test
    void leastSquaresTakesTheLeastNorm() {
        Matrix x = Matrix.of(new double[][] {{1, 1}, {1, 1}}).leastSquares(Matrix.of(new double[][] {{1}, {3}}));
        assertArrayEquals(new double[] {1, 1}, x.toArray(), 1e-14);
    }

    @Test
    void refusesWhatHasNoAnswer() {
        Matrix singular = Matrix.of(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
        assertThrows(SingularMatrixException.class, singular::inverse);
        assertEquals(0, singular.determinant().abs(), 1e-14);
        assertThrows(IllegalArgumentException.class, singular::hermitianEigen);
        assertThrows(IllegalArgumentException.class, () -> singular.times(Matrix.identity(2)));
        assertThrows(
                IllegalArgumentException.class,
                () -> Matrix.diagonal(1, Double.NaN).svd());
        assertThrows(IllegalArgumentException.class, () -> Matrix.of(new double[][] {{1, 2}, {3}}));
        assertThrows(IllegalArgumentException.class, () -> Matrix.identity(100_000));
    }
}
