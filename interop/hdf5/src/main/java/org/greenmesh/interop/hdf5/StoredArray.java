package org.greenmesh.interop.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/**
 * An array in an open {@link Archive}, or a part of one. It has meshes, and reads no values until it is asked to. It may be
 * larger than a {@link MeshArray} can be.
 */
public final class StoredArray {
    /** The doubles that {@link #sumAbs} holds at once. */
    private static final int PART = 1 << 22;

    private final Numbers numbers;
    private final List<Mesh<?>> meshes;
    private final List<Range> ranges;
    private final List<Node> components;

    StoredArray(Numbers numbers, List<Mesh<?>> meshes, List<Node> components) {
        this(numbers, meshes, Range.whole(numbers.shape), components);
    }

    private StoredArray(Numbers numbers, List<Mesh<?>> meshes, List<Range> ranges, List<Node> components) {
        this.numbers = numbers;
        this.meshes = List.copyOf(meshes);
        this.ranges = ranges;
        this.components = components;
    }

    /** Returns the mesh of each axis. */
    public List<Mesh<?>> meshes() {
        return meshes;
    }

    /** Returns the number of points on each axis. */
    public int[] shape() {
        return meshes.stream().mapToInt(Mesh::size).toArray();
    }

    /** Tells whether imaginary parts are stored. */
    public boolean isComplex() {
        return numbers.complex;
    }

    /** Returns the part with one index fixed, which has one axis fewer. */
    public StoredArray fix(int axis, int index) {
        return part(axis, index, index + 1, 1, true);
    }

    /** Returns the part with the indices {@code [from, to)} of an axis. */
    public StoredArray slice(int axis, int from, int to) {
        return slice(axis, from, to, 1);
    }

    /** Returns the part with the indices from, from + step, … short of {@code to}, for a positive step. */
    public StoredArray slice(int axis, int from, int to, int step) {
        return part(axis, from, to, step, false);
    }

    private StoredArray part(int axis, int from, int to, int step, boolean dropped) {
        if (axis < 0 || axis >= meshes.size()) {
            throw new IllegalArgumentException("there is no axis " + axis + " in an array of rank " + meshes.size());
        }
        Mesh<?> mesh = meshes.get(axis);
        if (from < 0 || from >= to || to > mesh.size() || step < 1) {
            throw new IllegalArgumentException((dropped
                            ? "index " + from + " is"
                            : "from " + from + " up to " + to + " in steps of " + step + " is empty or")
                    + " outside axis " + axis + ", " + mesh);
        }
        int count = (to - from - 1) / step + 1;
        int stored = IntStream.range(0, ranges.size())
                .filter(i -> !ranges.get(i).dropped())
                .toArray()[axis];
        Range old = ranges.get(stored);
        List<Range> narrowed = new ArrayList<>(ranges);
        narrowed.set(stored, new Range((int) old.index(from), count == 1 ? 1 : old.step() * step, count, dropped));
        List<Mesh<?>> fewer = new ArrayList<>(meshes);
        if (dropped) {
            fewer.remove(axis);
        } else {
            fewer.set(
                    axis,
                    mesh instanceof IndexMesh
                            ? IndexMesh.of(count)
                            : mesh.select(IntStream.range(0, count)
                                    .map(i -> from + i * step)
                                    .toArray()));
        }
        return new StoredArray(numbers, fewer, narrowed, components);
    }

    /** Reads the values into a new array. */
    public MeshArray read() throws IOException {
        return numbers.node.storage.checked(numbers.node.path, this::load);
    }

    MeshArray load() {
        return numbers.node.guard(() -> fill(isComplex() ? MeshArray.zeros(meshes) : MeshArray.zerosReal(meshes)));
    }

    private MeshArray fill(MeshArray target) {
        Hyperslab.read(numbers, ranges, target);
        return target;
    }

    /** Reads the values into an array or view on equal meshes, and returns it. A damaged file may leave it partly written. */
    public MeshArray readInto(MeshArray target) throws IOException {
        if (target.isReadOnly()) {
            throw new UnsupportedOperationException("the target is read-only");
        }
        SliceWriter.requireLike(meshes, target.meshes(), isComplex() && !target.isComplex());
        return numbers.node.storage.checked(numbers.node.path, () -> fill(target));
    }

    /** Returns Σ |x|, reading a part at a time. */
    public double sumAbs() throws IOException {
        Node node = numbers.node;
        return node.storage.checked(node.path, () -> {
            if (numbers.count() > 1e8 + 200.0 * node.storage.size() && new Chunks(node).hasGaps()) {
                throw node.error(
                        "it claims the shape " + Arrays.toString(numbers.shape) + ", far past what is stored of it");
            }
            return new StoredArray(
                            numbers,
                            meshes.stream()
                                    .<Mesh<?>>map(mesh -> IndexMesh.of(mesh.size()))
                                    .toList(),
                            ranges,
                            components)
                    .sumOfParts();
        });
    }

    private double sumOfParts() {
        int[] shape = shape();
        double length = Arrays.stream(shape).asDoubleStream().reduce(isComplex() ? 2 : 1, (a, b) -> a * b);
        if (length <= Math.max(PART, Math.min(1e9, Runtime.getRuntime().maxMemory() / 40.0))) {
            return load().sumAbs();
        }
        return shape[0] == 1
                ? fix(0, 0).sumOfParts()
                : slice(0, 0, shape[0] / 2).sumOfParts()
                        + slice(0, shape[0] / 2, shape[0]).sumOfParts();
    }

    /**
     * Returns the basis that one of the meshes was stored with, as TRIQS's DLR meshes always are. It has the stored nodes.
     *
     * @throws IllegalArgumentException if several meshes have one; {@link Archive#basis} takes the path of a mesh too
     */
    public Optional<ImaginaryBasis> basis() throws IOException {
        return numbers.node.storage.checked(
                numbers.node.path, () -> meshWithBasis().flatMap(MeshLayout::basis));
    }

    Optional<Node> meshWithBasis() {
        List<Node> found = components.stream().filter(MeshLayout::hasBasis).toList();
        if (found.size() > 1) {
            throw numbers.node.error("several meshes have a basis; name one of "
                    + found.stream().map(mesh -> mesh.path).toList());
        }
        return found.stream().findFirst();
    }

    @Override
    public String toString() {
        return (isComplex() ? "complex" : "real") + Arrays.toString(shape()) + " on "
                + meshes.stream().map(Object::toString).collect(Collectors.joining(" x "));
    }
}
