package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A file of numeric columns. Immutable.
 *
 * <p>Columns may be separated by spaces, tabs, commas, semicolons or bars, and cells may be quoted. Numbers may have
 * Fortran's D exponents, and a decimal comma unless commas separate the columns. Comments start with {@code #}, {@code
 * !}, {@code %} or {@code //}. Blank rows, and titles above the first row of numbers, are skipped. The encoding may be
 * UTF-8, UTF-16, UTF-32 or a legacy code page, with any line ends. A file holds at most 2²⁶ numbers, on lines of at
 * most 2²⁰ characters.
 */
public final class ColumnTable {

    /** Values are kept in small blocks, so that a growing table is never copied and needs no long stretch of free heap. */
    private static final int BLOCK = 1 << 12;

    private final Path file;
    private final int columns;
    private final double[][] values;
    private final int[] lines;

    private ColumnTable(Path file, int columns, double[][] values, int[] lines) {
        this.file = file;
        this.columns = columns;
        this.values = values;
        this.lines = lines;
    }

    /**
     * Reads a file.
     *
     * @throws TextFormatException if it has no rows, rows of unequal length, or a value that is not a finite number
     * @throws IOException if it cannot be read
     */
    public static ColumnTable read(Path file) throws IOException {
        return read(file, line -> {}, false);
    }

    /** Shows the lines that are not data to a listener. A file that we wrote ourselves must end its last row. */
    static ColumnTable read(Path file, Consumer<String> others, boolean ownFormat) throws IOException {
        List<double[]> values = new ArrayList<>();
        int count = 0;
        IntStream.Builder lines = IntStream.builder();
        int columns = 0;
        int firstLine = 0;

        try (TextLines text = new TextLines(file)) {
            for (String line = text.next(); line != null; line = text.next()) {
                List<String> fields = Fields.of(line);
                if (fields.isEmpty() || (columns == 0 && !Fields.lookLikeData(fields))) {
                    others.accept(line);
                    continue;
                }
                if (ownFormat && !text.wasTerminated()) {
                    throw text.error("the last row has no line end, so it may be cut off; add one if it is whole");
                }
                // The table, the array made from it, and the mesh point of each row.
                text.row(fields, 17 + 64 / fields.size());
                for (int column = 0; column < fields.size(); column++) {
                    int place = column + 1;
                    String hint = columns == 0 ? "; start a line with # if it holds no data" : "";
                    if (count % BLOCK == 0) {
                        values.add(new double[BLOCK]);
                    }
                    values.get(count / BLOCK)[count % BLOCK] = Fields.number(
                            fields.get(column), cause -> text.error("column " + place + " " + cause + hint));
                    count++;
                }
                if (columns == 0) {
                    columns = fields.size();
                    firstLine = text.number();
                } else if (fields.size() != columns) {
                    throw text.error("this row has " + fields.size() + " values, but line " + firstLine + " has "
                            + columns + "; start a line with # if it holds no data");
                }

                lines.add(text.number());
            }
        }
        if (columns == 0) {
            throw new TextFormatException(file, 0, "found no row of numbers");
        }
        return new ColumnTable(
                file, columns, values.toArray(double[][]::new), lines.build().toArray());
    }

    /** Returns the number of rows of data. */
    public int rows() {
        return lines.length;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns a copy of a column, counted from 0. */
    public double[] column(int index) {
        if (index < 0 || index >= columns) {
            throw new IllegalArgumentException(file + " has " + columns + " columns, so none with the index " + index);
        }
        return IntStream.range(0, rows()).mapToDouble(row -> value(row, index)).toArray();
    }

    /** Returns the table of the first rows. */
    public ColumnTable firstRows(int count) {
        if (count < 1 || count > rows()) {
            throw new IllegalArgumentException(file + " has " + rows() + " rows, not " + count);
        }
        return new ColumnTable(file, columns, values, Arrays.copyOf(lines, count));
    }

    double value(int row, int column) {
        int at = row * columns + column;
        return values[at / BLOCK][at % BLOCK];
    }

    int line(int row) {
        return lines[row];
    }

    TextFormatException error(int row, String cause) {
        return new TextFormatException(file, lines[row], cause);
    }
}
