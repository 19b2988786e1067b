package org.greenmesh.benchmarks;

import java.util.List;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.Inversion;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From a band on the square lattice to the Lindhard function at all q and DLR frequencies, on one thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class SusceptibilityBenchmark {
    @Param({"128", "400"})
    public int side;

    private final Dlr fermions = Dlr.of(10, Statistics.FERMION, 10, 1e-10);
    private final Dlr bosons = Dlr.of(10, Statistics.BOSON, 10, 1e-10);
    private MeshArray band;

    @Setup
    public void build() {
        band = MeshArray.tabulateReal(
                BrillouinZone.of(Lattice.square(), side, side),
                k -> 0.5 - 2 * (Math.cos(k.cartesian(0)) + Math.cos(k.cartesian(1))));
    }

    @Benchmark
    public MeshArray lindhard() {
        return Threads.using(1, () -> {
            MeshArray iw = MeshArray.tabulate(fermions.imFreq(), Matsubara::z)
                    .broadcastTo(List.of(fermions.imFreq(), band.mesh(0)));
            MeshArray g =
                    LatticeFourier.toRealSpace(fermions.toImTime(iw.minus(band).reciprocal()));
            MeshArray bubble = Inversion.along(fermions.reflect(g), 1).multiplyInPlace(g);
            return bosons.toImFreq(LatticeFourier.toMomentum(bubble.withStatistics(Statistics.BOSON)));
        });
    }
}
