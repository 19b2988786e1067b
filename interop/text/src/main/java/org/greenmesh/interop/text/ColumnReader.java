package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.Statistics;

/** Reads what {@link ColumnWriter} wrote, with the meshes that its first lines name. */
public final class ColumnReader {
    private static final Pattern AXIS = Pattern.compile("#\\s*axis (\\d+): (\\w+)\\((.*)");
    private static final Pattern THERMAL = Pattern.compile("beta=([0-9.E-]+), (FERMION|BOSON).*");
    private static final Pattern SIZE =
            Pattern.compile("(?:.*, )?(\\d{1,9}) points?: .*|(\\d{1,9})\\).*|.*, (\\d{1,9}) degrees\\).*");

    private ColumnReader() {}

    /** Tells whether the comments at the top of a file name its meshes. */
    public static boolean recognizes(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false; // a pipe can be read only once
        }
        try (TextLines text = new TextLines(file)) {
            String line = text.next();
            for (int read = 0;
                    read < 100 && line != null && (Fields.of(line).isEmpty() || !Fields.lookLikeData(Fields.of(line)));
                    read++, line = text.next()) {
                if (AXIS.matcher(unquoted(line)).matches()) {
                    return true;
                }
            }
            return false;
        }
    }

    /** A spreadsheet quotes a line that has its separator. */
    private static String unquoted(String line) {
        return line.replace("\"", "").replace('\t', ' ').strip();
    }

    /**
     * Reads an array whose first mesh is an {@link ImFreq}, {@link ImTime}, {@link ReFreq}, {@link ReTime}, {@link Grid},
     * {@link LegendreMesh} or {@link IndexMesh}, and whose others are index meshes. A grid comes back with the linear rule.
     *
     * @throws TextFormatException if it has other meshes, or the rows disagree with them
     */
    public static MeshArray read(Path file) throws IOException {
        List<MatchResult> axes = new ArrayList<>();
        AtomicBoolean paired = new AtomicBoolean();
        ColumnTable table = ColumnTable.read(
                file,
                line -> {
                    Matcher axis = AXIS.matcher(unquoted(line));
                    if (axis.matches()) {
                        axes.add(axis.toMatchResult());
                    }
                    if (unquoted(line).contains("then Re and Im")) {
                        paired.set(true);
                    }
                },
                true);
        if (axes.isEmpty()) {
            throw new TextFormatException(file, 1, "it does not start with lines such as '# axis 0: ImFreq(...)'");
        }
        boolean complex = paired.get();
        List<Mesh<?>> meshes = new ArrayList<>(List.of(rows(file, axes.get(0), table)));
        double width = complex ? 2 : 1;
        for (MatchResult axis : axes.subList(1, axes.size())) {
            if (!axis.group(2).equals("IndexMesh")) {
                throw new TextFormatException(
                        file,
                        meshes.size() + 1,
                        "the file does not hold the points of axis " + meshes.size() + ", a " + axis.group(2));
            }
            meshes.add(IndexMesh.of(size(file, axis)));
            width *= size(file, axis);
        }
        if (table.rows() != size(file, axes.get(0)) || table.columns() != 1 + width) {
            throw table.error(
                    table.rows() - 1,
                    "the first lines call for " + size(file, axes.get(0)) + " rows of " + (long) (1 + width)
                            + " columns, but there are " + table.rows() + " of " + table.columns());
        }
        int stride = table.columns() - 1;
        double[] values = new double[table.rows() * stride];
        Arrays.setAll(values, i -> table.value(i / stride, 1 + i % stride));
        Mesh<?>[] all = meshes.toArray(Mesh<?>[]::new);
        return complex ? MeshArray.wrap(values, all) : MeshArray.wrapReal(values, all);
    }

    private static int size(Path file, MatchResult axis) {
        Matcher size = SIZE.matcher(axis.group(3));
        if (!size.matches()) {
            throw new TextFormatException(file, 0, "the line of axis " + axis.group(1) + " does not give its size");
        }
        return Integer.parseInt(size.group(size.group(1) != null ? 1 : size.group(2) != null ? 2 : 3));
    }

    private static Mesh<?> rows(Path file, MatchResult axis, ColumnTable table) {
        double[] points = table.column(0);
        Matcher thermal = THERMAL.matcher(axis.group(3));
        String kind = axis.group(2);
        if (kind.equals("IndexMesh") || kind.equals("LegendreMesh")) {
            new RoundedGrid(file, points, table::line).check(i -> i, "a mesh of indices");
        }
        if (thermal.matches() && List.of("ImFreq", "ImTime", "LegendreMesh").contains(kind)) {
            double beta = Double.parseDouble(thermal.group(1));
            Statistics statistics = Statistics.valueOf(thermal.group(2));
            return kind.equals("ImFreq")
                    ? GreenColumns.frequencies(table, beta, statistics)
                    : kind.equals("ImTime")
                            ? ImTime.of(beta, statistics, points)
                            : LegendreMesh.of(beta, statistics, points.length);
        }
        return switch (kind) {
            case "ReFreq" -> ReFreq.of(points);
            case "ReTime" -> ReTime.of(points);
            case "Grid" -> Grid.of(points);
            case "IndexMesh" -> IndexMesh.of(points.length);
            default -> throw new TextFormatException(file, 1, "a " + kind + " cannot be rebuilt from its points");
        };
    }
}
