package org.greenmesh.solvers.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;

/** The greedy barycentric fit of Nakatsukasa, Sète and Trefethen: r(z) = Σ wⱼfⱼ/(z − zⱼ) / Σ wⱼ/(z − zⱼ). */
final class Aaa {
    private final List<Complex> points;
    private final List<Complex> values;
    private final List<Integer> support = new ArrayList<>();
    private Matrix weights = Matrix.identity(1);

    Aaa(List<Complex> points, List<Complex> values) {
        this.points = points;
        this.values = values;
    }

    /** Adds the point that is fitted worst, and tells whether there was room and need for one. */
    boolean grow() {
        int[] rest = IntStream.range(0, points.size())
                .filter(i -> !support.contains(i))
                .toArray();
        double[] errors = Arrays.stream(rest)
                .mapToDouble(i -> values.get(i).subtract(at(points.get(i))).abs())
                .toArray();
        int worst = IntStream.range(0, rest.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> errors[k]))
                .orElseThrow();
        if (support.size() + 1 > rest.length
                || rest.length < 2
                || errors[worst]
                        <= 1e-14
                                * values.stream()
                                        .mapToDouble(Complex::abs)
                                        .max()
                                        .orElseThrow()) {
            return false;
        }
        support.add(rest[worst]);
        int[] others = Arrays.stream(rest).filter(i -> i != rest[worst]).toArray();
        int size = support.size();
        Matrix loewner = Matrix.tabulate(
                Math.max(size, others.length),
                size,
                (i, j) -> i >= others.length
                        ? Complex.ZERO
                        : values.get(others[i])
                                .subtract(values.get(support.get(j)))
                                .divide(points.get(others[i]).subtract(points.get(support.get(j)))));
        weights = loewner.svd().v().block(0, size, size - 1, size);
        return true;
    }

    private Complex at(Complex z) {
        Complex above = Complex.ZERO;
        Complex below = Complex.ZERO;
        for (int j = 0; j < support.size(); j++) {
            Complex term = weights.get(j, 0).divide(z.subtract(points.get(support.get(j))));
            above = above.add(term.multiply(values.get(support.get(j))));
            below = below.add(term);
        }
        return below.abs() == 0 ? Complex.ZERO : above.divide(below);
    }

    /** The zeros of the denominator: with the first node taken out, the eigenvalues of a diagonal plus a matrix of rank 1. */
    List<Complex> poles() {
        int size = support.size() - 1;
        Complex sum = MeshArray.of(weights).sum();
        if (size < 1 || sum.abs() < 1e-300) {
            return List.of();
        }
        Complex first = points.get(support.get(0));
        return Matrix.tabulate(
                        size,
                        size,
                        (i, j) -> (i == j ? points.get(support.get(i + 1)) : Complex.ZERO)
                                .subtract(weights.get(i + 1, 0)
                                        .multiply(points.get(support.get(i + 1)).subtract(first))
                                        .divide(sum)))
                .eigenvalues();
    }

    /** Returns rows of node, value and weight. */
    Matrix table() {
        return Matrix.tabulate(
                support.size(),
                3,
                (j, column) -> column == 2 ? weights.get(j, 0) : (column == 0 ? points : values).get(support.get(j)));
    }
}
