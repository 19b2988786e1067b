package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.impurity.ImpurityProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImpurityCommandTest {
    private static final String ATOM = """
            {"beta": 10, "model": {"norb": 1, "nbath": 0, "hfmode": false, "xmu": 1, "Uloc": [2]%s}}""";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("problem.json"), text);
    }

    private static Path sample(String name) {
        assumeTrue(System.getProperty("reference.dir") != null, "needs -Dreference.dir");
        return Path.of(System.getProperty("reference.dir"), "impurity", name + ".json");
    }

    /** In the two ill-conditioned problems, χ(0) holds β times an ill-conditioned density, so their 10⁻⁷ is relative there. */
    private static void assertClose(String place, JsonNode expected, JsonNode actual, double tolerance) {
        assertEquals(expected.size(), actual.size(), place);
        if (expected.isNumber()) {
            assertEquals(
                    expected.asDouble(),
                    actual.asDouble(Double.NaN),
                    tolerance
                            * (tolerance > 5e-8 && place.startsWith("chi")
                                    ? Math.max(1, Math.abs(expected.asDouble()))
                                    : 1),
                    place);
        }
        expected.fieldNames()
                .forEachRemaining(
                        name -> assertClose(place + "." + name, expected.get(name), actual.path(name), tolerance));
        for (int i = 0; expected.isArray() && i < expected.size(); i++) {
            assertClose(place + "[" + i + "]", expected.get(i), actual.path(i), tolerance);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal_1orb",
                "kanamori_hybrid",
                "superconducting",
                "nonsu2_complex",
                "degenerate",
                "hot",
                "edipack_normal_normal",
                "edipack_normal_superc",
                "edipack_normal_nonsu2",
                "edipack_hybrid_normal",
                "edipack_hybrid_superc",
                "edipack_hybrid_nonsu2"
            })
    void theReferenceProblemsMatch(String name) throws IOException {
        ObjectNode problem = (ObjectNode) new JsonMapper().readTree(sample(name).toFile());
        Run run = Run.of("impurity --json", sample(name));
        assertEquals(0, run.status(), run.err());
        JsonNode ours = new JsonMapper().readTree(run.out());
        double tolerance = name.matches("edipack.*superc") ? 1e-7 : 1e-8;
        problem.get("results")
                .properties()
                .forEach(entry -> assertClose(
                        entry.getKey(),
                        entry.getValue(),
                        ours.path(entry.getKey()),
                        entry.getKey().matches(".*energ.*|gap") ? 1e-10 : tolerance));

        ImpurityProblem fromTerms = ProblemFile.problem(ProblemFile.open(sample(name)));
        problem.remove("terms");
        Config model = ProblemFile.open(file(problem.toString()));
        assertEquals(
                0,
                ProblemFile.problem(model)
                        .hamiltonian()
                        .minus(fromTerms.hamiltonian())
                        .prune(1e-12)
                        .termCount());
        JsonNode published = problem.path("published");
        if (!published.isMissingNode()) {
            List.of("ground_energy", "density", "double_occupancy")
                    .forEach(key -> assertClose(
                            key,
                            published.get(key),
                            ours.get(key),
                            tolerance > 1e-8 && !key.equals("ground_energy")
                                    ? tolerance
                                    : published.get("tolerance").asDouble()));
            ImFreq frequencies = ImFreq.positive(
                    problem.get("beta").asDouble(),
                    Statistics.FERMION,
                    published.get("sigma_moments_n_iw").asInt());
            MeshArray sigma = ProblemFile.solver(model)
                    .solve(ProblemFile.problem(model))
                    .selfEnergy()
                    .on(frequencies)
                    .abs();
            for (int i = 0; i < 8; i++) {
                int power = 1 + i % 4;
                MeshArray element = sigma.fix(2, i / 4).fix(1, i / 4);
                double moment = element.times(MeshArray.tabulateReal(frequencies, w -> Math.pow(w.omega(), power)))
                                .sumAbs()
                        / element.sumAbs();
                assertEquals(
                        1,
                        moment
                                / published
                                        .get("sigma_moments")
                                        .get(i / 4)
                                        .get(i % 4)
                                        .asDouble(),
                        1e-7);
            }
        }
    }

    @Test
    void theAtomIsPrintedAndStored() throws IOException {
        Path archive = folder.resolve("out.h5");
        Run run = Run.of("impurity", file(ATOM.formatted("")), "--out", archive);
        assertTrue(
                run.out().matches("(?s).*double_occupancy +0.0000226989\n.*")
                        && run.err().contains("diagonalising"),
                run.out());
        try (Archive in = Archive.open(archive)) {
            assertEquals(
                    Complex.ofCartesian(1, -10 / Math.PI)
                            .subtract(in.array("impurity/Sigma").get(256, 0, 0))
                            .abs(),
                    0,
                    1e-12);
        }
    }

    @Test
    void badProblemsAreRefusedBeforeTheWork() throws IOException {
        Run.of("impurity", file(ATOM.formatted(", \"Jhh\": 1")))
                .assertFails("model.Jhh is an unknown key; did you mean Jh?");
        Run.of("impurity", file(ATOM.formatted(", \"hloc\": [[0, 1], [2, 0]]"))).assertFails("not Hermitian");
        String terms =
                "{\"beta\": 1, \"n_sites\": %d, \"impurity_sites\": [0], \"terms\": [{\"re\": 1, \"ops\": [[true, \"%s\", 1], [false, \"up\", 1]]}]}";
        Run.of("impurity", file(String.format(terms, 1, "up")))
                .assertFails("terms[0].ops[0][2] must be a whole number from 0 to 0");
        Run.of("impurity", file(String.format(terms, 2, "left"))).assertFails("one of up, dn");
        Run.of("impurity", file(String.format(terms, 20, "up"))).assertFails("GiB of memory");
        Run.of("impurity", file("{\"beta\": 1,\n\"beta\": 2}")).assertFails("line 2");
    }
}
