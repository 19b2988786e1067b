package org.greenmesh.interop.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfFileChannel;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The bytes of an open file. No length that a damaged file claims is allocated before it is held against the file's. */
final class Storage extends HdfFileChannel {
    final Path file;
    final long root;
    private final long length;

    private Storage(Path file, FileChannel channel, Superblock superblock, long root) throws IOException {
        super(channel, superblock);
        this.file = file;
        this.root = root;
        this.length = channel.size();
        if (length < superblock.getEndOfFileAddress()) {
            throw new ArchiveFormatException(
                    file,
                    "/",
                    "the file is cut off: it has " + length + " of its " + superblock.getEndOfFileAddress() + " bytes",
                    false,
                    null);
        }
    }

    static Storage open(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + " is no regular file");
        }
        FileChannel channel = FileChannel.open(file);
        try {
            HdfFile opened = new HdfFile(channel);
            return new Storage(file, channel, opened.getHdfBackingStorage().getSuperblock(), opened.getAddress());
        } catch (IOException | ArchiveFormatException e) {
            channel.close();
            throw e;
        } catch (RuntimeException e) {
            channel.close();
            throw new ArchiveFormatException(
                    file, "/", "this is no HDF5 file, or its start is cut off or damaged", false, e);
        }
    }

    void checkRange(long address, long count) {
        if (address < 0 || count < 0 || count > length - getUserBlockSize() - address) {
            throw new IllegalArgumentException(
                    "the file is damaged: it has no " + count + " bytes at address " + address);
        }
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int count) {
        checkRange(address, count);
        ByteBuffer buffer = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        read(address, buffer);
        return buffer.flip();
    }

    /** Reads instead, as a mapping would crash the JVM if the file shrank, and would outlive the channel. */
    @Override
    public ByteBuffer map(long address, long count) {
        return readBufferFromAddress(address, Math.toIntExact(count));
    }

    void read(long address, ByteBuffer target) {
        try {
            long start = getUserBlockSize() + address - target.position();
            while (target.hasRemaining()) {
                if (getFileChannel().read(target, start + target.position()) < 0) {
                    throw new EOFException(file + " has been cut off since it was opened");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs work on an object, and turns whatever a bad file makes it throw into an error that names the object. */
    <T> T guard(String path, Supplier<T> work) {
        try {
            return work.get();
        } catch (ArchiveFormatException | CancellationException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            Throwable first = e;
            while (first.getCause() != null && !(first instanceof UncheckedIOException)) {
                first = first.getCause();
            }
            if (first instanceof UncheckedIOException failure) {
                throw failure;
            }
            // jhdf fails in all manner of ways on datatypes that it does not know.
            if (Arrays.stream(first.getStackTrace())
                    .anyMatch(frame -> frame.getMethodName().equals("readDataType"))) {
                throw new ArchiveFormatException(
                        file, path, "it has a datatype that cannot be read (" + first.getMessage() + ")", true, e);
            }
            boolean unknown = first instanceof UnsupportedHdfException;
            String reason = first instanceof OutOfMemoryError
                    ? "it does not fit in memory; raise the heap's limit with -Xmx"
                    : (unknown || first instanceof IllegalArgumentException) && first.getMessage() != null
                            ? first.getMessage()
                            : "the file is damaged ("
                                    + Objects.requireNonNullElse(
                                            first.getMessage(), first.getClass().getSimpleName()) + ")";
            throw new ArchiveFormatException(file, path, reason, unknown, e);
        }
    }

    /** Runs a public method's work, whose failures of input and output are checked exceptions. */
    <T> T checked(String path, Supplier<T> work) throws IOException {
        if (!getFileChannel().isOpen()) {
            throw new IOException("the archive " + file + " is closed");
        }
        try {
            return guard(path, work);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
