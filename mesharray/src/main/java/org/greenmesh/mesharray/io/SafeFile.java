package org.greenmesh.mesharray.io;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** Writes a file beside its place and moves it there, so that a crash or a full disk leaves any old file whole. */
public final class SafeFile {
    private SafeFile() {}

    /** What goes into a file. */
    public interface Content {
        /** Writes to an empty file, which can also be read. It must leave the channel open. */
        void writeTo(FileChannel channel) throws IOException;
    }

    /** Creates or replaces a file with these bytes. */
    public static void replace(Path file, byte[] bytes) throws IOException {
        replace(file, channel -> Channels.newOutputStream(channel).write(bytes));
    }

    /**
     * Creates or replaces a file, and syncs it to the disk first. Through a link, the file behind it is replaced. It keeps
     * its permissions, and a read-only file is refused. A process that is killed leaves a {@code .greenmesh-*.tmp} file.
     */
    public static void replace(Path file, Content content) throws IOException {
        Path target = check(file);
        Path temporary = target.resolveSibling(".greenmesh-" + UUID.randomUUID() + ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(
                    temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                content.writeTo(channel);
                channel.force(false);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Returns the file that would be replaced, or says why it cannot be. Call it before long work whose result goes there. */
    public static Path check(Path file) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(file + " is no regular file, and is not replaced");
        }
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
            throw new AccessDeniedException(file.toString());
        }
        return target;
    }
}
