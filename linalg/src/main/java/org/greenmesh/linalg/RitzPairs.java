package org.greenmesh.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** The eigenpairs of a small projected matrix, best first. */
final class RitzPairs {
    final Complex[] values;
    final Matrix vectors;

    RitzPairs(Matrix projected, boolean hermitian, ToDoubleFunction<Complex> score) {
        int n = projected.rows();
        Complex[] unsorted = new Complex[n];
        Matrix all;
        if (hermitian) {
            HermitianEigen eigen = projected.hermitianPart().hermitianEigen();
            double[] real = eigen.values();
            Arrays.setAll(unsorted, i -> Complex.ofCartesian(real[i], 0));
            all = eigen.vectors();
        } else {
            double[] interleaved = new double[2 * n];
            double[] right = new double[2 * n * n];
            Lapack.geev(n, projected.finiteCopy(true), interleaved, right);
            Arrays.setAll(unsorted, i -> Complex.ofCartesian(interleaved[2 * i], interleaved[2 * i + 1]));
            all = new Matrix(n, n, true, right);
        }
        List<Integer> order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> score.applyAsDouble(unsorted[i])))
                .toList();
        values = order.stream().map(i -> unsorted[i]).toArray(Complex[]::new);
        vectors = all.like(n, n, (i, j) -> all.get(i, order.get(j)));
    }

    /** Returns an orthonormal basis of the invariant subspace of the best few. */
    Matrix subspace(int count, boolean hermitian) {
        Matrix best = vectors.block(0, vectors.rows(), 0, count);
        return hermitian ? best : best.pivotedQr().q();
    }
}
