package org.greenmesh.benchmarks;

import java.util.Arrays;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Statistics;

/** Prints the seconds that a new JVM takes to build a basis, and then to make its first transform. */
public final class ColdStart {
    private ColdStart() {}

    /** Takes "dlr" or "ir", β, ωmax and ε. */
    public static void main(String[] args) {
        double[] numbers =
                Arrays.stream(args).skip(1).mapToDouble(Double::parseDouble).toArray();
        long start = System.nanoTime();
        ImaginaryBasis basis = args[0].equals("ir")
                ? IrBasis.of(numbers[0], Statistics.FERMION, numbers[1], numbers[2])
                : Dlr.of(numbers[0], Statistics.FERMION, numbers[1], numbers[2]);
        long built = System.nanoTime();
        basis.toImFreq(MeshArray.zeros(basis.imTime()));
        System.out.println((built - start) * 1e-9 + " " + (System.nanoTime() - built) * 1e-9);
    }
}
