package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.text.Wannier90;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoopCommandTest {
    private static final String SMALL =
            "beta = 5\nfilling = 0.8\n[lattice]\nkind = 'square'\nmesh = [8, 8]\n[interaction]\nU = 3\n[solver]\nbath_levels = 2\n[loop]\ntolerance = 1e-7\n";

    @TempDir
    Path folder;

    private Path config(String text) throws IOException {
        return Files.writeString(folder.resolve("my run.toml"), text);
    }

    private static String shipped(String name) throws IOException {
        return Files.readString(Path.of(System.getProperty("project.root"), "examples", "configs", name + ".toml"));
    }

    private String withHoppings(String name, String file) throws IOException {
        assumeTrue(System.getProperty("reference.dir") != null, "needs -Dreference.dir");
        Files.copy(Path.of(System.getProperty("reference.dir"), "wannier", file), folder.resolve(file));
        return shipped(name);
    }

    private JsonNode solve(String command, String text) throws IOException {
        Run run = Run.of(command + " --json", config(text));
        assertEquals(0, run.status(), run.err());
        JsonNode results = new ObjectMapper().readTree(run.out());
        assertTrue(results.get("converged").asBoolean());
        return results;
    }

    private static double first(JsonNode results, String key) {
        return results.get(key).get(0).asDouble();
    }

    @Test
    void theBetheConfigurationGivesThePublishedValues() throws IOException {
        JsonNode results = solve("dmft", shipped("bethe"));
        assertEquals(0.0838, first(results, "double_occupancy"), 5e-4);
        assertEquals(-0.0877, first(results, "sigma_imag"), 5e-4);
        assertEquals(8, results.get("sigma_imag").size());
        assertTrue(Files.size(folder.resolve("my run.dmft.convergence.png")) > 0
                && Files.size(folder.resolve("my run.dmft.sigma.png")) > 0);
    }

    @Test
    void theDopedSuperconductorIsPaired() throws IOException {
        JsonNode results = solve("dmft", shipped("superconductor"));
        assertEquals(0.75, first(results, "density"), 5e-3);
        assertEquals(0.4, Math.abs(first(results, "pair_amplitude")), 0.05);
    }

    @Test
    void aRunThatIsCutShortResumesToTheSameAnswer() throws IOException {
        for (String command : List.of("dmft", "risb")) {
            double whole = first(solve(command, SMALL), "Z");
            Files.createFile(folder.resolve("my run.stop"));
            Run stopped = Run.of(command, config(SMALL));
            assertEquals(3, stopped.status());
            assertTrue(stopped.err().contains("stopped by")
                    && Files.exists(folder.resolve("my run." + command + ".previous.h5")));
            Run limited = Run.of(command + " --resume", config(SMALL + "max_iterations = 2"));
            assertEquals(3, limited.status());
            assertTrue(limited.err().contains("not converged after 3"), limited.err());
            Run.of(command + " --resume", config(SMALL.replace("U = 3", "U = 4")))
                    .assertFails("interaction.U was 3.0");
            assertEquals(whole, first(solve(command + " --resume", SMALL), "Z"), 1e-6);
        }
    }

    @Test
    @Tag("slow")
    void aRunThatIsKilledAgainAndAgainEndsAtTheSameAnswer() throws Exception {
        double whole = first(solve("dmft", SMALL), "Z");
        Files.delete(folder.resolve("my run.dmft.h5"));
        for (int delay = 0; delay < 200; delay += 25) {
            Process run = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Main.class.getName(),
                            "dmft",
                            "--resume",
                            config(SMALL).toString())
                    .redirectErrorStream(true)
                    .start();
            String line = run.inputReader(StandardCharsets.UTF_8).readLine();
            Thread.sleep(delay);
            run.destroyForcibly().waitFor();
            assertTrue(line.startsWith("iteration"), line);
        }
        assertEquals(whole, first(solve("dmft --resume", SMALL), "Z"), 1e-6);
    }

    @Test
    void badConfigurationsAreRefusedWithTheCause() throws IOException {
        Run.of("dmft", config(SMALL.replace("bath_levels", "levels"))).assertFails("levels");
        Run.of("dmft", config(SMALL.replace("[8, 8]", "[8]"))).assertFails("must have 2 entries");
        Run.of("dmft", config("mu = 1\n" + SMALL)).assertFails("both mu and filling");
        Run.of("risb", config(SMALL + "[[impurity]]\norbitals = [1]")).assertFails("orbitals");
        assertFalse(Files.exists(folder.resolve("my run.dmft.h5")));
    }

    @Test
    void withoutInteractionTheSpectrumOfStrontiumVanadateIsItsBands() throws IOException {
        String text = withHoppings("srvo3", "SrVO3_hr.dat")
                        .replace("U = 4.0", "U = 0")
                        .replace("J = 0.65", "J = 0")
                        .replace("16", "4")
                        .replace("bath_levels = 2", "bath_levels = 1")
                + "points = 9\nfrequencies = 41\n";
        TightBinding model = Wannier90.readHr(folder.resolve("SrVO3_hr.dat"), Lattice.cubic());
        MeshArray bands = model.bands(KPath.of(model.lattice(), 9, "G", "X", "M", "G", "R"));
        for (String command : List.of("dmft", "risb")) {
            double mu = solve(command, text).get("mu").asDouble();
            try (Archive archive = Archive.open(folder.resolve("my run." + command + ".h5"))) {
                MeshArray spectrum = archive.array("results/A_kw");
                MeshArray free = MeshArray.tabulateRealIndexed(
                        spectrum.meshes(),
                        i -> IntStream.range(0, 3)
                                .mapToDouble(n -> 0.03
                                        / Math.PI
                                        / (Math.pow(-3 + 0.2 * i[1] + mu - bands.getReal(i[0], n), 2) + 0.03 * 0.03))
                                .sum());
                assertEquals(0, spectrum.minus(free).maxAbs(), 1e-8, command);
            }
        }
    }

    @Test
    @Tag("slow")
    void strontiumVanadateIsAMetalOfThreeEqualOrbitals() throws IOException {
        String text = withHoppings("srvo3", "SrVO3_hr.dat");
        for (String command : List.of("dmft", "risb")) {
            JsonNode results = solve(command, text);
            assertEquals(0.65, first(results, "Z"), 0.15);
            results.get("Z").forEach(z -> assertEquals(first(results, "Z"), z.asDouble(), 1e-4));
        }
    }

    @Test
    @Tag("slow")
    void lanthanumVanadateHasFourEquivalentPlaces() throws IOException {
        JsonNode results = solve("dmft", withHoppings("lavo3", "LaVO3-Pbnm_hr.dat"));
        assertEquals(3, results.get("Z").size());
        assertEquals(8, results.get("filling").asDouble(), 1e-8);
    }

    @Test
    @Tag("slow")
    void theSquareLatticeOrders() throws IOException {
        assertEquals(0.83, first(solve("dmft", shipped("antiferromagnet")), "magnetization"), 0.05);
    }
}
