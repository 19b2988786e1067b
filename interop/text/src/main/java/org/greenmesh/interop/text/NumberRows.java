package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a small file whose rows of numbers differ in length, as tolerantly as {@link ColumnTable}. */
public final class NumberRows {
    private static final int MAX_NUMBERS = 1 << 22;

    private NumberRows() {}

    /** Returns the rows. Fortran's {@code (re,im)} counts as two numbers. */
    public static List<double[]> read(Path file) throws IOException {
        List<double[]> rows = new ArrayList<>();
        long count = 0;
        try (TextLines text = new TextLines(file)) {
            for (String line = text.next(); line != null; line = text.next()) {
                List<String> fields = Fields.of(line.contains("(") ? line.replaceAll("[(),]", " ") : line);
                if (fields.isEmpty() || (rows.isEmpty() && !Fields.lookLikeData(fields))) {
                    continue;
                }
                count += fields.size();
                if (count > MAX_NUMBERS) {
                    throw text.error("the file is past the limit of " + MAX_NUMBERS + " numbers");
                }
                rows.add(fields.stream()
                        .mapToDouble(field -> Fields.number(field, cause -> text.error("a value " + cause)))
                        .toArray());
            }
        }
        return rows;
    }
}
