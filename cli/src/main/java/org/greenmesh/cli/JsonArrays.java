package org.greenmesh.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;

/** Arrays as the nested lists of JSON. */
final class JsonArrays {
    private JsonArrays() {}

    /** Returns a value with each array in it as {@code re} and {@code im}. */
    static Object of(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> converted = new LinkedHashMap<>();
            map.forEach((key, item) -> converted.put(key, of(item)));
            return converted;
        }
        if (value instanceof Matrix matrix) {
            return of(MeshArray.of(matrix));
        }
        return value instanceof MeshArray array
                ? new TreeMap<>(Map.of("re", nested(array.real()), "im", nested(array.imaginary()))).descendingMap()
                : value;
    }

    private static Object nested(MeshArray real) {
        return real.rank() == 0
                ? (Object) real.getReal()
                : IntStream.range(0, real.mesh(0).size())
                        .mapToObj(i -> nested(real.fix(0, i)))
                        .toList();
    }
}
