package org.greenmesh.operators;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The label of a mode: integers and strings, such as ("up", 0). Labels sort lexicographically, integers before strings.
 *
 * @param values the integers and strings
 */
public record Indices(List<Object> values) implements Comparable<Indices> {

    /** Checks the types, and copies the list. */
    public Indices {
        for (Object value : values) {
            if (!(value instanceof Integer || value instanceof String)) {
                throw new IllegalArgumentException("an index is an int or a String, but got the "
                        + (value == null ? "value" : value.getClass().getSimpleName()) + " " + value);
            }
        }
        values = List.copyOf(values);
    }

    /** Returns the label of these integers and strings, or the label itself if one is given. */
    public static Indices of(Object... values) {
        return values.length == 1 && values[0] instanceof Indices label ? label : new Indices(Arrays.asList(values));
    }

    @Override
    public int compareTo(Indices other) {
        for (int i = 0; i < Math.min(values.size(), other.values.size()); i++) {
            Object a = values.get(i);
            Object b = other.values.get(i);
            int order = a instanceof Integer m
                    ? (b instanceof Integer n ? m.compareTo(n) : -1)
                    : (b instanceof String text ? ((String) a).compareTo(text) : 1);
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(values.size(), other.values.size());
    }

    @Override
    public String toString() {
        return values.stream()
                .map(value -> value instanceof String ? "\"" + value + "\"" : value.toString())
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
