package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Svd;

/** Equally spaced values as a short sum Σ cⱼγⱼᵏ, from the leading singular vectors of their Hankel matrix. */
record Prony(Matrix nodes, Matrix weights, List<Complex> fitted) {
    /** Keeps the singular values above a threshold; with none, those that stand out from the floor that noise makes. */
    static Prony of(List<Complex> values, OptionalDouble threshold) {
        int columns = Math.min(values.size() / 2, 200);
        int rows = values.size() - columns + 1;
        Svd svd = Matrix.tabulate(rows, columns, (i, j) -> values.get(i + j)).svd();
        double[] s = svd.singularValues();
        double cut = Math.max(1e-15 * s[0], threshold.orElse(columns < 12 ? 0 : 2.5 * s[s.length / 2]));
        int rank =
                (int) Math.max(1, Arrays.stream(s).filter(value -> value > cut).count());
        List<Complex> nodes = svd.u()
                .block(0, rows - 1, 0, rank)
                .leastSquares(svd.u().block(1, rows, 0, rank))
                .eigenvalues();
        // A node outside the unit circle is counted from the last value, so that its powers stay bounded.
        Matrix powers = Matrix.tabulate(
                values.size(),
                rank,
                (k, j) -> nodes.get(j).abs() == 0
                        ? Complex.ofCartesian(k == 0 ? 1 : 0, 0)
                        : nodes.get(j).pow(nodes.get(j).abs() > 1 ? k + 1.0 - values.size() : k));
        Matrix weights = powers.leastSquares(Matrix.tabulate(values.size(), 1, (k, j) -> values.get(k)));
        Matrix fitted = powers.times(weights);
        return new Prony(
                Matrix.tabulate(rank, 1, (j, unused) -> nodes.get(j)),
                Matrix.tabulate(rank, 1, (j, unused) -> weights.get(j, 0).multiply(powers.get(0, j))),
                IntStream.range(0, values.size())
                        .mapToObj(k -> fitted.get(k, 0))
                        .toList());
    }
}
