package org.greenmesh.interop.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IqistTest {
    private static final String GREEN = """
                 1     1    0.000000   -0.600000    0.001000
                 1     2    1.666667-9999.999999************
                 1     3    3.333333   -0.400000    0.003000

                 2     1    0.000000   -0.700000    0.001000
                 2     2    1.666667   -0.200000    0.002000
                 2     3    3.333333   -0.300000    0.003000
            """;
    private static final String KMAT = """
            # <  k  > data:
                 1  250.000000    0.500000
             k_sum  250.000000    0.500000
            # < k^2 > data:
                 1     162800.000000   12.000000
             kksum************   12.000000
             final   50.000000    1.000000
            """;

    private final IqistFiles files = IqistFiles.inferringBeta();

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("solver.dat"), text);
    }

    @Test
    void fusedFieldsAreCutAndAsterisksReported() throws IOException {
        Measurement g = IqistFiles.atBeta(10.0 / 3).readImTime(file(GREEN));
        assertEquals(
                List.of(ImTime.uniform(10.0 / 3, Statistics.FERMION, 3), IndexMesh.of(2)),
                g.values().meshes());
        assertArrayEquals(
                new double[] {-0.6, -0.7, -9999.999999, -0.2, -0.4, -0.3},
                g.values().toArray());
        assertEquals(List.of(new LostValue(2, 5)), g.lost());
        assertThrows(IllegalArgumentException.class, g::fitOptions);
        assertThrows(TextFormatException.class, () -> IqistFiles.atBeta(3.4).readImTime(file(GREEN)));
    }

    @Test
    void aFileThatWasSavedAgainReadsAlike() throws IOException {
        Measurement g = files.readImFreq(
                file(
                        "flavour;w;Re;Im;dRe;dIm\r\n1;0,314159;1;2;0;0\r\n1;0,942478;3;4D-1;0;0\r\n;;\r\n2;0,314159;5;6;0;0\r\n2;0,942478;7;8;0;0"));
        assertEquals(ImFreq.positive(10, Statistics.FERMION, 2), g.values().mesh(0));
        assertEquals(Complex.ofCartesian(3, 0.4), g.values().get(1, 0));
        assertTrue(g.errors().isEmpty());
    }

    @Test
    void aFileCutOffAnywhereIsRefused() {
        for (int length = 0; length < GREEN.length() - 1; length++) {
            String text = GREEN.substring(0, length);
            assertThrows(TextFormatException.class, () -> files.readImTime(file(text)), text);
        }
        for (int length = 0; length < KMAT.length() - 1; length++) {
            String text = KMAT.substring(0, length);
            assertThrows(TextFormatException.class, () -> IqistExpansionOrder.read(file(text)), text);
        }
    }

    @Test
    void expansionOrdersKeepWhatWasLost() throws IOException {
        IqistExpansionOrder order = IqistExpansionOrder.read(file(KMAT));
        assertEquals(
                IqistExpansionOrder.Estimate.of(62_800, 12),
                order.products().get(0).get(0));
        assertTrue(order.productSum().value().isEmpty());
        order.write(folder.resolve("again"));
        assertEquals(KMAT, Files.readString(folder.resolve("again")));
    }

    @ParameterizedTest
    @EnumSource
    void correlationsGoOutAndInAndAFailedWriteChangesNothing(IqistFiles.Width width) throws IOException {
        IndexMesh flavours = IndexMesh.of(2);
        MeshArray chi = MeshArray.tabulateReal(
                ImFreq.positive(12.5, Statistics.BOSON, 4),
                flavours,
                flavours,
                (w, i, j) -> 20_000.0 * i + j + w.n() / 8.0);
        Path file = folder.resolve("solver.ofom.dat");
        IqistFiles.writeDensityCorrelation(file, new Measurement(chi, Optional.of(chi.times(0.125))), width);
        assertTrue(Files.readString(file)
                .contains("# flvr:     2  flvr:     1\n"
                        + (width == IqistFiles.Width.WIDE ? "      0.00000000  20000.0" : "    0.00000020000.0")));
        assertThrows(
                IllegalArgumentException.class,
                () -> IqistFiles.writeDensityCorrelation(
                        file, new Measurement(chi.times(1e6), Optional.empty()), width));
        Measurement read = files.readDensityCorrelation(file);
        assertEquals(0, read.values().minus(chi).maxAbs());
        assertEquals(0, read.errors().orElseThrow().minus(chi.times(0.125)).maxAbs());
        try (Stream<Path> left = Files.list(folder)) {
            assertEquals(List.of(file), left.toList());
        }
    }

    private static Path sample(String name) {
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        return Path.of(reference, "iqist", name);
    }

    @Test
    void realFunctionsHaveTheirMeshesAndObeyDyson() throws IOException {
        Measurement g = files.readImFreq(sample("dmft-beta10/solver.grn.dat"));
        MeshArray sigma = files.readImFreq(sample("dmft-beta10/solver.sgm.dat")).values();
        assertEquals(List.of(ImFreq.positive(10, Statistics.FERMION, 8193), IndexMesh.of(2)), sigma.meshes());
        assertEquals(
                Complex.ofCartesian(0.00176883, 0.00041788),
                g.errors().orElseThrow().get(0, 0));
        // On the Bethe lattice with t = 1/2 and μ = 1, 1/G = iω + μ − Σ − G/4.
        MeshArray z = MeshArray.tabulate(sigma.mesh(ImFreq.class), w -> w.z().add(1));
        assertEquals(
                0,
                z.minus(sigma)
                        .minus(g.values().times(0.25))
                        .reciprocal()
                        .minus(g.values())
                        .maxAbs(),
                3e-3);

        assertEquals(
                Complex.ofCartesian(0.00191562, -0.92689071),
                files.readImFreq(sample("serial-beta10/solver.grn.dat"))
                        .values()
                        .get(0, 0));
        assertTrue(files.readImFreq(sample("serial-beta10/solver.sgm.dat"))
                .errors()
                .isEmpty());
        assertEquals(
                -0.50170513,
                files.readImTime(sample("serial-beta10/solver.green.dat"))
                        .values()
                        .getReal(255, 0));
        MeshArray old =
                files.readImTime(sample("old-layout/solver.green.bin.1")).values();
        assertEquals(List.of(ImTime.uniform(8, Statistics.FERMION, 1024), IndexMesh.of(2)), old.meshes());
        assertEquals(-0.522103, old.getReal(1023, 1));
    }

    @Test
    void realFilesAreWrittenBackByteForByte() throws IOException {
        Path copy = folder.resolve("copy");
        for (String name : List.of("serial-beta10/solver.ch_w.dat", "old-layout/solver.ofom.dat")) {
            IqistFiles.writeDensityCorrelation(
                    copy,
                    files.readDensityCorrelation(sample(name)),
                    name.contains("ofom") ? IqistFiles.Width.NARROW : IqistFiles.Width.WIDE);
            assertEquals(Files.readString(sample(name)), Files.readString(copy));
        }
        for (String name : List.of("serial-beta10/solver.kmat.dat", "serial-beta500/solver.kmat.dat")) {
            IqistExpansionOrder.read(sample(name)).write(copy);
            assertEquals(Files.readString(sample(name)), Files.readString(copy));
        }
        assertEquals(
                38_839.4,
                IqistExpansionOrder.read(copy).products().get(0).get(0).value().orElseThrow());
    }
}
