package org.greenmesh.benchmarks;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Statistics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** τ → iω of one complex function at Λ = 10⁴ and ε = 10⁻¹⁰. */
@State(Scope.Benchmark)
public class SingleTransformBenchmark {
    private final Dlr dlr = Dlr.of(1, Statistics.FERMION, 1e4, 1e-10);
    private final MeshArray g =
            MeshArray.tabulate(dlr.imTime(), tau -> Complex.ofCartesian(1, 0.5).multiply(Math.exp(-tau)));

    @Benchmark
    public MeshArray transform() {
        return dlr.toImFreq(g);
    }
}
