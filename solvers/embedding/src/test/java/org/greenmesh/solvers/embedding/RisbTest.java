package org.greenmesh.solvers.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.impurity.Phase;
import org.junit.jupiter.api.Test;

/** Published values are those of the tests of the Python package risb. */
class RisbTest {
    private static RisbState converged(LatticeProblem problem) {
        RisbState state = Risb.of(problem).run(progress -> true);
        assertTrue(state.converged());
        return state;
    }

    @Test
    void theBetheLatticeFollowsBrinkmanAndRice() {
        for (double u = 1; u <= 3; u++) {
            double ratio = u * 3 * Math.PI / 32;
            RisbState state = converged(LatticeProblem.of(Bands.bethe(1, 1, 4000), 1e5, Models.hubbard(u)));
            assertEquals(1 - ratio * ratio, state.quasiparticleWeight(0).getReal(0, 0), 1e-6);
            assertEquals(
                    (1 - ratio) / 4,
                    state.embeddings().get(0).solution().observables().doubleOccupancy()[0],
                    1e-6);
        }
    }

    @Test
    void theCubicLatticeHasThePublishedValues() {
        RisbState one = converged(LatticeProblem.of(Models.cubic(1, 0), 40, Models.hubbard(4)));
        assertEquals(0.437828801025, one.quasiparticleWeight(0).getReal(0, 0), 1e-8);
        assertEquals(2, one.lambda(0).getReal(0, 0), 1e-8);
        RisbState dimer =
                converged(LatticeProblem.of(Models.cubic(2, 0.25), 40, Impurity.of(Models.kanamori(2, 4, 0, 0), 0, 1)));
        assertEquals(0.452846149446, dimer.quasiparticleWeight(0).getReal(0, 0), 1e-8);
        assertEquals(0.114569681915, dimer.lambda(0).getReal(0, 1), 1e-8);
        assertEquals(2, dimer.mu(), 1e-8);
        RisbState hund = converged(
                LatticeProblem.of(Models.cubic(2, 0), 40, Impurity.of(Models.kanamori(2, 3, 1.8, 0.6), 0, 1)));
        assertEquals(0.574940323948, hund.quasiparticleWeight(0).getReal(0, 0), 1e-8);
        assertEquals(3, hund.lambda(0).getReal(0, 0), 1e-8);
    }

    @Test
    void theEmbeddingHamiltonianHasThePublishedGroundStates() {
        RisbEmbedding one = RisbEmbedding.solve(
                Phase.PARAMAGNETIC, HartreeFock.doublon(0), Matrix.diagonal(-0.3333), Matrix.diagonal(-0.5));
        assertEquals(-0.9619378905494498, one.solution().groundEnergy(), 1e-10);
        assertEquals(0.4681588161332029, one.mixing().getReal(0, 0), 1e-10);
        assertEquals(
                0.5066828353209953,
                3 * one.solution().observables().spinCorrelation().getReal(0, 0),
                1e-10);
        RisbEmbedding two = RisbEmbedding.solve(
                Phase.PARAMAGNETIC,
                Models.kanamori(2, 1, 0, 0)
                        .plus(Phase.PARAMAGNETIC.operator(Matrix.copyOfReal(2, 2, new double[] {0, 0.25, 0.25, 0}), 0)),
                Matrix.diagonal(-0.259694448, -0.259694448),
                Matrix.copyOfReal(2, 2, new double[] {-0.5, -0.00460398, -0.00460398, -0.5}));
        assertEquals(-1.7429249197415944, two.solution().groundEnergy(), 1e-8);
        assertEquals(0.4232651967745351, two.mixing().getReal(0, 0), 1e-8);
        assertEquals(-0.1999913941210893, two.holes().getReal(0, 1), 1e-8);
        assertEquals(-0.1836332097072352, two.density().getReal(0, 1), 1e-8);
        Matrix spins = two.solution().observables().spinCorrelation();
        assertEquals(0.8247577338845973, 6 * (spins.getReal(0, 0) + spins.getReal(0, 1)), 1e-8);
    }

    @Test
    void theSelfEnergyGivesThePhysicalFunctionOnBothAxes() {
        Bands bands = Models.cubic(2, 0.25);
        RisbState state = converged(LatticeProblem.of(bands, 40, Impurity.of(Models.kanamori(2, 2, 1, 0.3), 0, 1))
                .withFilling(1.6));
        Map.<Mesh<?>, Double>of(ImFreq.positive(40, Statistics.FERMION, 4), 0.0, ReFreq.uniform(-1, 1, 5), 0.1)
                .forEach((mesh, eta) -> assertEquals(
                        0,
                        state.green(bands.hamiltonian(), mesh, eta)
                                .mean(0)
                                .minus(state.localGreen(mesh, eta))
                                .maxAbs(),
                        1e-11));
        assertEquals(1.6, 2 * state.embeddings().get(0).density().trace().getReal(), 1e-8);
        assertEquals(0.25, state.localLevels(0).getReal(0, 1), 1e-14);
    }

    @Test
    void twoClustersThatDoNotTouchAreSolvedAsIfAlone() {
        RisbState state = converged(LatticeProblem.of(
                Models.cubic(2, 0),
                40,
                Models.hubbard(4),
                Impurity.of(HartreeFock.doublon(0).times(4), 1)));
        assertEquals(0.437828801025, state.quasiparticleWeight(1).getReal(0, 0), 1e-8);
    }
}
