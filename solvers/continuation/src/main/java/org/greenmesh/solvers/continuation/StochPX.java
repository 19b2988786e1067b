package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * Huang and Liang's fit of Matsubara data by real poles, repeated from random starts. Its diagnostics are {@code tries} (the χ²
 * of each), {@code passed} (the numbers of those that are averaged), {@code poles} (rows of site, ω and amplitude of the best) and {@code acceptance}. Immutable.
 */
public final class StochPX implements ContinuationMethod {
    private final boolean best;
    private final int sites;
    private final List<Double> givenSites;
    private final int poles;
    private final int tries;
    private final int steps;
    private final double theta;
    private final double eta;
    private final Chains chains;

    private StochPX(
            boolean best,
            int sites,
            List<Double> givenSites,
            int poles,
            int tries,
            int steps,
            double theta,
            double eta,
            Chains chains) {
        Checks.require(
                sites > 1 && poles >= 1 && tries >= 2 && steps >= 1 && theta >= 0 && eta > 0,
                "StochPX needs positive numbers, and at least 2 tries");
        this.best = best;
        this.sites = sites;
        this.givenSites = givenSites;
        this.poles = poles;
        this.tries = tries;
        this.steps = steps;
        this.theta = theta;
        this.eta = eta;
        this.chains = chains;
    }

    /** Returns the mean of 400 tries with 200 poles on 10⁵ sites. */
    public static StochPX defaults() {
        return new StochPX(false, 100_000, List.of(), 200, 400, 10_000, 1e6, 1e-4, Chains.defaults());
    }

    /** Sets whether the result is the best try, as suits a few poles, and not the mean of the good ones. */
    public StochPX withBestTry(boolean best) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, chains);
    }

    /** Sets the number of sites that a peak can stand on. */
    public StochPX withSiteCount(int sites) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, chains);
    }

    /** Sets the sites themselves, in place of their number. None gives the default again. */
    public StochPX withSites(double... positions) {
        return new StochPX(
                best, sites, Arrays.stream(positions).boxed().toList(), poles, tries, steps, theta, eta, chains);
    }

    /** Sets the number of poles. */
    public StochPX withPoles(int poles) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, chains);
    }

    /** Sets the number of tries, which are shared among the chains. */
    public StochPX withTries(int tries) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, chains);
    }

    /** Sets the most steps of a try, each of which moves a fifth of the poles; 10 000 by default. No try takes over 2000
     * moves for each pole, or 10⁵ in all if that is more.
     */
    public StochPX withSteps(int steps) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, chains);
    }

    /** Sets the inverse temperature that a try is cooled to; 10⁶ by default. */
    public StochPX withTheta(double theta) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, chains);
    }

    /** Sets the height above the real axis; 10⁻⁴ by default. */
    public StochPX withEta(double eta) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, chains);
    }

    /** Sets the number of independent runs, from 2 to 10 000, whose spread gives the error band; 8 by default. */
    public StochPX withChains(int count) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, new Chains(count, chains.seed()));
    }

    /** Sets the seed; 0 by default. With the number of chains it fixes the result, on any number of threads or processes. */
    public StochPX withSeed(long seed) {
        return new StochPX(best, sites, givenSites, poles, tries, steps, theta, eta, new Chains(chains.count(), seed));
    }

    @Override
    public ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team) {
        problem.frequencies("StochPX");
        problem.checkSign("StochPX", true);
        Checks.require(poles > 1 || !problem.prior.signed(), "a spectrum of both signs needs at least 2 poles");
        Sites grid = Sites.of(problem, sites, givenSites, Sites.flat(problem));
        Memory.require(48.0 * tries * poles + 8.0 * chains.count() * grid.omegas.length, "the tries of StochPX");
        int each = (tries - 1) / chains.count() + 1;
        int length = 1 + 2 * poles;
        List<double[]> runs = Chains.run(
                "StochPX",
                chains.count(),
                each,
                progress,
                team,
                (chain, tick) -> run(grid, chains.random(chain), each, tick));
        double[] chiSquared = IntStream.range(0, tries)
                .mapToDouble(t -> runs.get(t % runs.size())[t / runs.size() * length])
                .toArray();
        int first = IntStream.range(0, tries)
                .boxed()
                .min(Comparator.comparingDouble(t -> chiSquared[t]))
                .orElseThrow();
        int[] passed = best ? new int[] {first} : SolutionPool.belowMedian(chiSquared);
        Map<Integer, double[]> sums = new TreeMap<>();
        for (int t : passed) {
            double[] sum = sums.computeIfAbsent(t % runs.size(), chain -> new double[grid.omegas.length]);
            double[] run = runs.get(t % runs.size());
            IntStream.range(0, poles)
                    .map(i -> t / runs.size() * length + 1 + i)
                    .forEach(at -> sum[(int) run[at]] += run[at + poles]);
        }
        sums.values().forEach(sum -> Arrays.setAll(sum, site -> sum[site] * sums.size() / passed.length));
        double[] winner = Arrays.copyOfRange(
                runs.get(first % runs.size()), first / runs.size() * length + 1, (first / runs.size() + 1) * length);
        return grid.average(
                List.copyOf(sums.values()),
                spectrum -> broadened(problem, spectrum),
                Map.of(
                        "tries",
                        Matrix.copyOfReal(tries, 1, chiSquared),
                        "acceptance",
                        Peaks.acceptance(runs),
                        "passed",
                        Matrix.tabulateReal(passed.length, 1, (i, j) -> passed[i]),
                        "poles",
                        Matrix.tabulateReal(
                                poles,
                                3,
                                (i, column) ->
                                        column == 1 ? grid.omegas[(int) winner[i]] : winner[column / 2 * poles + i])));
    }

    /** A try that is too short to start afresh reheats the one before. */
    private double[] run(Sites grid, SplittableRandom random, int count, Runnable tick) {
        long moves = Math.min((long) steps * Math.max(1, poles / 5), Math.max(100_000, 2000L * poles));
        double cold = Math.max(1e-9, Math.min(theta, poles > 20 ? 2 : 1e3));
        Peaks state = new Peaks(grid, poles, true, random);
        DoubleStream.Builder results = DoubleStream.builder();
        for (int t = 0; t < count; t++) {
            boolean fresh = t == 0 || poles <= 20;
            state = fresh ? new Peaks(grid, poles, true, random) : state;
            double hot = Math.min(cold / 2, 1 / state.chiSquared());
            state.anneal(hot, cold, (long)
                    ((fresh && poles > 20 ? Math.max(moves, 10_000L * poles) : moves) / Math.log(cold / hot)));
            results.add(state.chiSquared());
            Arrays.stream(state.places).forEach(results::add);
            Arrays.stream(state.amplitudes).forEach(results::add);
            tick.run();
        }
        return state.withCounts(results.build().toArray());
    }

    /** The Lorentzians are averaged over the cells of the mesh, so that a narrow one keeps its weight. */
    private double[] broadened(ContinuationProblem problem, double[] spectrum) {
        double[] omega = problem.mesh.values();
        double[] widths = problem.weights();
        return IntStream.range(0, omega.length)
                .mapToDouble(i -> {
                    double low = (omega[Math.max(0, i - 1)] + omega[i]) / 2;
                    return IntStream.range(0, omega.length)
                                    .filter(j -> spectrum[j] != 0)
                                    .mapToDouble(j -> spectrum[j]
                                            * widths[j]
                                            * ((i == omega.length - 1
                                                            ? Math.PI / 2
                                                            : Math.atan((low + widths[i] - omega[j]) / eta))
                                                    - (i == 0 ? -Math.PI / 2 : Math.atan((low - omega[j]) / eta))))
                                    .sum()
                            / (Math.PI * widths[i]);
                })
                .toArray();
    }
}
