package org.greenmesh.irbasis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * Compresses a matrix to Σₖ dₖ xₖ yₖᵀ by Gaussian elimination with complete pivoting. The factors x and y have entries
 * of at most 1 and are well-conditioned, and all of the matrix's range of sizes is in the pivots d.
 *
 * <p>This is the one step that cancels, and so the only one that needs double-double arithmetic: rounding x, y and d to
 * doubles afterwards changes each singular value by a few units in its own last place, however small it is.
 */
final class CrossApproximation {
    final List<double[]> left = new ArrayList<>();
    final List<double[]> right = new ArrayList<>();
    final List<Double> pivots = new ArrayList<>();

    private final double[][] high;
    private final double @Nullable [][] low;

    /** Takes the leading and, for double-double arithmetic, the trailing part of each entry. It overwrites them. */
    CrossApproximation(double[][] high, double @Nullable [][] low) {
        this.high = high;
        this.low = low;
    }

    /** Eliminates while the greatest entry exceeds {@code floor}, and either exceeds {@code enough} or the rank is small. */
    void run(double enough, double floor, int leastRank) {
        double[] rowMaxima =
                Arrays.stream(high).mapToDouble(CrossApproximation::maxAbs).toArray();
        while (pivots.size() < Math.min(high.length, high[0].length)) {
            int row = argMaxAbs(rowMaxima);
            if (rowMaxima[row] <= floor || (rowMaxima[row] <= enough && pivots.size() >= leastRank)) {
                return;
            }
            int column = argMaxAbs(high[row]);
            double[] pivotHigh = high[row].clone();
            double[] pivotLow = low == null ? pivotHigh : low[row].clone();
            double pivot = pivotHigh[column];
            double[] factors = new double[high.length];
            for (int i = 0; i < high.length; i++) {
                factors[i] = high[i][column] / pivot;
                if (factors[i] == 0) {
                    continue;
                }
                if (low == null) {
                    GradedSvd.subtract(high[i], factors[i], pivotHigh);
                } else {
                    DD factor = DD.ofSum(high[i][column], low[i][column]).divide(DD.ofSum(pivot, pivotLow[column]));
                    subtract(high[i], low[i], factor.hi(), factor.lo(), pivotHigh, pivotLow);
                    low[i][column] = 0;
                }
                high[i][column] = 0;
                rowMaxima[i] = maxAbs(high[i]);
            }
            left.add(factors);
            right.add(Arrays.stream(pivotHigh).map(entry -> entry / pivot).toArray());
            pivots.add(pivot);
        }
    }

    /** Subtracts a multiple of the pivot row in double-double arithmetic, on plain arrays so that it vectorises. */
    private static void subtract(
            double[] high, double[] low, double factorHigh, double factorLow, double[] rowHigh, double[] rowLow) {
        for (int j = 0; j < high.length; j++) {
            double product = factorHigh * rowHigh[j];
            double productError =
                    Math.fma(factorHigh, rowHigh[j], -product) + (factorHigh * rowLow[j] + factorLow * rowHigh[j]);
            double sum = high[j] - product;
            double moved = sum - high[j];
            double error = ((high[j] - (sum - moved)) - (product + moved)) + (low[j] - productError);
            double total = sum + error;
            high[j] = total;
            low[j] = error - (total - sum);
        }
    }

    static double maxAbs(double[] values) {
        double max = 0;
        for (double value : values) {
            if (Math.abs(value) > max) {
                max = Math.abs(value);
            }
        }
        return max;
    }

    private static int argMaxAbs(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = Math.abs(values[i]) > Math.abs(values[best]) ? i : best;
        }
        return best;
    }
}
