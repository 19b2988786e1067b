package org.greenmesh.benchmarks;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** τ → iω of 20 000 complex functions in a DLR and an IR basis of equal size, on one thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up
public class BasisComparisonBenchmark {
    @Param({"dlr", "ir"})
    public String kind;

    private ImaginaryBasis basis;
    private MeshArray g;

    @Setup
    public void tabulate() {
        Dlr dlr = Dlr.of(1, Statistics.FERMION, 1e4, 1e-10);
        basis = kind.equals("ir")
                ? IrBasis.of(1, Statistics.FERMION, 1e4, 1e-11).withMaxSize(dlr.size())
                : dlr;
        g = MeshArray.tabulate(
                basis.imTime(),
                IndexMesh.of(20_000),
                (tau, j) -> Complex.ofCartesian(1, 0.5).multiply(Math.exp(-j * tau / 2)));
    }

    @Benchmark
    public MeshArray transform() {
        return Threads.using(1, () -> basis.toImFreq(g));
    }
}
