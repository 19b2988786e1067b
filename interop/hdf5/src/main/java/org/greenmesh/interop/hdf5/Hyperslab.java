package org.greenmesh.interop.hdf5;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.object.message.FillValueMessage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/**
 * Reads a selection of a dataset into an array, in pieces of bounded size. Its axes are the stored ones between a first
 * of length 1, which spares scalars a case of their own, and a last for the real and imaginary part.
 */
final class Hyperslab {
    private static final int PIECE = 1 << 15;

    private final Numbers numbers;
    private final List<Range> ranges = new ArrayList<>();
    private final MeshArray target;
    private final int last;
    private final int[] box;
    private final long[] corner;
    private final int[] sizes;
    private final ByteBuffer bytes;
    private double[] values = new double[0];

    private Hyperslab(Numbers numbers, List<Range> selection, MeshArray array, int[] chunkShape) {
        this.numbers = numbers;
        ranges.add(new Range(0, 1, 1, true));
        ranges.addAll(selection);
        ranges.add(new Range(0, 1, numbers.complex ? 2 : 1, false));
        last = ranges.size() - 1;
        MeshArray bare = array;
        for (int axis = 0; axis < array.rank(); axis++) {
            bare = bare.withMesh(axis, IndexMesh.of(array.mesh(axis).size()));
        }
        target = bare;
        box = new int[last + 1];
        box[0] = 1;
        box[last] = ranges.get(last).count();
        System.arraycopy(chunkShape, 0, box, 1, chunkShape.length);
        corner = new long[box.length];
        sizes = new int[box.length];
        bytes = ByteBuffer.allocate((int) Math.min(PIECE, inside(0)) * numbers.element.size())
                .order(numbers.element.order());
    }

    static void read(Numbers numbers, List<Range> selection, MeshArray target) {
        Chunks chunks = new Chunks(numbers.node);
        Element element = numbers.element;
        long start = adjacentStart(numbers.shape, selection);
        if (chunks.isContiguous()
                && element.floating()
                && element.size() == 8
                && start >= 0
                && target.isComplex() == numbers.complex
                && target.size() > PIECE) {
            int width = numbers.complex ? 2 : 1;
            readAdjacent(
                    numbers, chunks.stored.get(0).getAddress() + 8L * width * start, target.size() * width, target);
            return;
        }
        if (chunks.hasGaps()) {
            fill(numbers, target);
        }
        Hyperslab slab = new Hyperslab(numbers, selection, target, chunks.shape);
        for (Chunk chunk : chunks.stored) {
            long[] origin = new long[slab.box.length];
            System.arraycopy(chunk.getChunkOffset(), 0, origin, 1, chunks.shape.length);
            if (slab.meets(origin)) {
                Chunks.Source source = chunks.open(chunk);
                slab.descend(source, origin, 0, 0);
                source.finish();
            }
        }
    }

    /** Returns the place of the first element if the selection is one unbroken stretch, and else −1. */
    private static long adjacentStart(int[] shape, List<Range> selection) {
        long start = 0;
        long end = 0;
        long count = 1;
        for (int axis = 0; axis < shape.length; axis++) {
            Range range = selection.get(axis);
            start = start * shape[axis] + range.first();
            end = end * shape[axis] + range.index(range.count() - 1L);
            count *= range.count();
        }
        return end - start + 1 == count ? start : -1;
    }

    private static void readAdjacent(Numbers numbers, long address, long length, MeshArray target) {
        ByteBuffer buffer = ByteBuffer.allocateDirect(8 * PIECE).order(numbers.element.order());
        for (long done = 0; done < length; done += PIECE) {
            numbers.node.storage.read(
                    address + 8 * done, buffer.clear().limit(8 * (int) Math.min(PIECE, length - done)));
            target.copyFrom(done, buffer.flip().asDoubleBuffer());
        }
    }

    private static void fill(Numbers numbers, MeshArray target) {
        double[] parts = new double[2];
        for (FillValueMessage message : numbers.node.header.getMessagesOfType(FillValueMessage.class)) {
            Element element = numbers.element;
            if (message.isFillValueDefined()
                    && message.getFillValue() != null
                    && message.getFillValue().hasRemaining()) {
                ByteBuffer value = message.getFillValue().slice().order(element.order());
                parts[0] = element.real(value, 0);
                parts[1] = numbers.complex ? element.real(value, element.paired() ? element.size() : 0) : 0;
            }
        }
        target.assign(numbers.complex ? MeshArray.wrap(parts) : MeshArray.wrapReal(new double[] {parts[0]}));
    }

    private boolean meets(long[] origin) {
        return IntStream.rangeClosed(0, last)
                .allMatch(axis ->
                        ranges.get(axis).below(origin[axis]) < ranges.get(axis).below(origin[axis] + box[axis]));
    }

    /** The number of values in a chunk for each index of an axis. */
    private long inside(int axis) {
        return Arrays.stream(box, axis + 1, box.length).asLongStream().reduce(1, Math::multiplyExact);
    }

    private void descend(Chunks.Source source, long[] origin, int axis, long offset) {
        Range range = ranges.get(axis);
        long inside = inside(axis);
        int rows = (int) Math.max(1, PIECE / inside);
        int end = range.below(origin[axis] + box[axis]);
        for (int position = range.below(origin[axis]);
                position < end;
                position = range.below(range.index(position) + rows)) {
            corner[axis] = range.index(position);
            sizes[axis] = (int) Math.min(rows, range.index(end - 1L) + 1 - corner[axis]);
            long start = offset + (corner[axis] - origin[axis]) * inside;
            if (inside > PIECE) {
                descend(source, origin, axis + 1, start);
            } else {
                System.arraycopy(origin, axis + 1, corner, axis + 1, last - axis);
                System.arraycopy(box, axis + 1, sizes, axis + 1, last - axis);
                load(source, start, (int) (sizes[axis] * inside));
                scatter();
            }
        }
    }

    private void load(Chunks.Source source, long start, int count) {
        Element element = numbers.element;
        source.read(start * element.size(), bytes.clear().limit(count * element.size()));
        values = values.length == count ? values : new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = element.real(bytes, i * element.size());
        }
    }

    private void scatter() {
        Mesh<?>[] meshes = Arrays.stream(sizes, 1, last).mapToObj(IndexMesh::of).toArray(Mesh<?>[]::new);
        MeshArray from = sizes[last] == 2 ? MeshArray.wrap(values, meshes) : MeshArray.wrapReal(values, meshes);
        MeshArray to =
                sizes[last] == 2 || !numbers.complex ? target : corner[last] == 0 ? target.real() : target.imaginary();
        int kept = 0;
        for (int axis = 1; axis < last; axis++) {
            Range range = ranges.get(axis);
            int begin = range.below(corner[axis]);
            int end = range.below(corner[axis] + sizes[axis]);
            int first = (int) (range.index(begin) - corner[axis]);
            if (range.dropped()) {
                from = from.fix(kept, first);
            } else {
                from = from.slice(kept, first, first + (end - begin - 1) * range.step() + 1, range.step());
                to = to.slice(kept++, begin, end);
            }
        }
        to.assign(from);
    }
}
