package org.greenmesh.solvers.continuation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LegendrePolynomials;
import org.greenmesh.mesharray.fourier.Spectral;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ContinuationTest {
    private static final Statistics F = Statistics.FERMION;
    private static final ReFreq MESH = ReFreq.uniform(-6, 6, 241);

    @SuppressWarnings("UnnecessaryLambda") // it is passed as a function
    private static final DoubleUnaryOperator PEAKS =
            omega -> (0.6 * Math.exp(-Math.pow(omega + 1.5, 2)) + 0.4 * Math.exp(-Math.pow(omega - 1.5, 2)))
                    / Math.sqrt(Math.PI);

    private static final MeshArray EXACT = MeshArray.tabulateReal(MESH, PEAKS::applyAsDouble);

    private static MeshArray noisy(MeshArray data, double sigma) {
        Random random = new Random(1);
        return data.isComplex()
                ? data.map(z -> z.add(Complex.ofCartesian(random.nextGaussian(), random.nextGaussian())
                        .multiply(sigma)))
                : data.mapReal(x -> x + sigma * random.nextGaussian());
    }

    private static ContinuationProblem problem() {
        return ContinuationProblem.of(
                noisy(SpectralModel.of(PEAKS, -8, 8).on(ImFreq.positive(10, F, 30)), 1e-4),
                1e-4,
                SpectralKernel.FERMION,
                MESH);
    }

    private static double error(MeshArray spectrum) {
        return spectrum.minus(EXACT).abs().integrate().getReal();
    }

    static List<ContinuationMethod> methods() {

        return List.of(
                MaxEnt.defaults(),
                MaxEnt.defaults().withRule(MaxEnt.Rule.HISTORIC),
                MaxEnt.defaults().withRule(MaxEnt.Rule.CLASSIC),
                MaxEnt.defaults().withRule(MaxEnt.Rule.BRYAN).withBlur(0.3),
                MaxEnt.defaults()
                        .withEntropy(MaxEnt.Entropy.BAYESIAN_RECONSTRUCTION)
                        .withBlur(0.5),
                BarRat.defaults(),
                BarRat.defaults().withDenoising(BarRat.Denoising.THRESHOLD, 1e-4),
                StochAC.defaults().withSteps(1_000_000).withChains(2).withSeed(1),
                StochSK.defaults().withSteps(4000).withChains(2).withSeed(1),
                StochSK.defaults()
                        .withKink(true)
                        .withSiteCount(10_000)
                        .withPeaks(500)
                        .withScan(1e6, 0.8, 1000)
                        .withSteps(8000)
                        .withChains(2)
                        .withSeed(1),
                StochOM.defaults().withTries(200).withSeed(1),
                StochPX.defaults().withTries(40).withChains(2).withSeed(1));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyMethodFindsTwoPeaksWithinTheNoise(ContinuationMethod method) {
        ContinuationResult result = method.solve(problem());
        assertTrue(result.reducedChiSquared() < 2 && !result.isPoorFit(), () -> "chi2 " + result.reducedChiSquared());
        assertTrue(error(result.spectrum()) < 0.35, () -> "L1 " + error(result.spectrum()));
        assertEquals(
                0,
                result.retarded()
                        .imaginary()
                        .plus(result.spectrum().times(Math.PI))
                        .maxAbs(),
                1e-9);
        assertEquals(
                0,
                result.at(Complex.ofCartesian(0.5, 2))
                        .subtract(SpectralModel.of(PEAKS, -8, 8).at(Complex.ofCartesian(0.5, 2)))
                        .abs(),
                1e-3);
        assertEquals(
                method.getClass().getSimpleName().startsWith("Stoch"),
                result.errorBand().isPresent());
    }

    @Property(seed = "1", tries = 40)
    void theKernelsOfAllMeshesAreTransformsOfOneAnother(
            @ForAll SpectralKernel kernel, @ForAll @DoubleRange(min = -3, max = 3) double signed) {
        double omega = kernel == SpectralKernel.FERMION || kernel == SpectralKernel.BOSON ? signed : Math.abs(signed);
        Statistics statistics = kernel.isBosonic() ? Statistics.BOSON : F;
        MeshArray inTime = MeshArray.tabulateReal(Grid.gaussLegendre(0, 5, 60), tau -> kernel.atTime(5, tau, omega));
        double[] legendre = kernel.column(LegendreMesh.of(5, statistics, 4), omega);
        for (int l = 0; l < 4; l++) {
            int degree = l;
            assertEquals(
                    inTime.map(
                                    inTime.mesh(Grid.class),
                                    (tau, k) -> k.multiply(Math.sqrt(2 * degree + 1)
                                            * LegendrePolynomials.values(0.4 * tau - 1, 5)[degree]))
                            .integrate()
                            .getReal(),
                    legendre[l],
                    1e-12);
            Matsubara w = new Matsubara(5, statistics, l);
            if (kernel != SpectralKernel.ZERO_TEMPERATURE) {
                assertEquals(
                        0,
                        inTime.map(inTime.mesh(Grid.class), (tau, k) -> k.multiply(Complex.ofCis(w.omega() * tau)))
                                .integrate()
                                .get()
                                .subtract(kernel.at(w.z(), omega))
                                .abs(),
                        1e-12);
            }
        }
    }

    @Test
    void theKernelDoesNotOverflow() {
        assertArrayEquals(
                new double[] {-1, -0.3678794412, 0},
                DoubleStream.of(100, 99.9, 0)
                        .map(tau -> SpectralKernel.FERMION.atTime(100, tau, -10))
                        .toArray(),
                1e-10);
    }

    @ParameterizedTest
    @EnumSource(SpectralKernel.class)
    void everyKernelWorksOnLegendreDataWithACovariance(SpectralKernel kernel) {
        ReFreq mesh =
                ReFreq.uniform(kernel == SpectralKernel.FERMION || kernel == SpectralKernel.BOSON ? -5 : 0, 5, 201);
        MeshArray exact = MeshArray.tabulateReal(mesh, omega -> Math.exp(-2 * Math.pow(omega - 2, 2)));
        LegendreMesh degrees = LegendreMesh.of(8, kernel.isBosonic() ? Statistics.BOSON : F, 20);
        MeshArray clean = ContinuationResult.of(
                        ContinuationProblem.of(MeshArray.zerosReal(degrees), 1, kernel, mesh),
                        exact.toArray(),
                        Map.of())
                .rebuilt();
        Matrix mixing = Matrix.tabulateReal(20, 20, (i, j) -> j > i ? 0 : 1e-5 * Math.pow(0.7, i - j));
        MeshArray data = clean.plus(noisy(clean.similar(), 1).transform(0, mixing, degrees));
        ContinuationResult result = MaxEnt.defaults()
                .solve(ContinuationProblem.of(data, mixing.times(mixing.transpose()), 0, kernel, mesh));
        assertEquals(0, result.spectrum().minus(exact).abs().integrate().getReal(), 0.15);
        assertEquals(1, result.reducedChiSquared(), 0.8);
        assertEquals(kernel.isBosonic(), result.isDividedByOmega());
        assertEquals(
                0,
                result.retarded()
                        .imaginary()
                        .plus(result.spectralFunction().times(Math.PI))
                        .maxAbs(),
                1e-9);
    }

    @Test
    void rationalMethodsPlaceAFewPoles() {
        double[] poles = {-2.13, -0.41, 0.77, 1.9};
        ContinuationProblem problem = ContinuationProblem.of(
                SpectralModel.poles(poles, new double[] {0.2, 0.3, 0.4, 0.1}).on(ImFreq.positive(5, F, 30)),
                1e-4,
                SpectralKernel.FERMION,
                MESH);
        for (ContinuationMethod method : List.of(BarRat.defaults().withDeltaPeaks(0.01), NevanAC.defaults())) {
            assertArrayEquals(
                    poles,
                    Arrays.stream(MeshArray.of(
                                            method.solve(problem).diagnostics().get("poles"))
                                    .fix(1, 0)
                                    .real()
                                    .toArray())
                            .sorted()
                            .toArray(),
                    1e-6);
        }
    }

    @Test
    void nevanlinnaIsCausalAndSmoothOnExactData() {
        ContinuationResult result = NevanAC.defaults()
                .solve(ContinuationProblem.of(
                        SpectralModel.of(PEAKS, -8, 8).on(ImFreq.positive(20, F, 40)),
                        1e-4,
                        SpectralKernel.FERMION,
                        MESH));
        assertTrue(
                result.spectrum().min() >= 0 && error(result.spectrum()) < 0.1, () -> "L1 " + error(result.spectrum()));
    }

    @Test
    void padeCopesWithZeroAndExactlyRationalData() {
        Complex z = Complex.ofCartesian(0.5, 0.01);
        ImFreq frequencies = ImFreq.positive(10, F, 20);
        BarRat method = BarRat.defaults().withDeltaPeaks(0.01);
        assertEquals(
                0,
                method.solve(ContinuationProblem.of(MeshArray.zeros(frequencies), 1e-6, SpectralKernel.FERMION, MESH)
                                .offDiagonal())
                        .at(z)
                        .abs());
        MeshArray g = MeshArray.tabulate(
                frequencies,
                IndexMesh.of(2),
                IndexMesh.of(2),
                (w, a, b) -> a.equals(b) ? Complex.ONE.divide(w.z().add(2 * a - 1)) : Complex.ZERO);
        Matrix value = MatrixContinuation.of(
                        method, g, data -> ContinuationProblem.of(data, 1e-6, SpectralKernel.FERMION, MESH))
                .retarded()
                .at(MESH, 0.5)
                .toMatrix();
        assertEquals(
                0,
                value.minus(Matrix.of(new Complex[][] {
                            {Complex.ofCartesian(-1.9992003199, -0.0399840064), Complex.ZERO},
                            {Complex.ZERO, Complex.ONE.divide(z.add(1))}
                        }))
                        .maxAbs(),
                1e-9);
    }

    @Test
    void aComplexOffDiagonalSelfEnergySurvives() {
        ReFreq coarse = ReFreq.uniform(-6, 6, 100);
        MeshArray spectrum = MeshArray.tabulate(
                coarse,
                IndexMesh.of(2),
                IndexMesh.of(2),
                (omega, a, b) -> (a.equals(b) ? Complex.ONE : Complex.ofCartesian(0.2, 0.5 * (b - a)))
                        .multiply(2 * PEAKS.applyAsDouble(omega)));
        MeshArray fine = spectrum.resample(ReFreq.uniform(-6, 6, 2000));
        assertEquals(
                -Math.PI * PEAKS.applyAsDouble(0),
                Spectral.toReFreq(fine, ReFreq.of(0), 0)
                                .imaginary()
                                .plus(Spectral.toReFreq(fine, ReFreq.of(0), 0)
                                        .permute(0, 2, 1)
                                        .imaginary())
                                .getReal(0, 0, 1)
                        / 0.8,
                0.01);
        MeshArray sigma = Spectral.toImFreq(fine, ImFreq.positive(10, F, 60)).plusIdentity(1.5);
        Matrix constant = MatrixContinuation.estimateConstant(sigma);
        assertEquals(1.5, constant.getReal(1, 1), 1e-5);
        MatrixContinuation result = MatrixContinuation.ofSelfEnergy(
                MaxEnt.defaults(),
                sigma,
                constant,
                data -> ContinuationProblem.of(data, 1e-4, SpectralKernel.FERMION, MESH));
        assertEquals(0, error(result.spectrum().fix(2, 1).fix(1, 0).imaginary()), 0.1);
        assertEquals(0, error(result.spectrum().fix(2, 0).fix(1, 1).real().times(2.5)), 0.1);
    }

    @Test
    void aPoolGrowsAndGivesItsStatistics() {
        StochOM method = StochOM.defaults();
        ContinuationProblem problem = problem().excluding(5, 6);
        SolutionPool pool = method.pool(problem).grow(40).grow(60);
        assertArrayEquals(
                pool.reducedChiSquared(),
                Threads.using(1, () -> method.pool(problem).grow(100)).reducedChiSquared());
        assertEquals(0, pool.select(0.1, 2).size());
        SolutionPool good = pool.select(2, 2);
        assertArrayEquals(new double[] {1, -0.3}, good.tail(2), 5e-3);
        assertEquals(0, good.mean().spectrum().at(MESH, 5.5).getReal());
        ToDoubleFunction<ContinuationResult> roughness =
                result -> result.spectrum().derivative().derivative().norm();
        assertTrue(roughness.applyAsDouble(good.consistentMean(0)) < roughness.applyAsDouble(good.mean()));
        SolutionPool.Averages averages = good.averages(ReFreq.uniform(-6, 6, 7), SolutionPool.Window.RECTANGLE);
        assertEquals(1, 2 * averages.mean().sum().getReal(), 1e-3);
        assertEquals(
                0,
                averages.correlation().sum().abs(),
                1e-6 * averages.dispersion().max());
        Matrix boxes = good.rectangles(0);
        assertEquals(
                1,
                IntStream.range(0, boxes.rows())
                        .mapToDouble(i -> (boxes.getReal(i, 1) - boxes.getReal(i, 0)) * boxes.getReal(i, 2))
                        .sum(),
                1e-3);
        assertEquals(
                3,
                ContinuationProblem.of(problem.data().times(3), 3e-4, SpectralKernel.FERMION, MESH)
                        .norm(),
                5e-3);
    }

    @Test
    void polesOfBothSignsFitAnOffDiagonalElement() {
        MeshArray g = MeshArray.tabulate(
                ImFreq.positive(10, F, 20),
                w -> Complex.ONE
                        .divide(w.z().subtract(1))
                        .subtract(Complex.ONE.divide(w.z().add(2)))
                        .multiply(0.2));
        ContinuationResult result = StochPX.defaults()
                .withPoles(2)
                .withBestTry(true)
                .withTries(8)
                .solve(ContinuationProblem.of(g, 1e-4, SpectralKernel.FERMION, MESH)
                        .offDiagonal()
                        .excluding(-6, 0));
        assertArrayEquals(
                new double[] {-2, -0.2, 1, 0.2},
                result.diagnostics().get("poles").block(0, 2, 1, 3).toArray(),
                5e-3);
    }

    @Test
    void unsuitableInputIsRefusedAndAPoorFitFlagged() {
        MeshArray g = problem().data();
        ContinuationProblem inTime = ContinuationProblem.of(
                SpectralModel.pole(1).on(ImTime.uniform(10, F, 11)), 1e-3, SpectralKernel.FERMION, MESH);
        Map.<String, Executable>of(
                        "wrong sign",
                        () -> MaxEnt.defaults()
                                .solve(ContinuationProblem.of(g.negate(), 1e-4, SpectralKernel.FERMION, MESH)),
                        "must be positive",
                        () -> ContinuationProblem.of(g, 0, SpectralKernel.FERMION, MESH),
                        "does not suit",
                        () -> ContinuationProblem.of(g, 1, SpectralKernel.BOSON, MESH),
                        "Matsubara",
                        () -> BarRat.defaults().solve(inTime),
                        "keeps its sign",
                        () -> StochSK.defaults().solve(inTime.offDiagonal()),
                        "no room",
                        () -> StochOM.defaults().solve(inTime.excluding(-7, 7)))
                .forEach((cause, work) -> assertTrue(
                        assertThrows(IllegalArgumentException.class, work)
                                .getMessage()
                                .contains(cause),
                        cause));
        assertTrue(MaxEnt.defaults()
                .solve(ContinuationProblem.of(g, 1e-4, SpectralKernel.FERMION, ReFreq.uniform(-1, 1, 101)))
                .isPoorFit());
    }

    @ParameterizedTest
    @EnumSource(MaxEnt.Rule.class)
    void maxEntHoldsANormThatIsSet(MaxEnt.Rule rule) {
        MeshArray g = noisy(SpectralModel.of(PEAKS, -8, 8).on(ImFreq.positive(10, F, 30)), 1e-3);
        MeshArray matrix = g.broadcastTo(List.of(g.mesh(0), IndexMesh.of(1), IndexMesh.of(1)), 0);
        for (double norm : new double[] {1, 1.002}) {
            MeshArray spectrum = MaxEnt.defaults()
                    .withRule(rule)
                    .solve(ContinuationProblem.of(matrix, 1e-3, SpectralKernel.FERMION, MESH)
                            .withNorm(norm))
                    .spectrum();
            assertEquals(norm, spectrum.integrate().getReal(), 1e-5);
            assertEquals(0, error(spectrum), 0.25);
        }
    }
}
