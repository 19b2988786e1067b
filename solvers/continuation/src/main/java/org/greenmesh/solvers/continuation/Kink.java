package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.iteration.LeastSquares;

/** Where a curve of log χ² against the logarithm of a smoothing parameter leaves its floor. */
final class Kink {
    private Kink() {}

    /** Fits y = a + b/(1 + exp(−d(x − c))), and returns c − position/d, kept within the range of x. */
    static double of(double[] x, double[] y, double position) {
        double low = Arrays.stream(y).min().orElseThrow();
        double high = Arrays.stream(y).max().orElseThrow();
        double min = Arrays.stream(x).min().orElseThrow();
        double max = Arrays.stream(x).max().orElseThrow();
        int middle = IntStream.range(0, x.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(2 * y[i] - low - high)))
                .orElseThrow();
        double[] p = LeastSquares.minimize(
                        x.length,
                        (q, residuals, jacobian) -> {
                            for (int i = 0; i < x.length; i++) {
                                double s = 1 / (1 + Math.exp(-q[3] * (x[i] - q[2])));
                                residuals[i] = q[0] + q[1] * s - y[i];
                                jacobian[i][0] = 1;
                                jacobian[i][1] = s;
                                jacobian[i][2] = -q[1] * s * (1 - s) * q[3];
                                jacobian[i][3] = q[1] * s * (1 - s) * (x[i] - q[2]);
                            }
                        },
                        new double[] {low, high - low + 1e-3, x[middle], 1},
                        1e-8,
                        200)
                .point();
        double kink = p[2] - position / Math.abs(p[3]);
        return Double.isFinite(kink) ? Math.max(min, Math.min(max, kink)) : min;
    }
}
