package org.greenmesh.mesharray.fourier;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.Inversion;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MatsubaraFourierTest {
    private final SpectralModel model = SpectralModel.poles(new double[] {-1.3, 0.4, 2}, new double[] {0.2, 0.5, 0.3});

    @ParameterizedTest
    @EnumSource
    void bothDirectionsMatchTheClosedForm(Statistics statistics) {
        ImFreq frequencies = ImFreq.uniform(10, statistics, 500);
        for (int size : new int[] {2, 37, 3001}) {
            ImTime times = ImTime.uniform(10, statistics, size);
            assertClose(
                    model.on(times).times(Complex.I),
                    MatsubaraFourier.toImTime(model.on(frequencies).times(Complex.I), times),
                    1e-11);
            assertClose(
                    model.on(times),
                    MatsubaraFourier.toImTime(model.on(ImFreq.positive(10, statistics, 500)), times),
                    1e-11);
            assertClose(
                    model.on(times),
                    MatsubaraFourier.toImTime(model.on(frequencies), times, Tail.of(0, 1, 0.54, 1.618)),
                    1e-7);
        }
        MeshArray gt = model.on(ImTime.uniform(10, statistics, 1001));
        assertClose(model.on(frequencies), MatsubaraFourier.toImFreq(gt, frequencies), 1e-12);
        assertClose(
                model.on(frequencies).plusElementwise(2),
                MatsubaraFourier.toImFreq(gt, frequencies, Tail.of(2, 1, 0.54, 1.618)),
                1e-8);
    }

    @Test
    void fittedMomentsAreThoseOfTheSpectrum() {
        MeshArray g = model.on(ImFreq.uniform(10, FERMION, 200)).plusElementwise(0.7);
        Tail tail = Tail.fit(g);
        assertEquals(0.7, tail.moment(0).getReal(), 1e-12);
        assertEquals(1, tail.moment(1).getReal(), 1e-10);
        assertEquals(0.54, tail.moment(2).getReal(), 1e-8);
        assertTrue(tail.error() < 1e-12, tail::toString);
        assertEquals(1.618, Tail.fit(g, Tail.of(0.7, 1)).moment(3).getReal(), 1e-6);
    }

    @Test
    void twoHundredRoundTripsDoNotDrift() {
        ImFreq frequencies = ImFreq.uniform(200, FERMION, 1000);
        MeshArray start = SpectralModel.pole(-2).on(frequencies);
        MeshArray g = start;
        for (int trip = 0; trip < 200; trip++) {
            g = MatsubaraFourier.toImFreq(
                    MatsubaraFourier.toImTime(g, ImTime.uniform(200, FERMION, 6001)), frequencies);
        }
        assertClose(g.conjugate(), Inversion.along(g, frequencies), 1e-10);
        assertClose(start, g, 1e-8);
    }

    @Test
    void functionsWithoutADecayingTailAreRefused() {
        ImFreq frequencies = ImFreq.uniform(50, FERMION, 1025);
        ImTime times = ImTime.uniform(50, FERMION, 11);
        MeshArray growing = MeshArray.tabulate(frequencies, Matsubara::z);
        assertTrue(Tail.fit(growing).error() > 0.5);
        assertRefused(() -> MatsubaraFourier.toImTime(growing, times), "no tail");
        assertRefused(() -> MatsubaraFourier.toImTime(growing, times, Tail.of(0, 1)), "does not approach");
        for (double constant : new double[] {1, 1e-3, 1e-7}) {
            assertRefused(
                    () -> MatsubaraFourier.toImTime(model.on(frequencies).plusElementwise(constant), times),
                    "constant");
        }
        assertRefused(
                () -> MatsubaraFourier.toImTime(model.on(frequencies).slice(0, 0, 2050, 3), times), "every frequency");
        assertRefused(() -> MatsubaraFourier.toImFreq(model.on(times), frequencies), "too few times");
        assertRefused(
                () -> MatsubaraFourier.toImTime(model.on(frequencies), ImTime.uniform(5, FERMION, 9)),
                "beta=50",
                "beta=5,");
    }

    @Test
    void noiseIsNotAmplified() {
        ImFreq frequencies = ImFreq.uniform(10, FERMION, 100);
        ImTime times = ImTime.uniform(10, FERMION, 401);
        assertClose(
                model.on(frequencies),
                MatsubaraFourier.toImFreq(
                        model.on(times).plus(random(1, false, times).times(1e-4)), frequencies),
                2e-4);
        assertClose(
                model.on(times),
                MatsubaraFourier.toImTime(
                        model.on(frequencies).plus(random(2, true, frequencies).times(1e-6)), times),
                1e-4);
    }

    @ParameterizedTest
    @EnumSource
    void legendreCoefficientsGoToAndFromBoth(Statistics statistics) {
        LegendreMesh degrees = LegendreMesh.of(10, statistics, 40);
        ImTime times = ImTime.uniform(10, statistics, 1001);
        ImFreq frequencies = ImFreq.of(10, statistics, -3, 0, 1, 5, 12, 13, 200, 1_000_000_000);
        MeshArray exact = LegendreTransform.toLegendre(
                model.on(ImTime.of(10, statistics, Grid.gaussLegendre(0, 10, 60))), degrees);
        assertClose(model.on(times), LegendreTransform.toImTime(exact, times), 1e-12);
        assertClose(model.on(frequencies), LegendreTransform.toImFreq(exact, frequencies), 1e-13);
        assertClose(exact, LegendreTransform.toLegendre(model.on(times), degrees), 1e-12);
        assertClose(exact, LegendreTransform.toLegendre(model.on(ImFreq.uniform(10, statistics, 500)), degrees), 1e-11);
        assertEquals(
                10 * -0.5,
                LegendreTransform.toLegendre(
                                SpectralModel.pole(0).on(ImTime.uniform(10, FERMION, 5)),
                                LegendreMesh.of(10, FERMION, 2))
                        .getReal(0),
                1e-14);
        assertRefused(
                () -> LegendreTransform.toLegendre(model.on(ImTime.of(10, statistics, 0, 1, 10)), degrees),
                "cannot resolve");
    }

    @Test
    void densityHasOneIndexOrderOnEveryMesh() {
        MeshArray h =
                MeshArray.of(Matrix.of(new Complex[][] {{Complex.ZERO, Complex.I}, {Complex.I.negate(), Complex.ZERO}
                }));
        UnaryOperator<MeshArray> green = z -> h.negate()
                .broadcastTo(List.of(z.mesh(0), h.mesh(0), h.mesh(1)))
                .matrices()
                .plusIdentity(z)
                .inverse();
        MeshArray gw = green.apply(MeshArray.tabulate(ImFreq.uniform(1, FERMION, 200), Matsubara::z));
        Complex expected = Complex.ofCartesian(0, -0.2310585786);
        for (MeshArray g : List.of(
                gw,
                MatsubaraFourier.toImTime(gw, ImTime.uniform(1, FERMION, 11)),
                LegendreTransform.toLegendre(gw, LegendreMesh.of(1, FERMION, 12)))) {
            assertClose(expected, Density.of(g).get(0, 1), 1e-10);
        }
        // Without m₂, the frequencies left out cost m₂β/(2π²N).
        assertEquals(
                1 / (2 * Math.PI * Math.PI * 200),
                Density.of(gw, Tail.of(0, 1)).get(0, 1).subtract(expected).abs(),
                1e-8);
        assertRefused(() -> Density.of(gw.times(4), Tail.of(0, 1)), "does not approach");
        assertRefused(() -> Density.of(gw.plusIdentity(0.1), Tail.of(0, 1)), "does not approach");
        assertRefused(() -> Density.of(gw.slice(0, 200, 400)), "both signs");
        ReFreq real = ReFreq.of(Grid.denseNear(-50, 50, 1e-6, 12, -1, 1));
        assertClose(
                expected,
                Density.ofRetarded(green.apply(MeshArray.tabulate(real, w -> Complex.ofCartesian(w, 1e-6))), 1, FERMION)
                        .get(0, 1),
                1e-6);
        assertEquals(
                0.5819767069,
                Density.of(SpectralModel.pole(1).on(ImFreq.uniform(1, BOSON, 200)))
                        .getReal(),
                1e-10);
    }
}
