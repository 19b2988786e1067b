package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.LatticeVector;

/**
 * Reads the Hamiltonian that Wannier90 writes as {@code seedname_hr.dat}.
 *
 * <p>After a title come the number of orbitals, the number of lattice vectors, each vector's degeneracy, and rows
 * {@code R1 R2 R3 a b Re Im} that give ⟨a, 0|H|b, R⟩ with orbitals from 1. The text is read as tolerantly as a {@link
 * ColumnTable}. Corrections in a {@code _wsvec.dat} file are not applied.
 */
public final class Wannier90 {
    /** The file has 6 decimals, so H(−R) and H(R)† may differ by a rounding of each part. */
    private static final double ROUNDING = 2e-6;

    /** An element is a row of 7 numbers. */
    private static final long MAX_ELEMENTS = TextLines.MAX_NUMBERS / 7;

    private final Path file;
    private final TextLines text;
    private final Lattice lattice;

    private Wannier90(Path file, TextLines text, Lattice lattice) {
        this.file = file;
        this.text = text;
        this.lattice = lattice;
    }

    /** Reads a model onto the unit cubic lattice. The file has no lattice vectors, and reduced coordinates need none. */
    public static TightBinding readHr(Path file) throws IOException {
        return readHr(file, Lattice.cubic());
    }

    /**
     * Reads a model, divides each H(R) by its degeneracy and makes it exactly Hermitian.
     *
     * @param file the file
     * @param lattice the crystal's lattice; it may have fewer than 3 dimensions if the remaining R are all 0
     * @throws TextFormatException if the file is cut off, malformed or not Hermitian to its 6 decimals
     */
    public static TightBinding readHr(Path file, Lattice lattice) throws IOException {
        try (TextLines text = new TextLines(file)) {
            return new Wannier90(file, text, lattice).read();
        }
    }

    private TightBinding read() throws IOException {
        List<String> fields = next("the number of orbitals");
        // The title is free text, and may be blank or missing.
        while (fields.size() != 1 || !fields.get(0).matches("\\d+")) {
            if (text.number() > 100 || (fields.size() == 7 && Fields.lookLikeData(fields))) {
                throw text.error("expected a title, then the number of orbitals alone on a line");
            }
            fields = next("the number of orbitals");
        }
        int n = positive(fields.get(0), "the number of orbitals");
        fields = next("the number of lattice vectors");
        int count = positive(String.join(" ", fields), "the number of lattice vectors");
        if ((double) n * n * count > MAX_ELEMENTS) {
            throw text.error(
                    count + " matrices of " + n + " orbitals are past the limit of " + MAX_ELEMENTS + " elements");
        }
        List<Integer> degeneracies = new ArrayList<>();
        while (degeneracies.size() < count) {
            next("all " + count + " degeneracies").forEach(field -> degeneracies.add(positive(field, "a degeneracy")));
        }
        if (degeneracies.size() > count) {
            throw text.error("expected " + count + " degeneracies, but found " + degeneracies.size());
        }
        Map<LatticeVector, Matrix> hoppings = new LinkedHashMap<>();
        for (int degeneracy : degeneracies) {
            readMatrix(n, degeneracy, hoppings, "matrix " + (hoppings.size() + 1) + " of " + count + " is complete");
        }
        for (String line = text.next(); line != null; line = text.next()) {
            if (!Fields.of(line).isEmpty()) {
                throw text.error("there are more rows than " + count + " matrices of " + n + " orbitals have");
            }
        }
        return TightBinding.of(hermitian(hoppings));
    }

    private void readMatrix(int n, int degeneracy, Map<LatticeVector, Matrix> hoppings, String expected)
            throws IOException {
        Map<Integer, Complex> entries = new HashMap<>();
        List<String> row = row(expected);
        LatticeVector vector = vector(row);
        if (hoppings.containsKey(vector)) {
            throw text.error(vector + " comes a second time");
        }
        while (true) {
            int a = positive(row.get(3), "an orbital");
            int b = positive(row.get(4), "an orbital");
            Complex value =
                    Complex.ofCartesian(number(row.get(5), "the real part"), number(row.get(6), "the imaginary part"));
            if (a > n
                    || b > n
                    || !vector(row).equals(vector)
                    || entries.put((a - 1) * n + b - 1, value.divide(degeneracy)) != null) {
                throw text.error("expected each pair of " + n + " orbitals once for " + vector
                        + "; a row is missing, repeated or out of range");
            }
            if (entries.size() == n * n) {
                hoppings.put(vector, Matrix.tabulate(n, n, (i, j) -> Objects.requireNonNull(entries.get(i * n + j))));
                return;
            }
            row = row(expected);
        }
    }

    private List<String> row(String expected) throws IOException {
        List<String> row = next(expected);
        if (row.size() != 7) {
            throw text.error(
                    "expected R1 R2 R3 a b Re Im, but found " + row.size() + " values; the file may be cut off");
        }
        text.row(row, 20);
        return row;
    }

    private LatticeVector vector(List<String> row) {
        int[] coordinates = IntStream.range(0, 3)
                .map(i -> integer(row.get(i), "R" + (i + 1)))
                .toArray();
        if (Arrays.stream(coordinates, lattice.dimension(), 3).anyMatch(r -> r != 0)) {
            throw text.error("R=" + Arrays.toString(coordinates) + " does not fit a lattice of " + lattice.dimension()
                    + " dimensions");
        }
        return lattice.vector(Arrays.copyOf(coordinates, lattice.dimension()));
    }

    private Map<LatticeVector, Matrix> hermitian(Map<LatticeVector, Matrix> hoppings) {
        Map<LatticeVector, Matrix> result = new HashMap<>();
        hoppings.forEach((vector, matrix) -> {
            Matrix partner =
                    hoppings.getOrDefault(vector.negate(), matrix.times(0)).adjoint();
            double violation = matrix.minus(partner).maxAbs();
            if (violation > ROUNDING) {
                throw new TextFormatException(
                        file,
                        0,
                        "the model is not Hermitian: H(" + vector + ") differs from the adjoint of H(" + vector.negate()
                                + ") by " + violation);
            }
            result.put(vector, matrix.plus(partner).times(0.5));
            result.put(vector.negate(), matrix.plus(partner).times(0.5).adjoint());
        });
        return result;
    }

    private List<String> next(String expected) throws IOException {
        for (String line = text.next(); line != null; line = text.next()) {
            List<String> fields = Fields.of(line);
            if (!fields.isEmpty()) {
                return fields;
            }
        }
        throw text.error("the file is cut off: it ends before " + expected);
    }

    private double number(String field, String name) {
        return Fields.number(field, cause -> text.error(name + " " + cause));
    }

    private int integer(String field, String name) {
        if (!field.matches("[+-]?\\d{1,9}")) {
            throw text.error(name + " must be an integer, but is " + Fields.quote(field));
        }
        return Integer.parseInt(field);
    }

    private int positive(String field, String name) {
        int value = integer(field, name);
        if (value < 1) {
            throw text.error(name + " must be positive, but is " + value);
        }
        return value;
    }
}
