package org.greenmesh.solvers.embedding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.greenmesh.linalg.Matrix;
import org.junit.jupiter.api.Test;

class AdjointDescentTest {
    /** x = tanh(p₀x + p₁) in a mean field, stated twice if redundant. */
    private record Magnet(boolean redundant) implements ConstrainedProblem {
        @Override
        public double objective(double[] p, double[] x) {
            return Math.pow(x[0] - 0.5, 2) + Math.pow(p[0] - 0.4, 2);
        }

        @Override
        public double[] constraint(double[] p, double[] x) {
            double c = x[0] - Math.tanh(p[0] * x[0] + p[1]);
            return redundant ? new double[] {c, 2 * c} : new double[] {c};
        }
    }

    @Property(tries = 30, seed = "1")
    void theGradientIsThatOfFiniteDifferences(
            @ForAll @DoubleRange(min = -0.8, max = 0.8) double coupling,
            @ForAll @DoubleRange(min = -1, max = 1) double field,
            @ForAll boolean redundant) {
        double[] p = {coupling, field};
        Magnet problem = new Magnet(redundant);
        Matrix expected = AdjointDescent.differences(
                q -> {
                    double x = 0;
                    for (int step = 0; step < 400; step++) {
                        x = Math.tanh(q[0] * x + q[1]);
                    }
                    return new double[] {problem.objective(q, new double[] {x})};
                },
                p);
        assertArrayEquals(
                expected.toArray(),
                AdjointDescent.defaults()
                        .withMaxIterations(0)
                        .minimize(problem, p, new double[1], point -> {})
                        .gradient(),
                1e-7);
    }

    @Test
    void bothKindsOfStepReachTheMinimum() {
        for (AdjointDescent descent :
                List.of(AdjointDescent.defaults(), AdjointDescent.defaults().withFixedStep(0.3))) {
            List<AdjointDescent.Point> seen = new ArrayList<>();
            AdjointDescent.Point end = descent.minimize(new Magnet(false), new double[2], new double[1], seen::add);
            assertTrue(end.converged());
            assertEquals(end.iteration() + 1, seen.size());
            assertArrayEquals(new double[] {0.4, Math.log(3) / 2 - 0.2}, end.parameters(), 1e-7);
        }
    }
}
