package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The mixed-radix FFT, by decimation in frequency, of many sequences side by side. Rows 2j and 2j + 1 hold the real and
 * the imaginary parts of element j of all of them, so each step is a plain loop that the compiler vectorises. It does so
 * only for loops as short as those here.
 */
final class Butterflies {
    private static final int[] RADICES = {2, 3, 5, 7, 11, 13};

    /** The rows that an odd radix needs beyond those of the data. */
    static final int SPARE_ROWS = 24;

    private final int length;
    private final double[] cosines;
    private final double[] sines;

    /** Where each element of the result is left. */
    private final int[] places;

    Butterflies(int length, int sign) {
        this.length = length;
        cosines =
                IntStream.range(0, length).mapToDouble(k -> Math.cos(angle(k))).toArray();
        sines = IntStream.range(0, length)
                .mapToDouble(k -> sign * Math.sin(angle(k)))
                .toArray();
        places = IntStream.range(0, length).map(k -> place(k, length)).toArray();
    }

    private double angle(int k) {
        return 2 * Math.PI * (2 * k > length ? k - length : k) / length;
    }

    /** Tells whether a length has only small prime factors. */
    static boolean suits(int length) {
        return length == 1 || (radix(length) > 0 && suits(length / radix(length)));
    }

    /** The largest factor comes first, because the first steps have the most twiddle factors. */
    private static int radix(int size) {
        for (int i = RADICES.length - 1; i >= 0; i--) {
            if (size % RADICES[i] == 0) {
                return RADICES[i];
            }
        }
        return 0;
    }

    private static int place(int k, int size) {
        if (size == 1) {
            return 0;
        }
        int radix = radix(size);
        return k % radix * (size / radix) + place(k / radix, size / radix);
    }

    /** Transforms the first columns of the rows, which it overwrites and reorders, and returns those of the result. */
    double[][] apply(double[][] rows, int count) {
        split(rows, 0, length, count);
        double[][] sorted = new double[2 * length][];
        Arrays.setAll(sorted, row -> rows[2 * places[row / 2] + row % 2]);
        return sorted;
    }

    private void split(double[][] rows, int first, int size, int count) {
        int radix = Integer.bitCount(size) == 1 ? 2 : radix(size);
        int part = size / radix;
        int unit = length / size;
        for (int j = 0; j < part; j++) {
            int a = 2 * (first + j);
            if (radix == 2) {
                sumAndDifference(rows[a], rows[a + size], count);
                sumAndDifference(rows[a + 1], rows[a + size + 1], count);
            } else {
                odd(rows, a, 2 * part, radix, count);
            }
            for (int k = 1; j > 0 && k < radix; k++) {
                int b = a + 2 * part * k;
                int turn = j * k * unit;
                rotate(rows[b], rows[b + 1], cosines[turn], sines[turn], count);
            }
        }
        for (int k = 0; part > 1 && k < radix; k++) {
            split(rows, first + k * part, part, count);
        }
    }

    /** With Aₖ = x₀ + Σ cos·(xⱼ + x₋ⱼ) and Bₖ = Σ sin·(xⱼ − x₋ⱼ), the results k and −k are Aₖ ± iBₖ. */
    private void odd(double[][] rows, int first, int step, int radix, int count) {
        int half = radix / 2;
        for (int part = 0; part < 2; part++) {
            int zero = first + part;
            int end = zero + radix * step;
            for (int j = 1; j <= half; j++) {
                sumAndDifference(rows[zero + j * step], rows[end - j * step], count);
            }
            for (int k = 1; k <= half; k++) {
                double[] even = rows[2 * length + 4 * (k - 1) + part];
                double[] odd = rows[2 * length + 4 * (k - 1) + 2 + part];
                System.arraycopy(rows[zero], 0, even, 0, count);
                Arrays.fill(odd, 0, count, 0);
                for (int j = 1; j <= half; j++) {
                    int turn = j * k % radix * (length / radix);
                    add(even, cosines[turn], rows[zero + j * step], count);
                    add(odd, sines[turn], rows[end - j * step], count);
                }
            }
            for (int j = 1; j <= half; j++) {
                add(rows[zero], 1, rows[zero + j * step], count);
            }
        }
        for (int k = 1; k <= half; k++) {
            int spare = 2 * length + 4 * (k - 1);
            sumAndDifference(rows[spare], rows[spare + 3], count);
            sumAndDifference(rows[spare + 1], rows[spare + 2], count);
            swap(rows, spare + 3, first + k * step);
            swap(rows, spare + 1, first + k * step + 1);
            swap(rows, spare, first + (radix - k) * step);
            swap(rows, spare + 2, first + (radix - k) * step + 1);
        }
    }

    private static void swap(double[][] rows, int i, int j) {
        double[] row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
    }

    private static void add(double[] sum, double factor, double[] x, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += factor * x[k];
        }
    }

    private static void sumAndDifference(double[] a, double[] b, int count) {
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
