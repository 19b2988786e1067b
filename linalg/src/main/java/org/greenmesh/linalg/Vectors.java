package org.greenmesh.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.commons.numbers.complex.Complex;

/**
 * Arithmetic on long vectors, real or interleaved complex. It runs in pieces that stay in cache while many vectors pass,
 * and sums them in a fixed order, whatever the number of threads.
 */
final class Vectors {
    private static final int PIECE = 8192;
    private static final int TASK = 8 * PIECE;

    private Vectors() {}

    private interface Piece {
        void run(int task, int from, int to);
    }

    private static int tasks(int length) {
        return (length - 1) / TASK + 1;
    }

    private static void pieces(int length, Piece piece) {
        Threads.forEach(tasks(length), task -> {
            int end = (int) Math.min(length, (task + 1L) * TASK);
            for (int from = task * TASK; from < end; from += Math.min(PIECE, end - from)) {
                piece.run(task, from, from + Math.min(PIECE, end - from));
            }
        });
    }

    static double requireNorm(double[] x) {
        double norm = norm(x);
        if (!(norm > 0 && Double.isFinite(norm))) {
            throw new IllegalArgumentException("the vector must be finite and not zero, but its norm is " + norm);
        }
        return norm;
    }

    static double norm(double[] x) {
        return Math.sqrt(realDot(x, x));
    }

    /** Re⟨a|b⟩, which needs no knowledge of whether the vectors are complex. */
    static double realDot(double[] a, double[] b) {
        return dot(a, b, false).getReal();
    }

    static Complex dot(double[] a, double[] b, boolean complex) {
        return dots(List.of(a), b, complex)[0];
    }

    /** Returns ⟨vₖ|x⟩ for each k. */
    static Complex[] dots(List<double[]> basis, double[] x, boolean complex) {
        return dots(basis, x, complex, (task, from, to) -> {});
    }

    private static Complex[] dots(List<double[]> basis, double[] x, boolean complex, Piece first) {
        double[][] partial = new double[tasks(x.length)][2 * basis.size()];
        pieces(x.length, (task, from, to) -> {
            first.run(task, from, to);
            int grouped = basis.size() & -4;
            for (int k = 0; k < grouped; k += 4) {
                fourRealDots(basis, k, x, from, to, partial[task]);
            }
            for (int k = 0; k < basis.size(); k++) {
                partial[task][2 * k] += k < grouped ? 0 : realDot(basis.get(k), x, from, to);
                partial[task][2 * k + 1] += complex ? imaginaryDot(basis.get(k), x, from, to) : 0;
            }
        });
        Complex[] dots = new Complex[basis.size()];
        Arrays.fill(dots, Complex.ZERO);
        for (double[] sums : partial) {
            Arrays.setAll(dots, k -> dots[k].add(sums[2 * k]).addImaginary(sums[2 * k + 1]));
        }
        return dots;
    }

    private static double realDot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Four streams at once keep the memory busier than one. */
    private static void fourRealDots(List<double[]> basis, int first, double[] x, int from, int to, double[] sums) {
        double[] a = basis.get(first);
        double[] b = basis.get(first + 1);
        double[] c = basis.get(first + 2);
        double[] d = basis.get(first + 3);
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        double sumD = 0;
        for (int i = from; i < to; i++) {
            sumA += a[i] * x[i];
            sumB += b[i] * x[i];
            sumC += c[i] * x[i];
            sumD += d[i] * x[i];
        }
        sums[2 * first] += sumA;
        sums[2 * first + 2] += sumB;
        sums[2 * first + 4] += sumC;
        sums[2 * first + 6] += sumD;
    }

    private static double imaginaryDot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i += 2) {
            sum += a[i] * b[i + 1] - a[i + 1] * b[i];
        }
        return sum;
    }

    static void add(double[] target, Complex factor, double[] x) {
        add(target, List.of(x), new Complex[] {factor}, 1);
    }

    static void add(double[] target, double factor, double[] x) {
        add(target, Complex.ofCartesian(factor, 0), x);
    }

    /** Adds sign·Σ cₖvₖ. The cₖ must be real if the vectors are. */
    static void add(double[] target, List<double[]> basis, Complex[] factors, int sign) {
        pieces(target.length, (task, from, to) -> addPiece(target, basis, factors, sign, from, to));
    }

    private static void addPiece(double[] target, List<double[]> basis, Complex[] factors, int sign, int from, int to) {
        for (int k = 0; k < factors.length; k++) {
            if (factors[k].getReal() != 0 || factors[k].getImaginary() != 0) {
                add(target, basis.get(k), sign * factors[k].getReal(), sign * factors[k].getImaginary(), from, to);
            }
        }
    }

    private static void add(double[] target, double[] x, double real, double imaginary, int from, int to) {
        if (imaginary == 0) {
            for (int i = from; i < to; i++) {
                target[i] += real * x[i];
            }
            return;
        }
        for (int i = from; i < to; i += 2) {
            target[i] += real * x[i] - imaginary * x[i + 1];
            target[i + 1] += real * x[i + 1] + imaginary * x[i];
        }
    }

    static double[] scale(double[] x, double factor) {
        pieces(x.length, (task, from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] *= factor;
            }
        });
        return x;
    }

    /** Replaces the first vectors of a basis by its combinations with the columns of a matrix, in place. */
    static void rotate(List<double[]> basis, Matrix columns) {
        int length = basis.get(0).length;
        Threads.forEach(tasks(length), task -> {
            double[][] old = new double[columns.rows()][PIECE / 16];
            double[] sum = new double[PIECE / 16];
            int end = (int) Math.min(length, (task + 1L) * TASK);
            for (int from = task * TASK, count; from < end; from += count) {
                count = Math.min(sum.length, end - from);
                for (int k = 0; k < old.length; k++) {
                    System.arraycopy(basis.get(k), from, old[k], 0, count);
                }
                for (int j = 0; j < columns.columns(); j++) {
                    Arrays.fill(sum, 0);
                    for (int k = 0; k < old.length; k++) {
                        add(sum, old[k], columns.getReal(k, j), columns.getImaginary(k, j), 0, count);
                    }
                    System.arraycopy(sum, 0, basis.get(j), from, count);
                }
            }
        });
    }

    /** Returns a real vector as a complex one if the operator needs that. */
    static double[] promoted(double[] x, LinearOperator operator) {
        return operator.isComplex() && x.length == operator.columns() ? LinearOperator.complexVector(x) : x;
    }

    static double[] random(int length, SplittableRandom random) {
        double[] x = new double[length];
        Arrays.setAll(x, i -> random.nextDouble() - 0.5);
        return x;
    }

    static int length(LinearOperator operator) {
        if (operator.rows() != operator.columns() || operator.rows() < 1) {
            throw new IllegalArgumentException(
                    "need a square operator, but got " + operator.rows() + " x " + operator.columns());
        }
        return Math.multiplyExact(operator.rows(), operator.isComplex() ? 2 : 1);
    }

    /** Compares ⟨x|Ay⟩ with ⟨Ax|y⟩ for random vectors, and returns a rough norm of A. */
    static double requireHermitian(LinearOperator operator, String name) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = random(length(operator), random);
        double[] y = random(x.length, random);
        double[] ax = operator.apply(x);
        double[] ay = operator.apply(y);
        double size = norm(ax) * norm(y) + norm(ay) * norm(x);
        if (!Double.isFinite(size)) {
            throw new IllegalArgumentException(name + " gives NaN or infinity");
        }
        double violation = dot(x, ay, operator.isComplex())
                .subtract(dot(ax, y, operator.isComplex()))
                .abs();
        if (violation > 1e-12 * size) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%s is not Hermitian: <x|Ay> and <Ax|y> differ by %.1e of their scale",
                    name,
                    violation / size));
        }
        return size / (2 * norm(x) * norm(y));
    }

    /** Subtracts Σ cₖvₖ from x and returns ⟨uₖ|x⟩ of the result, in one pass over memory. */
    static Complex[] subtractAndDot(
            double[] x, List<double[]> basis, Complex[] factors, List<double[]> bras, boolean complex) {
        return dots(bras, x, complex, (task, from, to) -> addPiece(x, basis, factors, -1, from, to));
    }
}
