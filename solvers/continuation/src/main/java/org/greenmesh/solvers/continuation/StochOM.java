package org.greenmesh.solvers.continuation;

import java.util.List;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * Mishchenko's stochastic optimisation: the mean of many independent fits by sums of rectangles. {@link #pool} gives the fits
 * themselves. Its diagnostics are {@code tries} (the χ² of each) and {@code passed} (the numbers of those that are averaged).
 *
 * @param tries the number of fits
 * @param steps the steps of each, of 8 moves
 * @param rectangles the most rectangles in one
 * @param leastArea the least area that a move gives a rectangle, as a share of the norm
 * @param leastWidth the least width that a move gives it
 * @param consistentConstraints whether every 250th step refits all heights; without that, precise data need far more steps
 * @param seed the seed
 */
public record StochOM(
        int tries,
        int steps,
        int rectangles,
        double leastArea,
        double leastWidth,
        boolean consistentConstraints,
        long seed)
        implements ContinuationMethod {
    /** Checks the ranges. */
    public StochOM {
        Checks.require(
                tries >= 2 && steps >= 1 && rectangles >= 2 && rectangles <= 10_000 && leastArea > 0 && leastWidth > 0,
                "StochOM needs at least 2 tries, 2 to 10000 rectangles, and positive steps, area and width");
    }

    /** Returns 2000 fits of 1000 steps with up to 100 rectangles, with consistent constraints. */
    public static StochOM defaults() {
        return new StochOM(2000, 1000, 100, 0.005, 0.02, true, 0);
    }

    /** Sets the number of fits and the seed. */
    public StochOM withEffort(int count, long otherSeed) {
        return new StochOM(count, steps, rectangles, leastArea, leastWidth, consistentConstraints, otherSeed);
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
