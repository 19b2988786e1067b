package org.greenmesh.benchmarks;

import java.util.SplittableRandom;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Inverses of random complex 3 × 3 matrices, on one thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class InverseBenchmark {
    @Param({"1000000", "10000000"})
    public int count;

    private MeshArray matrices;

    @Setup
    public void fill() {
        SplittableRandom random = new SplittableRandom(1);
        matrices = MeshArray.wrap(
                random.doubles(18L * count, -1, 1).toArray(), IndexMesh.of(count), IndexMesh.of(3), IndexMesh.of(3));
    }

    @Benchmark
    public MeshArray inverse() {
        return Threads.using(1, matrices::inverse);
    }
}
