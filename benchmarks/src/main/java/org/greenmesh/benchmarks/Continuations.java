package org.greenmesh.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.greenmesh.interop.text.ColumnTable;
import org.greenmesh.interop.text.GreenColumns;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.continuation.BarRat;
import org.greenmesh.solvers.continuation.ContinuationMethod;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.greenmesh.solvers.continuation.MaxEnt;
import org.greenmesh.solvers.continuation.NevanAC;
import org.greenmesh.solvers.continuation.SpectralKernel;
import org.greenmesh.solvers.continuation.StochAC;
import org.greenmesh.solvers.continuation.StochOM;
import org.greenmesh.solvers.continuation.StochPX;
import org.greenmesh.solvers.continuation.StochSK;

/** Prints, for one method, the error and the seconds on each folder of known spectra, as "L1 seconds". NaN stands for a case that it does not suit. */
public final class Continuations {
    private Continuations() {}

    /** Takes the method, how often to solve, and folders with an {@code ac.toml} and an {@code exact.data}. */
    public static void main(String[] args) throws IOException {
        for (int run = Integer.parseInt(args[1]); run > 0; run--) {
            for (String folder : Arrays.copyOfRange(args, 2, args.length)) {
                String line = solve(args[0], Path.of(folder));
                System.out.print(run == 1 ? line + "\n" : "");
            }
        }
    }

    private static String solve(String name, Path folder) throws IOException {
        Map<String, String> keys = Pattern.compile("(\\w+)\\s*=\\s*\"?([^\"\\s]+)")
                .matcher(Files.readString(folder.resolve("ac.toml")))
                .results()
                .collect(Collectors.toMap(key -> key.group(1), key -> key.group(2)));
        UnaryOperator<String> text = key -> Objects.requireNonNull(keys.get(key));
        ColumnTable table = ColumnTable.read(folder.resolve(text.apply("finput")));
        ColumnTable truth = ColumnTable.read(folder.resolve("exact.data"));
        ReFreq mesh = ReFreq.of(truth.column(0));
        SpectralKernel kernel = text.apply("ktype").equals("fermi")
                ? SpectralKernel.FERMION
                : text.apply("ktype").equals("boson") ? SpectralKernel.BOSON : SpectralKernel.BOSON_SYMMETRIC;
        Statistics statistics = kernel.isBosonic() ? Statistics.BOSON : Statistics.FERMION;
        double beta = Double.parseDouble(text.apply("beta"));
        MeshArray data = text.apply("grid").endsWith("time")
                ? GreenColumns.imTime(table, beta, statistics).values().negate()
                : (table.columns() == 3
                                ? GreenColumns.realImFreq(table, beta, statistics)
                                : GreenColumns.imFreq(table, beta, statistics))
                        .values();
        ContinuationMethod method = Objects.requireNonNull(Map.of(
                        "MaxEnt",
                        MaxEnt.defaults()
                                .withScan(
                                        Double.parseDouble(text.apply("alpha")),
                                        10,
                                        Integer.parseInt(text.apply("nalph"))),
                        "BarRat",
                        BarRat.defaults(),
                        "NevanAC",
                        NevanAC.defaults(),
                        "StochAC",
                        StochAC.defaults(),
                        "StochSK",
                        StochSK.defaults().withSteps(5000),
                        "StochOM",
                        StochOM.defaults(),
                        "StochPX",
                        StochPX.defaults().withTries(100))
                .get(name));
        long start = System.nanoTime();
        try {
            ContinuationProblem problem =
                    ContinuationProblem.of(data, table.column(table.columns() - 1)[0], kernel, mesh);
            MeshArray spectrum = method.solve(text.apply("offdiag").equals("true") ? problem.offDiagonal() : problem)
                    .spectrum();
            MeshArray exact = MeshArray.wrapReal(truth.column(1), mesh);
            return spectrum.minus(exact).abs().integrate().getReal()
                            / exact.abs().integrate().getReal() + " " + (System.nanoTime() - start) * 1e-9;
        } catch (IllegalArgumentException unsuitable) {
            return "NaN NaN";
        }
    }
}
