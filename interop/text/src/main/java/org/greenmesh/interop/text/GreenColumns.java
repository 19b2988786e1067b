package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;

/** Reads a Green's function from a {@link ColumnTable} file. Values keep their signs. */
public final class GreenColumns {
    /** Points may be rounded to 6 decimals or to 6 significant digits. */
    private static final double ABSOLUTE_ROUNDING = 1e-6;

    private static final double RELATIVE_ROUNDING = 6e-6;

    private GreenColumns() {}

    /**
     * Reads the columns ω, Re G, Im G, and optionally σ, or σ of Re G and σ of Im G. Each ω is taken as the Matsubara
     * frequency that it rounds.
     *
     * @throws TextFormatException if an ω is none, comes twice, or a σ is not positive
     */
    public static Measurement readImFreq(Path file, double beta, Statistics statistics) throws IOException {
        return imFreq(ColumnTable.read(file), beta, statistics);
    }

    /** Takes the columns ω, G, σ of a function that is real in frequency. */
    public static Measurement realImFreq(ColumnTable table, double beta, Statistics statistics) {
        check(table, 3, 3, "omega, G, sigma");
        ImFreq mesh = frequencies(table, beta, statistics);
        return new Measurement(
                MeshArray.wrapReal(table.column(1), mesh), Optional.of(MeshArray.wrapReal(sigmas(table, 2), mesh)));
    }

    /** As {@link #readImFreq}, from a table. */
    public static Measurement imFreq(ColumnTable table, double beta, Statistics statistics) {
        check(table, 3, 5, "omega, Re, Im[, sigma[, sigma of Im]]");
        ImFreq mesh = frequencies(table, beta, statistics);
        MeshArray values = complex(mesh, table.column(1), table.column(2));
        return new Measurement(
                values,
                switch (table.columns()) {
                    case 3 -> Optional.empty();
                    case 4 -> Optional.of(MeshArray.wrapReal(sigmas(table, 3), mesh));
                    default -> Optional.of(complex(mesh, sigmas(table, 3), sigmas(table, 4)));
                });
    }

    static ImFreq frequencies(ColumnTable table, double beta, Statistics statistics) {
        double spacing = 2 * new Matsubara(beta, Statistics.FERMION, 0).omega();
        double[] omegas = table.column(0);
        long[] indices = new long[table.rows()];
        for (int row = 0; row < indices.length; row++) {
            double position = omegas[row] / spacing - statistics.zeta() / 2.0;
            indices[row] = Math.round(position);
            if (Math.abs(position) > 1e15 || Math.abs(position - indices[row]) * spacing > rounding(omegas[row])) {
                throw table.error(row, notMatsubara(omegas, row, beta, statistics));
            }
        }
        requireDistinct(table, row -> indices[row], "frequency");
        return ImFreq.of(beta, statistics, indices);
    }

    private static String notMatsubara(double[] omegas, int row, double beta, Statistics statistics) {
        String cause = "omega=" + omegas[row] + " is no " + statistics + " Matsubara frequency at beta=" + beta;
        if (omegas.length < 2 || omegas[0] == omegas[1]) {
            return cause;
        }
        double step = Math.abs(omegas[1] - omegas[0]);
        double offset = Math.abs(Math.IEEEremainder(omegas[0] / step, 1));
        if (offset > 1e-3 && offset < 0.499) {
            return cause;
        }
        return cause
                + String.format(
                        Locale.ROOT,
                        "; the first two rows fit %s statistics at beta=%.6g",
                        offset < 0.25 ? Statistics.BOSON : Statistics.FERMION,
                        2 * Math.PI / step);
    }

    /**
     * Reads the columns τ, G and optionally σ. Times that round a uniform mesh from 0 to β are taken as that mesh. A third column of zeros, such as the imaginary part of a real function, counts as absent.
     *
     * @throws TextFormatException if a τ is outside [0, β], comes twice, or a σ is not positive
     */
    public static Measurement readImTime(Path file, double beta, Statistics statistics) throws IOException {
        return imTime(ColumnTable.read(file), beta, statistics);
    }

    /** As {@link #readImTime}, from a table. */
    public static Measurement imTime(ColumnTable table, double beta, Statistics statistics) {
        ImTime ends = ImTime.uniform(beta, statistics, 2);
        check(table, 2, 3, "tau, G[, sigma]");
        double[] taus = table.column(0);
        for (int row = 0; row < taus.length; row++) {
            if (taus[row] < 0 || taus[row] > beta + rounding(beta)) {
                throw table.error(row, "tau=" + taus[row] + " is outside [0, beta] for beta=" + beta);
            }
            taus[row] = Math.min(taus[row], beta) + 0.0;
        }
        requireDistinct(table, row -> taus[row], "time");
        ImTime uniform = taus.length < 3 ? ends : ImTime.uniform(beta, statistics, taus.length);
        int[] nearest = Arrays.stream(taus).mapToInt(uniform::locate).toArray();
        boolean rounded = Arrays.stream(nearest).distinct().count() == taus.length
                && IntStream.range(0, taus.length)
                        .allMatch(i -> Math.abs(taus[i] - uniform.value(nearest[i])) <= rounding(taus[i]));
        ImTime mesh = rounded ? uniform.select(nearest) : ImTime.of(beta, statistics, taus);
        return new Measurement(
                MeshArray.wrapReal(table.column(1), mesh),
                table.columns() == 2 || Arrays.stream(table.column(2)).allMatch(x -> x == 0)
                        ? Optional.empty()
                        : Optional.of(MeshArray.wrapReal(sigmas(table, 2), mesh)));
    }

    static double rounding(double point) {
        return Math.max(ABSOLUTE_ROUNDING, RELATIVE_ROUNDING * Math.abs(point));
    }

    private static void check(ColumnTable table, int least, int most, String layout) {
        if (table.columns() < least || table.columns() > most) {
            throw table.error(0, "expected the columns " + layout + ", but found " + table.columns());
        }
    }

    private static void requireDistinct(ColumnTable table, IntFunction<Object> point, String name) {
        Map<Object, Integer> rows = new HashMap<>();
        for (int row = 0; row < table.rows(); row++) {
            Integer earlier = rows.putIfAbsent(point.apply(row), row);
            if (earlier != null) {
                throw table.error(
                        row,
                        "this " + name + " already stands on line " + table.line(earlier)
                                + "; a file holds one function");
            }
        }
    }

    private static double[] sigmas(ColumnTable table, int column) {
        double[] sigmas = table.column(column);
        for (int row = 0; row < sigmas.length; row++) {
            if (sigmas[row] <= 0) {
                throw table.error(
                        row,
                        "column " + (column + 1) + " is read as an error bar and must be positive, but is "
                                + sigmas[row]);
            }
        }
        return sigmas;
    }

    static MeshArray complex(Mesh<?> mesh, double[] real, double[] imaginary) {
        return MeshArray.tabulateIndexed(List.of(mesh), i -> Complex.ofCartesian(real[i[0]], imaginary[i[0]]));
    }
}
