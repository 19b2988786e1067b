package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;

/** Reads the functions that EDIpack writes, one element to a file, with the imaginary part before the real. */
public final class EdipackFiles {
    private static final Pattern AXIS = Pattern.compile("_(iw|iv|realw|tau)(?=[_.])");

    private EdipackFiles() {}

    /** Reads a function, taking for β the shortest decimal that its points allow. See {@link #readFunction(Path, double)}. */
    public static MeshArray readFunction(Path file) throws IOException {
        return read(file, OptionalDouble.empty());
    }

    /**
     * Reads a function such as {@code impG_l11_s1_iw.ed}, keeping its sign. The name gives the mesh: {@code _iw} fermionic
     * and {@code _iv} bosonic frequencies from 0, {@code _realw} real frequencies, and {@code _tau} the bosonic times of a
     * susceptibility.
     *
     * @throws TextFormatException if the name says none of these, or the points do not fit it and β
     */
    public static MeshArray readFunction(Path file, double beta) throws IOException {
        return read(file, OptionalDouble.of(beta));
    }

    private static MeshArray read(Path file, OptionalDouble beta) throws IOException {
        ColumnTable table = ColumnTable.read(file);
        Matcher name = AXIS.matcher(String.valueOf(file.getFileName()));
        if (!name.find()) {
            throw new TextFormatException(
                    file,
                    0,
                    "the name must have _iw, _iv, _realw or _tau, as EDIpack's do, to say what the points are");
        }
        boolean times = name.group(1).equals("tau");
        if (table.columns() != (times ? 2 : 3)) {
            throw table.error(
                    0,
                    "expected the columns " + (times ? "tau, value" : "omega, Im, Re") + ", but found "
                            + table.columns());
        }
        double[] points = table.column(0);
        RoundedGrid grid = new RoundedGrid(file, points, table::line);
        if (times) {
            return MeshArray.wrapReal(table.column(1), grid.times(Statistics.BOSON, beta));
        }
        Mesh<?> mesh = name.group(1).equals("realw")
                ? realFrequencies(table, points)
                : grid.frequencies(name.group(1).equals("iw") ? Statistics.FERMION : Statistics.BOSON, beta);
        return GreenColumns.complex(mesh, table.column(2), table.column(1));
    }

    /** Points that round a uniform mesh are taken as that mesh. */
    private static ReFreq realFrequencies(ColumnTable table, double[] points) {
        for (int row = 1; row < points.length; row++) {
            if (points[row] <= points[row - 1]) {
                throw table.error(row, "the frequencies must ascend");
            }
        }
        ReFreq uniform = points.length < 2
                ? ReFreq.of(points)
                : ReFreq.uniform(points[0], points[points.length - 1], points.length);
        double tolerance = 1e-3 * (points[points.length - 1] - points[0]) / points.length;
        return IntStream.range(0, points.length)
                        .allMatch(i -> Math.abs(points[i] - uniform.value(i))
                                <= Math.min(tolerance, GreenColumns.rounding(points[i])))
                ? uniform
                : ReFreq.of(points);
    }
}
