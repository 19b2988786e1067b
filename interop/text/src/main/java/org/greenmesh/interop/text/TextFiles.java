package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads files that are not tables, such as configurations, in whatever encoding they were saved. */
public final class TextFiles {
    private static final int MAX_LENGTH = 1 << 24;

    private TextFiles() {}

    /** Returns the text, of up to 2²⁴ characters, with plain line ends, spaces and minus signs. */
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

    /** Returns the rows of numbers of a small file, which may differ in length. It is as tolerant as {@link ColumnTable}. Fortran's {@code (re,im)} counts as two numbers. */
    public static List<double[]> readRows(Path file) throws IOException {
        List<double[]> rows = new ArrayList<>();

        try (TextLines text = new TextLines(file)) {
            for (String line = text.next(); line != null; line = text.next()) {
                List<String> fields = Fields.of(line.contains("(") ? line.replaceAll("[(),]", " ") : line);
                if (fields.isEmpty() || (rows.isEmpty() && !Fields.lookLikeData(fields))) {
                    continue;
                }
                text.row(fields, 48);
                rows.add(fields.stream()
                        .mapToDouble(field -> Fields.number(field, cause -> text.error("a value " + cause)))
                        .toArray());
            }
        }
        return rows;
    }
}
