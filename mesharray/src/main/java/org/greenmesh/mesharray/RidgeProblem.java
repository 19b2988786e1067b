package org.greenmesh.mesharray;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Svd;

/**
 * The real least-squares problem min ‖A·x − y‖² + λ²‖x‖², factorised once for many y. Read as Bayesian inference, y has
 * noise σ and x a prior of width σ/λ; that gives both a rule for λ and an error estimate.
 */
final class RidgeProblem {
    private static final int SCAN_STEPS_PER_DECADE = 8;

    private final int equations;
    private final Matrix u;
    private final Matrix uTransposed;
    private final Matrix v;
    private final double[] s;
    private final Matrix squaredResponse;
    private final double leastLambda;

    /** How to choose λ: fixed, or by marginal likelihood with the noise either known to be 1 or estimated. */
    record Rule(OptionalDouble lambda, boolean unitNoise) {}

    /** The solutions as columns, A·x − y, and the worst standard error of the probes over all columns. */
    record Solution(Matrix x, Matrix misfit, double uncertainty) {}

    /**
     * Factorises a problem.
     *
     * @param a the weighted equations
     * @param probes the functionals of x whose error is estimated
     * @param eps the accuracy of the basis, below which singular values carry no information
     */
    RidgeProblem(Matrix a, Matrix probes, double eps) {
        equations = a.rows();
        // With rows of zeros V spans the null space too, whose share of the error would otherwise go unseen.
        Svd svd = (equations >= a.columns()
                        ? a
                        : Matrix.tabulateReal(a.columns(), a.columns(), (i, j) -> i < a.rows() ? a.getReal(i, j) : 0))
                .svd();
        u = svd.u().block(0, equations, 0, a.columns());
        uTransposed = u.transpose();
        v = svd.v();
        s = svd.singularValues();
        Matrix response = probes.times(v);
        squaredResponse = Matrix.tabulateReal(
                response.rows(), s.length, (i, k) -> response.getReal(i, k) * response.getReal(i, k));
        leastLambda = Math.max(s[0] * Math.max(1e-3 * eps, 1e-16), 1e-150);
    }

    Solution solve(Matrix y, Rule rule) {
        int count = y.columns();
        Matrix projected = uTransposed.times(y);
        Matrix outside = y.minus(u.times(projected));
        double[] solution = new double[s.length * count];
        double[] damped = new double[s.length * count];
        double[] variances = new double[s.length * count];
        for (int j = 0; j < count; j++) {
            int column = j;
            double[] p = IntStream.range(0, s.length)
                    .mapToDouble(k -> projected.getReal(k, column))
                    .toArray();
            double unreachable = 0;
            for (int i = 0; i < equations; i++) {
                unreachable += outside.getReal(i, j) * outside.getReal(i, j);
            }
            double lambda = Math.max(
                    leastLambda,
                    rule.lambda().isPresent() ? rule.lambda().getAsDouble() : mostProbable(p, unreachable, rule));
            double misfit = unreachable;
            double norm = 0;
            double freedom = 0;
            for (int k = 0; k < s.length; k++) {
                double lost = damping(k, lambda);
                solution[k * count + j] = p[k] * s[k] / (s[k] * s[k] + lambda * lambda);
                damped[k * count + j] = p[k] * lost;
                misfit += p[k] * lost * p[k] * lost;
                norm += solution[k * count + j] * solution[k * count + j];
                freedom += 1 - lost;
            }
            double noise = Math.max(rule.unitNoise() ? 1 : 0, misfit / Math.max(equations - freedom, 1));
            double prior = norm / Math.max(freedom, 1);
            for (int k = 0; k < s.length; k++) {
                double gain = s[k] / (s[k] * s[k] + lambda * lambda);
                variances[k * count + j] = noise * gain * gain + prior * damping(k, lambda) * damping(k, lambda);
            }
        }
        return new Solution(
                v.times(Matrix.copyOfReal(s.length, count, solution)),
                outside.plus(u.times(Matrix.copyOfReal(s.length, count, damped)))
                        .times(-1),
                Math.sqrt(squaredResponse
                        .times(Matrix.copyOfReal(s.length, count, variances))
                        .maxAbs()));
    }

    private double damping(int k, double lambda) {
        return 1 / (1 + (s[k] / lambda) * (s[k] / lambda));
    }

    /** Scans λ on a logarithmic grid. The evidence is flat near its peak, so a finer search would change nothing. */
    private double mostProbable(double[] p, double unreachable, Rule rule) {
        double best = leastLambda;
        double leastCost = Double.POSITIVE_INFINITY;
        double step = Math.pow(10, 1.0 / SCAN_STEPS_PER_DECADE);
        for (double lambda = leastLambda; lambda < 10 * s[0]; lambda *= step) {
            double volume = 0;
            double square = unreachable;
            for (int k = 0; k < s.length; k++) {
                double lost = damping(k, lambda);
                volume -= Math.log(lost);
                square += p[k] * p[k] * lost;
            }
            double cost = volume + (rule.unitNoise() ? square : equations * Math.log(square));
            if (cost < leastCost) {
                leastCost = cost;
                best = lambda;
            }
        }
        return best;
    }
}
