package org.greenmesh.solvers.impurity;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.text.TextFiles;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.io.SafeFile;

/** Baths of the built-in shapes in HDF5 archives, and in EDIpack's restart files. */
public final class BathFiles {
    private BathFiles() {}

    /** Returns the map that stands for a bath in an archive: {@code type}, {@code phase}, {@code orbitals}, {@code levels}, {@code parameters} and any {@code basis}. */
    public static Map<String, Object> toMap(Bath bath) {
        BathShape shape = bath.shape();
        Map<String, Object> map = new LinkedHashMap<>();
        map.put(
                "type",
                shape instanceof ReplicaShape replica
                        ? (replica.general() ? "general" : "replica")
                        : shape instanceof LevelShape plain && plain.shared() ? "hybrid" : "normal");
        map.put("phase", shape.phase().name());
        map.put("orbitals", shape.orbitals());
        map.put("levels", levels(shape));
        map.put("parameters", bath.parameters());
        if (shape instanceof ReplicaShape replica) {
            map.put("basis", replica.matrices());
        }
        return map;
    }

    private static int levels(BathShape shape) {
        if (shape instanceof LevelShape plain) {
            return plain.levels();
        }
        if (shape instanceof ReplicaShape replica) {
            return replica.copies();
        }
        throw new IllegalArgumentException("a shape of your own could not be read back; store the bath's parameters");
    }

    /** Reads a bath that was stored as {@link #toMap}. */
    public static Bath read(Archive archive, String path) throws IOException {
        Phase phase = Phase.valueOf(archive.read(path + "/phase", String.class));
        int orbitals = (int) archive.number(path + "/orbitals");
        int levels = (int) archive.number(path + "/levels");
        List<Matrix> basis = new ArrayList<>();
        while (archive.contains(path + "/basis/" + basis.size())) {
            basis.add(archive.array(path + "/basis/" + basis.size()).toMatrix());
        }
        String type = archive.read(path + "/type", String.class);
        return Bath.of(
                switch (type) {
                    case "normal" -> BathShape.normal(phase, orbitals, levels);
                    case "hybrid" -> BathShape.hybrid(phase, orbitals, levels);
                    case "replica" -> BathShape.replica(phase, levels, basis);
                    case "general" -> BathShape.general(phase, levels, basis);
                    default -> throw new IllegalArgumentException(path + " has the unknown type '" + type + "'");
                },
                archive.read(path + "/parameters", double[].class));
    }

    /** Reads {@code hamiltonian.restart}, which does not say its own shape. */
    public static Bath readRestart(Path file, BathShape shape) throws IOException {
        List<double[]> rows = TextFiles.readRows(file);
        if (shape instanceof ReplicaShape replica) {
            if (rows.isEmpty()
                    || !Arrays.equals(rows.get(0), new double[] {replica.basis().size()})) {
                throw new IllegalArgumentException(file + ": the first row must be the number of the bath's matrices, "
                        + replica.basis().size());
            }
            rows = rows.subList(1, rows.size());
        }
        int width = shape.terms().size() / levels(shape);
        if (rows.size() != levels(shape) || rows.stream().anyMatch(row -> row.length != width)) {
            throw new IllegalArgumentException(
                    file + ": this bath takes " + levels(shape) + " rows of " + width + " numbers, but the rows have "
                            + rows.stream().limit(50).map(row -> row.length).toList());
        }
        return Bath.of(shape, rows.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    /** Writes {@code hamiltonian.restart}, with all digits. */
    public static void writeRestart(Path file, Bath bath) throws IOException {
        int levels = levels(bath.shape());
        double[] parameters = bath.parameters();
        StringBuilder text = new StringBuilder(
                "# " + toMap(bath).get("type") + " bath, " + bath.shape().phase() + ": a row for each level\n");
        if (bath.shape() instanceof ReplicaShape replica) {
            text.append(replica.basis().size()).append('\n');
        }
        for (int k = 0; k < parameters.length; k++) {
            text.append(String.format(Locale.ROOT, " %24.16E", parameters[k]))
                    .append((k + 1) % (parameters.length / levels) == 0 ? "\n" : "");
        }
        SafeFile.replace(file, text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Reads the matrices of a replica or general bath from {@code hbasis.restart}. */
    public static List<Matrix> readBasis(Path file) throws IOException {
        List<double[]> rows = TextFiles.readRows(file);
        int size = rows.size() < 2 ? 0 : rows.get(1).length / 2;
        if (size == 0
                || rows.get(0).length != 1
                || rows.get(0)[0] * size != rows.size() - 1
                || rows.stream().skip(1).anyMatch(row -> row.length != 2 * size)) {
            throw new IllegalArgumentException(
                    file + ": expected the number of matrices, and then each square matrix by rows of (re,im)");
        }
        return IntStream.range(0, (rows.size() - 1) / size)
                .mapToObj(m -> Matrix.copyOf(
                        size,
                        size,
                        rows.subList(1 + m * size, 1 + (m + 1) * size).stream()
                                .flatMapToDouble(Arrays::stream)
                                .toArray()))
                .toList();
    }

    /** Writes {@code hbasis.restart}. */
    public static void writeBasis(Path file, List<Matrix> basis) throws IOException {
        StringBuilder text = new StringBuilder(basis.size() + "\n");
        for (Matrix matrix : basis) {
            for (int e = 0; e < matrix.rows() * matrix.columns(); e++) {
                Complex value = matrix.get(e / matrix.columns(), e % matrix.columns());
                text.append(" (")
                        .append(value.getReal())
                        .append(',')
                        .append(value.getImaginary())
                        .append((e + 1) % matrix.columns() == 0 ? ")\n" : ")");
            }
            text.append('\n');
        }
        SafeFile.replace(file, text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
