package org.greenmesh.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.interop.mpi.Communicator;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.greenmesh.solvers.continuation.SpectralKernel;
import org.greenmesh.solvers.continuation.StochOM;

/** Prints the median warm seconds of a k sum and of StochOM, on the ranks that it is started on. */
public final class Ranks {
    private Ranks() {}

    /** Takes no arguments. */
    public static void main(String[] args) throws Exception {
        Communicator.run(world -> {
            BrillouinZone zone = BrillouinZone.of(Lattice.cubic(), 40, 40, 40);
            LatticeSum sum = LatticeSum.of(MeshArray.tabulateRealIndexed(
                            List.of(zone, IndexMesh.of(3), IndexMesh.of(3)),
                            i -> i[1] == i[2] ? Math.cos(zone.point(i[0]).cartesian(i[1])) : 0.1))
                    .withTeam(world);
            ImFreq frequencies = ImFreq.positive(40, Statistics.FERMION, 60);
            Random noise = new Random(1);
            ContinuationProblem problem = ContinuationProblem.of(
                    MeshArray.tabulate(
                            frequencies,
                            w -> Complex.ofCartesian(
                                    1e-4 * noise.nextGaussian(),
                                    1e-4 * noise.nextGaussian() + 2 * (w.omega() - Math.hypot(w.omega(), 1)))),
                    1e-4,
                    SpectralKernel.FERMION,
                    ReFreq.uniform(-4, 4, 401));
            double lattice = seconds(41, () -> sum.localGreen(0.1, frequencies));
            double fits = seconds(
                    11,
                    () -> StochOM.defaults()
                            .withTries(2000)
                            .withSeed(1)
                            .solve(problem, (stage, done, total) -> {}, world));
            if (world.isRoot()) {
                System.out.println(lattice + " " + fits);
            }
        });
    }

    /** As many runs warm up first. That takes seconds when every core has a rank, and none is free for the compiler. */
    private static double seconds(int repeats, Runnable task) {
        double[] times = new double[2 * repeats];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            task.run();
            times[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(times, repeats, times.length);
        return times[repeats + repeats / 2];
    }
}
