package org.greenmesh.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EigensolverTest {

    /** A matrix with given levels in a random basis. */
    private static Matrix withLevels(double[] levels, boolean complex, long seed) {
        Matrix q = MatrixTest.random(levels.length, levels.length, complex, seed)
                .pivotedQr()
                .q();
        return q.times(Matrix.diagonal(levels)).times(q.adjoint());
    }

    /** Has the eigenvalues diagonal + 2√(lower·upper)·cos(πk/(n + 1)). */
    private static SparseMatrix tridiagonal(int n, double lower, double diagonal, double upper) {
        SparseMatrix.Builder builder = SparseMatrix.builder(n, n, false);
        for (int i = 0; i < n; i++) {
            builder.add(i, Math.max(i - 1, 0), i > 0 ? lower : 0)
                    .add(i, i, diagonal)
                    .add(i, Math.min(i + 1, n - 1), i < n - 1 ? upper : 0);
        }
        return builder.build();
    }

    private static double[] nearest(double shift, int count, DoubleStream all) {
        return all.boxed()
                .sorted(Comparator.comparingDouble(x -> Math.abs(x - shift)))
                .limit(count)
                .mapToDouble(x -> x)
                .toArray();
    }

    private static DoubleStream cosines(int n) {
        return IntStream.rangeClosed(1, n).mapToDouble(k -> Math.cos(Math.PI * k / (n + 1)));
    }

    @Property(seed = "1")
    void everyMemberOfEveryLevelIsFound(
            @ForAll @IntRange(min = 1, max = 120) int n,
            @ForAll @IntRange(min = 1, max = 40) int distinct,
            @ForAll @IntRange(min = 1, max = 9) int asked,
            @ForAll boolean complex,
            @ForAll boolean whole) {
        double[] levels = new Random(n)
                .ints(n, 0, distinct)
                .mapToDouble(k -> Math.sqrt(k) - 1)
                .sorted()
                .toArray();
        int count = Math.min(asked, n);
        Eigenpairs found = Eigensolver.hermitian(LinearOperator.of(withLevels(levels, complex, 3)))
                .withWholeLevels(whole)
                .lowest(count);
        assertArrayEquals(
                Arrays.stream(levels)
                        .filter(x -> x <= levels[count - 1])
                        .limit(whole ? n : count)
                        .toArray(),
                found.values(),
                1e-11);
        for (int i = 0; i < found.count(); i++) {
            assertTrue(found.residuals()[i] < 1e-10);
            assertEquals(
                    i == 0 ? 1 : 0,
                    Vectors.dot(found.vector(0), found.vector(i), complex).abs(),
                    1e-12);
        }
    }

    @Test
    void aLongDiagonalWithHiddenDegeneracyAndAMisleadingStart() {
        int n = 30_000;
        SparseMatrix.Builder builder = SparseMatrix.builder(n, n, false);
        IntStream.range(0, n).forEach(i -> builder.add(i, i, i % 10_000 == 7 ? -1.05 : Math.sqrt(i / 7500.0) - 1));
        double[] excited = new double[n];
        excited[0] = 1;
        Eigensolver solver = Eigensolver.hermitian(builder.build()).withStart(excited);
        assertArrayEquals(
                new double[] {-1.05, -1.05, -1.05},
                solver.withTolerance(1e-8).lowest(1).values(),
                1e-12);
    }

    @Test
    void bothEndsOfAChain() {
        Eigensolver solver = Eigensolver.hermitian(tridiagonal(300, -1, 0.5, -1));
        assertArrayEquals(
                nearest(-9, 4, cosines(300).map(c -> 0.5 + 2 * c)),
                solver.lowest(4).values(),
                1e-12);
        assertArrayEquals(
                nearest(9, 2, cosines(300).map(c -> 0.5 + 2 * c)),
                solver.highest(2).values(),
                1e-12);
        assertArrayEquals(solver.highest(2).values(), solver.largest(2).values(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 1300})
    void shiftInvertAndAMetricWorkDirectlyAndIteratively(int n) {
        SparseMatrix stiffness = tridiagonal(n, -1, 2, -1);
        assertArrayEquals(
                nearest(1.2345, 3, cosines(n).map(c -> 2 - 2 * c)),
                Eigensolver.hermitian(stiffness).nearest(1.2345, 3).values(),
                1e-11);
        Eigensolver elements = Eigensolver.hermitian(stiffness).withMetric(tridiagonal(n, 1, 4, 1));
        assertArrayEquals(
                nearest(0, 3, cosines(n).map(c -> (1 - c) / (2 + c))),
                elements.nearest(0, 3).values(),
                1e-12);
    }

    @Test
    void aComplexMetricGivesItsOwnOrthonormality() {
        Matrix root =
                MatrixTest.random(60, 60, true, 1).plus(Matrix.identity(60).times(12));
        double[] levels =
                IntStream.range(0, 60).mapToDouble(k -> Math.floor(k / 2.0)).toArray();
        LinearOperator metric = LinearOperator.of(root.adjoint().times(root));
        LinearOperator a =
                LinearOperator.of(root.adjoint().times(Matrix.diagonal(levels)).times(root));
        Eigenpairs found = Eigensolver.hermitian(a).withMetric(metric).lowest(3);
        assertArrayEquals(new double[] {0, 0, 1, 1}, found.values(), 1e-10);
        assertEquals(1, metric.element(found.vector(2), found.vector(2)).getReal(), 1e-12);
        assertEquals(0, metric.element(found.vector(2), found.vector(3)).abs(), 1e-12);
        assertArrayEquals(
                new double[] {29, 29},
                Eigensolver.general(a).withMetric(metric).highest(1).values(),
                1e-9);
    }

    @Test
    void nonSymmetricProblemsHaveTheirClosedForms() {
        assertArrayEquals(
                nearest(9, 3, cosines(100).map(c -> 1 + 2 * Math.sqrt(0.9) * c)),
                Eigensolver.general(tridiagonal(100, 0.9, 1, 1)).highest(3).values(),
                1e-9);
        Eigenpairs pair = Eigensolver.general(tridiagonal(100, -1, 1, 1)).largest(1);
        assertEquals(2, pair.count());
        pair.complexValues()
                .forEach(value -> assertEquals(2 * Math.cos(Math.PI / 101), Math.abs(value.getImaginary()), 1e-10));
        Complex near = Eigensolver.general(tridiagonal(100, -1, 1, 1))
                .nearest(Complex.ofCartesian(1, 0.03), 1)
                .complexValues()
                .get(0);
        assertEquals(2 * Math.cos(Math.PI * 50 / 101), near.getImaginary(), 1e-12);
    }

    @Test
    void aLargeNonSymmetricShiftIsInvertedIteratively() {
        SparseMatrix.Builder triangular = SparseMatrix.builder(1500, 1500, false);
        IntStream.range(0, 1500)
                .forEach(i -> triangular
                        .add(i, i, i < 3 ? i : 4 + Math.sqrt(i) / 10)
                        .add(i, Math.min(i + 1, 1499), i < 1499 ? 0.3 : 0));
        assertArrayEquals(
                new double[] {1, 2},
                Eigensolver.general(triangular.build()).nearest(1.3, 2).values(),
                1e-10);
    }

    @Test
    void failuresAreNeverResults() {
        SparseMatrix chain = tridiagonal(2000, -1, 0, -1);
        assertThrows(
                NotConvergedException.class,
                () -> Eigensolver.hermitian(chain).withMaxApplications(50).lowest(1));
        String message = assertThrows(
                        IllegalArgumentException.class,
                        () -> Eigensolver.hermitian(tridiagonal(50, 1, 0, 1 + 1e-6))
                                .lowest(1))
                .getMessage();
        assertTrue(message.contains("not Hermitian"), message);
        assertThrows(
                IllegalArgumentException.class,
                () -> Eigensolver.hermitian(tridiagonal(50, 1, 0, 1))
                        .withMetric(tridiagonal(50, 1, 0.1, 1))
                        .lowest(1));
        assertThrows(
                SingularMatrixException.class,
                () -> Eigensolver.hermitian(tridiagonal(51, 1, 0, 1)).nearest(0, 1));
        assertThrows(
                IllegalArgumentException.class,
                () -> Eigensolver.hermitian(chain).lowest(2001));
        LinearOperator huge = new Combination(500_000_000, 500_000_000, false, (x, y) -> {});
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> Eigensolver.hermitian(huge).lowest(1))
                .getMessage()
                .contains("GiB"));
    }

    @Property(seed = "2", tries = 30)
    void fractionsAndExponentialsMatchTheDenseMatrix(
            @ForAll @IntRange(min = 1, max = 90) int n,
            @ForAll boolean complex,
            @ForAll @DoubleRange(min = -3, max = 20) double t) {
        Matrix h = withLevels(new Random(n).doubles(n, -5, 5).toArray(), complex, 1);
        Matrix v = MatrixTest.random(n, 1, complex, 2);
        LinearOperator operator = LinearOperator.of(h);
        Complex z = Complex.ofCartesian(0.3, 1);
        Complex exact =
                v.adjoint().times(Matrix.identity(n).times(z).minus(h).solve(v)).get(0, 0);
        ContinuedFraction deep = ContinuedFraction.of(operator, v.toArray(), 200);
        assertEquals(0, deep.at(z).subtract(exact).abs(), 1e-11);
        assertEquals(
                0,
                deep.poles().stream()
                        .map(p -> Complex.ofCartesian(p.weight(), 0).divide(z.subtract(p.energy())))
                        .reduce(exact.negate(), Complex::add)
                        .abs(),
                1e-11);
        ContinuedFraction shallow = ContinuedFraction.of(operator, v.toArray(), 8);
        assertTrue(shallow.at(z).subtract(exact).abs() <= shallow.errorBound(z) + 1e-12);

        HermitianEigen eigen = h.hermitianEigen();
        Complex time = complex ? Complex.ofCartesian(t / 10, t) : Complex.ofCartesian(t, 0);
        Matrix expected = eigen.vectors()
                .times(Matrix.tabulate(
                        n,
                        n,
                        (i, j) -> i == j ? time.multiply(-eigen.values()[i]).exp() : Complex.ZERO))
                .times(eigen.vectors().adjoint())
                .times(v);
        MatrixTest.assertClose(
                expected,
                new Matrix(n, 1, complex, KrylovExponential.apply(operator, time, v.toArray())),
                1e-11 * expected.maxAbs());
    }

    @Test
    void aShiftCloseToALevelStillFindsAllOfIt() {
        double[] levels =
                IntStream.range(0, 90).mapToDouble(k -> Math.floor(k / 3.0)).toArray();
        assertArrayEquals(
                new double[] {4, 4, 4},
                Eigensolver.hermitian(LinearOperator.of(withLevels(levels, false, 1)))
                        .nearest(4 + 1e-8, 1)
                        .values(),
                1e-12);
    }

    @Test
    void hardGeneralProblemsAreRightOrRefused() {
        SparseMatrix.Builder damped = SparseMatrix.builder(200, 200, true);
        Random random = new Random(1);
        IntStream.range(0, 198).forEach(i -> damped.add(i, i, random.nextDouble(), 200 * random.nextDouble() - 100));
        assertEquals(
                -0.05,
                Eigensolver.general(damped.add(198, 198, -0.05)
                                .add(199, 199, -0.01, 150)
                                .build())
                        .lowest(1)
                        .values()[0],
                1e-10);
        assertThrows(
                NotConvergedException.class,
                () -> Eigensolver.general(tridiagonal(100, 0.5, 0, 1.5)).lowest(1));
    }

    @ParameterizedTest
    @CsvSource({"300, 0.5, 0", "300, 5.5, 15", "3000, 30.5, 90", "30000, 2.5, 6"})
    void belowFindsEveryLevelWithItsMultiplicity(int size, double bound, int count) {
        SparseMatrix.Builder builder = SparseMatrix.builder(size, size, false);
        IntStream.range(0, size).forEach(i -> builder.add(i, i, i < 150 ? 1 + Math.floor(i / 3.0) : 60 + i % 17));
        double[] values = Eigensolver.hermitian(builder.build()).below(bound).values();
        assertArrayEquals(
                IntStream.range(0, count)
                        .mapToDouble(i -> 1 + Math.floor(i / 3.0))
                        .toArray(),
                values,
                1e-9);
    }

    @Property(seed = "7", tries = 30)
    void blockLanczosGivesTheResolventOfDependentStarts(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int size) {
        Random random = new Random(seed);
        Matrix raw = Matrix.tabulate(
                size, size, (i, j) -> Complex.ofCartesian(random.nextGaussian(), random.nextGaussian()));
        Matrix h = raw.plus(raw.adjoint());
        Matrix starts = Matrix.tabulate(size, 2, (i, j) -> Complex.ofCis(random.nextGaussian()))
                .times(Matrix.of(new double[][] {{1, 2, 0, 1}, {0, 0, 1, 1}}));
        BlockLanczos run = BlockLanczos.of(
                LinearOperator.of(h),
                IntStream.range(0, 4)
                        .mapToObj(j -> starts.block(0, size, j, j + 1).toArray())
                        .toList(),
                Complex.I,
                1e-12,
                0);
        Matrix sum = IntStream.range(0, run.count())
                .mapToObj(k -> Matrix.copyOf(1, 4, run.amplitudes(k))
                        .adjoint()
                        .times(Matrix.copyOf(1, 4, run.amplitudes(k)))
                        .times(Complex.ONE.divide(Complex.I.subtract(run.energy(k)))))
                .reduce(Matrix::plus)
                .orElseThrow();
        assertEquals(
                0,
                starts.adjoint()
                        .times(Matrix.identity(size).times(Complex.I).minus(h).solve(starts))
                        .minus(sum)
                        .maxAbs(),
                1e-9);
    }
}
