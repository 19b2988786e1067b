package org.greenmesh.linalg;

import java.nio.DoubleBuffer;

/**
 * Moves tiles between strided vectors and native memory. A folded tile has two halves: the upper holds the first
 * elements of each vector, and the lower holds the last ones, from the end inwards.
 */
final class TileCopier {
    private static final int SHORT_RUN = 12;

    /** The number of elements of each vector in one half. */
    final int rows;

    private final StridedVectors array;
    private final boolean folded;
    private final int parts;
    private final int toLast;
    private final int toMiddle;
    private final int[] shape;
    private final int[] strides;
    private final int top;
    /** Whether neighbouring vectors are neighbours in memory, so that rows are plain block copies. */
    private final boolean byRows;

    /** Whether each vector is a block of complex numbers. Those are taken in the order of memory, which the prefetcher follows. */
    private final boolean contiguous;

    TileCopier(StridedVectors array, int[] batchShape, int length, boolean folded, int parts) {
        this.array = array;
        this.folded = folded;
        this.parts = parts;
        rows = folded ? (length + 1) / 2 : length;
        toLast = (length - 1) * array.stride;
        toMiddle = (length - rows) * array.stride;
        contiguous = array.complex && array.stride == 2;
        shape = new int[batchShape.length + 1];
        strides = new int[shape.length];
        shape[0] = 1;
        int last = 0;
        for (int k = 0; k < batchShape.length; k++) {
            if (batchShape[k] > 1) {
                boolean joins = strides[last] == (long) batchShape[k] * array.batchStrides[k];
                last += joins ? 0 : 1;
                shape[last] = joins ? shape[last] * batchShape[k] : batchShape[k];
                strides[last] = array.batchStrides[k];
            }
        }
        top = last;
        byRows = shape[top] >= SHORT_RUN && strides[top] == parts && array.complex == (parts == 2);
    }

    private interface Run {
        void copy(int place, int lane, int count);
    }

    /** Visits some vectors in runs that are evenly spaced in memory. */
    private void runs(int from, int count, Run run) {
        for (int done = 0; done < count; ) {
            int place = array.offset;
            for (int k = top, rest = from + done; k >= 0; rest /= shape[k], k--) {
                place += rest % shape[k] * strides[k];
            }
            int length = Math.min(count - done, shape[top] - (from + done) % shape[top]);
            run.copy(place, parts * done, length);
            done += length;
        }
    }

    void read(int from, int count, DoubleBuffer upper, DoubleBuffer lower, double[] staging) {
        int lanes = parts * count;
        int half = rows * lanes;
        runs(from, count, (place, lane, length) -> {
            if (byRows) {
                for (int row = 0; row < rows; row++) {
                    upper.put(row * lanes + lane, array.data, place + row * array.stride, parts * length);
                    if (folded) {
                        lower.put(row * lanes + lane, array.data, place + toLast - row * array.stride, parts * length);
                    }
                }
                return;
            }
            if (contiguous) {
                for (int v = 0; v < length; v++) {
                    int start = place + v * strides[top];
                    spread(array.data, start, staging, lane + 2 * v, lanes, rows);
                    if (folded) {
                        spread(array.data, start + toMiddle, staging, 2 * half - lanes + lane + 2 * v, -lanes, rows);
                    }
                }
                return;
            }
            transpose(array.data, place, array.stride, strides[top], staging, lane, lanes, parts, length);
            if (folded) {
                transpose(
                        array.data,
                        place + toLast,
                        -array.stride,
                        strides[top],
                        staging,
                        half + lane,
                        lanes,
                        parts,
                        length);
            }
        });
        if (!byRows) {
            upper.put(0, staging, 0, half);
            if (folded) {
                lower.put(0, staging, half, half);
            }
        }
    }

    void write(int from, int count, DoubleBuffer upper, DoubleBuffer lower, double[] staging) {
        int lanes = parts * count;
        int half = rows * lanes;
        if (!byRows) {
            upper.get(0, staging, 0, half);
            if (folded) {
                lower.get(0, staging, half, half);
            }
        }
        runs(from, count, (place, lane, length) -> {
            if (byRows) {
                for (int row = 0; row < rows; row++) {
                    upper.get(row * lanes + lane, array.data, place + row * array.stride, parts * length);
                    if (folded) {
                        lower.get(row * lanes + lane, array.data, place + toLast - row * array.stride, parts * length);
                    }
                }
                return;
            }
            if (contiguous) {
                for (int v = 0; v < length; v++) {
                    int start = place + v * strides[top];
                    gather(staging, lane + 2 * v, lanes, array.data, start, rows);
                    if (folded) {
                        gather(staging, 2 * half - lanes + lane + 2 * v, -lanes, array.data, start + toMiddle, rows);
                    }
                }
                return;
            }
            transpose(staging, lane, lanes, parts, array.data, place, array.stride, strides[top], length);
            if (folded) {
                transpose(
                        staging,
                        half + lane,
                        lanes,
                        parts,
                        array.data,
                        place + toLast,
                        -array.stride,
                        strides[top],
                        length);
            }
        });
    }

    /** Copies {@link #rows} elements of each of some vectors, from one spacing to another. */
    private void transpose(
            double[] in, int from, int inStep, int inNext, double[] out, int to, int outStep, int outNext, int count) {
        for (int v = 0; v < count; v++) {
            if (array.complex) {
                copyPairs(in, from + v * inNext, inStep, out, to + v * outNext, outStep, rows);
                continue;
            }
            for (int row = 0, p = from + v * inNext, q = to + v * outNext;
                    row < rows;
                    row++, p += inStep, q += outStep) {
                out[q] = in[p];
                if (parts == 2) {
                    out[q + 1] = 0;
                }
            }
        }
    }

    private static void copyPairs(double[] in, int from, int inStep, double[] out, int to, int outStep, int count) {
        for (int i = 0, p = from, q = to; i < count; i++, p += inStep, q += outStep) {
            double real = in[p];
            double imaginary = in[p + 1];
            out[q] = real;
            out[q + 1] = imaginary;
        }
    }

    private static void spread(double[] in, int from, double[] out, int to, int outStep, int count) {
        for (int i = 0, q = to; i < 2 * count; i += 2, q += outStep) {
            double real = in[from + i];
            double imaginary = in[from + i + 1];
            out[q + 1] = imaginary;
            out[q] = real;
        }
    }

    private static void gather(double[] in, int from, int inStep, double[] out, int to, int count) {
        for (int i = 0, p = from; i < 2 * count; i += 2, p += inStep) {
            double imaginary = in[p + 1];
            double real = in[p];
            out[to + i] = real;
            out[to + i + 1] = imaginary;
        }
    }
}
