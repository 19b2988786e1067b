package org.greenmesh.interop.hdf5;

import io.jhdf.Constants;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.NoParent;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.greenmesh.linalg.Memory;

/** The stored boxes of a dataset, all of one shape. A dataset that is not chunked is one box. */
final class Chunks {
    private static final int STEP = 1 << 16;
    private static final int FLETCHER = 3;
    /** Deflate, shuffle, Fletcher, LZF, LZ4 and bit shuffle. */
    private static final Set<Integer> KNOWN = Set.of(1, 2, FLETCHER, 32000, 32004, 32008);

    final int[] shape;
    final List<Chunk> stored;
    private final Node node;
    private final DatasetBase dataset;
    private final List<FilterInfo> filters;
    private final long bytesEach;

    /** The bytes of a chunk, to be read from front to back. */
    interface Source {
        void read(long offset, ByteBuffer target);

        /** Checks the rest against its checksum, if it has one. */
        default void finish() {}
    }

    Chunks(Node node) {
        this.node = node;
        dataset = node.dataset();
        int rank = dataset.getDimensions().length;
        filters = node.header.getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .toList();
        // jhdf shows the places and filter masks of chunks only to subclasses.
        if (dataset instanceof ChunkedDatasetV3 old) {
            shape = old.getChunkDimensions();
            stored = new ChunkedDatasetV3(node.storage, node.address, node.path, NoParent.INSTANCE, node.header) {
                final List<Chunk> all = List.copyOf(getChunkLookup().values());
            }.all;
        } else if (dataset instanceof ChunkedDatasetV4 current) {
            shape = current.getChunkDimensions();
            // Most indices of HDF5 1.10 number chunks across the greatest shape, and jhdf across the present one.
            byte index = node.header
                    .getMessageOfType(ChunkedDataLayoutMessageV4.class)
                    .getIndexingType();
            if (index != ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX
                    && IntStream.range(1, rank)
                            .anyMatch(axis -> dataset.getMaxSize()[axis] != dataset.getDimensions()[axis])) {
                throw node.unknown(
                        "it can grow along another axis than the first, which cannot be read in HDF5's latest format; copy it to a dataset of fixed shape");
            }
            stored = new ChunkedDatasetV4(node.storage, node.address, node.path, NoParent.INSTANCE, node.header) {
                final List<Chunk> all = getChunkLookup().values().stream()
                        .filter(chunk -> chunk.getAddress() != Constants.UNDEFINED_ADDRESS)
                        .toList();
            }.all;
        } else {
            shape = dataset.getDimensions();
            long address = dataset instanceof ContiguousDataset plain ? plain.getDataAddress() : 0;
            stored = address == Constants.UNDEFINED_ADDRESS
                    ? List.of()
                    : List.of(new ChunkImpl(address, 0, new long[rank]));
        }
        bytesEach =
                Arrays.stream(shape).asLongStream().reduce(dataset.getDataType().getSize(), Math::multiplyExact);
        if (shape.length != rank) {
            throw node.error("the file is damaged: chunks and dataset differ in rank");
        }
        stored.forEach(chunk -> node.storage.checkRange(chunk.getAddress(), bytesOnDisk(chunk)));
    }

    boolean isContiguous() {
        return dataset instanceof ContiguousDataset && !stored.isEmpty();
    }

    long bytesOnDisk(Chunk chunk) {
        return isContiguous() ? bytesEach : chunk.getSize();
    }

    /** Tells whether some of the dataset was never written, and so has the fill value. */
    boolean hasGaps() {
        int[] whole = dataset.getDimensions();
        return stored.size()
                < IntStream.range(0, shape.length)
                        .mapToDouble(axis -> Math.ceil((double) whole[axis] / shape[axis]))
                        .reduce(1, (a, b) -> a * b);
    }

    Source open(Chunk chunk) {
        List<FilterInfo> applied = IntStream.range(0, filters.size())
                .filter(i -> !chunk.getFilterMask().get(i))
                .mapToObj(filters::get)
                .toList();
        if (chunk.getAddress() == 0) {
            return inMemory(dataset.getDataBuffer());
        }
        if (applied.isEmpty()) {
            return (offset, target) -> node.storage.read(chunk.getAddress() + offset, target);
        }
        if (applied.size() == 1 && applied.get(0).getId() == DeflatePipelineFilter.ID) {
            return new Inflating(chunk);
        }
        if (applied.stream().anyMatch(filter -> !KNOWN.contains(filter.getId()))) {
            throw node.unknown("it is packed with a filter that cannot be undone here, among "
                    + applied.stream().map(FilterInfo::getId).toList());
        }
        Memory.require(3.0 * bytesEach, "a chunk");
        byte[] bytes = node.storage
                .readBufferFromAddress(chunk.getAddress(), chunk.getSize())
                .array();
        for (int i = applied.size() - 1; i >= 0; i--) {
            bytes = applied.get(i).getId() == FLETCHER
                    ? withoutChecksum(bytes)
                    : FilterManager.getPipeline(applied.subList(i, i + 1)).decode(bytes);
        }
        return inMemory(ByteBuffer.wrap(bytes));
    }

    /** jhdf neither checks nor removes Fletcher's checksum, whose four bytes would then be unshuffled with the rest. */
    private byte[] withoutChecksum(byte[] bytes) {
        int length = bytes.length - 4;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((bytes[i] & 0xff) << 8) + (i + 1 < length ? bytes[i + 1] & 0xff : 0)) % 65535;
            sumOfSums = (sumOfSums + sum) % 65535;
        }
        ByteBuffer stated = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (stated.getChar(length) % 65535 != sum || stated.getChar(length + 2) % 65535 != sumOfSums) {
            throw node.error("the file is damaged: a chunk fails its checksum");
        }
        return Arrays.copyOf(bytes, length);
    }

    /** Returns the bytes of a dataset that has no gaps, in row-major order. */
    ByteBuffer assemble() {
        ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(dataset.getSizeInBytes()));
        int[] whole = dataset.getDimensions();
        for (Chunk chunk : stored) {
            Source source = open(chunk);
            copy(source, chunk.getChunkOffset(), whole, 0, 0, 0, all);
            source.finish();
        }
        return all;
    }

    private void copy(Source source, long[] origin, int[] whole, int axis, long from, long to, ByteBuffer all) {
        int size = dataset.getDataType().getSize();
        if (whole.length == 0) {
            source.read(0, all.slice());
            return;
        }
        long count = Math.min(shape[axis], whole[axis] - origin[axis]);
        long read = from * shape[axis];
        long written = to * whole[axis] + origin[axis];
        if (axis < whole.length - 1) {
            LongStream.range(0, count).forEach(i -> copy(source, origin, whole, axis + 1, read + i, written + i, all));
        } else if (count > 0) {
            source.read(read * size, all.slice((int) written * size, (int) count * size));
        }
    }

    private Source inMemory(ByteBuffer bytes) {
        if (bytes.remaining() < bytesEach) {
            throw node.error(
                    "the file is damaged: a chunk has " + bytes.remaining() + " of its " + bytesEach + " bytes");
        }
        return (offset, target) -> target.put(bytes.slice(bytes.position() + (int) offset, target.remaining()));
    }

    /** TRIQS packs a whole array as one chunk, which is unpacked as a stream so that a slice needs no room for it. */
    private final class Inflating implements Source {
        private final Inflater inflater = new Inflater();
        private final ByteBuffer skipped = ByteBuffer.allocate((int) Math.min(STEP, bytesEach + 1));
        private final Chunk chunk;
        private int consumed;

        Inflating(Chunk chunk) {
            this.chunk = chunk;
        }

        @Override
        public void read(long offset, ByteBuffer target) {
            while (target.hasRemaining()) {
                if (inflater.finished()) {
                    throw node.error("the file is damaged: a chunk ends early");
                }
                long gap = offset - inflater.getBytesWritten();
                inflate(gap > 0 ? skipped.clear().limit((int) Math.min(gap, skipped.capacity())) : target);
            }
        }

        @Override
        public void finish() {
            while (!inflater.finished()) {
                inflate(skipped.clear());
            }
            inflater.end();
        }

        private void inflate(ByteBuffer target) {
            try {
                if (inflater.inflate(target) > 0 || inflater.finished()) {
                    return;
                }
            } catch (DataFormatException e) {
                throw node.error("the file is damaged: a chunk cannot be unpacked (" + e.getMessage() + ")");
            }
            int count = Math.min(STEP, chunk.getSize() - consumed);
            if (count == 0 || !inflater.needsInput()) {
                throw node.error("the file is damaged: a packed chunk is cut off");
            }
            inflater.setInput(node.storage.readBufferFromAddress(chunk.getAddress() + consumed, count));
            consumed += count;
        }
    }
}
