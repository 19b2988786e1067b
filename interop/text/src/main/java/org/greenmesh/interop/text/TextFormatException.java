package org.greenmesh.interop.text;

import java.nio.file.Path;

/** A text file is not what its reader needs. The message names the file, the line if there is one, and the cause. */
public final class TextFormatException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int line;

    TextFormatException(Path file, int line, String cause) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + cause);
        this.line = line;
    }

    /** Returns the line at fault, counted from 1, or 0 if the fault is the whole file's. */
    public int line() {
        return line;
    }
}
