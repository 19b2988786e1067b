package org.greenmesh.mesharray;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Lu;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.SingularMatrixException;

/**
 * Inverts square complex matrices of one size, held row-major and interleaved, with no allocation on the usual path.
 * One instance serves one thread.
 *
 * <p>Up to size 3 it uses cofactors while the determinant is within 1 % of Hadamard's bound, where they are as accurate
 * as elimination. Else it eliminates with pivoting, and leaves large or nearly singular matrices to LAPACK.
 */
final class SmallMatrices {
    private static final int LARGEST_IN_JAVA = 20;
    private static final double SAFE_SQUARED_DETERMINANT = 1e-4;
    private static final double SAFE_SQUARED_PIVOT = 1e-16;

    /** The matrix to invert, which is left as it is. */
    final double[] matrix;

    final double[] inverse;
    private final int n;
    private final int[] swaps;

    SmallMatrices(int n) {
        this.n = n;
        matrix = new double[2 * n * n];
        inverse = new double[2 * n * n];
        swaps = new int[n];
    }

    /** Fills {@link #inverse}, and tells whether the matrix was finite and not singular. */
    boolean invert() {
        return (n == 3 && cofactors3())
                || (n == 2 && cofactors2())
                || (n <= LARGEST_IN_JAVA && eliminate())
                || lapack();
    }

    private static boolean isSafe(double squaredDeterminant, double squaredBound) {
        return squaredDeterminant > SAFE_SQUARED_DETERMINANT * squaredBound
                && squaredBound > 1e-200
                && squaredBound < 1e200;
    }

    private double rowSquare(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += matrix[i] * matrix[i];
        }
        return sum;
    }

    private boolean cofactors2() {
        double[] a = matrix;
        double real = a[0] * a[6] - a[1] * a[7] - a[2] * a[4] + a[3] * a[5];
        double imaginary = a[0] * a[7] + a[1] * a[6] - a[2] * a[5] - a[3] * a[4];
        double square = real * real + imaginary * imaginary;
        if (!isSafe(square, rowSquare(0, 4) * rowSquare(4, 8))) {
            return false;
        }
        for (int part = 0; part < 2; part++) {
            inverse[part] = a[6 + part];
            inverse[2 + part] = -a[2 + part];
            inverse[4 + part] = -a[4 + part];
            inverse[6 + part] = a[part];
        }
        scale(0, 8, real / square, -imaginary / square);
        return true;
    }

    private boolean cofactors3() {
        minor(0, 4, 8, 5, 7);
        minor(1, 2, 7, 1, 8);
        minor(2, 1, 5, 2, 4);
        minor(3, 5, 6, 3, 8);
        minor(4, 0, 8, 2, 6);
        minor(5, 2, 3, 0, 5);
        minor(6, 3, 7, 4, 6);
        minor(7, 1, 6, 0, 7);
        minor(8, 0, 4, 1, 3);
        double[] a = matrix;
        double[] c = inverse;
        double real = (a[0] * c[0] - a[1] * c[1]) + (a[2] * c[6] - a[3] * c[7]) + (a[4] * c[12] - a[5] * c[13]);
        double imaginary = (a[0] * c[1] + a[1] * c[0]) + (a[2] * c[7] + a[3] * c[6]) + (a[4] * c[13] + a[5] * c[12]);
        double square = real * real + imaginary * imaginary;
        if (!isSafe(square, rowSquare(0, 6) * rowSquare(6, 12) * rowSquare(12, 18))) {
            return false;
        }
        scale(0, 18, real / square, -imaginary / square);
        return true;
    }

    /** Sets an entry of the inverse to a[p]·a[q] − a[r]·a[s]. */
    private void minor(int entry, int p, int q, int r, int s) {
        double[] a = matrix;
        double real = (a[2 * p] * a[2 * q] - a[2 * p + 1] * a[2 * q + 1])
                - (a[2 * r] * a[2 * s] - a[2 * r + 1] * a[2 * s + 1]);
        double imaginary = (a[2 * p] * a[2 * q + 1] + a[2 * p + 1] * a[2 * q])
                - (a[2 * r] * a[2 * s + 1] + a[2 * r + 1] * a[2 * s]);
        inverse[2 * entry] = real;
        inverse[2 * entry + 1] = imaginary;
    }

    private void scale(int from, int to, double real, double imaginary) {
        for (int i = from; i < to; i += 2) {
            double x = inverse[i];
            inverse[i] = x * real - inverse[i + 1] * imaginary;
            inverse[i + 1] = x * imaginary + inverse[i + 1] * real;
        }
    }

    /** Gauss-Jordan in place, with partial pivoting. */
    private boolean eliminate() {
        double[] a = inverse;
        int row = 2 * n;
        double size = rowSquare(0, matrix.length);
        if (!(size > 1e-200 && size < 1e200)) {
            return false;
        }
        System.arraycopy(matrix, 0, a, 0, a.length);
        for (int k = 0; k < n; k++) {
            double greatest = 0;
            for (int i = k; i < n; i++) {
                double square =
                        a[i * row + 2 * k] * a[i * row + 2 * k] + a[i * row + 2 * k + 1] * a[i * row + 2 * k + 1];
                if (square > greatest) {
                    greatest = square;
                    swaps[k] = i;
                }
            }
            if (greatest <= SAFE_SQUARED_PIVOT * size) {
                return false;
            }
            swap(k * row, swaps[k] * row, 2);
            int pivot = k * row + 2 * k;
            double real = a[pivot] / greatest;
            double imaginary = -a[pivot + 1] / greatest;
            a[pivot] = 1;
            a[pivot + 1] = 0;
            scale(k * row, (k + 1) * row, real, imaginary);
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    subtractRow(i * row, k * row, 2 * k);
                }
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            swap(2 * k, 2 * swaps[k], row);
        }
        return true;
    }

    private void subtractRow(int target, int source, int column) {
        double[] a = inverse;
        double real = a[target + column];
        double imaginary = a[target + column + 1];
        a[target + column] = 0;
        a[target + column + 1] = 0;
        for (int j = 0; j < 2 * n; j += 2) {
            double x = a[source + j];
            double y = a[source + j + 1];
            a[target + j] -= real * x - imaginary * y;
            a[target + j + 1] -= real * y + imaginary * x;
        }
    }

    private void swap(int first, int second, int step) {
        for (int j = 0; first != second && j < 2 * n; j++) {
            int shift = j / 2 * step + j % 2;
            double kept = inverse[first + shift];
            inverse[first + shift] = inverse[second + shift];
            inverse[second + shift] = kept;
        }
    }

    /** Returns the error for a matrix that {@link #invert()} refused. */
    IllegalArgumentException failure(String name) {
        return isFinite()
                ? new SingularMatrixException(name + " is singular")
                : new IllegalArgumentException(name + " holds NaN or infinity");
    }

    private boolean isFinite() {
        return Arrays.stream(matrix).allMatch(Double::isFinite);
    }

    private boolean lapack() {
        if (!isFinite()) {
            return false;
        }
        Lu lu = Matrix.copyOf(n, n, matrix).lu();
        if (lu.isSingular()) {
            return false;
        }
        System.arraycopy(lu.solve(Matrix.identity(n)).toArray(), 0, inverse, 0, inverse.length);
        return true;
    }

    /** Returns the determinant of {@link #matrix}, overwriting {@link #inverse}. */
    Complex determinant() {
        if (n == 1) {
            return Complex.ofCartesian(matrix[0], matrix[1]);
        }
        if (n == 2) {
            minor(0, 0, 3, 1, 2);
            return Complex.ofCartesian(inverse[0], inverse[1]);
        }
        return Matrix.copyOf(n, n, matrix).determinant();
    }
}
