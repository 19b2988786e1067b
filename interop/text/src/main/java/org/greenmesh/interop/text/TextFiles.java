package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;

/** Reads the text of a configuration, in whatever encoding it was saved. */
public final class TextFiles {
    private static final int MAX_LENGTH = 1 << 26;

    private TextFiles() {}

    /** Returns the text, of up to 2²⁶ characters, with plain line ends, spaces and minus signs. */
    public static String read(Path file) throws IOException {
        StringBuilder all = new StringBuilder();
        try (TextLines text = new TextLines(file, MAX_LENGTH)) {
            for (String line = text.next(); line != null; line = text.next()) {
                if (all.append(line).append('\n').length() > MAX_LENGTH) {
                    throw text.error("the file is past the limit of " + MAX_LENGTH + " characters");
                }
            }
        }
        return all.toString();
    }
}
