package org.greenmesh.solvers.continuation;

import java.util.List;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * Mishchenko's stochastic optimisation: the mean of many independent fits by sums of rectangles. {@link #pool} gives the fits
 * themselves. Its diagnostics are {@code tries} (the χ² of each) and {@code passed} (the numbers of those that are averaged). Immutable.
 */
public final class StochOM implements ContinuationMethod {
    final int tries;
    final int steps;
    final int rectangles;
    final double leastArea;
    final double leastWidth;
    final boolean consistentConstraints;
    final long seed;

    private StochOM(
            int tries,
            int steps,
            int rectangles,
            double leastArea,
            double leastWidth,
            boolean consistentConstraints,
            long seed) {
        Checks.require(
                tries >= 2 && steps >= 1 && rectangles >= 2 && rectangles <= 10_000 && leastArea > 0 && leastWidth > 0,
                "StochOM needs at least 2 tries, 2 to 10000 rectangles, and positive steps, area and width");
        this.tries = tries;
        this.steps = steps;
        this.rectangles = rectangles;
        this.leastArea = leastArea;
        this.leastWidth = leastWidth;
        this.consistentConstraints = consistentConstraints;
        this.seed = seed;
    }

    /** Returns 2000 fits of 1000 steps with up to 100 rectangles, with consistent constraints. */
    public static StochOM defaults() {
        return new StochOM(2000, 1000, 100, 0.005, 0.02, true, 0);
    }

    /** Sets the number of fits. */
    public StochOM withTries(int tries) {
        return new StochOM(tries, steps, rectangles, leastArea, leastWidth, consistentConstraints, seed);
    }

    /** Sets the steps of each fit, of 8 moves. */
    public StochOM withSteps(int steps) {
        return new StochOM(tries, steps, rectangles, leastArea, leastWidth, consistentConstraints, seed);
    }

    /** Sets the most rectangles in a fit, and the least area, as a share of the norm, and width that a move gives one;
     * 100, 0.005 and 0.02 by default.
     */
    public StochOM withRectangles(int rectangles, double leastArea, double leastWidth) {
        return new StochOM(tries, steps, rectangles, leastArea, leastWidth, consistentConstraints, seed);
    }

    /** Sets whether every 250th step refits all heights. Without that, precise data need far more steps. */
    public StochOM withConsistentConstraints(boolean consistentConstraints) {
        return new StochOM(tries, steps, rectangles, leastArea, leastWidth, consistentConstraints, seed);
    }

    /** Sets the seed; 0 by default. It fixes the result, on any number of threads or processes. */
    public StochOM withSeed(long seed) {
        return new StochOM(tries, steps, rectangles, leastArea, leastWidth, consistentConstraints, seed);
    }

    /** Returns an empty pool of solutions of a problem. */
    public SolutionPool pool(ContinuationProblem problem) {
        problem.checkSign("StochOM", false);
        return new SolutionPool(this, new CellKernel(problem), List.of(), 0);
    }

    @Override
    public ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team) {
        return pool(problem).grow(tries, progress, team).meanOfBetterHalf();
    }
}
