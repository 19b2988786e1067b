package org.greenmesh.benchmarks;

import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The local Green's function of three coupled orbitals at 60 frequencies, on one thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class LatticeSumBenchmark {
    @Param({"20", "43"})
    public int side;

    private LatticeSum sum;
    private MeshArray sigma;

    @Setup
    public void build() {
        TightBinding model = TightBinding.builder(Lattice.cubic(), 3)
                .hopping(-1, 0, 0, 1, 0, 0)
                .hopping(-1, 1, 1, 0, 1, 0)
                .hopping(-1, 2, 2, 0, 0, 1)
                .hopping(0.3, 0, 1, 1, 1, 0)
                .hopping(0.3, 1, 2, 0, 1, 1)
                .hopping(0.3, 2, 0, 1, 0, 1)
                .build();
        sum = LatticeSum.of(model.hamiltonian(BrillouinZone.of(Lattice.cubic(), side, side, side)));
        sigma = sum.localGreen(0, ImFreq.uniform(10, Statistics.FERMION, 30));
    }

    @Benchmark
    public MeshArray sum() {
        return Threads.using(1, () -> sum.localGreen(0.3, sigma));
    }
}
