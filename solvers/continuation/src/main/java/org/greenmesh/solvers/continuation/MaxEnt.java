package org.greenmesh.solvers.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * The maximum entropy method, which minimises χ²/2 − αS. Its diagnostics are {@code alpha}, {@code chi2} (rows of α and χ²) and for
 * the Bayesian rules {@code probability} (rows of α and P). Immutable.
 */
public final class MaxEnt implements ContinuationMethod {
    private final Rule rule;
    private final Entropy entropy;
    private final double alpha;
    private final double ratio;
    private final int steps;
    private final double blur;

    /** The ways to choose α. */
    public enum Rule {
        /** χ² equals the number of equations, or if it cannot, is just above its least value. */
        HISTORIC,
        /** The most probable α. */
        CLASSIC,
        /** The average over the probability of α. */
        BRYAN,
        /** Where χ² starts to rise. It does not depend on the scale of the error bars. If χ² has no step, {@link #CLASSIC} decides. */
        CHI2KINK
    }

    /** The entropies, relative to the default model m. */
    public enum Entropy {
        /** ∫ X − m − X ln(X/m). */
        SHANNON_JAYNES,
        /** ∫ 1 − X/m + ln(X/m). */
        BAYESIAN_RECONSTRUCTION
    }

    /** In widths of the fitted step below its middle. The usual 2.5 leaves χ² well above its floor, and smooths too much. */
    private static final double KINK = 3;

    /** A smaller fall of χ² may be the fitting of noise alone. */
    private static final double LEAST_STEP = 30;

    /** A search for α gives up here, where the entropy no longer has a say. */
    private static final double LEAST_ALPHA = 1e-4;

    private MaxEnt(Rule rule, Entropy entropy, double alpha, double ratio, int steps, double blur) {
        Checks.require(
                alpha > 0 && Double.isFinite(alpha) && ratio > 1.001 && steps >= 0 && steps <= 10_000 && blur >= 0,
                "MaxEnt needs alpha > 0, ratio > 1.001, at most 10000 steps and blur >= 0");
        this.rule = rule;
        this.entropy = entropy;
        this.alpha = alpha;
        this.ratio = ratio;
        this.steps = steps;
        this.blur = blur;
    }

    /** Returns chi2kink with the Shannon-Jaynes entropy, a scan that finds its own range, and no blur. */
    public static MaxEnt defaults() {
        return new MaxEnt(Rule.CHI2KINK, Entropy.SHANNON_JAYNES, 1e9, 10, 0, 0);
    }

    /** Sets how α is chosen. */
    public MaxEnt withRule(Rule rule) {
        return new MaxEnt(rule, entropy, alpha, ratio, steps, blur);
    }

    /** Sets the form of S. */
    public MaxEnt withEntropy(Entropy entropy) {
        return new MaxEnt(rule, entropy, alpha, ratio, steps, blur);
    }

    /** Sets the first α, the divisor from one α to the next, and the number of divisions for {@link Rule#CHI2KINK}.
     * With 0 steps the scan goes from the default model down to the floor of χ².
     */
    public MaxEnt withScan(double alpha, double ratio, int steps) {
        return new MaxEnt(rule, entropy, alpha, ratio, steps, blur);
    }

    /** Sets the σ of a Gaussian that the spectrum is smoothed with, or 0. */
    public MaxEnt withBlur(double blur) {
        return new MaxEnt(rule, entropy, alpha, ratio, steps, blur);
    }

    @Override
    public ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team) {
        problem.checkSign("MaxEnt", true);
        double[] weights = problem.weights();
        Matrix kernel = problem.equations.kernel(problem.mesh.values());
        Optional<Matrix> spread = blur > 0 ? Optional.of(spread(problem, weights)) : Optional.empty();
        SingularSpace space = space(problem, spread.map(kernel::times).orElse(kernel));
        double size = problem.prior.signed() ? 1 : problem.norm();
        EntropyFit fit = new EntropyFit(
                space,
                weights,
                problem.model().times(size).toArray(),
                entropy == Entropy.BAYESIAN_RECONSTRUCTION,
                problem.prior.signed());
        Map<String, Matrix> diagnostics = new HashMap<>();
        List<EntropyFit.Point> scan = new ArrayList<>();
        // Noise, or error bars that are too small, can put χ² = N out of reach; the goal is then just above its floor.
        int count = problem.equations.count();
        double floor = rule == Rule.HISTORIC ? fit.descend(fit.start(), 1e-2 / size).chiSquared : 0;
        double goal = floor + 2 < count ? count : floor * (1 + Math.sqrt(2.0 / count));
        Optional<EntropyFit.Point> bend = rule == Rule.CHI2KINK ? kink(fit, scan, size, progress) : Optional.empty();
        EntropyFit.Point chosen = bend.isPresent()
                ? bend.get()
                : root(
                        fit,
                        scan,
                        size,
                        rule == Rule.HISTORIC
                                ? point -> point.chiSquared - goal
                                : point -> -2 * point.alpha * point.entropy()
                                        - Arrays.stream(point.curvatures())
                                                .map(c -> c / (c + point.alpha))
                                                .sum());
        double[] hidden =
                rule == Rule.CLASSIC || rule == Rule.BRYAN ? bayesian(fit, chosen, diagnostics) : chosen.spectrum;
        diagnostics.put("alpha", Matrix.diagonal(chosen.alpha));
        diagnostics.put(
                "chi2",
                Matrix.of(scan.stream()
                        .map(point -> new double[] {point.alpha, point.chiSquared})
                        .toArray(double[][]::new)));
        progress.report("MaxEnt", 1, 1);
        return ContinuationResult.of(
                problem,
                spread.map(matrix -> {
                            Matrix mass = matrix.times(
                                    Matrix.tabulateReal(weights.length, 1, (i, j) -> weights[i] * hidden[i]));
                            return IntStream.range(0, weights.length)
                                    .mapToDouble(i -> mass.getReal(i, 0) / weights[i])
                                    .toArray();
                        })
                        .orElse(hidden),
                diagnostics);
    }

    /** A norm that is set is one more equation, far more precise than all the data together. */
    private static SingularSpace space(ContinuationProblem problem, Matrix kernel) {
        double[] target = problem.equations.target;
        if (problem.prior.norm().isEmpty()) {
            return new SingularSpace(kernel, target);
        }
        double precision = 30 * kernel.maxAbs() * Math.sqrt(kernel.rows());
        double[] extended = Arrays.copyOf(target, target.length + 1);
        extended[target.length] = precision * problem.norm();
        return new SingularSpace(
                Matrix.tabulateReal(
                        extended.length,
                        kernel.columns(),
                        (i, j) -> i < target.length ? kernel.getReal(i, j) : precision),
                extended);
    }

    /** Column j spreads the weight at ωⱼ over the mesh, and loses none. */
    private Matrix spread(ContinuationProblem problem, double[] weights) {
        double[] omega = problem.mesh.values();
        Memory.require(24.0 * omega.length * omega.length, "blurring " + omega.length + " points");
        DoubleUnaryOperator bell = x -> Math.exp(-x * x / (2 * blur * blur));
        Matrix.RealEntries raw = (i, j) -> weights[i]
                * (bell.applyAsDouble(omega[i] - omega[j])
                        + (problem.kernel().isSymmetric() ? bell.applyAsDouble(omega[i] + omega[j]) : 0));
        double[] sums = IntStream.range(0, omega.length)
                .mapToDouble(j -> IntStream.range(0, omega.length)
                        .mapToDouble(i -> raw.at(i, j))
                        .sum())
                .toArray();
        return Matrix.tabulateReal(omega.length, omega.length, (i, j) -> raw.at(i, j) / sums[j]);
    }

    /** Returns nothing if χ² has no step, as when the data are mostly noise. */
    private Optional<EntropyFit.Point> kink(
            EntropyFit fit, List<EntropyFit.Point> scan, double size, Progress progress) {
        EntropyFit.Point point = fit.start();
        double first = steps > 0 ? alpha : point.alpha;
        int count = steps > 0 ? steps : (int) Math.max(4, Math.ceil(Math.log(100 * first * size) / Math.log(ratio)));
        for (int step = 0; step <= count && first / Math.pow(ratio, step - 1) > 1e-4 * LEAST_ALPHA / size; step++) {
            point = fit.descend(point, first / Math.pow(ratio, step));
            if (scan.size() >= 4 && !(point.chiSquared < 2 * scan.get(scan.size() - 1).chiSquared)) {
                // χ² falls with α, so the search has diverged on data that this mesh cannot fit.
                break;
            }
            scan.add(point);
            progress.report("MaxEnt", step, count + 1);
        }
        Checks.require(
                scan.size() >= 4,
                "chi2kink needs at least 4 values of alpha above 1e-8; raise alpha or the number of steps");
        if (scan.get(0).chiSquared < LEAST_STEP * scan.get(scan.size() - 1).chiSquared) {
            scan.clear();
            return Optional.empty();
        }
        double best = Math.pow(
                10,
                Kink.of(
                        scan.stream().mapToDouble(p -> Math.log10(p.alpha)).toArray(),
                        scan.stream()
                                .mapToDouble(p -> Math.log10(p.chiSquared + 1e-300))
                                .toArray(),
                        KINK));
        return Optional.of(fit.descend(
                scan.stream().filter(p -> p.alpha >= best).reduce((a, b) -> b).orElse(scan.get(0)), best));
    }

    /** Finds the greatest α at which a criterion, positive for large α, changes its sign. */
    private static EntropyFit.Point root(
            EntropyFit fit, List<EntropyFit.Point> scan, double size, ToDoubleFunction<EntropyFit.Point> criterion) {
        EntropyFit.Point above = fit.start();
        scan.add(above);
        // Far up, the classic criterion is negative again, as the spectrum hardly leaves its model.
        boolean seen = criterion.applyAsDouble(above) > 0;
        while (above.alpha > LEAST_ALPHA / size) {
            EntropyFit.Point below = fit.descend(above, above.alpha / 4);
            scan.add(below);
            boolean positive = criterion.applyAsDouble(below) > 0;
            if (seen && !positive) {
                for (int halving = 0; halving < 12; halving++) {
                    EntropyFit.Point middle = fit.descend(above, Math.sqrt(above.alpha * below.alpha));
                    boolean high = criterion.applyAsDouble(middle) > 0;
                    above = high ? middle : above;
                    below = high ? below : middle;
                }
                return above;
            }
            seen |= positive;
            above = below;
        }
        return seen ? above : scan.get(0);
    }

    /** With Jeffreys's prior, P(α)·dα is even in ln α. It is followed both ways from its peak until it is negligible. */
    private double[] bayesian(EntropyFit fit, EntropyFit.Point peak, Map<String, Matrix> diagnostics) {
        ToDoubleFunction<EntropyFit.Point> logarithm = point -> point.alpha * point.entropy()
                - point.chiSquared / 2
                - Arrays.stream(point.curvatures())
                                .map(c -> Math.log1p(c / point.alpha))
                                .sum()
                        / 2;
        Map<EntropyFit.Point, Double> samples = new TreeMap<>(Comparator.comparingDouble(point -> -point.alpha));
        double top = logarithm.applyAsDouble(peak);
        samples.put(peak, top);
        for (double factor : new double[] {Math.min(ratio, 1.25), 1 / Math.min(ratio, 1.25)}) {
            EntropyFit.Point point = peak;
            for (double value = top;
                    value > top - 10 && Math.abs(Math.log10(point.alpha / peak.alpha)) < 3;
                    samples.put(point, value)) {
                point = fit.descend(point, point.alpha * factor);
                value = logarithm.applyAsDouble(point);
            }
        }
        double most = Collections.max(samples.values());
        double total = samples.values().stream()
                .mapToDouble(value -> Math.exp(value - most))
                .sum();
        samples.replaceAll((point, value) -> Math.exp(value - most) / total);
        diagnostics.put(
                "probability",
                Matrix.of(samples.entrySet().stream()
                        .map(sample -> new double[] {sample.getKey().alpha, sample.getValue()})
                        .toArray(double[][]::new)));
        return rule == Rule.CLASSIC
                ? peak.spectrum
                : IntStream.range(0, peak.spectrum.length)
                        .mapToDouble(i -> samples.entrySet().stream()
                                .mapToDouble(sample -> sample.getValue() * sample.getKey().spectrum[i])
                                .sum())
                        .toArray();
    }
}
