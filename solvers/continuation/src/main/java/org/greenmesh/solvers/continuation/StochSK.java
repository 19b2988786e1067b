package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;
import org.greenmesh.linalg.Threads;

/**
 * Sandvik's sampling of δ peaks of equal weight with the probability exp(−χ²/2Θ). Θ is lowered until χ² stops falling, and the
 * spectrum is sampled a little above that. Its diagnostics are {@code annealing} (rows of Θ and ⟨χ²⟩), {@code theta} and {@code acceptance}. Immutable.
 */
public final class StochSK implements ContinuationMethod {
    private final boolean kink;
    private final int sites;
    private final int peaks;
    private final int stages;
    private final int sweeps;
    private final double theta;
    private final double ratio;
    private final Chains chains;

    private StochSK(
            boolean kink, int sites, int peaks, int stages, int sweeps, double theta, double ratio, Chains chains) {
        Checks.require(
                sites > 1 && peaks >= 1 && stages >= 4 && sweeps >= 1 && theta > 0 && ratio > 0 && ratio < 1,
                "StochSK needs positive numbers, at least 4 stages, and a ratio below 1");
        this.kink = kink;
        this.sites = sites;
        this.peaks = peaks;
        this.stages = stages;
        this.sweeps = sweeps;
        this.theta = theta;
        this.ratio = ratio;
        this.chains = chains;
    }

    /** Returns 1000 peaks on 10⁵ sites, Θ from 10⁶ in ratios of 0.9, and 20 000 sweeps. */
    public static StochSK defaults() {
        return new StochSK(false, 100_000, 1000, 1000, 20_000, 1e6, 0.9, Chains.defaults());
    }

    /** Sets whether Θ is taken at the kink of χ². By default it is where ⟨χ²⟩ is its minimum plus √(2χ²)/2. */
    public StochSK withKink(boolean kink) {
        return new StochSK(kink, sites, peaks, stages, sweeps, theta, ratio, chains);
    }

    /** Sets the number of sites that a peak can stand on. */
    public StochSK withSiteCount(int sites) {
        return new StochSK(kink, sites, peaks, stages, sweeps, theta, ratio, chains);
    }

    /** Sets the number of peaks. */
    public StochSK withPeaks(int peaks) {
        return new StochSK(kink, sites, peaks, stages, sweeps, theta, ratio, chains);
    }

    /** Sets the first Θ, the factor below 1 from one Θ to the next, and their greatest number. */
    public StochSK withScan(double theta, double ratio, int stages) {
        return new StochSK(kink, sites, peaks, stages, sweeps, theta, ratio, chains);
    }

    /** Sets the sweeps over all peaks in the final sampling, which are shared among the chains. Each Θ has 1 % of them. */
    public StochSK withSteps(int sweeps) {
        return new StochSK(kink, sites, peaks, stages, sweeps, theta, ratio, chains);
    }

    /** Sets the number of independent runs, from 2 to 10 000, whose spread gives the error band; 8 by default. */
    public StochSK withChains(int count) {
        return new StochSK(kink, sites, peaks, stages, sweeps, theta, ratio, new Chains(count, chains.seed()));
    }

    /** Sets the seed; 0 by default. With the number of chains it fixes the result, on any number of threads or processes. */
    public StochSK withSeed(long seed) {
        return new StochSK(kink, sites, peaks, stages, sweeps, theta, ratio, new Chains(chains.count(), seed));
    }

    @Override
    public ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team) {
        problem.checkSign("StochSK", false);
        Sites grid = Sites.of(problem, sites, List.of(), Sites.flat(problem));
        // Below Θ = 0.05 the mean χ² is within a fraction of 1 of its minimum.
        int count = (int) Math.max(4, Math.min(stages, Math.log(0.05 / theta) / Math.log(ratio) + 1));
        int size = grid.omegas.length;
        Memory.require(24.0 * chains.count() * size + 8.0 * Threads.count() * count * peaks, "the chains of StochSK");
        List<double[]> runs = Chains.run(
                "StochSK",
                chains.count(),
                count,
                progress,
                team,
                (chain, tick) -> run(grid, chains.random(chain), count, tick));
        IntToDoubleFunction mean =
                i -> runs.stream().mapToDouble(run -> run[size + i]).average().orElseThrow();
        return grid.average(
                runs,
                UnaryOperator.identity(),
                Map.of(
                        "annealing",
                        Matrix.tabulateReal(
                                count, 2, (stage, column) -> column == 0 ? theta(stage) : mean.applyAsDouble(stage)),
                        "theta",
                        Matrix.diagonal(mean.applyAsDouble(count)),
                        "acceptance",
                        Peaks.acceptance(runs)));
    }

    private double theta(int stage) {
        return theta * Math.pow(ratio, stage);
    }

    private double[] run(Sites grid, SplittableRandom random, int count, Runnable tick) {
        Peaks state = new Peaks(grid, peaks, false, random);
        long moves = Math.max(2000, (long) sweeps * peaks / 100);
        state.anneal(1 / state.chiSquared(), 0.5 / theta, moves);
        double[] chiSquared = new double[count];
        int[][] kept = new int[count][];
        for (int stage = 0; stage < count; stage++) {
            chiSquared[stage] = state.sample(0.5 / theta(stage), moves, true);
            state.refresh();
            kept[stage] = state.places.clone();
            tick.run();
        }
        double least = Arrays.stream(chiSquared).min().orElseThrow();
        double limit = kink
                ? Kink.of(
                        IntStream.range(0, count)
                                .mapToDouble(stage -> Math.log10(theta(stage)))
                                .toArray(),
                        Arrays.stream(chiSquared).map(Math::log10).toArray(),
                        2.5)
                : 0;
        int chosen = IntStream.range(0, count)
                .filter(stage -> kink
                        ? Math.log10(theta(stage)) <= limit
                        : chiSquared[stage] <= least + Math.sqrt(2 * Math.max(1, least)) / 2)
                .findFirst()
                .orElse(count - 1);
        System.arraycopy(kept[chosen], 0, state.places, 0, peaks);
        state.refresh();
        state.sample(0.5 / theta(chosen), moves, true);
        double[] weights = new double[grid.omegas.length];
        int own = Math.max(1, sweeps / chains.count());
        for (int sweep = 0; sweep < own; sweep++) {
            state.sample(0.5 / theta(chosen), peaks, false);
            state.addTo(weights, 0, 1.0 / own);
        }
        return state.withCounts(weights, chiSquared, new double[] {theta(chosen)});
    }
}
