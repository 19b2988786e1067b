package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveCommandsTest {
    private static final ImFreq FREQUENCIES = ImFreq.uniform(10, Statistics.FERMION, 200);
    private static final IndexMesh TWO = IndexMesh.of(2);
    private static final MeshArray G =
            MeshArray.tabulate(FREQUENCIES, TWO, TWO, (w, a, b) -> Complex.ONE.divide(w.z().subtract(a - 0.5 * b)));

    @TempDir
    Path folder;

    private Path archive(Archive.Content content) throws IOException {
        Path file = folder.resolve("a.h5");
        Archive.write(file, content);
        return file;
    }

    private static MeshArray read(Path file, String path) throws IOException {
        try (Archive in = Archive.open(file)) {
            return in.array(path);
        }
    }

    @Test
    void inspectListsEachBlockAndKeepsNamesAsText() throws IOException {
        Path file = archive(out -> out.put("run/\"G\"\u001b", BlockFunction.of(List.of("up", "dn"), name -> G))
                .put("U", 4.0));
        String tree = Run.of("inspect", file).out();
        assertTrue(
                tree.contains("\n    dn  complex[400, 2, 2] on ImFreq(beta=10, FERMION")
                        && tree.contains("U  4.0")
                        && !tree.contains("\u001b"),
                tree);
        JsonNode json = new JsonMapper().readTree(Run.of("inspect --json", file).out());
        assertEquals(2, json.size());
        assertEquals("/run/\"G\"\u001b/up", json.get(0).get("path").asText());
        assertEquals("[400,2,2]", json.get(0).get("shape").toString());
        assertEquals(G.sumAbs(), json.get(0).get("sumAbs").asDouble());
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 3000));
        Run.of("inspect --json", file).assertFails("cut off");
    }

    @Test
    void plotDrawsCurvesAndMaps() throws Exception {
        Path file = archive(out -> out.put("<b>&G", G)
                .put(
                        "map",
                        MeshArray.tabulateReal(
                                ImTime.uniform(1, Statistics.BOSON, 20),
                                ReFreq.uniform(-1, 1, 30),
                                (tau, omega) -> omega)));
        Path svg = folder.resolve("g.svg");
        assertEquals(0, Run.of("plot", file, "<b>&G", "--out", svg).status());
        String labels = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName("title")
                .item(0)
                .getTextContent();
        assertTrue(labels.contains("Im <b>&G") && labels.contains("[1, 0]"), labels);
        assertEquals(0, Run.of("plot", file, "map", "--out", svg).status());
        Path png = folder.resolve("map.png");
        assertEquals(0, Run.of("plot", file, "map", "--out", png).status());
        BufferedImage image = ImageIO.read(png.toFile());
        assertTrue((image.getRGB(400, 80) >> 16 & 255) > 2 * (image.getRGB(400, 80) & 255), "red above");
        assertTrue((image.getRGB(400, 460) & 255) > 2 * (image.getRGB(400, 460) >> 16 & 255), "blue below");
        Run.of("plot", file, "none").assertFails("no member 'none'");
        Run.of("plot", file, "map", "--out", file).assertFails(".png or .svg");
    }

    @Test
    void convertGoesToTextAndBackBitForBit() throws IOException {
        Path file = archive(out -> out.put("g", G));
        Path text = folder.resolve("g.dat");
        assertEquals(0, Run.of("convert", file, text).status());
        assertEquals(0, Run.of("convert --path back", text, file).status());
        assertEquals(G.meshes(), read(file, "back").meshes());
        assertArrayEquals(read(file, "g").toArray(), read(file, "back").toArray());
        Run.of("convert", file, text).assertFails("--path");
        Run.of("convert", text, text).assertFails("must be an archive");
        Run.of("convert --beta 20", text, file).assertFails("contradicts");
        Archive.update(file, out -> out.put("results/a", 1));
        Run.of("convert --path results", text, file).assertFails("--replace");
        assertEquals(0, Run.of("convert --path results --replace", text, file).status());

        Files.writeString(text, "0 -0.5 0.01\n1 -0.4 0.02\n2 -0.5 0.01\n");
        assertEquals(0, Run.of("convert --from imtime --beta 2", text, file).status());
        assertEquals(0, Run.of("convert --path G", file, text).status());
        assertEquals(0, Run.of("convert --path again", text, file).status());
        assertEquals(0.02, read(file, "again_errors").getReal(1));
        Run.of("convert", text, file).assertFails("already has");
    }

    @Test
    void transformTakesAndWritesArchives() throws IOException {
        Dlr dlr = Dlr.of(10, Statistics.FERMION, 4, 1e-12);
        Path file = archive(out -> out.put("g", BlockFunction.of(List.of("up"), name -> G))
                .using(dlr)
                .put("compact", dlr.toImFreq(G.fix(2, 0).fix(1, 1))));
        double density = 1 / (1 + Math.exp(10));
        assertEquals(
                -density, Run.of("transform --to imtime --path compact", file).rows()[100][1], 1e-11);
        assertEquals(
                -density,
                Run.of("transform --to imtime --path g/up --wmax 4", file).rows()[100][5],
                1e-8);
        assertEquals(
                0,
                Run.of("transform --to imtime --path g --wmax 4 --out", file, file)
                        .status());
        assertEquals(-density, read(file, "g_tau/up").getReal(100, 1, 0), 1e-8);
        Run.of("transform --to imtime --path compact --beta 11", file).assertFails("contradicts");
        Run.of("transform --to imtime --path g/up", file).assertFails("--wmax");
    }

    @Test
    void theDemoStoresItsSolutionAndStartsFromIt() throws IOException {
        Path file = folder.resolve("syk.h5");
        assertEquals(
                0, Run.of("demo --plot", folder.resolve("a.svg"), "--out", file).status());
        assertEquals(-0.5, read(file, "syk/G_tau").getReal(0), 1e-10);
        assertTrue(Run.of("demo --plot", folder.resolve("a.png"), "--start", file)
                .out()
                .contains("converged in 1 iterations"));
    }

    @Test
    void aComplexFunctionOfTimeKeepsItsNegativeFrequencies() throws IOException {
        Path file = archive(out -> out.put("g", G.fix(2, 0).fix(1, 0).times(Complex.I))
                .put("real", G.fix(2, 0).fix(1, 0)));
        assertEquals(
                202, Run.of("transform --to imfreq --path g --wmax 2", file).rows().length);
        assertEquals(
                101, Run.of("transform --to imfreq --path real --wmax 2", file).rows().length);
    }
}
