package org.greenmesh.mesharray;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.MeshProduct;

/** What {@link MeshArray#toString()} shows: the axes, then the first and last values beside their points. */
final class ArrayText {
    private static final int EDGE = 4;

    private ArrayText() {}

    static String of(MeshArray array) {
        StringBuilder text = new StringBuilder(array.isComplex() ? "complex" : "real").append(" MeshArray");
        if (array.rank() == 0) {
            return text.append(": ").append(value(array, new int[0]).strip()).toString();
        }
        text.append(
                Arrays.stream(array.shape()).mapToObj(Integer::toString).collect(Collectors.joining(" x ", ", ", "")));
        text.append(array.isReadOnly() ? ", read-only" : "");
        for (int axis = 0; axis < array.rank(); axis++) {
            text.append("\n  axis ").append(axis).append(": ").append(array.mesh(axis));
        }
        MeshProduct all = MeshProduct.of(array.meshes().toArray(Mesh<?>[]::new));
        int[] shown = all.size() <= 2 * EDGE + 1
                ? IntStream.range(0, all.size()).toArray()
                : IntStream.range(0, 2 * EDGE)
                        .map(i -> i < EDGE ? i : all.size() - 2 * EDGE + i)
                        .toArray();
        List<String> labels =
                Arrays.stream(shown).mapToObj(i -> label(all.point(i))).toList();
        int width = labels.stream().mapToInt(String::length).max().orElse(0);
        for (int row = 0; row < shown.length; row++) {
            text.append(row > 0 && shown[row] != shown[row - 1] + 1 ? "\n  ..." : "");
            text.append("\n  ")
                    .append(labels.get(row))
                    .append(" ".repeat(width + 2 - labels.get(row).length()));
            text.append(value(array, all.factorIndices(shown[row])));
        }
        return text.toString();
    }

    private static String label(Object point) {
        if (point instanceof List<?> components) {
            return components.stream().map(ArrayText::label).collect(Collectors.joining(", ", "(", ")"));
        }
        if (point instanceof Matsubara frequency) {
            return "n=" + frequency.n();
        }
        return point instanceof Double x ? String.format(Locale.ROOT, "%.6g", x) : point.toString();
    }

    private static String value(MeshArray array, int[] indices) {
        String real = String.format(Locale.ROOT, "% .8g", array.getReal(indices));
        double imaginary = array.getImaginary(indices);
        return array.isComplex()
                ? String.format(Locale.ROOT, "%s %s %.8gi", real, imaginary < 0 ? "-" : "+", Math.abs(imaginary))
                : real;
    }
}
