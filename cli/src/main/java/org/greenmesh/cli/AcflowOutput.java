package org.greenmesh.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.io.SafeFile;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.greenmesh.solvers.continuation.ContinuationResult;
import org.greenmesh.solvers.continuation.SpectralKernel;

/** Writes a result as ACFlow's files, in its signs. */
record AcflowOutput(Path folder, ContinuationProblem problem, ContinuationResult result) {
    private static String row(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.format(Locale.ROOT, "%16.12f", value))
                .collect(Collectors.joining(" ", "", "\n"));
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining());
    }

    private static String function(MeshArray values) {
        return rows(values.mesh(0).size(), i -> {
            double point = PlotAxis.coordinate(values.mesh(0), i);
            return values.isComplex()
                    ? row(point, values.getReal(i), values.getImaginary(i))
                    : row(point, values.getReal(i));
        });
    }

    private static String section(String title, int count, IntFunction<Complex> value) {
        return "# " + title + " :\n"
                + rows(
                        count,
                        i -> String.format(Locale.ROOT, "%4d ", i + 1)
                                + row(value.apply(i).getReal(), value.apply(i).getImaginary()));
    }

    private void save(String name, String text) throws IOException {
        SafeFile.replace(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    }

    private void table(String name, String diagnostic, Function<Matrix, String> text) throws IOException {
        Matrix table = result.diagnostics().get(diagnostic);
        if (table != null) {
            save(name, text.apply(table));
        }
    }

    void write(String solver) throws IOException {
        MeshArray rebuilt = result.rebuilt();
        save(
                "Aout.data",
                function(
                        solver.equals("BarRat") || solver.equals("StochPX")
                                ? result.spectralFunction()
                                : result.spectrum()));
        save("Gout.data", function(result.retarded()));
        save(
                "repr.data",
                function(
                        rebuilt.mesh(0) instanceof ImTime
                                ? rebuilt.negate()
                                : problem.kernel() == SpectralKernel.BOSON_SYMMETRIC ? rebuilt.real() : rebuilt));
        if (solver.equals("MaxEnt") || solver.equals("StochAC")) {
            save("model.data", function(problem.model()));
        }
        Function<Matrix, String> logarithms =
                t -> rows(t.rows(), i -> row(Math.log10(t.getReal(i, 0)), Math.log10(t.getReal(i, 1) + 1e-300)));
        table("chi2.data", "chi2", logarithms);
        table("goodness.data", "annealing", logarithms);
        table("prob.data", "probability", t -> rows(t.rows(), i -> row(Math.log10(t.getReal(i, 0)), t.getReal(i, 1))));
        table(
                "hamil.data",
                "energy",
                t -> rows(
                        t.rows(), i -> String.format(Locale.ROOT, "%16.8f ", t.getReal(i, 0)) + row(t.getReal(i, 1))));
        table(
                "barycentric.data",
                "barycentric",
                t -> "# Barycentric Rational Function Approximation\n"
                        + rows(
                                3,
                                c -> section(
                                        List.of("nodes", "values", "weights").get(c), t.rows(), i -> t.get(i, c)))
                        + section("w_times_f", t.rows(), i -> t.get(i, 1).multiply(t.get(i, 2))));
        table(
                "prony.data",
                "prony",
                t -> "# Prony Approximation\n# N : " + t.rows() + "\n"
                        + rows(2, c -> section(c == 0 ? "nodes" : "weights", t.rows(), i -> t.get(i, c))));
        table(
                "Gprony.data",
                "denoised",
                t -> rows(t.rows(), i -> row(t.getReal(i, 0), t.getReal(i, 1), t.getImaginary(i, 1))));
        table(
                "stat.data",
                "acceptance",
                t -> rows(
                        3,
                        kind -> "# Acceptance of "
                                + List.of("moves of one peak", "moves of two peaks", "moves of weight")
                                        .get(kind) + ":\n" + row(t.getReal(0, kind))));
        Matrix energy = result.diagnostics().get("energy");
        for (int r = 0; energy != null && r < energy.rows(); r++) {
            int replica = r;
            table(
                    "Aout.data.alpha_" + (r + 1),
                    "spectra",
                    t -> "# " + (replica + 1) + " : alpha = " + energy.getReal(replica, 0) + "\n"
                            + function(MeshArray.of(t)
                                    .fix(0, replica)
                                    .withMesh(0, result.spectrum().mesh(0))));
        }
        Matrix tries = result.diagnostics().get("tries");
        if (tries != null) {
            writeTries(solver, tries.toArray());
        }
    }

    private void writeTries(String solver, double[] tries) throws IOException {
        double[] sorted = Arrays.stream(tries).sorted().toArray();
        double median = sorted[sorted.length / 2];
        table(
                "passed.data",
                "passed",
                t -> "# Count: " + t.rows() + " chi2: " + median + " alpha_good: "
                        + median
                                / Arrays.stream(t.toArray())
                                        .map(i -> tries[(int) i])
                                        .max()
                                        .orElseThrow() + "\n"
                        + rows(t.rows(), i -> (i + 1) + " " + ((int) t.getReal(i, 0) + 1) + "\n"));
        if (solver.equals("StochOM")) {
            table(
                    "stat.data",
                    "passed",
                    t -> "# Share of the tries that is averaged:\n" + row((double) t.rows() / tries.length));
        }
        int best = IntStream.range(0, tries.length)
                .filter(i -> tries[i] == sorted[0])
                .findFirst()
                .orElseThrow();
        table(
                "pole.data",
                "poles",
                t -> "# Try: " + (best + 1) + "  \u03c7\u00b2: " + sorted[0] + "\n"
                        + rows(
                                t.rows(),
                                i -> String.format(Locale.ROOT, "%5d %8d ", i + 1, (int) t.getReal(i, 0) + 1)
                                        + row(t.getReal(i, 1), Math.abs(t.getReal(i, 2)), Math.signum(t.getReal(i, 2))))
                        + "\n\n");
    }
}
