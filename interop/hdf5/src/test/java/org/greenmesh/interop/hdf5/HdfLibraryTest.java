package org.greenmesh.interop.hdf5;

import static org.greenmesh.interop.hdf5.Samples.F;
import static org.greenmesh.interop.hdf5.Samples.assertIdentical;
import static org.greenmesh.interop.hdf5.Samples.assertRefused;
import static org.greenmesh.interop.hdf5.Samples.counting;
import static org.greenmesh.interop.hdf5.Samples.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exchange with h5py and h5dump. */
class HdfLibraryTest {
    @TempDir
    Path folder;

    @Test
    void ourFilesMeetEveryDemandOfTriqs() throws Exception {
        Path file = folder.resolve("ours.h5");
        Archive.write(file, out -> {
            write(out);
            out.put("large", counting(true, ImTime.uniform(1, F, 3), IndexMesh.of(70), IndexMesh.of(600)));
            for (Statistics statistics : Statistics.values()) {
                for (double[] p :
                        new double[][] {{10, 5, 1e-10}, {0.5, 1, 1e-6}, {1000, 100, 1e-12}, {100, 10, 1e-15}}) {
                    Dlr dlr = Dlr.of(p[0], statistics, p[1], p[2]);
                    MeshArray g = MeshArray.tabulate(dlr.imFreq(), w -> Complex.ONE.divide(w.z().subtract(0.7)));
                    out.using(dlr).put("pole/" + statistics + p[0], List.of(g, dlr.toImTime(g), dlr.fit(g)));
                }
            }
        });
        Python.run("triqs_demands.py", file);
        String dump = Python.execute("h5dump", file.toString());
        assertTrue(dump.contains("\"MeshDLRImFreq\"") && !dump.contains("error"));
        try (Archive in = Archive.open(file)) {
            assertEquals(5.0, in.number("appended"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"earliest", "latest"})
    void whatH5pyWritesIsReadAndKeptByAnUpdate(String version) throws Exception {
        Path file = folder.resolve("theirs.h5");
        Python.run("foreign.py", "write", file, version);
        MeshArray expected = MeshArray.tabulateIndexed(
                List.of(IndexMesh.of(7), IndexMesh.of(5)),
                i -> Complex.ofCartesian(5 * i[0] + i[1], -5 * i[0] - i[1] - 0.5));
        try (Archive in = Archive.open(file)) {
            for (String name :
                    List.of("compound", "single", "split", "big_endian", "checked", "growing", "free", "lzf")) {
                assertIdentical(expected, in.array(name));
                assertIdentical(
                        expected.slice(0, 1, 7, 2).fix(1, 3),
                        in.stored(name).slice(0, 1, 7, 2).fix(1, 3).read());
            }
            assertIdentical(
                    List.of(
                            "up",
                            "dn",
                            "größe",
                            true,
                            Complex.ofCartesian(1, 2),
                            4_000_000_000L,
                            new int[][] {{0, 1, 2}, {3, 4, 5}},
                            new double[] {1, 1, 9, 9},
                            new String[] {"a", "bc"}),
                    List.of(
                            in.read("full"),
                            in.read("spaces"),
                            in.read("text"),
                            in.read("flag"),
                            in.read("z"),
                            in.read("unsigned"),
                            in.read("integers"),
                            in.read("partial"),
                            in.read("words")));
            for (String name : List.of("wide", "bounded")) {
                if (version.equals("latest")) {
                    assertRefused("can grow", () -> in.array(name));
                } else {
                    assertIdentical(expected, in.array(name));
                }
            }
            assertEquals(11, in.number("soft"));
            assertEquals(
                    Set.of("/records", "/opaque", "/external", "/virtual", "/datatype", "/strange/mesh_of_its_own"),
                    in.entries("/").stream()
                            .filter(entry -> entry.kind().compareTo(Entry.Kind.UNKNOWN) >= 0)
                            .map(Entry::path)
                            .collect(Collectors.toSet()));
            assertEquals(
                    Entry.Kind.UNKNOWN,
                    assertInstanceOf(Entry.class, in.read("/", Map.class).get("records"))
                            .kind());
            assertEquals("größe", in.attributes("many").get("text"));
        }
        Archive.update(
                file,
                out -> out.put("many/new", expected)
                        .put("many/3", "replaced")
                        .put("shared", new double[500])
                        .remove("z")
                        .attribute("many", "z", Complex.I));
        Python.run("foreign.py", "check", file, version);
        Python.execute("h5dump", "-H", "-g", "/many", file.toString());
        byte[] before = Files.readAllBytes(file);
        assertRefused("order of creation", () -> Archive.update(file, out -> out.put("ordered/x", 1)));
        assertRefused("attribute 'reference'", () -> Archive.update(file, out -> out.put("referring/x", 1)));
        assertRefused("another name", () -> Archive.update(file, out -> out.put("loop/x", 1)));
        assertArrayEquals(before, Files.readAllBytes(file));
    }

    @Test
    void filesThatContradictThemselvesAreRefusedWithPathAndCause() throws Exception {
        Path file = folder.resolve("bad.h5");
        Python.run("foreign.py", "spoil", file, "earliest");
        try (Archive in = Archive.open(file)) {
            assertRefused(
                    "at /short: its data have the shape [4], but the mesh of axis 0 has 2000000000 points",
                    () -> in.read("short"));
            assertRefused("must be F or B", () -> in.read("fermion"));
            assertRefused("cannot number 3", () -> in.read("odd"));
            assertRefused("at /huge: an array of shape [100000, 10000] needs", () -> in.array("huge"));
            assertRefused("needs", () -> in.read("huge"));
            assertRefused("far past what is stored", () -> in.stored("huge").sumAbs());
            assertEquals(0, in.stored("huge").fix(0, 5).read().maxAbs());
            assertRefused("nested past the limit", () -> in.read("deep"));
            assertEquals(
                    4,
                    in.entries("/").stream()
                            .filter(entry -> entry.kind() == Entry.Kind.DAMAGED)
                            .count());
            assertEquals(4, in.array("good").size());
            assertEquals(2, in.read("doubling", Map.class).size());
        }
    }
}
