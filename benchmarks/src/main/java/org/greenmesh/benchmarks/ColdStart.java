package org.greenmesh.benchmarks;

import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Statistics;

/** Prints the seconds that a new JVM takes to build a basis, and then to make its first transform. */
public final class ColdStart {
    private ColdStart() {}

    /** Takes β, ωmax and ε. */
    public static void main(String[] args) {
        long start = System.nanoTime();
        ImaginaryBasis basis = Dlr.of(
                Double.parseDouble(args[0]),
                Statistics.FERMION,
                Double.parseDouble(args[1]),
                Double.parseDouble(args[2]));
        long built = System.nanoTime();
        basis.toImFreq(MeshArray.zeros(basis.imTime()));
        System.out.println((built - start) * 1e-9 + " " + (System.nanoTime() - built) * 1e-9);
    }
}
