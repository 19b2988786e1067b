package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.MeshProduct;
import org.greenmesh.meshgrids.Statistics;

/**
 * Reads the functions that iQIST's solvers write, in either of its two field widths. Flavours count from 0 here, all
 * spin-up before all spin-down. Signs are kept, as iQIST's G is ours. Error columns that are all zero, as in a serial
 * run, count as absent. Immutable.
 *
 * <pre>{@code
 * Measurement g = IqistFiles.inferringBeta().readImFreq(Path.of("solver.grn.dat"));
 * }</pre>
 */
public final class IqistFiles {
    private static final Pattern PAIR_HEADER =
            Pattern.compile("\\s*#\\s*flvr:\\s*(\\d{1,6})\\s*flvr:\\s*(\\d{1,6})\\W*");

    private final OptionalDouble beta;

    private IqistFiles(OptionalDouble beta) {
        this.beta = beta;
    }

    /** Returns a reader that takes for β the shortest decimal that the file's points allow. */
    public static IqistFiles inferringBeta() {
        return new IqistFiles(OptionalDouble.empty());
    }

    /** Returns a reader for a known β, against which it checks the points. */
    public static IqistFiles atBeta(double beta) {
        return new IqistFiles(OptionalDouble.of(new Matsubara(beta, Statistics.FERMION, 0).beta()));
    }

    /** The rows under each key, which must be the expected keys in order, with equally many rows each. */
    private record Blocks(Path file, Map<String, List<FortranRows.Row>> rows, List<LostValue> lost) {
        List<List<FortranRows.Row>> inOrder(IntFunction<String> key) {
            List<List<FortranRows.Row>> blocks = List.copyOf(rows.values());
            if (blocks.isEmpty()) {
                throw new TextFormatException(file, 0, "found no row of numbers");
            }
            List<String> keys = List.copyOf(rows.keySet());
            for (int b = 0; b < blocks.size(); b++) {
                if (!keys.get(b).equals(key.apply(b))
                        || blocks.get(b).size() != blocks.get(0).size()) {
                    throw new TextFormatException(
                            file,
                            blocks.get(b).get(0).line(),
                            "expected " + blocks.get(0).size() + " rows of flavour " + key.apply(b) + ", but found "
                                    + blocks.get(b).size() + " of " + Fields.quote(keys.get(b))
                                    + "; the file may be cut off");
                }
            }
            return blocks;
        }

        /** Builds a mesh from each block's points, so that all are checked. */
        <M> M mesh(Function<RoundedGrid, M> build) {
            List<M> meshes = rows.values().stream()
                    .map(block -> build.apply(new RoundedGrid(
                            file,
                            block.stream()
                                    .mapToDouble(row -> row.reals().get(0))
                                    .toArray(),
                            i -> block.get(i).line())))
                    .distinct()
                    .toList();
            if (meshes.size() > 1) {
                throw new TextFormatException(
                        file, 0, "the flavours have different points: " + meshes.get(0) + " and " + meshes.get(1));
            }
            return meshes.get(0);
        }

        Measurement measurement(MeshArray values, MeshArray errors) {
            return new Measurement(values, errors.maxAbs() == 0 ? Optional.empty() : Optional.of(errors), lost);
        }

        void requireBothSpins() {
            if (rows.size() % 2 != 0) {
                throw new TextFormatException(
                        file,
                        0,
                        "expected both spins of each band, but found " + rows.size()
                                + " flavours; the file may be cut off");
            }
        }
    }

    /** With no labels, blocks are named by the headers between them. */
    private static Blocks read(Path file, int labels, int reals) throws IOException {
        Map<String, List<FortranRows.Row>> blocks = new LinkedHashMap<>();
        try (FortranRows text = new FortranRows(file)) {
            String header = "(no header)";
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                Matcher pair = PAIR_HEADER.matcher(line);
                header = pair.matches() ? pair.group(1) + ", " + pair.group(2) : header;
                Optional<FortranRows.Row> row = text.parse(line, labels, reals);
                if (row.isPresent()) {
                    blocks.computeIfAbsent(
                                    labels == 0 ? header : row.get().labels().get(0), key -> new ArrayList<>())
                            .add(row.get());
                }
            }
            return new Blocks(file, blocks, text.lost);
        }
    }

    /** Gathers one column as a real array on (mesh, block), or two as a complex one. */
    private static MeshArray columns(List<List<FortranRows.Row>> blocks, Mesh<?> mesh, int... columns) {
        double[] data = new double[mesh.size() * blocks.size() * columns.length];
        Arrays.setAll(
                data,
                at -> blocks.get(at / columns.length % blocks.size())
                        .get(at / columns.length / blocks.size())
                        .reals()
                        .get(columns[at % columns.length]));
        IndexMesh flavours = IndexMesh.of(blocks.size());
        return columns.length == 1 ? MeshArray.wrapReal(data, mesh, flavours) : MeshArray.wrap(data, mesh, flavours);
    }

    /**
     * Reads {@code solver.green.dat} as the real G on (τ, flavour). Files from 2015 and before, whose last two columns are
     * G↑ and G↓ of each band, are told by the negative last column.
     */
    public Measurement readImTime(Path file) throws IOException {
        Blocks read = read(file, 2, 3);
        List<List<FortranRows.Row>> blocks = read.inOrder(b -> Integer.toString(b + 1));
        ImTime mesh = read.mesh(grid -> grid.times(Statistics.FERMION, beta));
        MeshArray values = columns(blocks, mesh, 1);
        MeshArray last = columns(blocks, mesh, 2);
        if (Arrays.stream(last.toArray()).noneMatch(x -> x < 0)) {
            read.requireBothSpins();
            return read.measurement(values, last);
        }
        double ends = values.getReal(0, 0) + values.getReal(mesh.size() - 1, 0);
        if (beta.isEmpty() && Math.abs(ends + 1) > 0.1) {
            throw new TextFormatException(
                    file,
                    0,
                    "G(0) + G(beta) is " + ends + ", not -1, so the file may be cut off; give beta if it is whole");
        }
        MeshArray both = MeshArray.zerosReal(mesh, IndexMesh.of(2 * blocks.size()));
        both.slice(1, 0, blocks.size()).assign(values);
        both.slice(1, blocks.size(), 2 * blocks.size()).assign(last);
        return read.measurement(both, both.similar());
    }

    /** Reads {@code solver.grn.dat}, or {@code solver.sgm.dat} with its Hartree term, on (ω ≥ 0, flavour). */
    public Measurement readImFreq(Path file) throws IOException {
        Blocks read = read(file, 1, 5);
        List<List<FortranRows.Row>> blocks = read.inOrder(b -> Integer.toString(b + 1));
        read.requireBothSpins();
        ImFreq mesh = read.mesh(grid -> grid.frequencies(Statistics.FERMION, beta));
        return read.measurement(columns(blocks, mesh, 1, 2), columns(blocks, mesh, 3, 4));
    }

    /**
     * Reads {@code solver.ofom.dat} or {@code solver.ch_w.dat} on (ν ≥ 0, flavour i, flavour j): the real transform of
     * ⟨nᵢ(τ)nⱼ⟩, which is positive at ν = 0 and there still holds β⟨nᵢ⟩⟨nⱼ⟩.
     */
    public Measurement readDensityCorrelation(Path file) throws IOException {
        Blocks read = read(file, 0, 3);
        int n = (int) Math.ceil(Math.sqrt(read.rows().size()));
        if (n * n != read.rows().size() || n % 2 != 0) {
            throw new TextFormatException(
                    file,
                    0,
                    "expected a block for each pair of an even number of flavours, but found "
                            + read.rows().size() + "; the file may be cut off");
        }
        List<List<FortranRows.Row>> blocks = read.inOrder(b -> (b % n + 1) + ", " + (b / n + 1));
        ImFreq mesh = read.mesh(grid -> grid.frequencies(Statistics.BOSON, beta));
        IntFunction<MeshArray> matrices = column -> columns(blocks, mesh, column)
                .withMesh(1, MeshProduct.of(IndexMesh.of(n), IndexMesh.of(n)))
                .split(1)
                .permute(0, 2, 1)
                .copy();
        return read.measurement(matrices.apply(1), matrices.apply(2));
    }

    /** The two formats of iQIST's reals. */
    public enum Width {
        /** f12.6, of {@code solver.ofom.dat} and the general solver. */
        NARROW,
        /** f16.8, of today's segment solver. */
        WIDE
    }

    /**
     * Writes what {@link #readDensityCorrelation} reads. The old file stays whole unless the new one is.
     *
     * @throws IllegalArgumentException if the meshes are not those of such a file, or a value would overflow its field
     */
    public static void writeDensityCorrelation(Path file, Measurement chi, Width width) throws IOException {
        MeshArray values = chi.values();
        if (values.rank() != 3
                || values.isComplex()
                || !(values.mesh(0) instanceof ImFreq mesh)
                || values.shape()[1] != values.shape()[2]
                || values.shape()[1] % 2 != 0
                || !mesh.equals(ImFreq.positive(mesh.beta(), Statistics.BOSON, mesh.size()))) {
            throw new IllegalArgumentException(
                    "need a real array on (the first bosonic frequencies, flavour, flavour), with both spins, but got one on "
                            + values.meshes());
        }
        MeshArray errors = chi.errors().orElseGet(values::similar).broadcastTo(values.meshes());
        int n = values.shape()[1];
        TextOutput.replace(file, out -> {
            for (int b = 0; b < n * n; b++) {
                out.append(String.format(Locale.ROOT, "# flvr:%6d  flvr:%6d\n", b % n + 1, b / n + 1));
                for (int i = 0; i < mesh.size(); i++) {
                    for (double value : new double[] {
                        mesh.point(i).omega(), values.getReal(i, b % n, b / n), errors.getReal(i, b % n, b / n)
                    }) {
                        out.append(
                                width == Width.WIDE
                                        ? FortranRows.format(value, 16, 8)
                                        : FortranRows.format(value, 12, 6));
                    }
                    out.append('\n');
                }
                out.append("\n\n");
            }
        });
    }
}
