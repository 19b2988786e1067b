package org.greenmesh.cli;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.interop.text.TextFiles;
import org.greenmesh.linalg.Matrix;

/** A value in a JSON or TOML file, or one that is missing there. Its errors name the file and the key. */
record Config(Path file, String key, JsonNode node) {
    static Config json(Path file) throws IOException {
        return parse(
                file,
                new JsonMapper()
                        .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS));
    }

    static Config toml(Path file) throws IOException {
        return parse(file, new TomlMapper());
    }

    private static Config parse(Path file, ObjectMapper mapper) throws IOException {
        String text = TextFiles.read(file);
        try {
            return new Config(file, "", mapper.readTree(text));
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            String place = line < 1 ? "" : ", line " + line;
            String quoted = line < 1
                    ? ""
                    : text.lines()
                            .skip(line - 1L)
                            .findFirst()
                            .map(own -> ", in: " + shortened(own.strip()))
                            .orElse("");
            throw new IllegalArgumentException(file + place + ": " + e.getOriginalMessage() + quoted, e);
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException(file + ": it is nested too deeply", e);
        }
    }

    IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(file + ": " + (key.isEmpty() ? "the file" : shortened(key)) + " " + cause);
    }

    private IllegalArgumentException expected(String what) {
        String found = node.isObject() ? "a table" : node.isArray() ? "a list" : shortened(node.toString());
        return error(isPresent() ? "must be " + what + ", but is " + found : "is missing; it is " + what);
    }

    private static String shortened(String text) {
        return text.length() > 80 ? text.substring(0, 77) + "..." : text;
    }

    boolean isPresent() {
        return !node.isMissingNode();
    }

    Config get(String name) {
        return new Config(file, key.isEmpty() ? name : key + "." + name, node.path(name));
    }

    /** Refuses all keys but these, which are separated by spaces. */
    Config allow(String names) {
        if (isPresent() && !node.isObject()) {
            throw expected("a table of keys");
        }
        List<String> known = List.of(names.split(" ", -1));
        node.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw get(name)
                        .error("is an unknown key; did you mean " + nearest(name, known) + "? The keys here are "
                                + String.join(", ", known));
            }
        });
        return this;
    }

    private static String nearest(String word, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparingInt(
                        other -> distance(word.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT))))
                .orElseThrow();
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < Math.min(a.length(), 100); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }

    double number() {
        if (!node.isNumber() || !Double.isFinite(node.asDouble())) {
            throw expected("a finite number");
        }
        return node.asDouble();
    }

    double number(double otherwise) {
        return isPresent() ? number() : otherwise;
    }

    double positive() {
        if (!(number() > 0)) {
            throw expected("positive");
        }
        return number();
    }

    double positive(double otherwise) {
        return isPresent() ? positive() : otherwise;
    }

    int integer(int least, int most) {
        if (!node.isNumber()
                || node.asDouble() != Math.rint(node.asDouble())
                || node.asDouble() < least
                || node.asDouble() > most) {
            throw expected("a whole number from " + least + " to " + most);
        }
        return (int) node.asDouble();
    }

    int count(int otherwise) {
        return isPresent() ? integer(1, Integer.MAX_VALUE) : otherwise;
    }

    boolean flag(boolean otherwise) {
        if (isPresent() && !node.isBoolean()) {
            throw expected("true or false");
        }
        return node.asBoolean(otherwise);
    }

    String text(String otherwise) {
        if (isPresent() && !node.isTextual()) {
            throw expected("a string in quotes");
        }
        return isPresent() ? node.asText() : otherwise;
    }

    /** Returns one of some words, which are separated by spaces, whatever its case. The first is the default. */
    String choice(String words) {
        List<String> known = List.of(words.split(" ", -1));
        String word = text(known.get(0));
        return known.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> error("is '" + word + "'; did you mean " + nearest(word, known) + "? It is one of "
                        + String.join(", ", known)));
    }

    /** Returns a file's name, taken from the folder of the configuration. */
    Path path(String otherwise) {
        return file.resolveSibling(text(otherwise));
    }

    List<Config> items() {
        if (!node.isArray()) {
            throw expected("a list");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new Config(file, key + "[" + i + "]", node.get(i)))
                .toList();
    }

    List<Config> items(int count) {
        if (items().size() != count) {
            throw error("must have " + count + " entries, but has " + items().size());
        }
        return items();
    }

    double[] numbers() {
        return items().stream().mapToDouble(Config::number).toArray();
    }

    /** Returns nested lists of a shape, row-major. */
    double[] array(int... shape) {
        return shape.length == 0
                ? new double[] {number()}
                : items(shape[0]).stream()
                        .flatMapToDouble(item -> Arrays.stream(item.array(Arrays.copyOfRange(shape, 1, shape.length))))
                        .toArray();
    }

    /** Returns a square matrix, given as rows or as the rows of {@code re} and {@code im}. */
    Matrix matrix() {
        Config real = node.isObject() ? allow("re im").get("re") : this;
        int size = Math.max(1, real.items().size());
        Matrix matrix = Matrix.copyOfReal(size, size, real.array(size, size));
        return get("im").isPresent()
                ? matrix.plus(Matrix.copyOfReal(size, size, get("im").array(size, size))
                        .times(Complex.I))
                : matrix;
    }
}
