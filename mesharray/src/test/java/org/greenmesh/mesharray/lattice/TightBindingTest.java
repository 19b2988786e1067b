package org.greenmesh.mesharray.lattice;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.Dyson;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ReFreq;
import org.junit.jupiter.api.Test;

class TightBindingTest {
    private final Lattice triangular = Lattice.triangular();
    private final TightBinding model = TightBinding.builder(triangular, 1)
            .hopping(-1, 0, 0, 1, 0)
            .hopping(-1, 0, 0, 0, 1)
            .hopping(-1, 0, 0, 1, -1)
            .build();
    private final TightBinding haldane = TightBinding.builder(triangular, 2)
            .hopping(-1, 0, 1, 0, 0)
            .hopping(-1, 0, 1, -1, 0)
            .hopping(-1, 0, 1, 0, -1)
            .hopping(Complex.ofCartesian(0, 0.1), 0, 0, 1, 0)
            .onSite(0.3, 1)
            .build();

    @Test
    void triangularBandInterpolatesInReducedCoordinates() {
        BrillouinZone zone = BrillouinZone.of(triangular, 6, 6);
        MeshArray band = model.bands(zone);
        assertEquals(-6, band.min(), 1e-14);
        assertEquals(3, band.max(), 1e-14);
        assertEquals(
                3,
                band.interpolate(zone, triangular.kCartesian(4 * Math.PI / 3, 0))
                        .getReal(0),
                1e-13);
        assertEquals(
                -5,
                band.interpolate(zone, triangular.kCartesian(Math.PI / 6, -Math.PI / (6 * Math.sqrt(3))))
                        .getReal(0),
                1e-13);
        assertEquals(
                -5, band.interpolate(zone, triangular.kReduced(-1.0 / 12, 7)).getReal(0), 1e-13);
    }

    @Test
    void evaluationWorksInEitherAxisOrder() {
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 3, 3);
        ImFreq frequencies = ImFreq.uniform(2, FERMION, 4);
        BiFunction<KPoint, Matsubara, Complex> g =
                (k, w) -> Complex.ONE.divide(w.z().add(2 * Math.cos(k.cartesian(0)) + 2 * Math.cos(k.cartesian(1))));
        KPoint k = Lattice.square().kCartesian(0.1, 0.1);
        Matsubara w = new Matsubara(2, FERMION, 2);
        assertClose(
                MeshArray.tabulate(zone, frequencies, g).interpolate(zone, k).at(frequencies, w),
                MeshArray.tabulate(frequencies, zone, (a, b) -> g.apply(b, a))
                        .at(frequencies, w)
                        .interpolate(zone, k),
                0);
    }

    @Test
    void hamiltonianTransformsBackIntoItsHoppings() {
        BrillouinZone zone = BrillouinZone.of(triangular, 5, 4);
        MeshArray h = haldane.hamiltonian(zone);
        assertClose(MeshArray.of(haldane.hamiltonian(zone.point(7))), h.fix(0, 7), 1e-15);
        assertEquals(-0.2 * Math.sin(zone.point(7).cartesian(0)), h.getReal(7, 0, 0), 1e-15);
        haldane.hoppings()
                .forEach((r, matrix) -> assertClose(
                        MeshArray.of(matrix), LatticeFourier.toRealSpace(h).at(zone.realSpace(), r), 1e-15));
    }

    @Test
    void densityOfStatesHasTheMomentsOfClosedWalks() {
        ReFreq energies = ReFreq.uniform(-8, 5, 1301);
        MeshArray dos =
                model.densityOfStates(BrillouinZone.of(triangular, 12, 12).irreducible(), energies, 0.1);
        double[] moments = IntStream.range(0, 4)
                .mapToDouble(n -> dos.times(MeshArray.tabulateReal(energies, e -> Math.pow(e, n)))
                        .integrate()
                        .getReal())
                .toArray();
        assertArrayEquals(new double[] {1, 0, 6.01, -12}, moments, 1e-11);
    }

    @Test
    void theFusedSumEqualsTheStoredOne() {
        BrillouinZone zone = BrillouinZone.of(triangular, 70, 71);
        ImFreq frequencies = ImFreq.uniform(5, FERMION, 2);
        MeshArray sigma = random(1, true, frequencies, haldane.orbitals(), haldane.orbitals())
                .times(0.1);
        LatticeSum sum = LatticeSum.of(haldane.hamiltonian(zone));
        assertClose(
                Dyson.green(haldane.green(zone, frequencies, 0.2), sigma).mean(zone),
                sum.localGreen(0.2, sigma),
                1e-13);
        assertArrayEquals(
                Threads.using(1, () -> sum.localGreen(0.2, sigma)).toArray(),
                Threads.using(3, () -> sum.localGreen(0.2, sigma)).toArray());
        ReFreq real = ReFreq.uniform(-1, 1, 3);
        assertClose(
                haldane.green(zone, real, 0.2, 0.1).mean(zone),
                sum.localGreen(0.2, MeshArray.zeros(real, haldane.orbitals(), haldane.orbitals()), 0.1),
                1e-13);
    }

    @Test
    void theChainHasItsClosedForm() {
        MeshArray band = MeshArray.tabulateReal(
                BrillouinZone.of(Lattice.chain(), 400).irreducible(), k -> -2 * Math.cos(k.cartesian(0)));
        ImFreq frequencies = ImFreq.positive(10, FERMION, 5);
        assertClose(
                MeshArray.tabulate(frequencies, w -> Complex.ofCartesian(0, -1 / Math.hypot(w.omega(), 2))),
                LatticeSum.of(band).localGreen(0, MeshArray.zeros(frequencies)),
                1e-14);
        assertRefused(
                () -> LatticeSum.of(band).localGreen(0, MeshArray.zeros(ReFreq.of(-2.0))), "singular", "k=(0)", "-2.0");
    }

    @Test
    void badModelsAreRefused() {
        assertRefused(
                () -> TightBinding.of(Map.of(triangular.vector(1, 0), Matrix.identity(1))),
                "not Hermitian",
                "R=(-1, 0)");
        assertRefused(() -> TightBinding.builder(triangular, 1).hopping(Complex.I, 0, 0, 0, 0), "Hermitian");
        assertRefused(
                () -> TightBinding.builder(triangular, 1).hopping(1, 0, 0, 1, 0).hopping(1, 0, 0, -1, 0), "twice");
        assertRefused(
                () -> LatticeSum.of(random(1, true, Grid.of(1), haldane.orbitals(), haldane.orbitals())),
                "not Hermitian");
        assertRefused(
                () -> LatticeSum.of(haldane.hamiltonian(haldane.irreducible(BrillouinZone.of(triangular, 3, 3)))),
                "whole zone");
    }

    @Test
    void anIrreducibleZoneMustHaveTheModelsSymmetry() {
        TightBinding anisotropic = TightBinding.builder(Lattice.square(), 1)
                .hopping(-1, 0, 0, 1, 0)
                .hopping(-0.3, 0, 0, 0, 1)
                .build();
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 8, 8);
        assertRefused(() -> anisotropic.filling(zone.irreducible(), 10, -1), "lacks the symmetry");
        assertEquals(25, anisotropic.irreducible(zone).size());
        assertEquals(
                anisotropic.filling(zone, 10, -1), anisotropic.filling(anisotropic.irreducible(zone), 10, -1), 1e-15);
    }
}
