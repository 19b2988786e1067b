package org.greenmesh.benchmarks;

import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.linalg.Threads;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.HilbertSpace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** On one thread: (H·H)·H for rings of 20 spins and of 8 Hubbard sites, and y = Hx for 20 spins and 12 Hubbard sites. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up
public class OperatorBenchmark {
    @Param({"heisenberg", "hubbard"})
    public String model;

    private Expression<Complex> h;
    private Expression<Complex> square;
    private LinearOperator compiled;
    private double[] x;
    private double[] y;

    @Setup
    public void build() {
        boolean hubbard = model.equals("hubbard");
        h = hubbard ? Rings.hubbard(8) : Rings.heisenberg(20);
        square = h.times(h);
        compiled = hubbard
                ? HilbertSpace.of(Rings.hubbard(12)).withParticles(12).compile(Rings.hubbard(12))
                : HilbertSpace.of(h).all().compile(h);
        x = IntStream.range(0, compiled.columns())
                .mapToDouble(i -> Math.sin(1 + i))
                .toArray();
        y = new double[x.length];
    }

    @Benchmark
    public Expression<Complex> cube() {
        return square.times(h);
    }

    @Benchmark
    public double[] apply() {
        return Threads.using(1, () -> {
            compiled.applyInto(x, y);
            return y;
        });
    }
}
