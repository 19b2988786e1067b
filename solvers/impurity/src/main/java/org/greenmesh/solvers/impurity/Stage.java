package org.greenmesh.solvers.impurity;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Runs the tasks of one stage of a solve on the team, and reports on them. */
final class Stage {
    /** Up to this many states, sectors run side by side. Larger ones run in turn, each on all threads. */
    static final int SMALL = 200_000;

    private final ExactDiagonalization settings;
    private final String name;
    private final long total;
    private long done;

    Stage(ExactDiagonalization settings, String name, long total) {
        this.settings = settings;
        this.name = name;
        this.total = total;
    }

    <T> List<double[]> run(List<T> tasks, Predicate<T> small, Function<T, double[]> work) {
        double[][] results = new double[tasks.size()][];
        for (boolean together : new boolean[] {false, true}) {
            int[] chosen = IntStream.range(0, tasks.size())
                    .filter(i -> small.test(tasks.get(i)) == together)
                    .toArray();
            List<double[]> part = chosen.length == 0
                    ? List.of()
                    : settings.team.map(chosen.length, together, i -> {
                        double[] result = work.apply(tasks.get(chosen[i]));
                        count();
                        return result;
                    });
            IntStream.range(0, chosen.length).forEach(i -> results[chosen[i]] = part.get(i));
        }
        return List.of(results);
    }

    private synchronized void count() {
        done = Math.min(total, done + settings.team.size());
        settings.progress.report(name, done, total);
    }
}
