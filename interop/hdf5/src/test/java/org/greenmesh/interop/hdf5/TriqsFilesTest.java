package org.greenmesh.interop.hdf5;

import static org.greenmesh.interop.hdf5.Samples.assertIdentical;
import static org.greenmesh.interop.hdf5.Samples.roundTrip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.RealSpace;
import org.greenmesh.operators.Operators;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Archives that TRIQS wrote, from version 1.0 to 3.3. */
class TriqsFilesTest {
    @TempDir
    Path folder;

    private static Path file(String name) {
        assumeTrue(System.getProperty("reference.dir") != null, "needs -Dreference.dir");
        return Path.of(System.getProperty("reference.dir"), "triqs", name);
    }

    private static int[] integers(String list) {
        return Arrays.stream(list.split(",", -1)).mapToInt(Integer::parseInt).toArray();
    }

    @Test
    void everyFunctionHasTheMeshesAndValuesThatH5pyFinds() throws IOException {
        Map<String, Class<?>> types = Map.of(
                "imfreq",
                ImFreq.class,
                "imtime",
                ImTime.class,
                "refreq",
                ReFreq.class,
                "retime",
                ReTime.class,
                "legendre",
                LegendreMesh.class,
                "brzone",
                BrillouinZone.class,
                "cyclat",
                RealSpace.class,
                "dlr",
                DLRFreq.class,
                "dlr_imtime",
                ImTime.class,
                "dlr_imfreq",
                ImFreq.class);
        Map<String, List<String[]>> rows = Files.readAllLines(file("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .collect(Collectors.groupingBy(row -> row[0]));
        assertEquals(100, rows.values().stream().mapToInt(List::size).sum());
        for (String name : rows.keySet()) {
            try (Archive in = Archive.open(file(name))) {
                assertEquals(
                        List.of(),
                        in.entries("/").stream()
                                .filter(entry -> entry.kind().compareTo(Entry.Kind.UNKNOWN) >= 0)
                                .toList());
                assertEquals(
                        rows.get(name).stream().map(row -> row[1]).sorted().toList(),
                        in.entries("/").stream()
                                .filter(entry -> entry.kind() == Entry.Kind.FUNCTION)
                                .map(Entry::path)
                                .sorted()
                                .toList());
                for (String[] row : rows.get(name)) {
                    MeshArray g = in.array(row[1]);
                    String[] kinds = row[2].split(",", -1);
                    for (int axis = 0; axis < kinds.length; axis++) {
                        assertInstanceOf(types.get(kinds[axis]), g.mesh(axis));
                        if (g.mesh(axis) instanceof ImaginaryMesh<?> mesh) {
                            assertEquals(Double.parseDouble(row[3].split(",", -1)[axis]), mesh.beta());
                            assertEquals(
                                    row[4].split(",", -1)[axis],
                                    mesh.statistics().name().substring(0, 1));
                        }
                        if (kinds[axis].equals("imfreq") && g.mesh(axis).size() > 1) {
                            assertEquals(row[5].split(",", -1)[axis].equals("1"), ((ImFreq) g.mesh(axis)).n(0) == 0);
                        }
                    }
                    assertArrayEquals(integers(row[6]), g.shape());
                    assertEquals(row[7].equals("complex"), g.isComplex());
                    assertEquals(Double.parseDouble(row[8]), g.sumAbs(), 1e-12 * g.sumAbs());
                    assertEquals(
                            0,
                            g.get(integers(row[9]))
                                    .subtract(Complex.ofCartesian(
                                            Double.parseDouble(row[10]), Double.parseDouble(row[11])))
                                    .abs());
                    assertIdentical(
                            g.fix(0, g.mesh(0).size() / 2),
                            in.stored(row[1]).fix(0, g.mesh(0).size() / 2).read());
                }
                Object all = in.read("/");
                assertIdentical(all, roundTrip(all, false));
                Path copy = Files.write(folder.resolve(name), Files.readAllBytes(file(name)));
                Archive.update(copy, out -> out.put("added", 1));
                try (Archive updated = Archive.open(copy)) {
                    Map<?, ?> now = new HashMap<>((Map<?, ?>) updated.read("/"));
                    assertEquals(1, now.remove("added"));
                    assertIdentical(all, now);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"dlr_F", "dlr_imtime_F", "dlr_imfreq_F", "dlr_B", "dlr_imtime_B", "dlr_imfreq_B"})
    void aDlrFunctionIsTransformedAtOnce(String path) throws IOException {
        try (Archive in = Archive.open(file("E_made_dlr_lattice.h5"))) {
            ImaginaryBasis basis = in.basis(path);
            MeshArray g = in.array(path).fix(2, 0).fix(1, 0);
            assertEquals(24, basis.size());
            ImTime times = ImTime.uniform(10, basis.statistics(), 101);
            MeshArray exact = MeshArray.tabulateReal(
                    times,
                    tau -> -Math.exp(-0.7 * tau) / (1 - basis.statistics().sign() * Math.exp(-7)));
            assertEquals(0, basis.toImTime(g, times).minus(exact).maxAbs(), 2e-9);
            assertEquals(
                    0,
                    basis.toImFreq(g)
                            .minus(MeshArray.tabulate(basis.imFreq(), w -> Complex.ONE.divide(w.z().subtract(0.7))))
                            .maxAbs(),
                    1e-9);
        }
    }

    @Test
    void aDlrMeshGoesBackUnchanged() throws IOException {
        Path copy = folder.resolve("copy.h5");
        try (Archive in = Archive.open(file("E_ctseg_dlr.h5"))) {
            MeshArray g = in.array("Uloc_dlr_2idx");
            ImaginaryBasis basis = in.basis("Uloc_dlr_2idx");
            assertEquals(113, basis.imFreq().size());
            assertEquals(
                    0,
                    basis.toImTime(basis.toImFreq(g)).minus(basis.toImTime(g)).maxAbs(),
                    1e-9 * basis.toImTime(g).maxAbs());
            Archive.write(copy, out -> out.usingBasisOf(in, "Uloc_dlr_2idx").put("U", g));
            try (Archive back = Archive.open(copy)) {
                for (String member : List.of("dlr_it", "dlr_if", "dlr_freq", "w_max", "eps", "symmetrize")) {
                    assertIdentical(in.read("Uloc_dlr_2idx/mesh/" + member), back.read("U/mesh/" + member));
                }
            }
        }
    }

    @Test
    void pointsAndOperatorsMeanWhatTriqsMeant() throws IOException {
        try (Archive in = Archive.open(file("E_made_dlr_lattice.h5"))) {
            MeshArray k = in.array("k_points");
            MeshArray r = in.array("r_points");
            MeshArray t = in.array("retime");
            assertEquals(
                    0,
                    k.minus(MeshArray.tabulate(
                                    k.mesh(BrillouinZone.class),
                                    p -> Complex.ofCartesian(p.cartesian(0), p.cartesian(1))))
                            .maxAbs(),
                    1e-14);
            assertEquals(
                    0,
                    r.minus(MeshArray.tabulate(
                                    r.mesh(RealSpace.class), p -> Complex.ofCartesian(p.cartesian(0), p.cartesian(1))))
                            .maxAbs(),
                    1e-14);
            assertEquals(
                    0,
                    t.minus(MeshArray.tabulate(t.mesh(ReTime.class), time -> Complex.ofCis(-0.7 * time)))
                            .maxAbs(),
                    1e-14);
            assertEquals(
                    Operators.cDag("up", 0)
                            .times(Operators.c("up", 1))
                            .times(Complex.ofCartesian(0.5, 0.25))
                            .plusAdjoint()
                            .plus(1.5)
                            .plus(Operators.n("up", 0)
                                    .times(Operators.n("dn", 0))
                                    .times(2)),
                    in.operator("H"));
        }
        try (Archive in = Archive.open(file("A_triqs_gf_base_op.h5"))) {
            ImTime halfBins = in.blocks("gt").get("a").mesh(ImTime.class);
            assertEquals(25.0 / halfBins.size(), halfBins.value(0), 1e-15);
        }
        try (Archive in = Archive.open(file("D_pomerol_anderson_gf.h5"))) {
            assertEquals(in.operator("H"), in.operator("H").adjoint());
        }
    }
}
