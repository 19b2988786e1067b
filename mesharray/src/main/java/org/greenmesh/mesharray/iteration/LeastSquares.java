package org.greenmesh.mesharray.iteration;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.Pair;

/** Nonlinear least squares by Commons Math's Levenberg-Marquardt, made to give its best point even when it stops early. */
public final class LeastSquares {
    private LeastSquares() {}

    /** The function whose squares are summed. */
    public interface Residuals {
        /** Fills in the residuals, and their derivatives with a row for each residual. Both start as zeros. */
        void evaluate(double[] point, double[] residuals, double[][] jacobian);
    }

    /**
     * The best point found.
     *
     * @param point the parameters
     * @param sumOfSquares the sum there
     * @param converged whether the search ended before its limit of steps
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Minimum(double[] point, double sumOfSquares, boolean converged) {}

    /** Minimises the sum of so many squares, until a step changes it or the point by less than a relative tolerance. */
    public static Minimum minimize(int count, Residuals function, double[] start, double tolerance, int maxSteps) {
        Minimum[] best = {new Minimum(start, Double.POSITIVE_INFINITY, false)};
        boolean converged = true;
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(tolerance)
                    .withParameterRelativeTolerance(tolerance)
                    .withOrthoTolerance(1e-14)
                    .withInitialStepBoundFactor(0.3)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .target(new double[count])
                            .maxIterations(maxSteps)
                            .maxEvaluations(Integer.MAX_VALUE)
                            .model(point -> {
                                if (Thread.currentThread().isInterrupted()) {
                                    throw new CancellationException("the fit was interrupted");
                                }
                                double[] residuals = new double[count];
                                double[][] jacobian = new double[count][start.length];
                                function.evaluate(point.toArray(), residuals, jacobian);
                                double sum =
                                        Arrays.stream(residuals).map(r -> r * r).sum();
                                best[0] =
                                        sum < best[0].sumOfSquares ? new Minimum(point.toArray(), sum, false) : best[0];
                                return new Pair<>(
                                        new ArrayRealVector(residuals, false),
                                        new Array2DRowRealMatrix(jacobian, false));
                            })
                            .build());
        } catch (MaxCountExceededException outOfSteps) {
            converged = false;
        } catch (ConvergenceException atRoundingLevel) {
            converged = Double.isFinite(best[0].sumOfSquares);
        }
        return new Minimum(best[0].point, best[0].sumOfSquares, converged);
    }
}
