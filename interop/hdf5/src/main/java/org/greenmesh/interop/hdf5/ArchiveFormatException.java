package org.greenmesh.interop.hdf5;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file, or an object in it, that cannot be read or kept. The message names the file, the path and the cause. */
public final class ArchiveFormatException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Whether the object is sound, but of a kind that GreenMesh does not know. */
    final boolean unknown;

    final String reason;

    ArchiveFormatException(Path file, String path, String reason, boolean unknown, @Nullable Throwable cause) {
        super(file + (path.equals("/") ? "" : ", at " + path) + ": " + reason, cause);
        this.unknown = unknown;
        this.reason = reason;
    }
}
