package org.greenmesh.interop.hdf5;

import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.jspecify.annotations.Nullable;

/** A dataset on its way into a file. */
final class DraftDataset extends Draft {
    /** HDF5's limit. */
    private static final int MAX_RANK = 32;

    final Datatypes.Type type;
    final long[] shape;
    private Content content;
    private @Nullable Sink sink;

    /** Sends the bytes of a dataset on, through a scratch buffer if it likes. */
    interface Content {
        void writeTo(Sink sink, ByteBuffer scratch) throws IOException;
    }

    DraftDataset(Datatypes.Type type, long[] shape, Content content) {
        if (shape.length > MAX_RANK) {
            throw new IllegalArgumentException("HDF5 holds " + MAX_RANK
                    + " axes, one of them for real and imaginary parts, but this array needs " + shape.length);
        }
        if (Arrays.stream(shape).asDoubleStream().reduce(type.size(), (a, b) -> a * b) > 1e18) {
            throw new IllegalArgumentException("the shape " + Arrays.toString(shape) + " is too large for a file");
        }
        this.type = type;
        this.shape = shape;
        this.content = content;
    }

    static DraftDataset ofDoubles(int[] shape, boolean complex, Content content) {
        DraftDataset dataset = new DraftDataset(
                Datatypes.real(8),
                IntStream.concat(Arrays.stream(shape), complex ? IntStream.of(2) : IntStream.empty())
                        .asLongStream()
                        .toArray(),
                content);
        if (complex) {
            dataset.attribute(Names.COMPLEX, "1");
        }
        return dataset;
    }

    static DraftDataset of(MeshArray array) {
        return ofDoubles(array.shape(), array.isComplex(), (sink, scratch) -> stream(array, sink, scratch));
    }

    static void stream(MeshArray array, Sink sink, ByteBuffer scratch) throws IOException {
        long length = array.size() * (array.isComplex() ? 2 : 1);
        for (long done = 0; done < length; done += scratch.capacity() / 8) {
            scratch.clear().limit((int) Math.min(scratch.capacity(), 8 * (length - done)));
            array.copyTo(done, scratch.asDoubleBuffer());
            sink.write(scratch);
        }
    }

    @Override
    void writeData(Space space, boolean compress) throws IOException {
        sink = Sink.of(space, shape, type.size(), compress);
        content.writeTo(sink, space.scratch);
        content = (unused, scratch) -> {}; // lets go of the caller's array
    }

    Sink sink() {
        return Objects.requireNonNull(sink);
    }

    @Override
    Link writeHeader(Space space) throws IOException {
        Header header = new Header().shape(type, shape).add(FillValueMessage.NO_FILL);
        sink().describe(header);
        return new Link.Hard(space.append(header.attributes(attributes.values()).build()));
    }
}
