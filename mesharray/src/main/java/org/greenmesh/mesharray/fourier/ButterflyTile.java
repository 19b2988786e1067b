package org.greenmesh.mesharray.fourier;

/**
 * Many short transforms of one length at once, copied into the rows of {@link Butterflies} and back. JTransforms works on
 * one transform at a time, and is not vectorised.
 */
final class ButterflyTile {
    static final int MAX_LENGTH = 1024;
    static final int WIDTH = 128;

    private static final ThreadLocal<double[][]> ROWS =
            ThreadLocal.withInitial(() -> new double[2 * MAX_LENGTH + Butterflies.SPARE_ROWS][]);

    private final int length;
    private final Butterflies butterflies;

    ButterflyTile(int length, int sign) {
        this.length = length;
        butterflies = new Butterflies(length, sign);
    }

    /** Transforms and scales lines in place. Element j of line k is at {@code start + j·step + k·next}, and one of the two strides is 2. */
    void apply(double[] data, int start, int step, int next, int count, double scale) {
        double[][] rows = ROWS.get();
        for (int row = 0; row < 2 * length + Butterflies.SPARE_ROWS; row++) {
            rows[row] = rows[row] == null ? new double[WIDTH] : rows[row];
        }
        if (next == 2) {
            for (int j = 0; j < length; j++) {
                readRow(data, start + j * step, rows[2 * j], rows[2 * j + 1], count);
            }
        } else {
            for (int k = 0; k < count; k += 4) {
                readLines(data, start + k * next, next, Math.min(3, count - 1 - k), rows, k);
            }
        }
        double[][] sorted = butterflies.apply(rows, count);
        if (next == 2) {
            for (int j = 0; j < length; j++) {
                writeRow(data, start + j * step, sorted[2 * j], sorted[2 * j + 1], count, scale);
            }
        } else {
            for (int k = 0; k < count; k += 4) {
                writeLines(data, start + k * next, next, Math.min(3, count - 1 - k), sorted, k, scale);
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

    /** Four contiguous lines share the cost of finding each row. Where fewer are left, the last is read again. */
    private void readLines(double[] data, int first, int next, int last, double[][] rows, int k) {
        int second = first + Math.min(1, last) * next;
        int third = first + Math.min(2, last) * next;
        int fourth = first + last * next;
        for (int i = 0; i < 2 * length; i++) {
            double[] row = rows[i];
            row[k + 3] = data[fourth + i];
            row[k] = data[first + i];
            row[k + 1] = data[second + i];
            row[k + 2] = data[third + i];
        }
    }

    /** Writes backwards, so that the last line overwrites the unused columns that stand in for it. */
    private static void writeLines(double[] data, int first, int next, int last, double[][] rows, int k, double scale) {
        int second = first + Math.min(1, last) * next;
        int third = first + Math.min(2, last) * next;
        int fourth = first + last * next;
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            data[fourth + i] = scale * row[k + 3];
            data[third + i] = scale * row[k + 2];
            data[second + i] = scale * row[k + 1];
            data[first + i] = scale * row[k];
        }
    }
}
