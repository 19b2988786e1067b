package org.greenmesh.solvers.continuation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * The independent runs of a stochastic method. The result depends on their number and seed, and not on that of threads or processes.
 *
 * @param count the number of runs, at least 2, whose spread gives the error band
 * @param seed the seed
 */
record Chains(int count, long seed) {
    Chains {
        Checks.require(count >= 2 && count <= 10_000, "the number of chains must be from 2 to 10000, but is " + count);
    }

    /** Returns 8 chains with the seed 0. */
    static Chains defaults() {
        return new Chains(8, 0);
    }

    SplittableRandom random(long stream) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).split();
    }

    /** Runs tasks, each of which reports a number of times, and gives them a way to do so. */
    static List<double[]> run(
            String name,
            int tasks,
            long reports,
            Progress progress,
            Team team,
            BiFunction<Integer, Runnable, double[]> task) {
        AtomicLong done = new AtomicLong();
        Runnable tick = () -> {
            Checks.interrupt();
            synchronized (done) {
                progress.report(name, Math.min(done.addAndGet(team.size()), tasks * reports), tasks * reports);
            }
        };
        return team.map(tasks, true, i -> task.apply(i, tick));
    }
}
