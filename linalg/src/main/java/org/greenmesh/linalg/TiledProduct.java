package org.greenmesh.linalg;

import java.nio.DoubleBuffer;
import org.bytedeco.openblas.global.openblas;

/**
 * One application of a {@link BatchedProduct}: gather a tile of vectors into native memory, folding them if the matrix
 * is mirrored; multiply by each real block; combine and scatter.
 *
 * <p>Real and imaginary parts are separate lanes of a tile. Copies run in lines, along whichever of the vector and the
 * batch is closer in memory, and the tile is laid out to match: [element][lane] or [lane][element].
 */
final class TiledProduct {
    private static final int ROW_MAJOR = 101;
    private static final int NO_TRANSPOSE = 111;
    private static final int TRANSPOSE = 112;
    private static final int TILE_DOUBLES = Integer.getInteger("tile", 32_768);
    private static final int SHORT_RUN = 12;
    private static final int TILES_PER_TASK = 2;
    private static final ThreadLocal<NativeBuffer[]> SCRATCH = ThreadLocal.withInitial(() -> new NativeBuffer[4]);

    private final BatchedProduct product;
    private final StridedVectors input;
    private final StridedVectors output;
    private final int[] shape;
    private final int[] inputStrides;
    private final int[] outputStrides;
    private final int last;
    private final int vectors;
    private final int parts;
    private final int inputLength;
    private final int outputLength;
    private final int width;
    private final boolean alongBatch;
    private volatile boolean finite = true;

    TiledProduct(BatchedProduct product, StridedVectors input, StridedVectors output, int[] batchShape) {
        this.product = product;
        this.input = input;
        this.output = output;
        shape = new int[batchShape.length + 1];
        inputStrides = new int[shape.length];
        outputStrides = new int[shape.length];
        shape[0] = 1;
        int top = 0;
        int count = 1;
        for (int k = 0; k < batchShape.length; k++) {
            int size = batchShape[k];
            count = Math.multiplyExact(count, size);
            if (size > 1) {
                boolean joins = inputStrides[top] == (long) size * input.batchStrides[k]
                        && outputStrides[top] == (long) size * output.batchStrides[k];
                top += joins ? 0 : 1;
                shape[top] = joins ? shape[top] * size : size;
                inputStrides[top] = input.batchStrides[k];
                outputStrides[top] = output.batchStrides[k];
            }
        }
        last = top;
        vectors = count;
        parts = input.complex ? 2 : 1;
        inputLength = product.folded ? (product.columns + 1) / 2 : product.columns;
        outputLength = product.folded ? (product.rows + 1) / 2 : product.rows;
        alongBatch = shape[last] >= SHORT_RUN && Math.abs(outputStrides[last]) < Math.abs(output.stride);
        int fitting = TILE_DOUBLES / (2 * parts * (inputLength + outputLength));
        width = Math.min(vectors, Math.max(16, fitting & -8));
    }

    boolean run() {
        int span = TILES_PER_TASK * width;
        if (vectors > 0) {
            Threads.forEach((vectors - 1) / span + 1, task -> {
                int end = (int) Math.min(vectors, (task + 1L) * span);
                for (int from = task * span; from < end; from += Math.min(width, end - from)) {
                    tile(from, Math.min(width, end - from));
                }
            });
        }
        return finite;
    }

    private static NativeBuffer scratch(NativeBuffer[] buffers, int slot, int length) {
        if (buffers[slot] == null || buffers[slot].doubles().capacity() < length) {
            buffers[slot] = NativeBuffer.allocate(length);
        }
        return buffers[slot];
    }

    private void tile(int from, int count) {
        int lanes = parts * count;
        NativeBuffer[] buffers = SCRATCH.get();
        NativeBuffer sums = scratch(buffers, 0, parts * width * inputLength);
        NativeBuffer differences = scratch(buffers, 1, parts * width * inputLength);
        NativeBuffer first = scratch(buffers, 2, parts * width * outputLength);
        NativeBuffer second = scratch(buffers, 3, parts * width * outputLength);
        gather(from, count, sums.doubles(), differences.doubles());
        multiply(product.first, product.first.onDifferences() ? differences : sums, lanes, first);
        BatchedProduct.Block block = product.second;
        if (block != null) {
            multiply(block, block.onDifferences() ? differences : sums, lanes, second);
        }
        // Any NaN or infinity in a vector reaches every element of its product, so one element tells.
        for (int lane = 0; lane < lanes; lane++) {
            if (!Double.isFinite(first.doubles().get(alongBatch ? lane : lane * outputLength))) {
                finite = false;
            }
        }
        scatter(
                from,
                count,
                new TileWriter(
                        product,
                        input.complex,
                        output,
                        first.doubles(),
                        second.doubles(),
                        alongBatch ? 1 : outputLength));
    }

    private void multiply(BatchedProduct.Block block, NativeBuffer tile, int lanes, NativeBuffer result) {
        int m = outputLength;
        int n = inputLength;
        if (alongBatch) {
            openblas.cblas_dgemm(
                    ROW_MAJOR,
                    NO_TRANSPOSE,
                    NO_TRANSPOSE,
                    m,
                    lanes,
                    n,
                    1,
                    block.entries().pointer(),
                    n,
                    tile.pointer(),
                    lanes,
                    0,
                    result.pointer(),
                    lanes);
        } else {
            openblas.cblas_dgemm(
                    ROW_MAJOR,
                    NO_TRANSPOSE,
                    TRANSPOSE,
                    lanes,
                    m,
                    n,
                    1,
                    tile.pointer(),
                    n,
                    block.entries().pointer(),
                    n,
                    0,
                    result.pointer(),
                    m);
        }
    }

    private int offset(int vector, int[] strides) {
        int offset = 0;
        int rest = vector;
        for (int k = last; k > 0; k--) {
            offset += rest % shape[k] * strides[k];
            rest /= shape[k];
        }
        return offset + rest * strides[0];
    }

    private void gather(int from, int count, DoubleBuffer sums, DoubleBuffer differences) {
        TileReader reader = new TileReader(input, product.folded, sums, differences, alongBatch ? 1 : inputLength);
        lines(from, count, input, inputStrides, product.columns, inputLength, reader);
    }

    private void scatter(int from, int count, TileWriter writer) {
        lines(from, count, output, outputStrides, product.rows, outputLength, writer);
    }

    /** Visits a tile in lines, each of which pairs places in the array with their mirror images. */
    private void lines(int from, int count, StridedVectors array, int[] strides, int size, int length, Line line) {
        int step = strides[last];
        int far = (size - 1) * array.stride;
        for (int done = 0; done < count; ) {
            int run = Math.min(count - done, shape[last] - (from + done) % shape[last]);
            int start = array.offset + offset(from + done, strides);
            if (alongBatch) {
                for (int e = 0; e < length; e++) {
                    int shift = e * array.stride;
                    line.copy(start + shift, step, start + far - shift, step, (e * count + done) * parts, parts, run);
                }
            } else {
                for (int v = 0; v < run; v++) {
                    int place = start + v * step;
                    line.copy(place, array.stride, place + far, -array.stride, (done + v) * parts * length, 1, length);
                }
            }
            done += run;
        }
    }

    /** Copies between an array and a tile. */
    interface Line {
        void copy(int place, int step, int mirror, int mirrorStep, int slot, int slotStep, int count);
    }
}
