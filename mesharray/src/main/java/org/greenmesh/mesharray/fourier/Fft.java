package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Unnormalised discrete Fourier transforms along one index of interleaved complex data, in place. */
final class Fft {
    private static final int TILE_ELEMENTS = 2048;
    private static final int LEAST_SIDE_BY_SIDE = 32;

    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fft() {}

    /** Replaces x[o, j, i] by scale·Σₘ exp(sign·2πi·jm/length) x[o, m, i], where i runs over {@code inner} values. */
    private static void apply(double[] data, int length, int inner, int sign, double scale) {
        int lines = data.length / 2 / length;
        int run = inner == 1 ? lines : inner;
        if (length > 1
                && length <= ButterflyTile.MAX_LENGTH
                && Butterflies.suits(length)
                && run >= LEAST_SIDE_BY_SIDE) {
            ButterflyTile tile = new ButterflyTile(length, sign);
            int tiles = (run - 1) / ButterflyTile.WIDTH + 1;
            Threads.forEach(lines / run * tiles, task -> {
                int first = task % tiles * ButterflyTile.WIDTH;
                int next = inner == 1 ? 2 * length : 2;
                tile.apply(
                        data,
                        2 * (task / tiles) * run * length + first * next,
                        2 * inner,
                        next,
                        Math.min(ButterflyTile.WIDTH, run - first),
                        scale);
            });
            return;
        }
        if (length > 1) {
            oneByOne(data, length, inner, sign);
        }
        for (int i = 0; scale != 1 && i < data.length; i++) {
            data[i] *= scale;
        }
    }

    private static void oneByOne(double[] data, int length, int inner, int sign) {
        DoubleFFT_1D plan = new DoubleFFT_1D(length);
        int lines = data.length / 2 / length;
        int width = Math.min(lines, Math.max(4, TILE_ELEMENTS / length));
        int span = 16 * width;
        Threads.forEach((lines - 1) / span + 1, task -> {
            double[] tile = new double[inner == 1 ? 0 : 2 * length * Math.min(width, inner)];
            int end = (int) Math.min(lines, (task + 1L) * span);
            for (int line = task * span; line < end; ) {
                int count = Math.min(Math.min(width, end - line), inner - line % inner);
                int start = 2 * (line / inner * inner * length + line % inner);
                if (inner == 1) {
                    transform(plan, data, start, sign);
                } else {
                    transpose(data, start, 2 * inner, 2, tile, 0, 2, 2 * length, length, count);
                    for (int k = 0; k < count; k++) {
                        transform(plan, tile, 2 * length * k, sign);
                    }
                    transpose(tile, 0, 2, 2 * length, data, start, 2 * inner, 2, length, count);
                }
                line += count;
            }
        });
    }

    private static void transform(DoubleFFT_1D plan, double[] data, int start, int sign) {
        if (sign < 0) {
            plan.complexForward(data, start);
        } else {
            plan.complexInverse(data, start, false);
        }
    }

    private static void transpose(
            double[] in,
            int from,
            int inStep,
            int inNext,
            double[] out,
            int to,
            int outStep,
            int outNext,
            int length,
            int count) {
        for (int j = 0; j < length; j++) {
            for (int k = 0, p = from + j * inStep, q = to + j * outStep; k < count; k++, p += inNext, q += outNext) {
                out[q] = in[p];
                out[q + 1] = in[p + 1];
            }
        }
    }

    /** Transforms an axis that is a row-major block of several lengths, into a new array with another mesh there. */
    static MeshArray along(MeshArray f, int axis, Mesh<?> target, int sign, int... lengths) {
        return scaled(1, f, axis, target, sign, lengths);
    }

    static MeshArray scaled(double scale, MeshArray f, int axis, Mesh<?> target, int sign, int... lengths) {
        double[] data = (f.isComplex() ? f : f.toComplex()).toArray();
        int inner = Arrays.stream(f.shape(), axis + 1, f.rank()).reduce(1, (a, b) -> a * b);
        for (int j = lengths.length - 1; j >= 0; inner *= lengths[j], j--) {
            apply(data, lengths[j], inner, sign, j == 0 ? scale : 1);
        }
        MeshArray result =
                MeshArray.wrap(data, f.meshes().toArray(Mesh<?>[]::new)).withMesh(axis, target);
        // The first element is the sum of all, so it shows any NaN.
        if (!Double.isFinite(result.fix(axis, 0).maxAbs())) {
            f.requireFinite();
        }
        return result;
    }

    /** Returns yₘ = Σⱼ kernel(m − j)·xⱼ along an axis, for each point m of the target. */
    static MeshArray convolve(MeshArray x, int axis, Mesh<?> target, IntFunction<Complex> kernel) {
        int size = x.mesh(axis).size();
        IndexMesh padded = IndexMesh.of(Integer.highestOneBit(size + target.size() - 1) << 1);
        int length = padded.size();
        MeshArray taps = MeshArray.tabulate(
                padded,
                i -> i < target.size() ? kernel.apply(i) : i > length - size ? kernel.apply(i - length) : Complex.ZERO);
        MeshArray extended = MeshArray.zeros(Axes.replaced(x, axis, padded));
        extended.slice(axis, 0, size).assign(x.withMesh(axis, IndexMesh.of(size)));
        MeshArray product = Axes.scale(
                along(extended, axis, padded, -1, length),
                axis,
                along(taps, 0, padded, -1, length).dividedBy(length));
        return along(product, axis, padded, 1, length).take(axis, target, i -> i);
    }
}
