package org.greenmesh.interop.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a line into fields, and reads numbers as C, Fortran and spreadsheets write them. */
final class Fields {
    private static final Pattern COMMENT = Pattern.compile("[#!]|//|(?<![0-9.])%");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    /** Fortran drops the letter from a three-digit exponent: 1.0-100. */
    private static final Pattern NUMBER = Pattern.compile(
            "([+-]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++))(?:[eEdDqQ]([+-]?\\d++)|(?<=\\.\\d{1,40})([+-]\\d{3}))?");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++(?:,\\d++)?(?:[eEdD][+-]?\\d++)?");
    private static final Pattern LOST =
            Pattern.compile("(?i)[+-]?(?:nan(?:\\(\\w*\\))?|inf(?:inity)?)|n/?a|null|none|\\*{2,}");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/A|DIV/0!|VALUE!|NUM!|REF!|NAME\\?)");

    private static final Pattern WORD = Pattern.compile("\\p{L}{3}|[=:]");
    private static final Pattern LONG_DECIMAL = Pattern.compile("\\d\\.\\d{3}");

    private Fields() {}

    /** Returns a line's fields without its comment, quotes and outer empty cells. Inner empty cells stay. */
    static List<String> of(String line) {
        if (isPlain(line)) {
            List<String> words = new ArrayList<>();
            for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
                words.add(tokens.nextToken());
            }
            return words;
        }
        String text = SPREADSHEET_ERROR.matcher(line).replaceAll("NaN");
        Matcher comment = COMMENT.matcher(text);
        text = comment.find() ? text.substring(0, comment.start()) : text;
        List<String> fields = new ArrayList<>();
        for (String cell : cells(text)) {
            String bare = cell.replace('"', ' ').replace('\'', ' ').strip();
            fields.addAll(Arrays.asList(SPACES.split(bare.replace(',', '.'), -1)));
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        int first = 0;
        while (first < fields.size() && fields.get(first).isEmpty()) {
            first++;
        }
        return fields.subList(first, fields.size());
    }

    /** Most lines have only numbers and blanks, and need no pattern. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9')
                    && c != ' '
                    && c != '.'
                    && c != '-'
                    && c != '+'
                    && c != 'e'
                    && c != 'E'
                    && c != '\t') {
                return false;
            }
        }
        return true;
    }

    /** A comma is a decimal mark only where something else clearly separates the columns. */
    private static String[] cells(String text) {
        if (text.indexOf(';') >= 0) {
            return text.split(";", -1);
        }
        if (text.indexOf('|') >= 0) {
            return text.split("\\|", -1);
        }
        if (text.indexOf(',') < 0) {
            return new String[] {text};
        }
        String[] words = SPACES.split(text.replace("\"", "").strip(), -1);
        if (words.length > 1
                && Arrays.stream(words)
                        .allMatch(word -> DECIMAL_COMMA.matcher(word).matches())) {
            return words;
        }
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            quoted ^= text.charAt(i) == '"';
            if (text.charAt(i) == ',' && !quoted) {
                cells.add(text.substring(start, i));
                start = i + 1;
            }
        }
        cells.add(text.substring(start));
        return cells.toArray(String[]::new);
    }

    /** Tells a row of data, even a damaged one, from a title or a row of column names. */
    static boolean lookLikeData(List<String> fields) {
        long numeric = fields.stream().filter(Fields::looksNumeric).count();
        boolean words = fields.stream()
                .anyMatch(field -> !looksNumeric(field) && WORD.matcher(field).find());
        if (!words
                && fields.stream().anyMatch(field -> LONG_DECIMAL.matcher(field).find())) {
            return true;
        }
        if (!looksNumeric(fields.get(0))) {
            return numeric >= 2 && numeric == fields.size() - 1;
        }
        if (NUMBER.matcher(fields.get(0)).matches()
                && (LONG_DECIMAL.matcher(fields.get(0)).find() || fields.get(0).matches("0\\.0*"))) {
            return true;
        }
        // "2 orbitals" is a title, but "0.0 failed" is not.
        return 2 * numeric > fields.size()
                || (2 * numeric == fields.size() && !(words && fields.get(0).matches("[1-9]\\d*")));
    }

    private static boolean looksNumeric(String field) {
        return NUMBER.matcher(field).matches()
                || LOST.matcher(field).matches()
                || (hasDigit(field)
                        && field.chars().noneMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E')
                        && !field.matches("[\\d/:-]{5,}"));
    }

    private static boolean hasDigit(String field) {
        return field.chars().anyMatch(Character::isDigit);
    }

    /** Reads a finite number, or throws the error made from the cause. */
    static double number(String field, Function<String, TextFormatException> error) {
        if (isPlain(field)) {
            try {
                double value = Double.parseDouble(field);
                if (Double.isFinite(value)) {
                    return value;
                }
            } catch (NumberFormatException e) {
                // It is Fortran's, or no number, as the pattern tells.
            }
        }
        Matcher matcher = NUMBER.matcher(field);
        if (!matcher.matches()) {
            if (field.isEmpty()) {
                throw error.apply("is empty");
            }
            throw error.apply(
                    LOST.matcher(field).matches()
                            ? "is " + quote(field) + ", not a finite number"
                            : "is not a number: " + quote(field));
        }
        String exponent = matcher.group(2) != null ? matcher.group(2) : matcher.group(3);
        double value = Double.parseDouble(matcher.group(1) + (exponent == null ? "" : "e" + exponent));
        if (Double.isInfinite(value)) {
            throw error.apply("is too large for a double: " + quote(field));
        }
        return value;
    }

    /** Shortens a piece of the file for a message, and keeps its control characters off the terminal. */
    static String quote(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text).replaceAll("\\p{C}", "?") + "'";
    }
}
