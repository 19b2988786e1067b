package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.greenmesh.interop.text.ColumnTable;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.solvers.continuation.BarRat;
import org.greenmesh.solvers.continuation.ContinuationMethod;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContinueCommandTest {
    @TempDir
    Path folder;

    private static Path reference(String name) {
        assumeTrue(System.getProperty("reference.dir") != null, "needs -Dreference.dir");
        return Path.of(System.getProperty("reference.dir"), name);
    }

    /** Runs a copy of a case with its tries cut down, and holds the rebuilt input in the files to the data. */
    private void runCase(String name, String solver, String data) throws IOException {
        Path source = reference("acflow/" + name);
        String toml = Files.readString(source.resolve("ac.toml")).replaceAll("ntry\\s*=\\s*\\d+", "ntry = 200");
        Config base = AcflowProblem.open(source.resolve("ac.toml")).get("BASE");
        ColumnTable table = ColumnTable.read(
                        source.resolve(data == null ? base.get("finput").text("") : data))
                .firstRows(base.get("ngrid").count(0));
        double[][] columns =
                IntStream.range(0, table.columns()).mapToObj(table::column).toArray(double[][]::new);
        Arrays.setAll(columns[1], i -> columns[1][i] - (name.equals("T01") && data != null ? 1 : 0));
        Files.write(
                folder.resolve(base.get("finput").text("")),
                IntStream.range(0, table.rows())
                        .mapToObj(i -> Arrays.stream(columns)
                                .map(column -> "" + column[i])
                                .collect(Collectors.joining(" ")))
                        .toList());
        Run run = Run.of(
                "continue --solver " + solver,
                Files.writeString(
                        folder.resolve("ac.toml"),
                        name.equals("A08") && data != null ? toml.replaceAll("offdiag\\s*=\\s*true", "") : toml));
        assertEquals(0, run.status(), run.err());
        ColumnTable rebuilt = ColumnTable.read(folder.resolve("repr.data"));
        double sum = 0;
        for (int part = 1; part < rebuilt.columns(); part++) {
            double[] sigma = columns[Math.min(rebuilt.columns() + part - 1, columns.length - 1)];
            double[] values = rebuilt.column(part);
            for (int i = 0; i < values.length; i++) {
                sum += Math.pow((values[i] - columns[part][i]) / sigma[i], 2);
            }
        }
        double chiSquared = sum / rebuilt.rows() / (rebuilt.columns() - 1);
        assertTrue(chiSquared < 3 && !run.out().contains("poor fit"), name + " " + solver + ": " + chiSquared);
        assertEquals(3, ColumnTable.read(folder.resolve("Gout.data")).columns());
    }

    @ParameterizedTest
    @CsvSource({
        "A01,MaxEnt,",
        "A02,MaxEnt,",
        "A03,MaxEnt,",
        "A04,MaxEnt,",
        "A05,MaxEnt,",
        "A08,MaxEnt,",
        "A08,MaxEnt,green.data00",
        "A08,MaxEnt,green.data11",
        "A09,MaxEnt,",
        "A10,MaxEnt,",
        "N01,MaxEnt,",
        "N01,NevanAC,",
        "R03,BarRat,",
        "R03,MaxEnt,",
        "T01,MaxEnt,",
        "T01,MaxEnt,siw.data",
        "Y03,MaxEnt,",
        "Y03,StochPX,",
        "A01,StochOM,",
        "A02,StochOM,",
        "A03,StochOM,",
        "A04,StochOM,",
        "A05,StochOM,"
    })
    void acflowsCasesAreRebuiltWithinTheNoise(String name, String solver, String data) throws IOException {
        runCase(name, solver, data);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "A01,StochAC",
        "A02,StochAC",
        "A09,StochAC",
        "A10,StochAC",
        "A01,StochSK",
        "A02,StochSK",
        "A09,StochSK",
        "A10,StochSK"
    })
    void soAreThoseThatSampleAtLength(String name, String solver) throws IOException {
        runCase(name, solver, null);
    }

    @Test
    void knownSpectraComeOutBetterThanThePeers() throws IOException {
        double maxEnt = 0;
        double rationalGain = 0;
        for (String line : Files.readAllLines(reference("spectra/peer.tsv")).subList(1, 13)) {
            String[] row = line.split("\t", -1);
            Config root = AcflowProblem.open(reference("spectra/" + row[0] + "/ac.toml"));
            ContinuationProblem problem = AcflowProblem.read(root.get("BASE"));
            MeshArray exact = MeshArray.wrapReal(
                    ColumnTable.read(root.file().resolveSibling("exact.data")).column(1),
                    problem.model().mesh(0));
            ToDoubleFunction<ContinuationMethod> error = method -> method.solve(problem)
                            .spectrum()
                            .minus(exact)
                            .abs()
                            .integrate()
                            .getReal()
                    / exact.abs().integrate().getReal();
            double ours = error.applyAsDouble(AcflowMethods.read(root, "MaxEnt", 0));
            assertTrue(ours <= 1.25 * Double.parseDouble(row[2]), row[0]);
            maxEnt += ours / 12;
            rationalGain +=
                    row[8].equals("NA") ? 0 : Double.parseDouble(row[8]) - error.applyAsDouble(BarRat.defaults());
        }
        assertTrue(maxEnt <= 0.111 && rationalGain > 0);
    }

    private Run run(String base, double sign, double sigma) throws IOException {
        Files.write(
                folder.resolve("green.data"),
                IntStream.rangeClosed(0, 20)
                        .mapToObj(i -> i / 2.0 + ", " + sign * Math.exp(-0.25 * i) / (1 + Math.exp(-5)) + ", " + sigma)
                        .toList());
        return Run.of(
                "continue",
                Files.writeString(folder.resolve("ac.toml"), "\uFEFF[BASE]\r\ngrid = \"ftime\"\r\n" + base));
    }

    @Test
    void defaultsApplyAndBadInputSaysWhatToChange() throws IOException {
        assertEquals(0, run("ngrid = 21\nbeta = 10", 1, 1e-4).status());
        double[] spectrum = ColumnTable.read(folder.resolve("Aout.data")).column(1);
        assertEquals(
                275,
                IntStream.range(0, 501)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> spectrum[i]))
                        .orElseThrow());
        assertTrue(Files.size(folder.resolve("continuation.png")) > 0
                && Run.of("inspect", folder.resolve("continuation.h5")).out().contains("spectrum_is  \"A\""));
        assertTrue(run("ngrid = 21\nwmax = 0.2", 1, 1e-4).err().contains("poor fit"));
        run("ngird = 21", 1, 1e-4).assertFails("did you mean ngrid?");
        run("ngrid = 22", 1, 1e-4).assertFails("only 21 rows");
        run("ngrid = 21\nbeta = 12", 1, 1e-4).assertFails("times end at 10");
        run("ngrid = 21", -1, 1e-4).assertFails("wrong sign");
        run("ngrid = 21", 1, -1).assertFails("positive");
        run("ngrid = 21\nsolver = \"BarRat\"", 1, 1e-4).assertFails("Matsubara");
    }
}
