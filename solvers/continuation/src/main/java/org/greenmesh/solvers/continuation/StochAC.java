package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * Beach's sampling of δ peaks with the probability exp(−αχ²), on a ladder of α with swaps. Sites are spaced evenly in the
 * integral of the default model. The spectra beyond the kink of ⟨χ²⟩ are averaged with the weights ⟨χ²⟩ᵢ − ⟨χ²⟩ᵢ₊₁. Its diagnostics
 * are {@code energy} (rows of α and ⟨χ²⟩), {@code spectra} (a row for each α) and {@code acceptance}. Immutable.
 */
public final class StochAC implements ContinuationMethod {
    private final int sites;
    private final List<Double> givenSites;
    private final int peaks;
    private final int warmUp;
    private final long steps;
    private final int replicas;
    private final double alpha;
    private final double ratio;
    private final Chains chains;

    private StochAC(
            int sites,
            List<Double> givenSites,
            int peaks,
            int warmUp,
            long steps,
            int replicas,
            double alpha,
            double ratio,
            Chains chains) {
        Checks.require(
                sites > 1
                        && peaks >= 1
                        && warmUp >= 0
                        && steps >= 1
                        && replicas >= 1
                        && alpha > 0
                        && ratio > 0
                        && Math.abs(Math.log(alpha) + replicas * Math.log(ratio)) < 200,
                "StochAC needs positive numbers, and alpha * ratio^replicas within 1e-80 to 1e80");
        this.sites = sites;
        this.givenSites = givenSites;
        this.peaks = peaks;
        this.warmUp = warmUp;
        this.steps = steps;
        this.replicas = replicas;
        this.alpha = alpha;
        this.ratio = ratio;
        this.chains = chains;
    }

    /** Returns 512 peaks on 10⁴ sites, and 4·10⁶ steps at 24 values of α from 10⁻⁴ in ratios of 1.5. */
    public static StochAC defaults() {
        return new StochAC(10_000, List.of(), 512, 40_000, 4_000_000, 24, 1e-4, 1.5, Chains.defaults());
    }

    /** Sets the number of sites that a peak can stand on. */
    public StochAC withSiteCount(int sites) {
        return new StochAC(sites, givenSites, peaks, warmUp, steps, replicas, alpha, ratio, chains);
    }

    /** Sets the sites themselves, in place of their number. None gives the default again. */
    public StochAC withSites(double... positions) {
        return new StochAC(
                sites, Arrays.stream(positions).boxed().toList(), peaks, warmUp, steps, replicas, alpha, ratio, chains);
    }

    /** Sets the number of peaks. */
    public StochAC withPeaks(int peaks) {
        return new StochAC(sites, givenSites, peaks, warmUp, steps, replicas, alpha, ratio, chains);
    }

    /** Sets the moves of each replica before sampling, after a first cooling; 40 000 by default. */
    public StochAC withWarmUp(int warmUp) {
        return new StochAC(sites, givenSites, peaks, warmUp, steps, replicas, alpha, ratio, chains);
    }

    /** Sets the moves of each replica, which are shared among the chains. */
    public StochAC withSteps(long steps) {
        return new StochAC(sites, givenSites, peaks, warmUp, steps, replicas, alpha, ratio, chains);
    }

    /** Sets the first α, the factor from one α to the next, and their number. */
    public StochAC withScan(double alpha, double ratio, int replicas) {
        return new StochAC(sites, givenSites, peaks, warmUp, steps, replicas, alpha, ratio, chains);
    }

    /** Sets the number of independent runs, from 2 to 10 000, whose spread gives the error band; 8 by default. */
    public StochAC withChains(int count) {
        return new StochAC(
                sites, givenSites, peaks, warmUp, steps, replicas, alpha, ratio, new Chains(count, chains.seed()));
    }

    /** Sets the seed; 0 by default. With the number of chains it fixes the result, on any number of threads or processes. */
    public StochAC withSeed(long seed) {
        return new StochAC(
                sites, givenSites, peaks, warmUp, steps, replicas, alpha, ratio, new Chains(chains.count(), seed));
    }

    private double alpha(int replica) {
        return alpha * Math.pow(ratio, ratio < 1 ? replicas - 1 - replica : replica);
    }

    @Override
    public ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team) {
        problem.checkSign("StochAC", false);
        Sites grid = Sites.of(problem, sites, givenSites, problem.model());
        int size = grid.omegas.length;
        Memory.require(24.0 * chains.count() * replicas * ((double) size + peaks), "the replicas of StochAC");
        long rounds = Math.max(1, steps / chains.count() / (2L * peaks));
        List<double[]> runs = Chains.run(
                "StochAC",
                chains.count(),
                rounds,
                progress,
                team,
                (chain, tick) -> run(grid, chains.random(chain), rounds, tick));
        double[] energy = IntStream.range(0, replicas)
                .mapToDouble(r -> runs.stream()
                        .mapToDouble(run -> run[replicas * size + r])
                        .average()
                        .orElseThrow())
                .toArray();
        double least = Arrays.stream(energy).min().orElseThrow();
        // The kink: below it the fit is within the spread that noise gives χ².
        int kink = IntStream.range(0, replicas)
                .filter(r -> energy[r] <= least + 2 * Math.sqrt(2 * Math.max(least, grid.kernel.rank)))
                .findFirst()
                .orElseThrow();
        double[] shares = IntStream.range(0, replicas)
                .mapToDouble(r -> r < kink ? 0 : r == replicas - 1 ? 1e-100 : Math.max(0, energy[r] - energy[r + 1]))
                .toArray();
        double total = Arrays.stream(shares).sum();
        double[][] spectra = IntStream.range(0, replicas)
                .mapToObj(r -> grid.onMesh(IntStream.range(0, size)
                        .mapToDouble(site -> runs.stream()
                                        .mapToDouble(run -> run[r * size + site])
                                        .sum()
                                / runs.size())
                        .toArray()))
                .toArray(double[][]::new);
        return grid.average(
                runs.stream()
                        .map(run -> IntStream.range(0, size)
                                .mapToDouble(site -> IntStream.range(kink, replicas)
                                                .mapToDouble(r -> shares[r] * run[r * size + site])
                                                .sum()
                                        / total)
                                .toArray())
                        .toList(),
                UnaryOperator.identity(),
                Map.of(
                        "energy",
                        Matrix.tabulateReal(replicas, 2, (r, column) -> column == 0 ? alpha(r) : energy[r]),
                        "spectra",
                        Matrix.of(spectra),
                        "acceptance",
                        Peaks.acceptance(runs)));
    }

    private double[] run(Sites grid, SplittableRandom random, long rounds, Runnable tick) {
        Peaks[] ladder = new Peaks[replicas];
        for (int r = 0; r < replicas; r++) {
            ladder[r] = new Peaks(grid, peaks, true, random);
            if (r == 0) {
                ladder[r].anneal(1 / ladder[r].chiSquared(), alpha(0), 400L * peaks);
            } else {
                ladder[r].take(ladder[r - 1], false);
            }
            ladder[r].sample(alpha(r), warmUp + 1L, true);
        }
        int size = grid.omegas.length;
        double[] weights = new double[replicas * size];
        double[] energy = new double[replicas];
        for (long round = 0; round < rounds; round++) {
            for (int r = 0; r < replicas; r++) {
                energy[r] += ladder[r].sample(alpha(r), 2L * peaks, false) / rounds;
                ladder[r].addTo(weights, r * size, 1.0 / rounds);
            }
            for (int r = (int) (round % 4); r < replicas - 1; r += 4) {
                if (random.nextDouble()
                        < Math.exp((alpha(r) - alpha(r + 1)) * (ladder[r].chiSquared() - ladder[r + 1].chiSquared()))) {
                    ladder[r].take(ladder[r + 1], true);
                }
            }
            tick.run();
        }
        return ladder[replicas / 2].withCounts(weights, energy);
    }
}
