package org.greenmesh.interop.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The file being written: where there is room in it, and writing there. */
final class Space {
    private static final int PAGE = 4096;

    /** For gathering bytes on their way to a sink. */
    final ByteBuffer scratch = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    private final FileChannel channel;
    /** The end of each free stretch, under its start. */
    private final TreeMap<Long, Long> free = new TreeMap<>();

    private long end;
    private boolean failed;

    Space(FileChannel channel, long end) {
        this.channel = channel;
        this.end = end;
    }

    long end() {
        return end;
    }

    /** Tells whether a write has failed, so that the file has a hole even if the caller went on. */
    boolean hasFailed() {
        return failed;
    }

    void release(long address, long count) {
        Map.Entry<Long, Long> before = free.floorEntry(address);
        Long after = free.remove(address + count);
        free.put(
                before != null && before.getValue() == address ? before.getKey() : address,
                after == null ? address + count : after);
    }

    /** Takes the tightest free stretch that fits, or else room at the end. */
    long allocate(long count) {
        Optional<Map.Entry<Long, Long>> gap = free.entrySet().stream()
                .filter(stretch -> stretch.getValue() - stretch.getKey() >= count)
                .min(Comparator.comparingLong(stretch -> stretch.getValue() - stretch.getKey()));
        if (gap.isPresent()) {
            long start = gap.get().getKey();
            long limit = gap.get().getValue();
            free.remove(start);
            if (start + count < limit) {
                free.put(start + count, limit);
            }
            return start;
        }
        long start = count > 1000 * PAGE ? (end + PAGE - 1) / PAGE * PAGE : end;
        end = Math.addExact(start, count);
        return start;
    }

    long append(ByteBuffer bytes) throws IOException {
        long address = end;
        end += bytes.remaining();
        write(address, bytes);
        return address;
    }

    void write(long address, ByteBuffer bytes) throws IOException {
        try {
            for (long at = address; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException e) {
            failed = true;
            throw e;
        }
    }
}
