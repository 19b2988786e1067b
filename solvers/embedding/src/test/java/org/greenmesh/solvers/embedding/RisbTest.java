package org.greenmesh.solvers.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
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
        RisbState state = Risb.of(problem).run();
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

    /** Gutzwiller's least energy of a site at a density, and its Z. */
    private static double[] gutzwiller(double u, double n) {
        double low = 0;
        double high = Math.PI;
        for (int halving = 0; halving < 60; halving++) {
            double angle = (low + high) / 2;
            boolean more = (angle - Math.sin(2 * angle) / 2) / Math.PI < n / 2;
            low = more ? angle : low;
            high = more ? high : angle;
        }
        double kinetic = -4 * Math.pow(Math.sin(low), 3) / (3 * Math.PI);
        DoubleUnaryOperator z =
                d -> (n / 2 - d) * Math.pow(Math.sqrt(d) + Math.sqrt(1 - n + d), 2) / (n / 2 * (1 - n / 2));
        DoubleUnaryOperator energy = d -> kinetic * z.applyAsDouble(d) + u * d;
        double best = IntStream.range(0, 200_000)
                .mapToObj(k -> k * n / 800_000)
                .min(Comparator.comparingDouble(energy::applyAsDouble))
                .orElseThrow();
        return new double[] {energy.applyAsDouble(best), z.applyAsDouble(best)};
    }

    @Test
    void aDopedMottInsulatorIsGutzwillersMetal() {
        for (double[] row : new double[][] {{5, 0.95}, {5, 0.5}}) {
            LatticeProblem problem = LatticeProblem.of(Bands.bethe(1, 1, 1000), 2000, Models.hubbard(row[0]));
            double mu = (gutzwiller(row[0], row[1] + 0.002)[0] - gutzwiller(row[0], row[1] - 0.002)[0]) / 0.004;
            for (LatticeProblem fixed : List.of(problem.withFilling(row[1]), problem.withMu(mu))) {
                RisbState state = converged(fixed);
                assertEquals(
                        gutzwiller(row[0], row[1])[1],
                        state.quasiparticleWeight(0).getReal(0, 0),
                        1e-3);
                assertEquals(row[1], 2 * state.embeddings().get(0).density().getReal(0, 0), 1e-3);
                assertEquals(mu, state.mu(), 1e-3);
            }
        }
    }

    @Test
    void pastTheTransitionNoQuasiparticleIsLeft() {
        assertEquals(
                0,
                converged(LatticeProblem.of(Bands.bethe(1, 1, 200), 100, Models.hubbard(5)))
                        .quasiparticleWeight(0)
                        .getReal(0, 0),
                1e-15);
    }
}
