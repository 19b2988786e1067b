package org.greenmesh.dlr;

import static org.greenmesh.contract.Poles.assertClose;
import static org.greenmesh.contract.Poles.assertRefused;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.contract.Poles;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.Dyson;
import org.greenmesh.mesharray.Einsum;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ParticleHole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeFunctionTest {
    private final Dlr dlr = Dlr.of(20, FERMION, 10, 1e-12);
    private final BrillouinZone zone = BrillouinZone.of(Lattice.chain(), 64);
    private final TightBinding model = TightBinding.builder(Lattice.chain(), 2)
            .hopping(-1, 0, 0, 1)
            .hopping(Complex.I, 0, 1, 0)
            .onSite(30, 0)
            .onSite(31, 1)
            .build();
    private final LatticeSum sum = LatticeSum.of(model.hamiltonian(zone));

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.3, 1, 1.999})
    void muGivesTheFillingOfTheFermiSum(double filling) {
        double mu = sum.findMu(dlr, filling).mu();
        assertEquals(filling, model.filling(zone, 20, mu), 1e-10);
        MeshArray hartree = MeshArray.zeros(dlr.imFreq(), model.orbitals(), model.orbitals())
                .plusIdentity(-50);
        assertEquals(
                filling,
                model.filling(zone, 20, sum.findMu(dlr, filling, hartree).mu() + 50),
                1e-10);
    }

    @Test
    void unreachableFillingsAndNarrowBasesAreRefused() {
        assertRefused(() -> sum.findMu(dlr, 2), "cannot be reached");
        assertRefused(() -> sum.findMu(dlr, Double.NaN), "cannot be reached");
        assertRefused(() -> sum.findMu(Dlr.of(20, FERMION, 1, 1e-10), 0.3), "raise wmax");
        assertRefused(() -> sum.findMu(Dlr.of(40, FERMION, 1, 1e-4), 0.3), "raise wmax");
    }

    @Test
    void densityKeepsItsIndexOrderInEveryBlock() {
        Dlr hot = Dlr.of(1, FERMION, 2, 1e-12);
        MeshArray h =
                MeshArray.of(Matrix.of(new Complex[][] {{Complex.ZERO, Complex.I}, {Complex.I.negate(), Complex.ZERO}
                }));
        BlockFunction g = BlockFunction.of(
                List.of("up", "down"),
                s -> Dyson.green(Poles.level(0, hot.imFreq()), s.equals("up") ? h : h.conjugate()));
        BlockFunction density = hot.density(hot.fit(hot.toImFreq(hot.toImTime(g))));
        assertEquals(-0.2310585786, density.get("up").getImaginary(0, 1), 1e-10);
        assertEquals(0.2310585786, density.get("down").getImaginary(0, 1), 1e-10);
    }

    @Test
    void hermitianPartIsTheSameOnEveryMesh() {
        MeshArray g = sum.localGreen(30, dlr.imFreq());
        MeshArray spoiled = g.times(Complex.ofCartesian(1, 0.3));
        for (UnaryOperator<MeshArray> onMesh :
                List.<UnaryOperator<MeshArray>>of(dlr::toImFreq, dlr::toImTime, dlr::fit)) {
            assertClose(g, dlr.toImFreq(onMesh.apply(spoiled).hermitianPart()), 1e-10);
            assertClose(g, dlr.toImFreq(dlr.hermitianPart(onMesh.apply(spoiled))), 1e-10);
        }
        Dlr even = Dlr.of(20, FERMION, 10, 1e-12, ParticleHole.EVEN);
        MeshArray level = Poles.level(0, even.imFreq());
        assertClose(level, even.hermitianPart(level.times(Complex.ofCartesian(1, 0.3))), 1e-10);
    }

    @Test
    void blocksShareOneMu() {
        List<String> spins = List.of("up", "down");
        BlockFunction field =
                BlockFunction.of(spins, s -> MeshArray.of(Matrix.identity(2).times(s.equals("up") ? -0.5 : 0.5)));
        LatticeSum.Filled<BlockFunction> found =
                LatticeSum.findMu(dlr, 1.2, BlockFunction.of(spins, s -> model.hamiltonian(zone)), field);
        double up = model.filling(zone, 20, found.mu() + 0.5);
        assertEquals(1.2, up + model.filling(zone, 20, found.mu() - 0.5), 1e-10);
        assertEquals(up, dlr.density(found.localGreen()).get("up").trace().getReal(), 1e-10);
    }

    @Test
    void aSelfEnergyMayDependOnK() {
        MeshArray sigma = MeshArray.tabulate(
                zone,
                dlr.imFreq(),
                (k, w) -> Complex.ONE
                        .divide(w.z().subtract(Math.sin(k.cartesian(0))))
                        .add(Math.cos(k.cartesian(0))));
        MeshArray matrices =
                Einsum.of("kw,ab->kwab", sigma, MeshArray.of(Matrix.of(new double[][] {{1, 0.2}, {0.2, 0.5}})));
        for (MeshArray given : List.of(sigma, matrices)) {
            LatticeSum.Filled<MeshArray> found = sum.findMu(dlr, 0.7, given);
            MeshArray local = Dyson.green(model.green(zone, dlr.imFreq(), found.mu()), given)
                    .mean(zone);
            assertClose(local, found.localGreen(), 1e-12);
            assertEquals(0.7, dlr.density(local).trace().getReal(), 1e-10);
        }
        MeshArray band = MeshArray.tabulateReal(zone, k -> Math.cos(k.cartesian(0)));
        assertClose(
                MeshArray.tabulate(dlr.imFreq(), Matsubara::z)
                        .minus(sigma.plus(band))
                        .reciprocal()
                        .mean(zone),
                LatticeSum.of(band).localGreen(0, sigma),
                1e-13);
        assertRefused(() -> sum.localGreen(0, matrices.slice(0, 0, 3)), "Sigma must be on");
    }
}
