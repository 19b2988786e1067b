package org.greenmesh.linalg;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Processes that run one program and share out its tasks. All must make the same calls, in the same order, and all get all
 * results, so that they go on alike. The results do not depend on their number.
 */
public interface Team {
    /** Returns the number of this process, from 0. */
    int rank();

    /** Returns the number of processes. */
    int size();

    /** Gives this process's arrays to all, and returns the arrays of each process, by rank. */
    List<List<double[]>> exchange(List<double[]> own);

    /**
     * Runs each task on one process, and returns all results in order.
     *
     * @param count the number of tasks
     * @param small whether a process runs several at once on its {@link Threads}; if not, each may use them all
     * @param task the result of the task with a number
     */
    default List<double[]> map(int count, boolean small, IntFunction<double[]> task) {
        double[][] own = new double[(count + size() - 1 - rank()) / size()][];
        IntConsumer run = i -> own[i] = task.apply(rank() + i * size());
        if (small) {
            Threads.forEach(own.length, run);
        } else {
            IntStream.range(0, own.length).forEach(run);
        }
        List<List<double[]>> all = exchange(List.of(own));
        return IntStream.range(0, count)
                .mapToObj(i -> all.get(i % size()).get(i / size()))
                .toList();
    }

    /** Returns the team of this process alone. */
    static Team alone() {
        return new Team() {
            @Override
            public int rank() {
                return 0;
            }

            @Override
            public int size() {
                return 1;
            }

            @Override
            public List<List<double[]>> exchange(List<double[]> own) {
                return List.of(own);
            }
        };
    }
}
