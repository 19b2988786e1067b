package org.greenmesh.mesharray.fourier;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.junit.jupiter.api.Test;

class SpectralTest {

    @Test
    void semicircleIsRightAwayFromHalfFilling() {
        MeshArray g = SpectralModel.semicircle(1).shifted(-0.5).on(ImFreq.of(10, FERMION, 0, -1, 1_000_000_000));
        assertClose(Complex.ofCartesian(0.6645013954, -1.2444717645), g.get(0), 1e-10);
        assertClose(g.get(0).conj(), g.get(1), 0);
        assertEquals(-1, g.getImaginary(2) * g.mesh(ImFreq.class).point(2).omega(), 1e-15);
    }

    @Test
    void closedFormsEqualTheirIntegratedDensities() {
        Map<SpectralModel, DoubleUnaryOperator> models = Map.of(
                SpectralModel.semicircle(2),
                w -> Math.sqrt(4 - w * w) / (2 * Math.PI),
                SpectralModel.flatBand(2),
                w -> 0.25);
        models.forEach((centered, density) -> {
            SpectralModel closed = centered.shifted(0.3);
            SpectralModel integrated = SpectralModel.of(density, -2, 2).shifted(0.3);
            ImFreq frequencies = ImFreq.uniform(1000, FERMION, 20);
            assertClose(closed.on(frequencies), integrated.on(frequencies), 1e-12);
            ReFreq real = ReFreq.uniform(-5, 5, 11);
            assertClose(closed.on(real, 0), integrated.on(real, 0), 1e-11);
            assertClose(closed.on(real, 0.01), integrated.on(real, 0.01), 1e-12);
            ImTime times = ImTime.uniform(20, FERMION, 21);
            MeshArray reference = MatsubaraFourier.toImTime(closed.on(ImFreq.uniform(20, FERMION, 2000)), times);
            assertClose(reference, closed.on(times), 1e-11);
            assertClose(reference, integrated.on(times), 1e-11);
        });
    }

    @Test
    void aBosonicSpectrumGivesOneFunctionInTimeAndFrequency() {
        SpectralModel ohmic = SpectralModel.of(w -> w * Math.exp(-w * w), -7, 7);
        MeshArray gw = ohmic.on(ImFreq.uniform(5, BOSON, 400));
        assertClose(Complex.ofCartesian(-Math.sqrt(Math.PI), 0), gw.get(399), 1e-12);
        ImTime times = ImTime.uniform(5, BOSON, 11);
        assertClose(MatsubaraFourier.toImTime(gw, times), ohmic.on(times), 1e-11);
        assertRefused(() -> SpectralModel.flatBand(1).on(times), "vanish");
    }

    @Test
    void kramersKronigConvergesToTheClosedForm() {
        // A = (1 − ω²)² on [−1, 1]; the principal value at x is 10x/3 − 2x³ + (1 − x²)² ln|(x + 1)/(x − 1)|.
        DoubleUnaryOperator a = x -> Math.abs(x) < 1 ? Math.pow(1 - x * x, 2) : 0;
        ToDoubleFunction<Grid> error = grid -> Spectral.kramersKronig(
                        MeshArray.tabulateReal(ReFreq.of(grid), a::applyAsDouble))
                .minus(MeshArray.tabulate(
                        ReFreq.of(grid),
                        x -> Complex.ofCartesian(
                                10 * x / 3
                                        - 2 * x * x * x
                                        + (Math.abs(x) == 1
                                                ? 0
                                                : Math.pow(1 - x * x, 2) * Math.log(Math.abs((x + 1) / (x - 1)))),
                                -Math.PI * a.applyAsDouble(x))))
                .maxAbs();
        assertEquals(0, error.applyAsDouble(Grid.uniform(-2, 2, 40_001)), 1e-7);
        assertEquals(0, error.applyAsDouble(Grid.panels(new double[] {-2, -1, 1, 2}, 6)), 1e-12);
        MeshArray coarse = MeshArray.tabulateReal(ReFreq.uniform(-2, 2, 41), a::applyAsDouble);
        assertClose(Spectral.toReFreq(coarse, coarse.mesh(ReFreq.class), 0), Spectral.kramersKronig(coarse), 1e-12);
    }

    @Test
    void aComplexOffDiagonalSpectrumSurvivesResampling() {
        IndexMesh two = IndexMesh.of(2);
        MeshArray spectrum = MeshArray.tabulate(
                        ReFreq.uniform(-6, 6, 100),
                        two,
                        two,
                        (w, i, j) -> Complex.ofCartesian(1, j - i).multiply(Math.exp(-w * w)))
                .resample(ReFreq.uniform(-6, 6, 2000));
        assertClose(spectrum, Spectral.spectralFunction(Spectral.kramersKronig(spectrum)), 1e-13);
    }

    @Test
    void aDampedLevelGoesBetweenRealTimeAndFrequency() {
        Complex pole = Complex.ofCartesian(0.7, -0.3);
        Function<ReTime, MeshArray> inTime = mesh -> MeshArray.tabulate(
                mesh,
                t -> t < 0 ? Complex.ZERO : pole.multiplyImaginary(-t).exp().multiplyImaginary(-1));
        Function<ReFreq, MeshArray> inFrequency = mesh ->
                MeshArray.tabulate(mesh, w -> Complex.ONE.divide(pole.negate().add(w)));
        ReFreq frequencies = ReFreq.uniform(-3, 4, 77);
        assertClose(
                inFrequency.apply(frequencies),
                RealTimeFourier.toReFreq(inTime.apply(ReTime.uniform(0, 100, 10_001)), frequencies),
                1e-10);
        ReFreq toNyquist = ReFreq.uniform(-31.4, 31.4, 100);
        assertClose(
                inFrequency.apply(toNyquist),
                RealTimeFourier.toReFreq(inTime.apply(ReTime.uniform(-100, 100, 2001)), toNyquist),
                Math.pow(0.1 * pole.abs(), 6));
        ReTime times = ReTime.uniform(-5, 20, 51);
        for (int top : new int[] {20, 200, 2000}) {
            MeshArray g = inFrequency.apply(ReFreq.uniform(-top, top, 100 * top + 1));
            assertClose(inTime.apply(times), RealTimeFourier.toReTime(g, times), Math.pow(pole.abs() / top, 2));
        }
        assertRefused(
                () -> RealTimeFourier.toReFreq(inTime.apply(ReTime.uniform(0, 3, 100)), frequencies), "not decayed");
        assertRefused(
                () -> RealTimeFourier.toReFreq(inTime.apply(ReTime.uniform(0, 100, 50)), frequencies),
                "too few points");
    }

    @Test
    void aGaussianPulseHasAGaussianSpectrum() {
        MeshArray pulse = MeshArray.tabulateReal(
                IndexMesh.of(2), ReTime.uniform(-12, 15, 200), (i, t) -> Math.exp(-(t - i) * (t - i) / 2));
        ReFreq frequencies = ReFreq.uniform(-10, 11, 300);
        MeshArray spectrum = RealTimeFourier.toReFreq(pulse, frequencies);
        assertClose(
                MeshArray.tabulate(
                        IndexMesh.of(2),
                        frequencies,
                        (i, w) -> Complex.ofPolar(Math.sqrt(2 * Math.PI) * Math.exp(-w * w / 2), w * i)),
                spectrum,
                1e-12);
        assertClose(pulse, RealTimeFourier.toReTime(spectrum, pulse.mesh(ReTime.class)), 1e-12);
    }
}
