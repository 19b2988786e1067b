package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Eigenpairs;
import org.greenmesh.linalg.HermitianEigen;
import org.greenmesh.linalg.LinearOperator;

/** The lowest eigenpairs of one sector, or all of them. */
final class Levels {
    static final Levels NONE = new Levels(new double[0], List.of());

    final double[] energies;
    final List<double[]> vectors;

    Levels(double[] energies, List<double[]> vectors) {
        this.energies = energies;
        this.vectors = vectors;
    }

    static Levels dense(LinearOperator h) {
        HermitianEigen eigen = h.toMatrix().hermitianEigen();
        double[] rows = eigen.vectors().transpose().toArray();
        int length = rows.length / h.rows();
        return new Levels(
                eigen.values(),
                IntStream.range(0, h.rows())
                        .mapToObj(k -> Arrays.copyOfRange(rows, k * length, (k + 1) * length))
                        .toList());
    }

    static Levels of(Eigenpairs pairs) {
        return new Levels(
                pairs.values(),
                IntStream.range(0, pairs.count()).mapToObj(pairs::vector).toList());
    }

    /** Returns each energy followed by its vector. */
    double[] pack() {
        int length = vectors.isEmpty() ? 0 : vectors.get(0).length;
        double[] packed = new double[Math.multiplyExact(energies.length, length + 1)];
        for (int k = 0; k < energies.length; k++) {
            packed[k * (length + 1)] = energies[k];
            System.arraycopy(vectors.get(k), 0, packed, k * (length + 1) + 1, length);
        }
        return packed;
    }

    static Levels unpack(double[] packed, int length) {
        int[] starts = IntStream.range(0, packed.length / (length + 1))
                .map(k -> k * (length + 1))
                .toArray();
        return new Levels(
                Arrays.stream(starts).mapToDouble(at -> packed[at]).toArray(),
                Arrays.stream(starts)
                        .mapToObj(at -> Arrays.copyOfRange(packed, at + 1, at + 1 + length))
                        .toList());
    }

    int countUpTo(double energy) {
        return (int) Arrays.stream(energies).filter(value -> value <= energy).count();
    }
}
