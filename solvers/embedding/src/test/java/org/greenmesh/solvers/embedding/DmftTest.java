package org.greenmesh.solvers.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.iteration.Mixer;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.impurity.Phase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Published values are those of SciPost Phys. Codebases 58. */
class DmftTest {
    private static DmftState converged(Dmft loop) {
        DmftState state = loop.run();
        assertTrue(state.converged(), state.residuals().toString());
        return state;
    }

    private static double doubles(DmftState state) {
        return state.answers().get(0).doubleOccupancy().get(0);
    }

    @Test
    void theGroundStatesAreThePublishedOnes() {
        for (double[] row : new double[][] {{1, 0.165951608, 0.725513765}, {2, 0.083363864, 0.267419985}}) {
            DmftState state = converged(
                    Dmft.of(Models.bethe(row[0], 1000), EdSolver.ofLevels(7).atZeroTemperature()));
            assertEquals(1, doubles(state) / row[1], 0.01);
            assertEquals(1, state.quasiparticleWeight(0)[0] / row[2], 0.01);
        }
    }

    @Test
    @Tag("slow")
    void metalAndInsulatorAreBothStableUnderLinearMixing() {
        LatticeProblem problem = Models.bethe(2.6, 1000);
        Dmft loop = Dmft.of(problem, EdSolver.ofLevels(7).atZeroTemperature())
                .withMixer(Mixer.linear(1))
                .withTolerance(1e-5)
                .withMaxIterations(200);
        DmftState metal = converged(loop);
        DmftState insulator = loop.resume(loop.start(true), progress -> true);
        assertTrue(insulator.converged());
        assertEquals(0.07, metal.quasiparticleWeight(0)[0], 0.03);
        assertEquals(0, insulator.quasiparticleWeight(0)[0], 1e-3);
    }

    @Test
    void withoutInteractionEverySolverGivesTheFreeBands() {
        double beta = 5;
        double energy = 2 * Models.overSemicircle(e -> e / (1 + Math.exp(beta * (e - 0.3))));
        double filling = 2 * Models.overSemicircle(e -> 1 / (1 + Math.exp(beta * (e - 0.3))));
        for (ImpuritySolver solver : List.of(
                ImpuritySolver.hartreeFock(), ImpuritySolver.hubbardI(), ImpuritySolver.ipt(), EdSolver.ofLevels(2))) {
            DmftState state = converged(Dmft.of(Models.bethe(0, beta).withFilling(filling), solver));
            assertEquals(0.3, state.mu(), 1e-8);
            assertEquals(energy, state.energy().total(), 1e-8);
            assertEquals(0, state.densityCorrection().maxAbs(), 1e-8);
        }
    }

    @Test
    void hubbardIHasTheAtomicSelfEnergy() {
        MeshArray sigma = converged(Dmft.of(Models.bethe(4, 10), ImpuritySolver.hubbardI()))
                .selfEnergy(0, ImFreq.positive(10, Statistics.FERMION, 1));
        assertEquals(2, sigma.getReal(0, 0, 0), 1e-9);
        assertEquals(-4 / (Math.PI / 10), sigma.getImaginary(0, 0, 0), 1e-8);
    }

    @Test
    void iptAndExactDiagonalizationAgreeAtWeakCoupling() {
        for (double filling : new double[] {1, 0.7}) {
            LatticeProblem problem = Models.bethe(0.5, 5).withFilling(filling);
            DmftState ipt = converged(Dmft.of(problem, ImpuritySolver.ipt()));
            DmftState exact = converged(Dmft.of(problem, EdSolver.ofLevels(3)));
            assertEquals(doubles(exact), doubles(ipt), 2e-3);
            assertEquals(exact.mu(), ipt.mu(), 2e-3);
            assertEquals(exact.quasiparticleWeight(0)[0], ipt.quasiparticleWeight(0)[0], 2e-3);
            assertEquals(filling, exact.density(0)[0], 1e-3);
        }
    }

    /** 1/|U| = ⟨tanh(βE/2)/2E⟩ with E² = ε² + gap², for both orders at half filling. */
    @Test
    void orderedMeanFieldsSolveTheGapEquation() {
        DoubleUnaryOperator coupling =
                gap -> 1 / Models.overSemicircle(e -> Math.tanh(5 * Math.hypot(e, gap)) / (2 * Math.hypot(e, gap)));
        DmftState magnet = converged(Dmft.of(
                        LatticeProblem.of(
                                        Bands.bethe(1, 1, 400).bipartite(),
                                        10,
                                        Models.hubbard(2).alsoFlippedAt(1))
                                .withPhase(Phase.MAGNETIC, 0.3),
                        ImpuritySolver.hartreeFock())
                .withTolerance(1e-8)
                .withMaxIterations(200));
        assertEquals(2, coupling.applyAsDouble(magnet.order(0)[0]), 1e-6);
        DmftState paired = converged(
                Dmft.of(Models.bethe(-2, 10).withPhase(Phase.SUPERCONDUCTING, 0.3), ImpuritySolver.hartreeFock())
                        .withTolerance(1e-8)
                        .withMaxIterations(200));
        assertEquals(2, coupling.applyAsDouble(2 * paired.order(0)[0]), 1e-6);
    }

    /** Exchanging particles and holes of one spin turns the one into the other. */
    @Test
    void theSuperconductorIsTheAntiferromagnetOfTheOppositeInteraction() {
        DmftState magnet = converged(Dmft.of(
                LatticeProblem.of(
                                Bands.bethe(1, 1, 400).bipartite(),
                                20,
                                Models.hubbard(2).alsoFlippedAt(1))
                        .withPhase(Phase.MAGNETIC, 0.3),
                EdSolver.ofLevels(2)));
        DmftState paired =
                converged(Dmft.of(Models.bethe(-2, 20).withPhase(Phase.SUPERCONDUCTING, 0.3), EdSolver.ofLevels(2)));
        assertEquals(0.8, Math.abs(magnet.order(0)[0]), 0.1);
        assertEquals(Math.abs(magnet.order(0)[0]), 2 * Math.abs(paired.order(0)[0]), 5e-3);
        assertEquals(0.5, doubles(magnet) + doubles(paired), 2e-3);
    }

    @Test
    void equivalentPlacesShareOneSolve() {
        int[] solves = {0};
        DmftState cell = converged(Dmft.of(
                LatticeProblem.of(
                        Bands.bethe(1, 1, 400).bipartite(),
                        10,
                        Models.hubbard(2).alsoAt(1)),
                task -> {
                    solves[0]++;
                    return ImpuritySolver.ipt().solve(task);
                }));
        assertEquals(cell.iteration(), solves[0]);
        assertEquals(
                2
                        * converged(Dmft.of(Models.bethe(2, 10), ImpuritySolver.ipt()))
                                .energy()
                                .total(),
                cell.energy().total(),
                1e-5);
    }

    @Test
    void aDoubleCountingPotentialIsTheDerivativeOfItsEnergy() {
        for (DoubleCounting rule : List.of(
                DoubleCounting.fullyLocalized(4, 0.6),
                DoubleCounting.aroundMeanField(4, 0.6),
                DoubleCounting.held(4, 0.6),
                DoubleCounting.held(4, 0.6).atNominal(1))) {
            assertEquals(
                    (rule.at(3, 1.3, 0.4).energy() - rule.at(3, 1.1, 0.4).energy()) / 0.2,
                    rule.at(3, 1.2, 0.4).up(),
                    1e-12);
            assertEquals(
                    (rule.at(3, 1.2, 0.5).energy() - rule.at(3, 1.2, 0.3).energy()) / 0.2,
                    rule.at(3, 1.2, 0.4).down(),
                    1e-12);
        }
        assertEquals(
                (4 - 2 * 0.6) / 2, DoubleCounting.held(4, 0.6).at(3, 0.5, 0.5).up(), 1e-14);
    }

    @Test
    void inconsistentProblemsAreRefused() {
        Bands two = Bands.bethe(1, 2, 100);
        Map.<String, org.junit.jupiter.api.function.Executable>of(
                        "only 2",
                        () -> LatticeProblem.of(two, 1, Models.hubbard(1).alsoAt(2)),
                        "twice",
                        () -> LatticeProblem.of(two, 1, Models.hubbard(1), Models.hubbard(1)),
                        "same number",
                        () -> Models.hubbard(1).alsoAt(0, 1),
                        "not symmetric",
                        () -> Bands.ofDensityOfStates(
                                        MeshArray.wrapReal(new double[] {0, 1, 0}, ReFreq.of(-1, -0.5, 1.5)), 1, 100)
                                .bipartite(),
                        "filling",
                        () -> Models.bethe(1, 1).withFilling(2),
                        "IPT",
                        () -> Dmft.of(Models.bethe(1, 1).withPhase(Phase.MAGNETIC, 0.1), ImpuritySolver.ipt())
                                .run())
                .forEach((cause, call) -> assertTrue(
                        assertThrows(IllegalArgumentException.class, call)
                                .getMessage()
                                .contains(cause),
                        cause));
    }
}
