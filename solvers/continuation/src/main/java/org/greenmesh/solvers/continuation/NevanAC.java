package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;
import org.greenmesh.mesharray.iteration.LeastSquares;
import org.greenmesh.meshgrids.ImFreq;

/**
 * Nevanlinna interpolation of fermionic Matsubara data, in 32 digits. It is causal by construction, and for data with next
 * to no noise. Its diagnostics are {@code points}, the number interpolated, and any {@code poles} on the real axis. Immutable.
 */
public final class NevanAC implements ContinuationMethod {
    private final boolean pick;
    private final int hardyOrder;
    private final double smoothness;
    private final double eta;

    private NevanAC(boolean pick, int hardyOrder, double smoothness, double eta) {
        Checks.require(
                hardyOrder >= 0 && hardyOrder <= 500 && smoothness > 0 && eta > 0,
                "NevanAC needs a Hardy order from 0 to 500, and a positive smoothness and eta");
        this.pick = pick;
        this.hardyOrder = hardyOrder;
        this.smoothness = smoothness;
        this.eta = eta;
    }

    /** Returns the method with Pick's criterion, the order 15, α = 10⁻⁴ and η = 0.01. */
    public static NevanAC defaults() {
        return new NevanAC(true, 15, 1e-4, 1e-2);
    }

    /** Sets whether to take only the first points that pass Pick's criterion. If not, noise makes the result acausal. */
    public NevanAC withPick(boolean pick) {
        return new NevanAC(pick, hardyOrder, smoothness, eta);
    }

    /** Sets half the number of Hardy functions that the free part is tuned with, or 0, and the weight α in
     * |norm − ∫A|² + α∫(A″)², which the tuning minimises.
     */
    public NevanAC withHardy(int hardyOrder, double smoothness) {
        return new NevanAC(pick, hardyOrder, smoothness, eta);
    }

    /** Sets the height above the real axis. */
    public NevanAC withEta(double eta) {
        return new NevanAC(pick, hardyOrder, smoothness, eta);
    }

    @Override
    public ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team) {
        ImFreq mesh = problem.frequencies("NevanAC");
        Checks.require(
                !problem.kernel().isBosonic(), "NevanAC needs fermionic frequencies; use MaxEnt or BarRat for bosons");
        problem.checkSign("NevanAC", false);
        progress.report("NevanAC", 0, 1);
        SchurInterpolant schur = new SchurInterpolant(UpperHalf.of(problem, mesh), pick);
        double[] coefficients = hardyOrder == 0 ? new double[0] : tuned(problem, schur);
        UnaryOperator<Complex> green = z -> schur.at(z).at(free(coefficients, z));
        Map<String, Matrix> diagnostics = new HashMap<>(Map.of("points", Matrix.diagonal(schur.size())));
        double[] poles = poles(problem, green);
        if (poles.length > 0) {
            diagnostics.put("poles", Matrix.copyOfReal(poles.length, 1, poles));
        }
        return ContinuationResult.ofFunction(problem, green, green, eta, diagnostics);
    }

    private static Complex disk(Complex z) {
        return z.subtract(Complex.I).divide(z.add(Complex.I));
    }

    private static Complex free(double[] coefficients, Complex z) {
        Complex sum = Complex.ZERO;
        Complex w = disk(z);
        for (int k = coefficients.length - 2; k >= 0; k -= 2) {
            sum = sum.multiply(w).add(Complex.ofCartesian(coefficients[k], coefficients[k + 1]));
        }
        return sum;
    }

    /** The order is doubled in turn, so that the high functions only mend what the low ones leave. */
    private double[] tuned(ContinuationProblem problem, SchurInterpolant schur) {
        double[] omega = problem.mesh.values();
        double[] weights = problem.weights();
        int n = omega.length;
        List<Complex> points =
                Arrays.stream(omega).mapToObj(x -> Complex.ofCartesian(x, eta)).toList();
        List<SchurInterpolant.Moebius> maps = points.stream().map(schur::at).toList();
        double norm = problem.norm();
        LeastSquares.Residuals residuals = (x, values, jacobian) -> {
            for (int i = 0; i < n; i++) {
                Complex h = free(x, points.get(i));
                Complex slope = maps.get(i).slope(h).divide(-Math.PI);
                double[] change = new double[x.length];
                for (int k = 0; k < x.length; k += 2, slope = slope.multiply(disk(points.get(i)))) {
                    change[k] = slope.getImaginary();
                    change[k + 1] = slope.getReal();
                }
                // Row 0 is the norm, and row j the curvature at point j.
                for (int row : new int[] {0, i == 1 ? -1 : i - 1, i == 0 ? -1 : i, i + 1}) {
                    double factor = row == 0
                            ? weights[i]
                            : row < 0 || row > n - 2
                                    ? 0
                                    : Math.sqrt(smoothness * weights[row])
                                            / weights[row]
                                            * (row == i
                                                    ? -1 / (omega[i] - omega[i - 1]) - 1 / (omega[i + 1] - omega[i])
                                                    : 1 / Math.abs(omega[i] - omega[row]));
                    if (factor != 0) {
                        values[row] -= factor * maps.get(i).at(h).getImaginary() / Math.PI;
                        Arrays.setAll(jacobian[row], k -> jacobian[row][k] + factor * change[k]);
                    }
                }
            }
            values[0] -= norm;
            // The last rows keep h inside the unit disk, off the mesh too.
            for (int row = n - 1; row < values.length; row++) {
                Complex z = Complex.ofCartesian(Math.tan(Math.PI * (row - n + 1.3) / (values.length - n + 1)), 0);
                Complex h = free(x, z);
                Complex direction = h.conj().multiply(100 / h.abs());
                for (int k = 0; k < x.length && h.abs() > 0.95; k += 2, direction = direction.multiply(disk(z))) {
                    values[row] = 100 * (h.abs() - 0.95);
                    jacobian[row][k] = direction.getReal();
                    jacobian[row][k + 1] = -direction.getImaginary();
                }
            }
        };
        double[] best = new double[0];
        for (int count = 2; best.length < 4 * hardyOrder; count *= 2) {
            double[] next = LeastSquares.minimize(
                            n + 16 * hardyOrder,
                            residuals,
                            Arrays.copyOf(best, Math.min(2 * count, 4 * hardyOrder)),
                            1e-6,
                            50)
                    .point();
            // Causality needs |h| ≤ 1, which by the maximum principle is a question of the unit circle.
            double most = IntStream.range(0, 16 * next.length)
                    .mapToDouble(k -> free(
                                    next, Complex.ofCartesian(Math.tan(Math.PI * (k + 0.5) / (16 * next.length)), 0))
                            .abs())
                    .max()
                    .orElseThrow();
            best = Arrays.stream(next).map(c -> c / Math.max(1, most / 0.99)).toArray();
        }
        return best;
    }

    /** Follows each peak of the spectrum to a zero of 1/G, by the secant method. */
    private double[] poles(ContinuationProblem problem, UnaryOperator<Complex> green) {
        double[] omega = problem.mesh.values();
        double[] height = Arrays.stream(omega)
                .map(x -> -green.apply(Complex.ofCartesian(x, eta)).getImaginary())
                .toArray();
        return IntStream.range(1, omega.length - 1)
                .filter(i -> height[i] > height[i - 1] && height[i] >= height[i + 1])
                .mapToObj(i -> {
                    Complex old = Complex.ofCartesian(omega[i], eta);
                    Complex z = Complex.ofCartesian(omega[i], eta / 2);
                    for (int step = 0; step < 50 && z.subtract(old).abs() > 1e-13; step++) {
                        Complex next = z.subtract(z.subtract(old)
                                .divide(Complex.ONE.subtract(green.apply(z).divide(green.apply(old)))));
                        old = z;
                        z = next.isFinite() ? next : z;
                    }
                    return z;
                })
                .filter(z -> Math.abs(z.getImaginary()) < 1e-3 * eta)
                .mapToDouble(Complex::getReal)
                .toArray();
    }
}
