package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Svd;

/** The equations along the singular vectors of a kernel that matter: χ² = floor + |target − rows·x|². */
final class SingularSpace {
    /** S·Vᵀ. */
    final Matrix rows;

    final double[] target;
    final double floor;
    /** The weight that one frequency would need to give data of this size. */
    final double scale;

    SingularSpace(Matrix kernel, double[] data) {
        Svd svd = kernel.svd();
        double[] s = svd.singularValues();
        double length = Math.sqrt(Arrays.stream(data).map(x -> x * x).sum());
        scale = Math.max(length, 1e-3) * Math.sqrt(kernel.columns()) / s[0];
        int rank = (int) Math.max(
                1,
                Arrays.stream(s)
                        .filter(value -> value > 1e-14 * s[0] && value * scale > 1e-3)
                        .count());
        Matrix u = svd.u().block(0, kernel.rows(), 0, rank);
        Matrix column = Matrix.copyOfReal(data.length, 1, data);
        rows = u.transpose().times(kernel);
        target = u.transpose().times(column).toArray();
        floor = Arrays.stream(column.minus(u.times(Matrix.copyOfReal(rank, 1, target)))
                        .toArray())
                .map(x -> x * x)
                .sum();
    }

    int rank() {
        return target.length;
    }
}
