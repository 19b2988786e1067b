package org.greenmesh.mesharray.iteration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;

/** Anderson mixing, which with no history is linear mixing. */
record AndersonMixer(int history, double weight) implements Mixer {
    /** Nearly dependent steps are dropped, since their combination would amplify rounding errors. */
    private static final double CUTOFF = 1e-10;

    AndersonMixer {
        if (history < 0 || !(weight > 0 && weight <= 1)) {
            throw new IllegalArgumentException(
                    "need a history >= 0 and a mixing weight in (0, 1], but got " + history + " and " + weight);
        }
    }

    @Override
    public Run start() {
        List<double[]> residuals = new ArrayList<>();
        List<double[]> steps = new ArrayList<>();
        return (guess, result) -> {
            double[] residual = vector(guess.length, i -> result[i] - guess[i]);
            double[] step = vector(guess.length, i -> guess[i] + weight * residual[i]);
            double[] next = residuals.isEmpty() ? step.clone() : extrapolate(residual, step, residuals, steps);
            residuals.add(residual);
            steps.add(step);
            if (residuals.size() > history) {
                residuals.remove(0);
                steps.remove(0);
            }
            return next;
        };
    }

    private static double[] extrapolate(
            double[] residual, double[] step, List<double[]> residuals, List<double[]> steps) {
        int length = residual.length;
        double[] norms = residuals.stream()
                .mapToDouble(old -> Math.sqrt(IntStream.range(0, length)
                        .mapToDouble(i -> residual[i] - old[i])
                        .map(x -> x * x)
                        .sum()))
                .map(norm -> norm == 0 ? 1 : norm)
                .toArray();
        Matrix shares = Matrix.tabulateReal(
                        length, norms.length, (i, k) -> (residual[i] - residuals.get(k)[i]) / norms[k])
                .leastSquares(Matrix.copyOfReal(length, 1, residual), CUTOFF);
        double[] next = step.clone();
        for (int k = 0; k < norms.length; k++) {
            double share = shares.getReal(k, 0) / norms[k];
            double[] old = steps.get(k);
            Arrays.setAll(next, i -> next[i] - share * (step[i] - old[i]));
        }
        return next;
    }

    private static double[] vector(int length, IntToDoubleFunction element) {
        double[] vector = new double[length];
        Arrays.setAll(vector, element);
        return vector;
    }
}
