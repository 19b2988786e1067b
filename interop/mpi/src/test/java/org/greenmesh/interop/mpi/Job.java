package org.greenmesh.interop.mpi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;

/** The program of each rank in the tests. Every rank knows what all hold, and so checks its own results. */
final class Job {
    private Job() {}

    public static void main(String[] args) throws Exception {
        Communicator.run(world -> {
            switch (args[0]) {
                case "throw" -> {
                    if (world.rank() == 1) {
                        throw new IllegalStateException("the sample melted");
                    }
                    world.barrier();
                }
                case "unequal" ->
                    world.allReduce(
                            MeshArray.zeros(ImFreq.positive(10 + world.rank(), Statistics.FERMION, 4)), Reduction.SUM);
                case "large" -> large(world);
                default -> collectives(world);
            }
            if (world.isRoot()) {
                System.out.println("passed on " + world.size());
            }
        });
    }

    private static MeshArray sample(int rows, double scale) {
        return MeshArray.tabulateIndexed(
                List.of(ImFreq.positive(10, Statistics.FERMION, rows), IndexMesh.of(5)),
                i -> Complex.ofCartesian(scale * (1 + i[0]), scale * i[1]));
    }

    private static void assertSame(MeshArray expected, MeshArray actual) {
        assertEquals(expected.meshes(), actual.meshes());
        assertArrayEquals(expected.toArray(), actual.toArray());
    }

    static void collectives(Communicator world) {
        int rank = world.rank();
        int size = world.size();
        int last = size - 1;
        double total = size * (size + 1) / 2.0;
        world.barrier();
        for (int rows : new int[] {1, 2, 7, 60_000}) {
            MeshArray whole = sample(rows, 1);
            MeshArray own = sample(rows, rank + 1);
            assertSame(sample(rows, size), world.broadcastInPlace(own.copy(), last));
            assertSame(sample(rows, total), world.allReduce(own, Reduction.SUM));
            assertEquals(rank == last, world.reduce(own, Reduction.SUM, last).isPresent());
            world.reduce(own, Reduction.SUM, last).ifPresent(sum -> assertSame(sample(rows, total), sum));
            world.allReduceInPlace(own.fix(1, 2), Reduction.SUM);
            assertSame(sample(rows, total).fix(1, 2), own.fix(1, 2));
            assertSame(sample(rows, rank + 1).fix(1, 3), own.fix(1, 3));
            for (int axis = 0; axis < 2; axis++) {
                Optional<MeshArray> part = world.scatter(rank == last ? whole : whole.similar(), axis, last);
                int split = axis;
                assertEquals(world.part(whole.mesh(axis)), part.map(piece -> piece.mesh(split)));
                assertEquals(rank < whole.mesh(axis).size(), part.isPresent());
                assertSame(whole, world.allGatherInto(part, whole.similar(), axis));
            }
        }
        BlockFunction blocks = BlockFunction.of(List.of("up", "down"), name -> sample(2, rank + 1));
        BlockFunction sum = world.allReduce(blocks, Reduction.SUM);
        assertSame(
                sample(2, total),
                world.allGatherInto(world.scatter(sum, 0, 0), blocks, 0).get("up"));
        assertArrayEquals(new double[] {last, 0}, world.allReduce(new double[] {rank, -rank + 0.0}, Reduction.MAX));
        assertArrayEquals(
                new double[] {3, 4},
                world.allGather(world.scatter(rank == 0 ? new double[] {3, 4} : new double[0], 0)));
        assertEquals(
                List.of(0.0, 1.0, 4.0, 9.0, 16.0),
                world.map(5, false, i -> new double[] {i * i}).stream()
                        .map(x -> x[0])
                        .toList());

        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 13, 7);
        LatticeSum lattice = LatticeSum.of(MeshArray.tabulateRealIndexed(
                List.of(zone, IndexMesh.of(2), IndexMesh.of(2)),
                i -> i[1] == i[2] ? Math.cos(zone.point(i[0]).cartesian(i[1])) : 0.3));
        ImFreq frequencies = ImFreq.positive(10, Statistics.FERMION, 9);
        assertEquals(
                0,
                lattice.withTeam(world)
                        .localGreen(0.2, frequencies)
                        .minus(lattice.localGreen(0.2, frequencies))
                        .maxAbs(),
                1e-12);
    }

    private static void large(Communicator world) {
        MeshArray array = MeshArray.zeros(IndexMesh.of(135), IndexMesh.of(1 << 20));
        array.set(Complex.ofCartesian(1, world.rank()), 134, (1 << 20) - 1);
        world.allReduceInPlace(array, Reduction.SUM);
        assertEquals(Complex.ofCartesian(2, 1), array.get(134, (1 << 20) - 1));
    }
}
