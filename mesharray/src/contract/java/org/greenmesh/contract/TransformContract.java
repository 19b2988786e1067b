package org.greenmesh.contract;

import static org.greenmesh.contract.Poles.assertClose;
import static org.greenmesh.contract.Poles.assertRefused;
import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The transforms that every basis must get right. */
@SuppressWarnings("this-escape") // create uses no state of its subclass
public abstract class TransformContract {
    private final Map<Statistics, ImaginaryBasis> bases =
            Map.of(FERMION, create(10, FERMION, 5, 1e-13), BOSON, create(10, BOSON, 5, 1e-13));
    private final ImaginaryBasis fermions = bases.get(FERMION);
    private final Grid poles = Grid.of(-4.9, -0.3, 0, 1, 2.5);

    protected abstract ImaginaryBasis create(double beta, Statistics statistics, double wmax, double eps);

    /** Complex mixtures of poles, on (3, frequency, 14). */
    private static MeshArray mixture(ImaginaryBasis basis, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Grid omegas = Grid.of(random.doubles(4, -5, 5).toArray());
        List<Mesh<?>> meshes = List.of(IndexMesh.of(3), omegas, basis.imFreq(), IndexMesh.of(14));
        MeshArray weights = MeshArray.tabulate(
                IndexMesh.of(3), omegas, IndexMesh.of(14), (a, omega, b) -> Complex.ofCis(random.nextDouble(7)));
        return Poles.inFrequency(omegas, basis.imFreq())
                .broadcastTo(meshes)
                .times(weights)
                .sum(omegas);
    }

    @Property(seed = "1", tries = 30)
    void roundTripsReturn(@ForAll long seed, @ForAll Statistics statistics) {
        ImaginaryBasis basis = bases.get(statistics);
        MeshArray g = mixture(basis, seed);
        assertClose(g, basis.toImFreq(basis.toImTime(g)), 1e-10);
        assertClose(g, basis.toImFreq(basis.fit(basis.toImTime(basis.fit(g)))), 1e-10);
        assertClose(g, basis.toImFreq(basis.toImTime(g, ImTime.uniform(10, statistics, 400))), 1e-10);
        assertClose(g, basis.toImFreq(basis.toImFreq(g, ImFreq.uniform(10, statistics, 100))), 1e-10);
        assertClose(g, basis.reflect(basis.reflect(g)), 0);
    }

    @Property(seed = "2", tries = 30)
    void transformsAreLinear(
            @ForAll long seed, @ForAll Statistics statistics, @ForAll @DoubleRange(min = -3, max = 3) double x) {
        ImaginaryBasis basis = bases.get(statistics);
        MeshArray f = mixture(basis, seed);
        MeshArray g = mixture(basis, seed + 1);
        Complex factor = Complex.ofCartesian(x, 1);
        assertClose(
                basis.toImTime(f).times(factor).plus(basis.toImTime(g)),
                basis.toImTime(f.times(factor).plus(g)),
                1e-13);
    }

    @Property(seed = "3", tries = 60)
    void anyAxisOrderAndAnyViewGiveTheSameResult(
            @ForAll long seed, @ForAll Statistics statistics, @ForAll boolean copied) {
        ImaginaryBasis basis = bases.get(statistics);
        List<Integer> axes = new ArrayList<>(List.of(0, 1, 2));
        Collections.shuffle(axes, new Random(seed));
        int[] order = axes.stream().mapToInt(Integer::intValue).toArray();
        UnaryOperator<MeshArray> view = a -> a.slice(2, 13, 0, -1).permute(order);
        MeshArray gw = mixture(basis, seed);
        MeshArray gt = basis.toImTime(gw);
        UnaryOperator<MeshArray> input = a -> copied ? view.apply(a).copy() : view.apply(a);
        assertClose(view.apply(gt), basis.toImTime(input.apply(gw)), 1e-13);
        assertClose(view.apply(basis.toImFreq(gt.imaginary())), basis.toImFreq(input.apply(gt.imaginary())), 1e-13);
        assertClose(view.apply(gt), basis.toImTime(basis.fit(input.apply(gw))), 1e-12);
        assertClose(view.apply(gt), basis.transformInto(input.apply(gw), view.apply(gt.similar())), 1e-13);
    }

    @ParameterizedTest
    @EnumSource
    void anyTargetMeshMatchesTheClosedForm(Statistics statistics) {
        ImaginaryBasis basis = bases.get(statistics);
        MeshArray gt = Poles.inTime(poles, basis.imTime());
        MeshArray gw = Poles.inFrequency(poles, basis.imFreq());
        for (MeshArray g : List.of(gt, gw, basis.fit(gt), basis.fit(gw))) {
            for (ImFreq target : List.of(
                    ImFreq.uniform(10, statistics, 50), ImFreq.of(10, statistics, 1_000_000_000_000L, 3, 0, -7))) {
                assertClose(Poles.inFrequency(poles, target), basis.toImFreq(g, target), 2e-11);
            }
            for (ImTime target : List.of(
                    ImTime.uniform(10, statistics, 33),
                    ImTime.uniform(10, statistics, 20_001),
                    ImTime.of(10, statistics, 9, 1))) {
                assertClose(Poles.inTime(poles, target), basis.toImTime(g, target), 2e-11);
            }
        }
        assertFalse(basis.toImTime(basis.fit(gt)).isComplex());
    }

    @Test
    void aRealArrayMayLiveOnFrequencies() {
        ImaginaryBasis bosons = bases.get(BOSON);
        Function<ImFreq, MeshArray> chi = mesh -> MeshArray.tabulateReal(mesh, w -> 2 / (1 + w.omega() * w.omega()));
        ImFreq target = ImFreq.uniform(10, BOSON, 20);
        assertClose(chi.apply(target), bosons.toImFreq(chi.apply(bosons.imFreq()), target), 1e-11);
    }

    @Test
    void aSliceIsNotTakenForContiguous() {
        ImaginaryBasis basis = create(100, FERMION, 30, 1e-10);
        MeshArray g = MeshArray.tabulate(basis.imFreq(), IndexMesh.of(4), (w, k) -> Poles.level(-0.5 * k, w));
        MeshArray slice = g.fix(1, 1);
        assertClose(basis.toImTime(slice.copy()), basis.toImTime(slice), 0);
        assertClose(
                MeshArray.wrap(new double[] {1.9921353648, -0.1251695565}),
                basis.atFrequency(basis.toImTime(slice), 0),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource({"BOSON, 0.5819767069", "FERMION, 0.2689414214"})
    void densityFollowsTheStatistics(Statistics statistics, double density) {
        ImaginaryBasis basis = create(1, statistics, 2, 1e-12);
        assertEquals(density, basis.density(Poles.level(1, basis.imFreq())).getReal(), 1e-10);
    }

    @ParameterizedTest
    @EnumSource
    void timeIsContinuedPeriodically(Statistics statistics) {
        ImaginaryBasis basis = bases.get(statistics);
        MeshArray g = Poles.inTime(Grid.of(0.3), basis.imTime()).fix(0, 0);
        int s = statistics.sign();
        double[][] cases = {
            {3, 3, 1},
            {13, 3, s},
            {23, 3, 1},
            {-3, 7, s},
            {-13, 7, 1},
            {0, 0, 1},
            {-0.0, 10, s},
            {10, 10, 1},
            {-10, 0, s},
            {20, 10, s}
        };
        for (double[] c : cases) {
            assertEquals(
                    c[2] * Poles.inTime(10, 0.3, c[1]), basis.atTime(g, c[0]).getReal(), 1e-11, "tau=" + c[0]);
        }
    }

    @ParameterizedTest
    @EnumSource
    void reflectionMirrorsThePoles(Statistics statistics) {
        ImaginaryBasis basis = bases.get(statistics);
        Grid opposite = Grid.of(4.9, 0.3, 0, -1, -2.5);
        for (ImTime mesh :
                List.of(basis.imTime(), ImTime.of(10, statistics, Grid.denseNear(0, 10, 0.1, 30, 0, 3, 10)))) {
            assertClose(
                    Poles.inTime(opposite, mesh).withMesh(0, poles), basis.reflect(Poles.inTime(poles, mesh)), 1e-11);
        }
        MeshArray expected = Poles.inFrequency(opposite, basis.imFreq()).withMesh(0, poles);
        assertClose(expected, basis.reflect(Poles.inFrequency(poles, basis.imFreq())), 1e-14);
        assertClose(expected, basis.toImFreq(basis.reflect(basis.fit(Poles.inTime(poles, basis.imTime())))), 2e-11);
    }

    @Test
    void convolutionAndInnerProductMatchTheirIntegrals() {
        MeshArray f = Poles.inTime(Grid.of(1), fermions.imTime()).fix(0, 0);
        MeshArray g = Poles.inTime(Grid.of(-0.5), fermions.imTime()).fix(0, 0);
        assertClose(f.minus(g).dividedBy(1.5), fermions.convolve(f, fermions.fit(g)), 2e-11);
        assertClose(
                MeshArray.tabulateReal(
                        fermions.imTime(), tau -> Poles.inTime(10, 1, tau) * (10 / (Math.exp(10) + 1) - tau)),
                fermions.convolve(f, f),
                2e-11);
        assertFalse(fermions.convolve(f, g).isComplex());
        double overlap = -Math.expm1(-5) / 0.5 / (1 + Math.exp(-10)) / (1 + Math.exp(5));
        assertClose(
                MeshArray.wrap(new double[] {0, -overlap}),
                fermions.innerProduct(f.times(Complex.I), fermions.toImFreq(g)),
                1e-12);
        assertEquals(
                List.of(poles),
                fermions.innerProduct(f, Poles.inTime(poles, fermions.imTime())).meshes());
        assertEquals(Math.tanh(5), -fermions.integrate(f).getReal(), 1e-12);
        assertEquals(1 / (Math.exp(10) + 1), fermions.matsubaraSum(f).getReal(), 1e-11);
    }

    @Test
    void coefficientsOfOtherPolesAreRead() {
        MeshArray two = MeshArray.wrapReal(new double[] {0.25, 0.75}, DLRFreq.of(10, FERMION, -1, 2));
        assertClose(
                Poles.level(-1, fermions.imFreq())
                        .times(0.25)
                        .plus(Poles.level(2, fermions.imFreq()).times(0.75)),
                fermions.toImFreq(two),
                1e-11);
        assertRefused(() -> fermions.toImFreq(two.withMesh(0, DLRFreq.of(10, FERMION, -1, 20))), "outside wmax");
    }

    @Test
    void twoFittingAxesMustBeNamed() {
        MeshArray g = MeshArray.tabulate(
                fermions.imFreq(),
                fermions.imFreq(),
                (a, b) -> Poles.level(1, a).multiply(Poles.level(-2, b)));
        assertRefused(() -> fermions.toImTime(g), "ambiguous", "along");
        assertClose(
                MeshArray.tabulateReal(
                        fermions.imTime(),
                        fermions.imTime(),
                        (a, b) -> Poles.inTime(10, 1, a) * Poles.inTime(10, -2, b)),
                fermions.along(0).toImTime(fermions.along(1).toImTime(g)),
                2e-11);
        MeshArray mixed = MeshArray.zeros(bases.get(BOSON).imFreq(), fermions.imFreq());
        assertEquals(
                List.of(mixed.mesh(0), fermions.imTime()),
                fermions.toImTime(mixed).meshes());
        assertRefused(() -> fermions.along(0).toImTime(mixed), "BOSON", "FERMION");
    }

    @Test
    void badInputLeavesTheTargetUnchanged() {
        MeshArray target = MeshArray.zeros(poles, fermions.imFreq()).fill(7);
        double[] values = Poles.inTime(poles, fermions.imTime()).toArray();
        MeshArray g = MeshArray.wrapReal(values, poles, fermions.imTime());
        assertRefused(() -> fermions.transformInto(g.withMesh(0, IndexMesh.of(5)), target), "axis 0");
        assertRefused(() -> fermions.transformInto(g, target.real()), "target is real");
        assertRefused(() -> fermions.toImTime(MeshArray.zeros(ImFreq.uniform(20, FERMION, 99))), "beta=10", "beta=20");
        assertRefused(() -> fermions.toImTime(g, ImTime.uniform(10, BOSON, 9)), "FERMION", "BOSON");
        values[4 * fermions.size() + 3] = Double.NaN;
        assertRefused(() -> fermions.transformInto(g.similar().fill(1e308), target), "limit");
        for (Executable call : List.<Executable>of(
                () -> fermions.transformInto(g, target),
                () -> fermions.toImFreq(g),
                () -> fermions.fit(g),
                () -> fermions.toImTime(g),
                () -> fermions.reflect(g),
                () -> fermions.density(g),
                () -> fermions.errorEstimate(g))) {
            assertRefused(call, "NaN", "[4, 3]");
        }
        assertEquals(0, target.plusElementwise(-7).maxAbs());
    }

    @Test
    void resultsDoNotDependOnTheThreadCount() {
        MeshArray g = Poles.inFrequency(Grid.uniform(-5, 5, 5001), fermions.imFreq());
        assertArrayEquals(
                Threads.using(1, () -> fermions.toImTime(g)).toArray(),
                Threads.using(3, () -> fermions.toImTime(g)).toArray());
    }

    @Test
    void threadsRacingForTheFirstFitGetTheSerialResult() throws Exception {
        ImaginaryBasis serial = create(0.7, FERMION, 8, 1e-2);
        MeshArray g = Poles.level(1, serial.imFreq());
        ExecutorService pool = Executors.newFixedThreadPool(8);
        for (int round = 0; round < 20; round++) {
            ImaginaryBasis fresh = create(0.7, FERMION, 8, 1e-2);
            CyclicBarrier start = new CyclicBarrier(8);
            Callable<MeshArray> fit = () -> {
                start.await();
                return fresh.fit(g);
            };
            for (Future<MeshArray> result : pool.invokeAll(Collections.nCopies(8, fit))) {
                assertArrayEquals(serial.fit(g).toArray(), result.get().toArray());
            }
        }
        pool.shutdown();
    }

    @ParameterizedTest
    @CsvSource({"3.90625, -0.3298244031", "0.01, -0.4999984375"})
    void smallLambdaIsAccurate(double beta, double middle) {
        ImaginaryBasis basis = create(beta, FERMION, 1, 1e-9);
        assertEquals(
                middle, basis.atTime(Poles.level(0.5, basis.imFreq()), beta / 2).getReal(), 1e-9);
    }

    @ParameterizedTest
    @EnumSource
    void positiveNodesAreEnoughForARealFunction(Statistics statistics) {
        ImaginaryBasis basis = bases.get(statistics);
        assertClose(
                Poles.inTime(poles, basis.imTime()),
                basis.toImTime(Poles.inFrequency(poles, basis.positiveImFreq())),
                2e-11);
        assertEquals(Double.POSITIVE_INFINITY, basis.conditionNumber(ImTime.uniform(10, statistics, 3)));
    }

    @Property(seed = "1", tries = 10)
    void aConstantInFrequencyIsFound(@ForAll long seed, @ForAll Statistics statistics) {
        ImaginaryBasis basis = bases.get(statistics);
        MeshArray g = mixture(basis, seed);
        MeshArray constant = g.fix(1, 0);
        assertClose(constant, basis.constant(g.plus(constant)), 100 * basis.eps() * g.maxAbs());
        assertRefused(() -> basis.constant(basis.toImTime(g)), "frequencies");
    }

    @Test
    void aBubbleKeepsItsTimesInABosonicBasisOfAnotherRange() {
        ImaginaryBasis bosons = create(10, BOSON, 4.9, 1e-13);
        MeshArray g =
                fermions.toImTime(MeshArray.tabulate(fermions.imFreq(), w -> Complex.ONE.divide(w.z().subtract(1))));
        MeshArray bubble = g.times(g).withStatistics(BOSON);
        assertEquals(fermions.imTime().withStatistics(BOSON), bubble.mesh(0));
        assertEquals(
                (1 - Math.exp(-20)) / 2 / Math.pow(1 + Math.exp(-10), 2),
                bosons.atFrequency(bubble, 0).getReal(),
                1e-10);
    }
}
