package org.greenmesh.meshgrids;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Short numbers and lists for {@code toString}. */
final class Labels {
    private static final int LISTED = 6;

    private Labels() {}

    static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    static String thermal(ImaginaryMesh<?> mesh) {
        return "beta=" + number(mesh.beta()) + ", " + mesh.statistics();
    }

    /** Lists all of a few items, or the first and last three of many. */
    static String list(int size, IntFunction<String> item) {
        StringJoiner text = new StringJoiner(", ", size + (size == 1 ? " point: " : " points: "), "");
        for (int i = 0; i < size; i++) {
            if (size > LISTED && i == LISTED / 2) {
                text.add("...");
                i = size - LISTED / 2;
            }
            text.add(item.apply(i));
        }
        return text.toString();
    }

    static String list(double[] values) {
        return list(values.length, i -> rounded(values[i]));
    }

    static String tuple(double[] values) {
        return Arrays.stream(values).mapToObj(Labels::rounded).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String rounded(double value) {
        return number(new BigDecimal(value).round(new MathContext(6)).doubleValue());
    }
}
