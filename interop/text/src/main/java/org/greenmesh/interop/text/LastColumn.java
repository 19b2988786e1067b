package org.greenmesh.interop.text;

import java.util.List;

/**
 * Watches the format of the last number of each row. A file that ends in mid-number would read as a wrong value, often by
 * powers of ten. Where all other rows have one format, the shorter number shows it.
 */
final class LastColumn {
    /** Numbers that a person typed have a few decimals, and may agree in them by chance. */
    private static final int LEAST_DECIMALS = 4;

    private Format format = new Format(0, 0);
    private boolean uniform = true;
    private long rows;

    private record Format(int decimals, int exponentDigits) {
        static Format of(String field) {
            int point = field.indexOf('.');
            int end = point + 1;
            while (point >= 0 && end < field.length() && Character.isDigit(field.charAt(end))) {
                end++;
            }
            int exponent = 0;
            for (int i = end; point >= 0 && i < field.length(); i++) {
                exponent += Character.isDigit(field.charAt(i)) ? 1 : 0;
            }
            return new Format(end - point - 1, exponent);
        }
    }

    void add(List<String> fields) {
        Format next = Format.of(fields.get(fields.size() - 1));
        // A count above the data says nothing of their format.
        if (rows > 0 || next.decimals > 0) {
            uniform &= rows == 0 || next.decimals == format.decimals;
            format = rows++ == 0 || next.exponentDigits < format.exponentDigits ? next : format;
        }
    }

    boolean isCutOff(List<String> fields) {
        Format last = Format.of(fields.get(fields.size() - 1));
        boolean confirmed = rows > 1
                || (fields.size() > 1
                        && Format.of(fields.get(fields.size() - 2)).equals(format));
        return uniform
                && confirmed
                && (last.exponentDigits < format.exponentDigits
                        || (format.decimals >= LEAST_DECIMALS && last.decimals < format.decimals));
    }
}
