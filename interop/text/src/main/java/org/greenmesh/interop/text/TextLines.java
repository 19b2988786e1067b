package org.greenmesh.interop.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.greenmesh.linalg.Memory;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, decoded. This is the one place where files are opened.
 *
 * <p>A byte-order mark or the pattern of zero bytes tells UTF-16 and UTF-32; all else is read as UTF-8. Numbers are the
 * same in every legacy code page, so bytes that are not UTF-8 do harm only inside a number, which is then refused.
 */
final class TextLines implements Closeable {
    static final int MAX_LINE_LENGTH = 1 << 20;
    static final int MAX_NUMBERS = 1 << 26;
    private static final int MAX_OTHER_LINES = 1 << 22;

    private final Path file;
    private final int maxLength;
    private final InputStreamReader reader;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int limit;
    private int number;
    private boolean afterCarriageReturn;
    private boolean terminated = true;
    private boolean endsInValue;
    private int lastRow;
    private long numbers;
    private final LastColumn lastColumn = new LastColumn();

    TextLines(Path file) throws IOException {
        this(file, MAX_LINE_LENGTH);
    }

    TextLines(Path file, int maxLength) throws IOException {
        this.maxLength = maxLength;
        if (Files.isDirectory(file)) {
            throw new TextFormatException(file, 0, "this is a folder, not a file");
        }
        this.file = file;
        InputStream raw = Files.newInputStream(file);
        try {
            byte[] head = raw.readNBytes(256);
            this.reader =
                    new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(head), raw), charset(head));
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    private static Charset charset(byte[] head) {
        int[] zeros = new int[4];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 4] += head[i] == 0 ? 1 : 0;
        }
        int most = head.length / 8;
        if (zeros[1] > most && zeros[2] > most) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        int mark = head.length < 2 ? 0 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
        if (mark == 0xfffe || (zeros[1] > most && zeros[3] > most)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark == 0xfeff || (zeros[0] > most && zeros[2] > most)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    /** Returns the next line, with exotic spaces and minus signs made plain, or null at the end. */
    @Nullable
    String next() throws IOException {
        StringBuilder line = new StringBuilder();
        if (++number - lastRow > MAX_OTHER_LINES) {
            throw error("the file is past the limit of " + MAX_OTHER_LINES + " lines in a row that are not data");
        }
        while (position < limit || fill()) {
            char c = buffer[position++];
            boolean secondHalf = c == '\n' && afterCarriageReturn;
            afterCarriageReturn = c == '\r';
            if (secondHalf) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return line.toString();
            }
            if (c == 0) {
                throw error("this is not a text file: it holds zero bytes");
            }
            if (line.length() == maxLength) {
                throw error("the line is past the limit of " + maxLength + " characters");
            }
            switch (c) {
                case '\uFEFF', '\u200B', '\u001A' -> {}
                case '\u2212' -> line.append('-');
                default -> line.append(Character.isSpaceChar(c) || c == '\f' ? ' ' : c);
            }
        }
        terminated = false;
        endsInValue = !line.isEmpty()
                && line.indexOf("#") < 0
                && "0123456789.+-eEdD".indexOf(line.charAt(line.length() - 1)) >= 0;
        return line.isEmpty() ? null : line.toString();
    }

    /**
     * Notes that the line last returned is a row of data, and refuses it if it is cut off or one too many.
     *
     * @param bytesEach what the reader needs for each field, at its peak
     */
    void row(List<String> fields, int bytesEach) {
        if (endsInValue && lastColumn.isCutOff(fields)) {
            throw error("the file is cut off in its last number; if it is whole, add a line end");
        }
        lastColumn.add(fields);
        lastRow = number;
        long before = numbers;
        numbers += fields.size();
        if (numbers > MAX_NUMBERS) {
            throw error("the file is past the limit of " + MAX_NUMBERS + " numbers");
        }
        if (before >> 14 != numbers >> 14) {
            Memory.require((double) bytesEach * numbers, file + ", up to line " + number + ",");
        }
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = reader.read(buffer);
        return limit > 0;
    }

    /** Returns the number of the line last returned, from 1. */
    int number() {
        return number;
    }

    /** Tells whether the line last returned had a line end. */
    boolean wasTerminated() {
        return terminated;
    }

    TextFormatException error(String cause) {
        return new TextFormatException(file, number, cause);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
