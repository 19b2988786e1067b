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
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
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
        write(file, content, (temporary, target) -> Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE));
    }

    /** As {@link #replace}, for content that builds on the old file or on there being none. It fails if another writer gets in between. */
    public static void update(Path file, Content content) throws IOException {
        List<Object> before = stamp(file);
        write(file, content, (temporary, target) -> {
            if (!moveIfUnchanged(temporary, target, before)) {
                throw new IOException(
                        file + " was changed by another writer meanwhile, and is left as that one made it");
            }
        });
    }

    private static List<Object> stamp(Path file) throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
        return List.of(state.size(), state.lastModifiedTime(), String.valueOf(state.fileKey()));
    }

    /** A file lock keeps out other processes, but not other threads. */
    private static synchronized boolean moveIfUnchanged(Path temporary, Path target, List<Object> before)
            throws IOException {
        try {
            if (before.isEmpty()) {
                Files.createLink(target, temporary);
                return true;
            }
            try (FileChannel old = FileChannel.open(target, StandardOpenOption.WRITE)) {
                old.lock();
                return checkAndMove(temporary, target, before);
            }
        } catch (IOException | UnsupportedOperationException takenOrNoLocksHere) {
            return checkAndMove(temporary, target, before);
        }
    }

    private static boolean checkAndMove(Path temporary, Path target, List<Object> before) throws IOException {
        boolean unchanged = stamp(target).equals(before);
        if (unchanged) {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        }
        return unchanged;
    }

    private interface Move {
        void run(Path temporary, Path target) throws IOException;
    }

    private static void write(Path file, Content content, Move move) throws IOException {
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
            move.run(temporary, target);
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
