package org.greenmesh.dlr;

import static org.greenmesh.dlr.Poles.assertClose;
import static org.greenmesh.dlr.Poles.assertRefused;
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
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransformTest {
    private static final Map<Statistics, Dlr> BASES =
            Map.of(FERMION, Dlr.of(10, FERMION, 5, 1e-12), BOSON, Dlr.of(10, BOSON, 5, 1e-12));
    private final Dlr dlr = BASES.get(FERMION);
    private final Grid poles = Grid.of(-4.9, -0.3, 0, 1, 2.5);

    /** Complex mixtures of poles, on (3, frequency, 14). */
    private static MeshArray mixture(Dlr basis, long seed) {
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
        Dlr basis = BASES.get(statistics);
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
        Dlr basis = BASES.get(statistics);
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
        Dlr basis = BASES.get(statistics);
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
        Dlr basis = BASES.get(statistics);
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
        Dlr bosons = BASES.get(BOSON);
        Function<ImFreq, MeshArray> chi = mesh -> MeshArray.tabulateReal(mesh, w -> 2 / (1 + w.omega() * w.omega()));
        ImFreq target = ImFreq.uniform(10, BOSON, 20);
        assertClose(chi.apply(target), bosons.toImFreq(chi.apply(bosons.imFreq()), target), 1e-11);
    }

    @Test
    void aSliceIsNotTakenForContiguous() {
        Dlr basis = Dlr.of(100, FERMION, 30, 1e-10);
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
        Dlr basis = Dlr.of(1, statistics, 2, 1e-12);
        assertEquals(density, basis.density(Poles.level(1, basis.imFreq())).getReal(), 1e-10);
    }

    @ParameterizedTest
    @EnumSource
    void timeIsContinuedPeriodically(Statistics statistics) {
        Dlr basis = BASES.get(statistics);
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
        Dlr basis = BASES.get(statistics);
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
        MeshArray f = Poles.inTime(Grid.of(1), dlr.imTime()).fix(0, 0);
        MeshArray g = Poles.inTime(Grid.of(-0.5), dlr.imTime()).fix(0, 0);
        assertClose(f.minus(g).dividedBy(1.5), dlr.convolve(f, dlr.fit(g)), 2e-11);
        assertClose(
                MeshArray.tabulateReal(dlr.imTime(), tau -> Poles.inTime(10, 1, tau) * (10 / (Math.exp(10) + 1) - tau)),
                dlr.convolve(f, f),
                2e-11);
        assertFalse(dlr.convolve(f, g).isComplex());
        double overlap = -Math.expm1(-5) / 0.5 / (1 + Math.exp(-10)) / (1 + Math.exp(5));
        assertClose(
                MeshArray.wrap(new double[] {0, -overlap}),
                dlr.innerProduct(f.times(Complex.I), dlr.toImFreq(g)),
                1e-12);
        assertEquals(
                List.of(poles),
                dlr.innerProduct(f, Poles.inTime(poles, dlr.imTime())).meshes());
        Dlr even = Dlr.of(10, FERMION, 5, 1e-12, ParticleHole.EVEN);
        MeshArray constant = MeshArray.zerosReal(even.imTime()).fill(2);
        assertEquals(40, even.innerProduct(constant, constant).getReal(), 1e-10);
        assertRefused(() -> even.convolve(constant, constant), "opposite symmetry");
    }

    @Test
    void coefficientsOfOtherPolesAreRead() {
        MeshArray two = MeshArray.wrapReal(new double[] {0.25, 0.75}, DLRFreq.of(10, FERMION, -1, 2));
        assertClose(
                Poles.level(-1, dlr.imFreq())
                        .times(0.25)
                        .plus(Poles.level(2, dlr.imFreq()).times(0.75)),
                dlr.toImFreq(two),
                1e-11);
        assertRefused(() -> dlr.toImFreq(two.withMesh(0, DLRFreq.of(10, FERMION, -1, 20))), "outside wmax");
    }

    @Test
    void twoFittingAxesMustBeNamed() {
        MeshArray g = MeshArray.tabulate(
                dlr.imFreq(), dlr.imFreq(), (a, b) -> Poles.level(1, a).multiply(Poles.level(-2, b)));
        assertRefused(() -> dlr.toImTime(g), "ambiguous", "along");
        assertClose(
                MeshArray.tabulateReal(
                        dlr.imTime(), dlr.imTime(), (a, b) -> Poles.inTime(10, 1, a) * Poles.inTime(10, -2, b)),
                dlr.along(0).toImTime(dlr.along(1).toImTime(g)),
                2e-11);
        MeshArray mixed = MeshArray.zeros(BASES.get(BOSON).imFreq(), dlr.imFreq());
        assertEquals(List.of(mixed.mesh(0), dlr.imTime()), dlr.toImTime(mixed).meshes());
        assertRefused(() -> dlr.along(0).toImTime(mixed), "BOSON", "FERMION");
    }

    @Test
    void badInputLeavesTheTargetUnchanged() {
        MeshArray target = MeshArray.zeros(poles, dlr.imFreq()).fill(7);
        double[] values = Poles.inTime(poles, dlr.imTime()).toArray();
        MeshArray g = MeshArray.wrapReal(values, poles, dlr.imTime());
        assertRefused(() -> dlr.transformInto(g.withMesh(0, IndexMesh.of(5)), target), "axis 0");
        assertRefused(() -> dlr.transformInto(g, target.real()), "target is real");
        assertRefused(() -> dlr.toImTime(MeshArray.zeros(ImFreq.uniform(20, FERMION, 99))), "beta=10", "beta=20");
        assertRefused(() -> dlr.toImTime(g, ImTime.uniform(10, BOSON, 9)), "FERMION", "BOSON");
        values[4 * dlr.size() + 3] = Double.NaN;
        for (Executable call : List.<Executable>of(
                () -> dlr.transformInto(g, target),
                () -> dlr.toImFreq(g),
                () -> dlr.fit(g),
                () -> dlr.toImTime(g),
                () -> dlr.reflect(g),
                () -> dlr.density(g),
                () -> dlr.errorEstimate(g))) {
            assertRefused(call, "NaN", "[4, 3]");
        }
        assertEquals(0, target.plusElementwise(-7).maxAbs());
    }

    @Test
    void resultsDoNotDependOnTheThreadCount() {
        MeshArray g = Poles.inFrequency(Grid.uniform(-5, 5, 5001), dlr.imFreq());
        assertArrayEquals(
                Threads.using(1, () -> dlr.toImTime(g)).toArray(),
                Threads.using(3, () -> dlr.toImTime(g)).toArray());
    }

    @Test
    void threadsRacingForTheFirstFitGetTheSerialResult() throws Exception {
        Dlr serial = Dlr.of(0.7, FERMION, 8, 1e-2);
        MeshArray g = Poles.level(1, serial.imFreq());
        ExecutorService pool = Executors.newFixedThreadPool(8);
        for (int round = 0; round < 20; round++) {
            Dlr fresh = Dlr.of(0.7, FERMION, 8, 1e-2);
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
}
