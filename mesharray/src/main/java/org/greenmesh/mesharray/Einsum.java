package org.greenmesh.mesharray;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/**
 * Contraction over axes named by letters.
 *
 * <pre>{@code
 * MeshArray hartree = Einsum.of("abcd,dc->ab", interaction, density);
 * }</pre>
 */
public final class Einsum {
    private static final Pattern TERM = Pattern.compile("[a-zA-Z]*(\\.\\.\\.)?[a-zA-Z]*");
    /** The axes under an ellipsis are named from here on, counted from the right. */
    private static final char FIRST_UNNAMED = '\u0100';

    private static final int SMALLEST_FOR_BLAS = 8;

    private Einsum() {}

    /** An array with a distinct label for each axis. */
    private record Term(MeshArray array, String labels) {
        Layout over(String all, Map<Character, Mesh<?>> meshes) {
            return array.layout.broadcast(
                    meshesOf(all, meshes), labels.chars().map(all::indexOf).toArray());
        }

        MeshArray ordered(String order) {
            return array.permute(order.chars().map(labels::indexOf).toArray());
        }
    }

    /**
     * Multiplies arrays, and sums over every letter that the result lacks. Sums have no weights, and nothing is
     * conjugated. Axes with one letter must have equal meshes. A letter repeated within one operand takes a diagonal, and one repeated in the result fills a diagonal.
     * Three dots stand for any further axes, matched from the right. Operands are contracted from left to right, so put
     * first those whose product is small.
     *
     * @param pattern the operands' letters, separated by commas, then {@code ->} and the result's letters
     * @param operands the arrays
     */
    public static MeshArray of(String pattern, MeshArray... operands) {
        String[] sides = pattern.replace(" ", "").split("->", -1);
        String[] inputs = sides[0].split(",", -1);
        if (sides.length != 2 || inputs.length != operands.length) {
            throw new IllegalArgumentException("the pattern '" + pattern + "' must have a term for each of "
                    + operands.length + " operands, then -> and the result, as in 'ab,bc->ac'");
        }
        Map<Character, Mesh<?>> meshes = new HashMap<>();
        List<Term> terms = new ArrayList<>();
        for (int k = 0; k < operands.length; k++) {
            String labels = expand(inputs[k], operands[k].rank() - inputs[k].length() + 3);
            if (labels.length() != operands[k].rank()) {
                throw new IllegalArgumentException("the term '" + inputs[k] + "' does not name the "
                        + operands[k].rank() + " axes of operand " + k);
            }
            terms.add(term(operands[k], labels, meshes));
        }
        String output = expand(sides[1], (int)
                meshes.keySet().stream().filter(label -> label >= FIRST_UNNAMED).count());
        if (output.chars().anyMatch(label -> !meshes.containsKey((char) label))) {
            throw new IllegalArgumentException(
                    "the result '" + sides[1] + "' must have only letters that occur in the operands");
        }
        if (!sides[1].contains("...") && meshes.keySet().stream().anyMatch(label -> label >= FIRST_UNNAMED)) {
            throw new IllegalArgumentException(
                    "the result '" + sides[1] + "' lacks the ... of the operands; name an axis to sum over it");
        }
        Term result = terms.size() == 1 ? new Term(MeshArray.scalar(1), "") : terms.remove(0);
        while (!terms.isEmpty()) {
            Term next = terms.remove(0);
            String later = terms.stream().map(Term::labels).collect(Collectors.joining("", output, ""));
            String both = distinct(result.labels + next.labels);
            result = contract(
                    result,
                    next,
                    terms.isEmpty() ? distinct(output) : select(both, label -> later.indexOf(label) >= 0),
                    meshes);
        }
        if (result.labels.equals(output)) {
            return result.array;
        }
        MeshArray spread = MeshArray.allocate(meshesOf(output, meshes), result.array.isComplex());
        term(spread, output, meshes).array.assign(result.array);
        return spread;
    }

    private static String expand(String term, int unnamed) {
        if (!TERM.matcher(term).matches()) {
            throw new IllegalArgumentException("the term '" + term + "' may hold only letters and one ...");
        }
        StringBuilder labels = new StringBuilder();
        for (int k = unnamed - 1; k >= 0; k--) {
            labels.append((char) (FIRST_UNNAMED + k));
        }
        return term.replace("...", labels);
    }

    private static Term term(MeshArray array, String labels, Map<Character, Mesh<?>> meshes) {
        String own = distinct(labels);
        int[] strides = new int[own.length()];
        for (int axis = 0; axis < labels.length(); axis++) {
            char label = labels.charAt(axis);
            Mesh<?> known = meshes.putIfAbsent(label, array.mesh(axis));
            if (known != null && !known.equals(array.mesh(axis))) {
                throw new IllegalArgumentException(
                        "unequal meshes on the axis " + (label < FIRST_UNNAMED ? "'" + label + "'" : "under ...") + ": "
                                + known + " and " + array.mesh(axis));
            }
            strides[own.indexOf(label)] += array.layout.strides[axis];
        }
        return new Term(array.view(new Layout(meshesOf(own, meshes), strides, array.layout.offset)), own);
    }

    private static Term contract(Term a, Term b, String kept, Map<Character, Mesh<?>> meshes) {
        IntPredicate inA = label -> a.labels.indexOf(label) >= 0;
        IntPredicate inB = label -> b.labels.indexOf(label) >= 0;
        String summed = select(distinct(a.labels + b.labels), label -> kept.indexOf(label) < 0);
        String rows = select(kept, inB.negate());
        String columns = select(kept, inA.negate());
        MeshArray result = MeshArray.allocate(meshesOf(kept, meshes), a.array.isComplex() || b.array.isComplex());
        Term product = new Term(result, kept);
        if (summed.chars().allMatch(inA.and(inB))
                && Stream.of(rows, summed, columns).allMatch(labels -> size(labels, meshes) >= SMALLEST_FOR_BLAS)) {
            String batch = select(kept, inA.and(inB));
            MeshArray matrices =
                    matrices(a, batch, rows, summed, meshes).matrixProduct(matrices(b, batch, summed, columns, meshes));
            MeshArray target = product.ordered(batch + rows + columns);
            target.assign(MeshArray.wrapping(matrices.data, target.meshes(), matrices.isComplex()));
        } else {
            // The largest operand is read in its own order.
            String all = distinct(a.array.size() >= b.array.size() ? a.labels + b.labels : b.labels + a.labels);
            Walk.over(
                    product.over(all, meshes),
                    a.over(all, meshes),
                    b.over(all, meshes),
                    multiplyAdd(result, a.array, b.array));
        }
        return product;
    }

    private static MeshArray matrices(
            Term term, String batch, String rows, String columns, Map<Character, Mesh<?>> meshes) {
        return MeshArray.wrapping(
                term.ordered(batch + rows + columns).toArray(),
                Stream.of(batch, rows, columns)
                        .map(labels -> IndexMesh.of((int) size(labels, meshes)))
                        .toList(),
                term.array.isComplex());
    }

    private static Walk.Kernel multiplyAdd(MeshArray result, MeshArray left, MeshArray right) {
        double[] out = result.data;
        double[] x = left.data;
        double[] y = right.data;
        boolean leftComplex = left.isComplex();
        boolean rightComplex = right.isComplex();
        return (count, o, oStep, a, aStep, b, bStep) -> {
            for (int i = 0; i < count; i++, o += oStep, a += aStep, b += bStep) {
                double xImaginary = leftComplex ? x[a + 1] : 0;
                double yImaginary = rightComplex ? y[b + 1] : 0;
                out[o] += x[a] * y[b] - xImaginary * yImaginary;
                if (leftComplex || rightComplex) {
                    out[o + 1] += x[a] * yImaginary + xImaginary * y[b];
                }
            }
        };
    }

    private static List<Mesh<?>> meshesOf(String labels, Map<Character, Mesh<?>> meshes) {
        return labels.chars()
                .<Mesh<?>>mapToObj(label -> Objects.requireNonNull(meshes.get((char) label)))
                .toList();
    }

    private static long size(String labels, Map<Character, Mesh<?>> meshes) {
        return meshesOf(labels, meshes).stream().mapToLong(Mesh::size).reduce(1, (a, b) -> a * b);
    }

    private static String select(String labels, IntPredicate test) {
        return labels.chars().filter(test).mapToObj(Character::toString).collect(Collectors.joining());
    }

    private static String distinct(String labels) {
        return labels.chars().distinct().mapToObj(Character::toString).collect(Collectors.joining());
    }
}
