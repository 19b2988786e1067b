package org.greenmesh.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.greenmesh.mesharray.symmetry.SymmetryGroup;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;

/** Prints the seconds and the bytes for each element that the classes of a matrix-valued lattice function take. */
public final class SymmetryClasses {
    private SymmetryClasses() {}

    /** Takes the size, in units of 10⁷ elements. */
    public static void main(String[] args) {
        IndexMesh orbitals = IndexMesh.of(5);
        List<Mesh<?>> meshes = List.of(
                BrillouinZone.of(Lattice.cubic(), 20, 20, 20),
                ImFreq.uniform(10, Statistics.FERMION, 25 * Integer.parseInt(args[0])),
                orbitals,
                orbitals);
        long before = usedMemory();
        long start = System.nanoTime();
        SymmetryGroup group = SymmetryGroup.on(meshes).pointGroup().hermitian().build();
        double seconds = (System.nanoTime() - start) * 1e-9;
        double bytes = usedMemory() - before;
        System.out.println(
                seconds + " " + bytes / Arrays.stream(group.classSizes()).sum());
    }

    private static long usedMemory() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
