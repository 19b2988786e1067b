package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Many short transforms of one power-of-two length at once. Element j of all of them lies in one pair of arrays, so each
 * butterfly is a plain loop that the compiler vectorises; JTransforms works on one transform at a time and cannot be.
 */
final class ButterflyTile {
    static final int MAX_LENGTH = 1024;
    static final int WIDTH = 128;

    private static final ThreadLocal<double[][]> ROWS = ThreadLocal.withInitial(() -> new double[2 * MAX_LENGTH][]);

    private final int length;
    private final double[] cosines;
    private final double[] sines;

    ButterflyTile(int length, int sign) {
        this.length = length;
        cosines = IntStream.range(0, length / 2)
                .mapToDouble(k -> Math.cos(2 * Math.PI * k / length))
                .toArray();
        sines = IntStream.range(0, length / 2)
                .mapToDouble(k -> sign * Math.sin(2 * Math.PI * k / length))
                .toArray();
    }

    /** Transforms and scales lines in place. Element j of line k is at {@code start + j·step + k·next}, and one of the two strides is 2. */
    void apply(double[] data, int start, int step, int next, int count, double scale) {
        double[][] rows = ROWS.get();
        for (int row = 0; row < 2 * length; row++) {
            rows[row] = rows[row] == null ? new double[WIDTH] : rows[row];
        }
        if (next == 2) {
            for (int j = 0; j < length; j++) {
                readRow(data, start + j * step, rows[2 * j], rows[2 * j + 1], count);
            }
        } else {
            for (int k = 0; k < count; k += 2) {
                readLines(data, start + k * next, start + Math.min(k + 1, count - 1) * next, rows, k);
            }
        }
        split(rows, 0, length, count);
        double[][] sorted = new double[2 * length][];
        Arrays.setAll(
                sorted,
                row -> rows[2 * (Integer.reverse(row / 2) >>> (Integer.numberOfLeadingZeros(length) + 1)) + row % 2]);
        if (next == 2) {
            for (int j = 0; j < length; j++) {
                writeRow(data, start + j * step, sorted[2 * j], sorted[2 * j + 1], count, scale);
            }
        } else {
            for (int k = 0; k < count; k += 2) {
                writeLines(data, start + k * next, start + Math.min(k + 1, count - 1) * next, sorted, k, scale);
            }
        }
    }

    private static void readRow(double[] data, int start, double[] real, double[] imaginary, int count) {
        for (int k = 0; k < count; k++) {
            real[k] = data[start + 2 * k];
            imaginary[k] = data[start + 2 * k + 1];
        }
    }

    private static void writeRow(double[] data, int start, double[] real, double[] imaginary, int count, double scale) {
        for (int k = 0; k < count; k++) {
            data[start + 2 * k] = scale * real[k];
            data[start + 2 * k + 1] = scale * imaginary[k];
        }
    }

    /** Two contiguous lines share the cost of finding each row. The last of an odd number is given twice. */
    private void readLines(double[] data, int first, int second, double[][] rows, int k) {
        for (int i = 0; i < 2 * length; i++) {
            double[] row = rows[i];
            row[k] = data[first + i];
            row[k + 1] = data[second + i];
        }
    }

    private static void writeLines(double[] data, int first, int second, double[][] rows, int k, double scale) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            data[second + i] = scale * row[k + 1];
            data[first + i] = scale * row[k];
        }
    }

    /** Decimation in frequency, depth first, which leaves the results in bit-reversed order. */
    private void split(double[][] rows, int first, int size, int count) {
        int half = size / 2;
        for (int j = 0; j < half; j++) {
            int a = 2 * (first + j);
            int b = a + size;
            butterfly(rows[a], rows[b], count);
            butterfly(rows[a + 1], rows[b + 1], count);
            if (j > 0) {
                rotate(rows[b], rows[b + 1], cosines[j * (length / size)], sines[j * (length / size)], count);
            }
        }
        if (half > 1) {
            split(rows, first, half, count);
            split(rows, first + half, half, count);
        }
    }

    /** The compiler vectorises these two loops, but not one that does both. */
    private static void butterfly(double[] a, double[] b, int count) {
        for (int k = 0; k < count; k++) {
            double x = a[k];
            double y = b[k];
            a[k] = x + y;
            b[k] = x - y;
        }
    }

    private static void rotate(double[] real, double[] imaginary, double cosine, double sine, int count) {
        for (int k = 0; k < count; k++) {
            double x = real[k];
            double y = imaginary[k];
            real[k] = x * cosine - y * sine;
            imaginary[k] = x * sine + y * cosine;
        }
    }
}
