package org.greenmesh.solvers.impurity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Operators;
import org.junit.jupiter.api.Test;

class ColdSusceptibilityTest {
    private static ImpuritySolution dimer(double beta) {
        return ExactDiagonalization.atBeta(beta)
                .atZeroTemperature()
                .solve(ImpurityModel.of(Bath.of(BathShape.normal(Phase.PARAMAGNETIC, 1, 1), new double[] {0, 0.1}))
                        .withMu(1)
                        .withInteraction(Operators.n(Hamiltonians.UP, 0)
                                .times(Operators.n(Hamiltonians.DOWN, 0))
                                .times(2))
                        .problem());
    }

    @Test
    void itObeysTheSumRuleOrIsRefused() {
        ImpuritySolution cold = dimer(1000);
        assertEquals(
                cold.observables().spinCorrelation().getReal(0, 0),
                cold.spinSusceptibility()
                        .on(ImTime.of(1000, Statistics.BOSON, 0, 1))
                        .getReal(0, 0, 0),
                1e-10);
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> dimer(10).spinSusceptibility().on(ImTime.of(10, Statistics.BOSON, 0, 1)))
                .getMessage()
                .contains("does not decay"));
    }
}
