package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.ReFreq;

/** Independent solutions of {@link StochOM}, and statistics over them. Immutable. */
public final class SolutionPool {
    private static final int GROUPS = 64;

    private final StochOM options;
    private final CellKernel kernel;
    private final List<double[]> solutions;
    /** How many were ever made, which seeds the next. */
    private final long made;

    /** The shapes that a spectrum is averaged with, around each point of a mesh whose cell has the width Δ. */
    public enum Window {
        /** A rectangle of the width Δ. */
        RECTANGLE,
        /** A Lorentzian of the half width Δ/2. */
        LORENTZIAN,
        /** A Gaussian of σ = Δ/2. */
        GAUSSIAN;

        double at(double x) {
            return this == RECTANGLE
                    ? (x >= -1 && x < 1 ? 0.5 : 0)
                    : this == LORENTZIAN
                            ? 1 / (Math.PI * (1 + x * x))
                            : Math.abs(x) > 9 ? 0 : Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
        }
    }

    /**
     * The statistics of windowed integrals of X over a pool.
     *
     * @param mean their mean
     * @param dispersion their variance
     * @param correlation their covariance
     */
    public record Averages(MeshArray mean, MeshArray dispersion, MeshArray correlation) {}

    SolutionPool(StochOM options, CellKernel kernel, List<double[]> solutions, long made) {
        this.options = options;
        this.kernel = kernel;
        this.solutions = solutions;
        this.made = made;
    }

    /** Returns the pool with more solutions. Growing twice gives the same as growing once by the sum. */
    public SolutionPool grow(int count) {
        return grow(count, Progress.none(), Team.alone());
    }

    /** Returns the pool with more solutions, which a team shares out. */
    public SolutionPool grow(int count, Progress progress, Team team) {
        Checks.require(count >= 0, "a pool cannot grow by " + count);
        Memory.require(24.0 * options.rectangles * (size() + (double) count), "a pool of " + count + " solutions");
        Chains seeds = new Chains(2, options.seed);
        List<double[]> more = Chains.run("StochOM", count, 1, progress, team, (i, tick) -> {
            tick.run();
            return new Rectangles(kernel, options, seeds.random(made + i)).optimize();
        });
        return new SolutionPool(
                options,
                kernel,
                Stream.concat(solutions.stream(), more.stream()).toList(),
                made + count);
    }

    /** Returns the number of solutions. */
    public int size() {
        return solutions.size();
    }

    /** Returns χ² of each solution, divided by the number of equations. */
    public double[] reducedChiSquared() {
        return solutions.stream()
                .mapToDouble(solution -> solution[0] / kernel.sites.kernel.problem.equations.count())
                .toArray();
    }

    /** Returns a solution as rows of left end, right end and height. A rectangle skips any excluded interval between its ends. */
    public Matrix rectangles(int index) {
        double[] s = solutions.get(index);
        return Matrix.tabulateReal(
                s.length / 3,
                3,
                (i, column) -> column < 2
                        ? kernel.omega(s[1 + 3 * i + column])
                        : s[3 + 3 * i] / (s[2 + 3 * i] - s[1 + 3 * i]));
    }

    /** Returns the solutions whose χ, the root of {@link #reducedChiSquared}, is at most a bound, and at most a multiple of the least. */
    public SolutionPool select(double absolute, double relative) {
        double[] chiSquared = reducedChiSquared();
        double bound = Math.min(
                absolute * absolute,
                relative * relative * Arrays.stream(chiSquared).min().orElse(0));
        return some(
                IntStream.range(0, size()).filter(i -> chiSquared[i] <= bound).toArray());
    }

    private SolutionPool some(int[] indices) {
        return new SolutionPool(
                options, kernel, Arrays.stream(indices).mapToObj(solutions::get).toList(), made);
    }

    /** Those below the median by a factor of 1.2; or if that leaves under a tenth, as it does near the floor of χ², the better half. */
    static int[] belowMedian(double[] chiSquared) {
        double median = Arrays.stream(chiSquared)
                .sorted()
                .skip(chiSquared.length / 2)
                .findFirst()
                .orElseThrow();
        double bound = 10
                                * Arrays.stream(chiSquared)
                                        .filter(value -> value < median / 1.2)
                                        .count()
                        > chiSquared.length + 10
                ? median / 1.2
                : median;
        return IntStream.range(0, chiSquared.length)
                .filter(i -> chiSquared[i] <= bound)
                .toArray();
    }

    ContinuationResult meanOfBetterHalf() {
        int[] passed = belowMedian(reducedChiSquared());
        return kernel.sites.average(
                some(passed).groups(),
                UnaryOperator.identity(),
                Map.of(
                        "tries",
                        Matrix.tabulateReal(size(), 1, (i, j) -> solutions.get(i)[0]),
                        "passed",
                        Matrix.tabulateReal(passed.length, 1, (i, j) -> passed[i])));
    }

    /** Sums of the solutions in up to 64 groups, scaled so that their mean is that of all. */
    private List<double[]> groups() {
        Checks.require(size() > 0, "the pool has no solution; grow it, or select less strictly");
        int count = Math.min(GROUPS, size());
        return IntStream.range(0, count)
                .mapToObj(group -> {
                    List<double[]> members = solutions.subList(
                            (int) ((long) group * size() / count), (int) ((group + 1L) * size() / count));
                    return kernel.weights(members, (double) count / size());
                })
                .toList();
    }

    /** Returns the mean of all solutions, with equal weights. */
    public ContinuationResult mean() {
        return kernel.sites.average(groups(), UnaryOperator.identity(), Map.of());
    }

    /**
     * Returns the smoothest mixture of the solutions that stays positive and fits the data as their mean does. A positive
     * {@code pull} also draws it to the default model; at 1 that counts as much as smoothness.
     */
    public ContinuationResult consistentMean(double pull) {
        Checks.require(pull >= 0, "the pull cannot be negative, but is " + pull);
        List<double[]> groups = groups();
        ContinuationResult mean = kernel.sites.average(groups, UnaryOperator.identity(), Map.of());
        double[] model =
                kernel.sites.kernel.problem.model().times(kernel.sites.norm).toArray();
        int n = model.length;
        double[] sizes = groups.stream()
                .mapToDouble(group -> Arrays.stream(group).sum() / kernel.sites.norm)
                .toArray();
        Matrix spectra = Matrix.of(IntStream.range(0, sizes.length)
                .mapToObj(g -> Arrays.stream(kernel.sites.onMesh(groups.get(g)))
                        .map(x -> x / sizes[g])
                        .toArray())
                .toArray(double[][]::new));
        Matrix curvature = Matrix.tabulateReal(
                n - 2,
                sizes.length,
                (i, g) -> spectra.getReal(g, i) - 2 * spectra.getReal(g, i + 1) + spectra.getReal(g, i + 2));
        Matrix distance = Matrix.tabulateReal(n, sizes.length, (i, g) -> spectra.getReal(g, i) - model[i]);
        Matrix cost = Stream.of(curvature, distance)
                .map(rows -> rows.transpose().times(rows))
                .map(square -> square.times(1 / (square.trace().getReal() + 1e-300)))
                .reduce((a, b) -> a.plus(b.times(pull)))
                .orElseThrow();
        // A ridge keeps the shares near equal; it is raised until the mixture is acceptable.
        for (double ridge = 1e-5; ridge < 10; ridge *= 3) {
            double[] shares = cost.plus(Matrix.identity(sizes.length).times(ridge))
                    .solve(Matrix.tabulateReal(sizes.length, 1, (g, j) -> 1))
                    .toArray();
            double total = Arrays.stream(shares).sum();
            double[] weights = IntStream.range(0, kernel.sites.positive)
                    .mapToDouble(cell -> IntStream.range(0, sizes.length)
                            .mapToDouble(g -> shares[g] / total / sizes[g] * groups.get(g)[cell])
                            .sum())
                    .toArray();
            ContinuationResult mixed = ContinuationResult.ofWeights(
                    kernel.sites.kernel.problem,
                    kernel.sites.onMesh(weights),
                    kernel.sites.omegas,
                    weights,
                    kernel.sites.kernel.rebuild(kernel.sites.omegas, weights),
                    mean.errorBand(),
                    Map.of());
            if (mixed.spectrum().min() >= -1e-4 * mixed.spectrum().max()
                    && mixed.reducedChiSquared() <= 1.1 * mean.reducedChiSquared()) {
                return mixed;
            }
        }
        return mean;
    }

    /** Returns the statistics of ∫ window·X around each point of a mesh. */
    public Averages averages(ReFreq centres, Window window) {
        Checks.require(size() > 0, "the pool has no solution; grow it, or select less strictly");
        double[] omegas = kernel.sites.omegas;
        int last = centres.size() - 1;
        Memory.require(16.0 * centres.size() * (omegas.length + size()), "averages at " + centres.size() + " points");
        Matrix windows = Matrix.tabulateReal(omegas.length, centres.size(), (cell, m) -> {
            double half = centres.weight(m) / (m == 0 || m == last ? 1 : 2);
            return window.at((omegas[cell] - centres.value(m)) / half) / half;
        });
        MeshArray integrals = MeshArray.zerosReal(IndexMesh.of(size()), centres);
        for (int from = 0; from < size(); from += GROUPS) {
            Matrix part = Matrix.of(solutions.subList(from, Math.min(size(), from + GROUPS)).stream()
                            .map(solution -> kernel.weights(List.of(solution), 1))
                            .toArray(double[][]::new))
                    .times(windows);
            integrals
                    .slice(0, from, from + part.rows())
                    .assign(MeshArray.of(part).withMesh(1, centres));
        }
        MeshArray mean = integrals.mean(0);
        Matrix deviations = integrals.minus(mean).toMatrix();
        Matrix covariance = deviations.transpose().times(deviations).times(1.0 / size());
        return new Averages(
                mean,
                MeshArray.tabulateRealIndexed(List.of(centres), m -> covariance.getReal(m[0], m[0])),
                MeshArray.of(covariance).withMesh(0, centres).withMesh(1, centres));
    }

    /** Returns the coefficients of 1/z, 1/z², … in G, of the mean of the solutions. */
    public double[] tail(int order) {
        Checks.require(size() > 0 && order >= 1, "a tail needs a solution, and an order of at least 1");
        double[] weights = kernel.weights(solutions, 1.0 / size());
        SpectralKernel kind = kernel.sites.kernel.problem.kernel();
        return IntStream.range(0, order)
                .map(k -> kind.isBosonic() ? k + 1 : k)
                .mapToDouble(power -> (kind.isSymmetric() ? 2 - 2 * (power % 2) : 1)
                        * IntStream.range(0, weights.length)
                                .mapToDouble(cell -> weights[cell] * Math.pow(kernel.sites.omegas[cell], power))
                                .sum())
                .toArray();
    }
}
