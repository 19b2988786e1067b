package org.greenmesh.mesharray.iteration;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.greenmesh.linalg.NotConvergedException;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;

/**
 * Solves x = F(x) for an array or a block function. Immutable.
 *
 * <pre>{@code
 * MeshArray g = FixedPoint.defaults().withMixer(Mixer.anderson(5, 0.5)).solve(guess, this::dyson).orElseThrow();
 * }</pre>
 *
 * <p>It has converged when max |F(x) − x| is within the tolerance. That is measured before mixing, so a small weight
 * cannot feign it.
 */
public final class FixedPoint {
    private static final FixedPoint DEFAULTS =
            new FixedPoint(Mixer.linear(0.5), 1e-10, 1000, (iteration, residual) -> {});

    private final Mixer mixer;
    private final double tolerance;
    private final int maxIterations;
    private final Listener listener;

    /** Hears of each iteration. */
    @FunctionalInterface
    public interface Listener {
        /** Is told the number of calls of F so far, and max |F(x) − x| of the last. */
        void iterated(int iteration, double residual);
    }

    /**
     * The end of an iteration.
     *
     * @param value the last guess x that was given to F
     * @param converged whether the residual is within the tolerance
     * @param iterations the number of calls of F
     * @param residual max |F(x) − x|; an iteration stops at once if it is not finite
     * @param <T> the type of x
     */
    public record Result<T>(T value, boolean converged, int iterations, double residual) {

        /**
         * Returns the value of a converged iteration.
         *
         * @throws NotConvergedException if it did not converge
         */
        public T orElseThrow() {
            if (!converged) {
                throw new NotConvergedException(
                        "not converged: the residual is " + residual + " after " + iterations + " iterations");
            }
            return value;
        }
    }

    private FixedPoint(Mixer mixer, double tolerance, int maxIterations, Listener listener) {
        if (!(tolerance >= 0) || maxIterations < 1) {
            throw new IllegalArgumentException(
                    "need a tolerance >= 0 and at least 1 iteration, but got " + tolerance + " and " + maxIterations);
        }
        this.mixer = mixer;
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        this.listener = listener;
    }

    /** Returns linear mixing with the weight 0.5, a tolerance of 10⁻¹⁰ and at most 1000 iterations. */
    public static FixedPoint defaults() {
        return DEFAULTS;
    }

    /** Returns these settings with another mixer. */
    public FixedPoint withMixer(Mixer other) {
        return new FixedPoint(other, tolerance, maxIterations, listener);
    }

    /** Returns these settings with another absolute tolerance. */
    public FixedPoint withTolerance(double other) {
        return new FixedPoint(mixer, other, maxIterations, listener);
    }

    /** Returns these settings with another limit on the calls of F. */
    public FixedPoint withMaxIterations(int other) {
        return new FixedPoint(mixer, tolerance, other, listener);
    }

    /** Returns these settings with a listener. */
    public FixedPoint withListener(Listener other) {
        return new FixedPoint(mixer, tolerance, maxIterations, other);
    }

    /**
     * Iterates from a guess, which is left unchanged. F gets a read-only array, and must return one on the same meshes.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public Result<MeshArray> solve(MeshArray guess, UnaryOperator<MeshArray> function) {
        List<String> name = List.of("x");
        Result<BlockFunction> result = solve(BlockFunction.of(name, x -> guess), blocks -> {
            MeshArray image = onSameMeshes(guess, function.apply(blocks.get("x")));
            return BlockFunction.of(name, x -> image);
        });
        return new Result<>(result.value().get("x"), result.converged(), result.iterations(), result.residual());
    }

    /** Iterates a block function, mixing all blocks as one vector. */
    public Result<BlockFunction> solve(BlockFunction guess, UnaryOperator<BlockFunction> function) {
        Mixer.Run run = mixer.start();
        BlockFunction x = guess.copy();
        for (int iteration = 1; ; iteration++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the iteration was interrupted");
            }
            BlockFunction image = x.combine(function.apply(x.map(MeshArray::readOnly)), FixedPoint::onSameMeshes);
            BlockFunction change = image.minus(x);
            double residual = change.maxAbs();
            listener.iterated(iteration, residual);
            if (residual <= tolerance || iteration == maxIterations || !Double.isFinite(residual)) {
                return new Result<>(x, residual <= tolerance, iteration, residual);
            }
            x = unpack(run.next(pack(x), pack(image)), change);
        }
    }

    private static MeshArray onSameMeshes(MeshArray guess, MeshArray image) {
        if (!guess.meshes().equals(image.meshes())) {
            throw new IllegalArgumentException(
                    "unequal meshes: the function took " + guess.meshes() + " and returned " + image.meshes());
        }
        return image;
    }

    private static double[] pack(BlockFunction function) {
        return function.blocks().values().stream()
                .flatMapToDouble(block -> Arrays.stream((block.isComplex() ? block : block.toComplex()).toArray()))
                .toArray();
    }

    private static BlockFunction unpack(double[] vector, BlockFunction like) {
        DoubleBuffer rest = DoubleBuffer.wrap(vector);
        return like.map(block -> {
            double[] values = new double[2 * (int) block.size()];
            rest.get(values);
            MeshArray array = MeshArray.wrap(values, block.meshes().toArray(Mesh<?>[]::new));
            return block.isComplex() ? array : array.real().copy();
        });
    }
}
