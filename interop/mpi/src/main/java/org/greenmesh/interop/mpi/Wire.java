package org.greenmesh.interop.mpi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import org.greenmesh.mesharray.MeshArray;
import org.jspecify.annotations.Nullable;

/** Moves arrays between ranks in pieces, so that neither their size nor their strides matter. With no library there is one rank. */
final class Wire {
    private static final int PIECE = 1 << 19;

    final int rank;
    final int size;
    private final @Nullable NativeMpi mpi;
    private final ByteBuffer buffer;
    private final ByteBuffer gathered;

    Wire(@Nullable NativeMpi mpi) {
        this.mpi = mpi;
        rank = mpi == null ? 0 : mpi.rank;
        size = mpi == null ? 1 : mpi.size;
        buffer = ByteBuffer.allocateDirect(mpi == null ? 0 : 8 * PIECE).order(ByteOrder.nativeOrder());
        gathered = ByteBuffer.allocateDirect(mpi == null ? 0 : 8 * Math.max(PIECE, 4 * size))
                .order(ByteOrder.nativeOrder());
    }

    private NativeMpi mpi() {
        return Objects.requireNonNull(mpi);
    }

    static long length(MeshArray array) {
        return array.size() * (array.isComplex() ? 2 : 1);
    }

    private void pieces(MeshArray array, boolean reads, Consumer<ByteBuffer> transfer) {
        for (long done = 0; done < length(array); done += PIECE) {
            buffer.clear().limit(8 * (int) Math.min(PIECE, length(array) - done));
            if (reads) {
                array.copyTo(done, buffer.asDoubleBuffer());
            }
            transfer.accept(buffer);
            if (!reads) {
                array.copyFrom(done, buffer.asDoubleBuffer());
            }
        }
    }

    void broadcast(MeshArray array, int root) {
        if (size > 1) {
            pieces(array, rank == root, piece -> mpi().broadcast(piece, root));
        }
    }

    void send(MeshArray array, int to) {
        pieces(array, true, piece -> mpi().send(piece, to));
    }

    void receive(MeshArray array, int from) {
        pieces(array, false, piece -> mpi().receive(piece, from));
    }

    /** Returns each rank's numbers, of which all have equally many. */
    double[][] allGather(double[] own) {
        if (size == 1) {
            return new double[][] {own};
        }
        double[][] all = new double[size][own.length];
        int step = Math.min(PIECE, gathered.capacity() / 8 / size);
        for (int done = 0; done < own.length; done += Math.min(step, own.length - done)) {
            int count = Math.min(step, own.length - done);
            buffer.clear().limit(8 * count).asDoubleBuffer().put(own, done, count);
            mpi().allGather(buffer, gathered);
            DoubleBuffer received = gathered.asDoubleBuffer();
            for (double[] theirs : all) {
                received.get(theirs, done, count);
            }
        }
        return all;
    }

    /** Combines along a binary tree, in an order that depends on the number of ranks alone. Only the root's array changes. */
    void reduce(MeshArray array, DoubleBinaryOperator operation, int root) {
        int position = Math.floorMod(rank - root, size);
        for (long done = 0; size > 1 && done < length(array); done += PIECE) {
            double[] sum = new double[(int) Math.min(PIECE, length(array) - done)];
            array.copyTo(done, DoubleBuffer.wrap(sum));
            buffer.clear().limit(8 * sum.length);
            int distance = 1;
            for (; distance < size && position % (2 * distance) == 0; distance *= 2) {
                if (position + distance < size) {
                    mpi().receive(buffer, (rank + distance) % size);
                    DoubleBuffer theirs = buffer.asDoubleBuffer();
                    Arrays.setAll(sum, i -> operation.applyAsDouble(sum[i], theirs.get(i)));
                }
            }
            if (position == 0) {
                array.copyFrom(done, DoubleBuffer.wrap(sum));
            } else {
                buffer.asDoubleBuffer().put(sum);
                mpi().send(buffer, Math.floorMod(rank - distance, size));
            }
        }
    }

    /** Fills in the other ranks' arrays. Each rank's go as one stream, and all streams move together, a piece at a time. */
    void share(List<List<double[]>> all) {
        List<Deque<DoubleBuffer>> streams = all.stream()
                .<Deque<DoubleBuffer>>map(arrays ->
                        arrays.stream().map(DoubleBuffer::wrap).collect(Collectors.toCollection(ArrayDeque::new)))
                .toList();
        long longest = all.stream()
                .mapToLong(arrays ->
                        arrays.stream().mapToLong(array -> array.length).sum())
                .max()
                .orElseThrow();
        int step = Math.min(PIECE, gathered.capacity() / 8 / size);
        for (long done = 0; done < longest; done += step) {
            int count = (int) Math.min(step, longest - done);
            move(streams.get(rank), buffer.clear().limit(8 * count).asDoubleBuffer(), true);
            mpi().allGather(buffer, gathered);
            for (int other = 0; other < size; other++) {
                if (other != rank) {
                    move(streams.get(other), gathered.asDoubleBuffer().slice(other * count, count), false);
                }
            }
        }
    }

    private static void move(Deque<DoubleBuffer> stream, DoubleBuffer piece, boolean intoPiece) {
        while (piece.hasRemaining() && !stream.isEmpty()) {
            DoubleBuffer array = stream.getFirst();
            int count = Math.min(array.remaining(), piece.remaining());
            DoubleBuffer from = intoPiece ? array : piece;
            (intoPiece ? piece : array).put(from.slice(from.position(), count));
            from.position(from.position() + count);
            if (!array.hasRemaining()) {
                stream.removeFirst();
            }
        }
    }
}
