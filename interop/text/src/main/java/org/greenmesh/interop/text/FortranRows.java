package org.greenmesh.interop.text;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of labels or integers followed by reals, in Fortran's fixed fields. Large values fill their field and run into
 * their neighbours, so a row is cut by column if it has a known layout, and split at separators only if it has not.
 */
final class FortranRows implements Closeable {
    private static final int[] LABEL_WIDTHS = {6, 5};
    private static final Map<Integer, Pattern> REAL_FIELDS =
            Map.of(12, Pattern.compile(" *-?\\d*\\.\\d{6}|\\*+"), 16, Pattern.compile(" *-?\\d*\\.\\d{8}|\\*+"));
    private static final Pattern LABEL_FIELD = Pattern.compile(" *\\w+");

    final List<LostValue> lost = new ArrayList<>();

    private final TextLines text;
    private boolean fixed;
    private boolean started;

    /** One line: its leading labels, and its reals with NaN for those lost. */
    record Row(int line, List<String> labels, List<Double> reals) {}

    FortranRows(Path file) throws IOException {
        text = new TextLines(file);
    }

    /** Returns the next line that is not blank, or null. */
    @Nullable
    String nextLine() throws IOException {
        String line = text.next();
        while (line != null && line.isBlank()) {
            line = text.next();
        }
        return line;
    }

    /** Reads a line as a row. Returns nothing for a comment, or for a title above the first row. */
    Optional<Row> parse(String line, int labels, int reals) {
        Optional<List<String>> cut = cut(line.stripTrailing(), labels, reals);
        List<String> fields = cut.orElseGet(() -> Fields.of(line));
        if (fields.isEmpty() || (!started && cut.isEmpty() && !Fields.lookLikeData(fields))) {
            return Optional.empty();
        }
        if (fields.size() != labels + reals || (fixed && cut.isEmpty() && !text.wasTerminated())) {
            throw text.error("expected " + (labels + reals) + " whole fields, but found " + Fields.quote(line.strip())
                    + "; the file may be cut off");
        }
        text.row(fields, 100);
        started = true;
        fixed = cut.isPresent();
        List<Double> values = new ArrayList<>();
        for (int field = labels; field < fields.size(); field++) {
            int column = field + 1;
            boolean overflowed = fields.get(field).startsWith("**");
            if (overflowed) {
                lost.add(new LostValue(text.number(), column));
            }
            values.add(
                    overflowed
                            ? Double.NaN
                            : Fields.number(fields.get(field), cause -> text.error("column " + column + " " + cause)));
        }
        return Optional.of(new Row(text.number(), List.copyOf(fields.subList(0, labels)), values));
    }

    private static Optional<List<String>> cut(String line, int labels, int reals) {
        for (int labelWidth : LABEL_WIDTHS) {
            int start = labels * labelWidth;
            int width = (line.length() - start) / reals;
            Pattern real = REAL_FIELDS.get(width);
            if (real == null || line.length() != start + reals * width) {
                continue;
            }
            List<String> fields = IntStream.range(0, labels + reals)
                    .mapToObj(f -> f < labels
                            ? line.substring(f * labelWidth, (f + 1) * labelWidth)
                            : line.substring(start + (f - labels) * width, start + (f - labels + 1) * width))
                    .toList();
            if (IntStream.range(0, fields.size())
                    .allMatch(f -> (f < labels ? LABEL_FIELD : real)
                            .matcher(fields.get(f))
                            .matches())) {
                return Optional.of(fields.stream().map(String::strip).toList());
            }
        }
        return Optional.empty();
    }

    /** Writes a real as Fortran's F format does, and NaN as asterisks. A value that would overflow is refused. */
    static String format(double value, int width, int decimals) {
        String field = Double.isNaN(value)
                ? "*".repeat(width)
                : String.format(Locale.ROOT, "%" + width + "." + decimals + "f", value);
        if (field.length() > width || Double.isInfinite(value)) {
            throw new IllegalArgumentException(
                    value + " does not fit the format f" + width + "." + decimals + ", and would be lost");
        }
        return field;
    }

    TextFormatException error(String cause) {
        return text.error(cause);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
