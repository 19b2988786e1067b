package org.greenmesh.interop.hdf5;

import io.jhdf.Constants;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndexWriter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Takes the bytes of a dataset in row-major order, and puts them in the file. */
abstract class Sink {
    private static final int LEAST_PACKED = 4096;
    private static final int CHUNK = 1 << 19;

    private Sink() {}

    static Sink of(Space space, long[] shape, int elementSize, boolean compress) {
        long bytes = Arrays.stream(shape).reduce(elementSize, Math::multiplyExact);
        return compress && bytes >= LEAST_PACKED && shape.length > 0 && elementSize <= CHUNK
                ? new Packed(space, shape, elementSize)
                : new Plain(space, bytes);
    }

    abstract void write(ByteBuffer bytes) throws IOException;

    /** Tells the dataset's header where the bytes are. */
    abstract void describe(Header header) throws IOException;

    private static final class Plain extends Sink {
        private final Space space;
        private final long address;
        private long written;

        Plain(Space space, long size) {
            this.space = space;
            address = size == 0 ? Constants.UNDEFINED_ADDRESS : space.allocate(size);
        }

        @Override
        void write(ByteBuffer bytes) throws IOException {
            written += bytes.remaining();
            space.write(address + written - bytes.remaining(), bytes);
        }

        @Override
        void describe(Header header) {
            header.add(ContiguousDataLayoutMessage.create(address, written));
        }
    }

    /** Chunks take one index of the first axes, some of the next and all of the rest, so each is a stretch of the stream. */
    private static final class Packed extends Sink {
        private final Space space;
        private final List<FilterInfo> filters;
        private final List<Chunk> chunks = new ArrayList<>();
        private final int[] box;
        private final int chunkBytes;
        private final long rowBytes;
        private long done;
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Packed(Space space, long[] shape, int elementSize) {
            this.space = space;
            filters = List.of(
                    new FilterInfo(ByteShuffleFilter.ID, "shuffle", false, new int[] {elementSize}),
                    new FilterInfo(DeflatePipelineFilter.ID, "deflate", false, new int[] {1}));
            box = new int[shape.length + 1];
            Arrays.fill(box, 1);
            box[shape.length] = elementSize;
            int inside = elementSize;
            int axis = shape.length - 1;
            for (; axis > 0 && shape[axis] <= CHUNK / inside; axis--) {
                box[axis] = (int) shape[axis];
                inside *= box[axis];
            }
            box[axis] = (int) Math.min(shape[axis], CHUNK / inside);
            chunkBytes = box[axis] * inside;
            rowBytes = shape[axis] * inside;
        }

        @Override
        void write(ByteBuffer bytes) throws IOException {
            while (bytes.hasRemaining()) {
                if (!pending.hasRemaining()) {
                    pending = ByteBuffer.allocate(chunkBytes)
                            .limit((int) Math.min(chunkBytes, rowBytes - done % rowBytes));
                }
                int count = Math.min(bytes.remaining(), pending.remaining());
                pending.put(bytes.slice(bytes.position(), count));
                bytes.position(bytes.position() + count);
                done += count;
                if (!pending.hasRemaining()) {
                    byte[] packed = FilterManager.getPipeline(filters).encode(pending.array());
                    long address = space.allocate(packed.length);
                    space.write(address, ByteBuffer.wrap(packed));
                    chunks.add(new ChunkImpl(address, packed.length, new long[0], new BitSet()));
                    pending = ByteBuffer.allocate(0);
                }
            }
        }

        @Override
        void describe(Header header) throws IOException {
            header.add(FilterPipelineMessage.create(filters));
            if (chunks.size() == 1) {
                header.add(ChunkedDataLayoutMessageV4.createFilteredSingleChunk(
                        chunks.get(0).getAddress(), box, chunks.get(0).getSize()));
                return;
            }
            int pageBits = Math.max(10, Integer.SIZE - Integer.numberOfLeadingZeros(chunks.size()));
            long index = space.append(
                    FixedArrayIndexWriter.createFixedArray(chunks, space.end(), chunkBytes, true, pageBits));
            header.add(ChunkedDataLayoutMessageV4.createFixedArray(index, box, pageBits));
        }
    }
}
