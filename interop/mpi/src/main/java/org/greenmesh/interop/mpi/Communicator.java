package org.greenmesh.interop.mpi;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.DoubleBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Team;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/**
 * All processes of an MPI job, or outside a launcher this process alone.
 *
 * <pre>{@code
 * Communicator.run(world -> {
 *     MeshArray local = LatticeSum.of(h).withTeam(world).localGreen(mu, sigma);
 *     if (world.isRoot()) { System.out.println(local); }
 * });
 * }</pre>
 *
 * <p>Every method but the getters is collective: all ranks call it, in the same order, from one thread at a time. Each
 * call first checks that they do, and that their meshes are equal. An axis is split into consecutive parts, the larger
 * first; with more ranks than points the last ranks get none.
 */
public final class Communicator implements Team {
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private final Wire wire;

    /** What each rank runs. */
    public interface Program {
        /** Runs on one rank. */
        void run(Communicator world) throws Exception;
    }

    private Communicator(Wire wire) {
        this.wire = wire;
    }

    /** Returns the communicator of this process alone. */
    public static Communicator single() {
        return new Communicator(new Wire(null));
    }

    /**
     * Runs a program on this rank, with its share of the cores as {@link Threads}. Under a launcher it can be called once, and
     * an exception prints its message and ends the whole job. Outside one, it is thrown.
     *
     * @throws IllegalStateException under a launcher whose library cannot be loaded
     */
    public static void run(Program program) throws Exception {
        Optional<Launcher> launcher = Launcher.detect(System.getenv());
        if (launcher.isEmpty()) {
            program.run(single());
            return;
        }
        if (STARTED.getAndSet(true)) {
            throw new IllegalStateException("MPI can be started only once in a process; pass the communicator on");
        }
        NativeMpi mpi = new NativeMpi(launcher.get());
        Communicator world = new Communicator(new Wire(mpi));
        Threads.using(
                System.getProperty("greenmesh.threads") != null
                        ? Threads.count()
                        : launcher.get().fairThreads(world.wire),
                () -> {
                    try {
                        program.run(world);
                        world.check("the end of the program", List.of());
                    } catch (Exception | Error e) {
                        // The job ends here, so no caller could print it.
                        new PrintStream(new FileOutputStream(FileDescriptor.err), true, Charset.defaultCharset())
                                .println("rank " + mpi.rank + ": "
                                        + (e instanceof IllegalArgumentException ? e.getMessage() : stackTrace(e)));
                        mpi.abort(1);
                    }
                    return 0;
                });
        mpi.finish();
    }

    private static String stackTrace(Throwable failure) {
        StringWriter text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    @Override
    public int rank() {
        return wire.rank;
    }

    @Override
    public int size() {
        return wire.size;
    }

    /** Tells whether this is rank 0, which alone should print and write. */
    public boolean isRoot() {
        return rank() == 0;
    }

    private void check(String call, List<?> arguments) {
        CallCheck.require(wire, call, arguments);
    }

    private int checked(int root) {
        if (root < 0 || root >= size()) {
            throw new IllegalArgumentException("there is no rank " + root + " among " + size());
        }
        return root;
    }

    /** Waits for all ranks. */
    public void barrier() {
        check("barrier", List.of());
    }

    private static MeshArray wrapped(double[] values) {
        return MeshArray.wrapReal(values, IndexMesh.of(values.length));
    }

    /** Overwrites an array or view with the root's, and returns it. */
    public MeshArray broadcastInPlace(MeshArray array, int root) {
        check("broadcast", List.of(array, checked(root)));
        wire.broadcast(array, root);
        return array;
    }

    /** Overwrites each block with the root's, and returns the function. */
    public BlockFunction broadcastInPlace(BlockFunction function, int root) {
        return blocks(function).map(block -> broadcastInPlace(block, root));
    }

    private BlockFunction blocks(BlockFunction function) {
        check("a call on blocks", function.names());
        return function;
    }

    /** Returns a copy of the root's numbers. Those of the other ranks do not matter. */
    public double[] broadcast(double[] values, int root) {
        check("broadcast", List.of(checked(root)));
        double[] length = {values.length};
        wire.broadcast(wrapped(length), root);
        double[] copy = rank() == root ? values.clone() : new double[(int) length[0]];
        if (copy.length > 0) {
            wire.broadcast(wrapped(copy), root);
        }
        return copy;
    }

    /** Overwrites the root's array or view with the combination of all, leaves the others as they are, and returns it. */
    public MeshArray reduceInPlace(MeshArray array, Reduction reduction, int root) {
        check("reduce", List.of(array, reduction, checked(root)));
        if (array.isComplex() && reduction != Reduction.SUM) {
            throw new IllegalArgumentException("complex values have no " + reduction);
        }
        wire.reduce(array, reduction::apply, root);
        return array;
    }

    /** Returns the combination of all on the root, and nothing on the others. */
    public Optional<MeshArray> reduce(MeshArray array, Reduction reduction, int root) {
        return Optional.of(reduceInPlace(rank() == root ? array.copy() : array, reduction, root))
                .filter(result -> rank() == root);
    }

    /** Returns the combination of all on the root, and nothing on the others. */
    public Optional<BlockFunction> reduce(BlockFunction function, Reduction reduction, int root) {
        return Optional.of(blocks(function)
                        .map(block -> reduce(block, reduction, root).orElse(block)))
                .filter(result -> rank() == root);
    }

    /** Returns the combination of all on the root, and nothing on the others. */
    public Optional<double[]> reduce(double[] values, Reduction reduction, int root) {
        return reduce(wrapped(values), reduction, root).map(MeshArray::toArray);
    }

    /** Overwrites an array or view with the combination of all, in the same bits on every rank, and returns it. */
    public MeshArray allReduceInPlace(MeshArray array, Reduction reduction) {
        wire.broadcast(reduceInPlace(array, reduction, 0), 0);
        return array;
    }

    /** Overwrites each block with the combination of all, and returns the function. */
    public BlockFunction allReduceInPlace(BlockFunction function, Reduction reduction) {
        return blocks(function).map(block -> allReduceInPlace(block, reduction));
    }

    /** Overwrites numbers with the combination of all, and returns them. */
    public double[] allReduceInPlace(double[] values, Reduction reduction) {
        allReduceInPlace(wrapped(values), reduction);
        return values;
    }

    /** Returns the combination of all. */
    public MeshArray allReduce(MeshArray array, Reduction reduction) {
        return allReduceInPlace(array.copy(), reduction);
    }

    /** Returns the combination of all. */
    public BlockFunction allReduce(BlockFunction function, Reduction reduction) {
        return allReduceInPlace(function.copy(), reduction);
    }

    /** Returns the combination of all. */
    public double[] allReduce(double[] values, Reduction reduction) {
        return allReduceInPlace(values.clone(), reduction);
    }

    private int start(int count, int rank) {
        return rank * (count / size()) + Math.min(rank, count % size());
    }

    /** Returns this rank's part of a mesh, if it has one. It is not collective. */
    public <P> Optional<Mesh<P>> part(Mesh<P> whole) {
        int[] indices = IntStream.range(start(whole.size(), rank()), start(whole.size(), rank() + 1))
                .toArray();
        return indices.length == 0 ? Optional.empty() : Optional.of(whole.select(indices));
    }

    private MeshArray view(MeshArray whole, int axis, int rank) {
        return whole.slice(
                axis,
                start(whole.mesh(axis).size(), rank),
                start(whole.mesh(axis).size(), rank + 1));
    }

    /**
     * Returns this rank's part of the root's array, on its {@link #part} of an axis. The others pass any array on the same
     * meshes; {@code MeshArray.zeros().broadcastTo(meshes)} takes no memory.
     */
    public Optional<MeshArray> scatter(MeshArray whole, int axis, int root) {
        check("scatter", List.of(whole, axis, checked(root)));
        int holders = Math.min(size(), whole.mesh(axis).size());
        if (rank() == root) {
            IntStream.range(0, holders)
                    .filter(other -> other != root)
                    .forEach(other -> wire.send(view(whole, axis, other), other));
        }
        if (rank() >= holders) {
            return Optional.empty();
        }
        MeshArray own = view(whole, axis, rank()).copy();
        if (rank() != root) {
            wire.receive(own, root);
        }
        return Optional.of(own);
    }

    /** Scatters each block. The axis must have one size in all. */
    public Optional<BlockFunction> scatter(BlockFunction whole, int axis, int root) {
        int count = commonSize(blocks(whole), axis);
        return Optional.of(whole.map(block -> scatter(block, axis, root).orElse(block)))
                .filter(part -> rank() < count);
    }

    private static int commonSize(BlockFunction function, int axis) {
        int[] sizes = function.blocks().values().stream()
                .mapToInt(block -> block.mesh(axis).size())
                .distinct()
                .toArray();
        if (sizes.length > 1) {
            throw new IllegalArgumentException("axis " + axis + " has the sizes " + Arrays.toString(sizes)
                    + " in different blocks; split each block on its own");
        }
        return sizes[0];
    }

    /** Returns this rank's part of the root's numbers, which may be empty. Those of the other ranks do not matter. */
    public double[] scatter(double[] values, int root) {
        int count = (int) broadcast(new double[] {values.length}, root)[0];
        return count == 0
                ? new double[0]
                : scatter(
                                rank() == root
                                        ? wrapped(values)
                                        : MeshArray.zerosReal().broadcastTo(List.of(IndexMesh.of(count))),
                                0,
                                root)
                        .map(MeshArray::toArray)
                        .orElse(new double[0]);
    }

    /** Fills the root's array or view with the ranks' parts along an axis, and returns it. The others pass any array on the same meshes, as for {@link #scatter(MeshArray, int, int)}. */
    public MeshArray gatherInto(Optional<MeshArray> part, MeshArray whole, int axis, int root) {
        check("gather", List.of(whole, axis, checked(root)));
        int holders = Math.min(size(), whole.mesh(axis).size());
        Optional<List<Mesh<?>>> expected =
                rank() < holders ? Optional.of(view(whole, axis, rank()).meshes()) : Optional.empty();
        if (!part.map(MeshArray::meshes).equals(expected)
                || (part.isPresent() && part.get().isComplex() != whole.isComplex())) {
            throw new IllegalArgumentException("unequal meshes: the part of rank " + rank() + " must be "
                    + (whole.isComplex() ? "complex on " : "real on ") + expected + ", but is on "
                    + part.map(MeshArray::meshes));
        }
        for (int other = 0; other < holders; other++) {
            if (rank() == root && other == root) {
                view(whole, axis, other).assign(part.orElseThrow());
            } else if (rank() == root) {
                wire.receive(view(whole, axis, other), other);
            } else if (rank() == other) {
                wire.send(part.orElseThrow(), root);
            }
        }
        return whole;
    }

    /** Gathers each block. */
    public BlockFunction gatherInto(Optional<BlockFunction> part, BlockFunction whole, int axis, int root) {
        return blocks(whole)
                .mapNamed((key, block) ->
                        gatherInto(part.map(own -> own.get(key.toArray(String[]::new))), block, axis, root));
    }

    /** Fills every rank's array or view with the ranks' parts along an axis, and returns it. */
    public MeshArray allGatherInto(Optional<MeshArray> part, MeshArray whole, int axis) {
        return broadcastInPlace(gatherInto(part, whole, axis, 0), 0);
    }

    /** Gathers each block on every rank. */
    public BlockFunction allGatherInto(Optional<BlockFunction> part, BlockFunction whole, int axis) {
        return broadcastInPlace(gatherInto(part, whole, axis, 0), 0);
    }

    /** Returns the numbers of all ranks one after another on the root, and nothing on the others. They may differ in length. */
    public Optional<double[]> gather(double[] values, int root) {
        check("gather", List.of(checked(root)));
        double[][] lengths = wire.allGather(new double[] {values.length});
        if (rank() != root) {
            Optional.of(values).filter(own -> own.length > 0).ifPresent(own -> wire.send(wrapped(own), root));
            return Optional.empty();
        }
        DoubleBuffer all = DoubleBuffer.allocate(Math.toIntExact(
                Arrays.stream(lengths).mapToLong(length -> (long) length[0]).sum()));
        for (int other = 0; other < size(); other++) {
            double[] theirs = other == root ? values : new double[(int) lengths[other][0]];
            if (other != root && theirs.length > 0) {
                wire.receive(wrapped(theirs), other);
            }
            all.put(theirs);
        }
        return Optional.of(all.array());
    }

    /** Returns the numbers of all ranks one after another. They may differ in length. */
    public double[] allGather(double[] values) {
        return broadcast(gather(values, 0).orElse(values), 0);
    }

    @Override
    public List<List<double[]>> exchange(List<double[]> own) {
        if (size() == 1) {
            return List.of(own);
        }
        check("exchange", List.of());
        int most = (int) Arrays.stream(wire.allGather(new double[] {own.size()}))
                .mapToDouble(count -> count[0])
                .max()
                .orElseThrow();
        double[][] lengths = wire.allGather(IntStream.range(0, most)
                .mapToDouble(i -> i < own.size() ? own.get(i).length : -1)
                .toArray());
        List<List<double[]>> all = IntStream.range(0, size())
                .mapToObj(other -> other == rank()
                        ? own
                        : Arrays.stream(lengths[other])
                                .filter(length -> length >= 0)
                                .mapToObj(length -> new double[(int) length])
                                .toList())
                .toList();
        wire.share(all);
        return all;
    }
}
