package org.greenmesh.interop.hdf5;

import static org.greenmesh.interop.hdf5.Samples.F;
import static org.greenmesh.interop.hdf5.Samples.assertIdentical;
import static org.greenmesh.interop.hdf5.Samples.assertRefused;
import static org.greenmesh.interop.hdf5.Samples.counting;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.io.SafeFile;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTest {
    @TempDir
    Path folder;

    /** Starts an update, says so, and waits to be killed. */
    public static void main(String[] args) throws IOException {
        Archive.update(Path.of(args[0]), out -> {
            out.put("G", MeshArray.zeros(IndexMesh.of(100_000)));
            System.out.println("writing");
            System.in.read();
        });
    }

    private Path archive() throws IOException {
        Path file = folder.resolve("a.h5");
        Archive.write(
                file,
                out -> out.put("G", counting(true, ImFreq.uniform(1, F, 50_000)))
                        .put("group/x", 1));
        return file;
    }

    private ProcessBuilder writer(Path file, String shellPrefix) {
        return new ProcessBuilder(
                "sh",
                "-c",
                shellPrefix + "exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                SafetyTest.class.getName(),
                file.toString());
    }

    @Test
    void aProcessKilledInMidWriteLeavesTheOldArchive() throws Exception {
        Path file = archive();
        byte[] before = Files.readAllBytes(file);
        Process process = writer(file, "").start();
        assertEquals("writing", process.inputReader().readLine());
        process.destroyForcibly().waitFor();
        assertArrayEquals(before, Files.readAllBytes(file));
        try (Archive in = Archive.open(file)) {
            assertEquals(1, in.read("group/x"));
        }
    }

    @Test
    void runningOutOfRoomLeavesTheOldArchiveAndNoLitter() throws Exception {
        Path file = folder.resolve("a.h5");
        Archive.write(file, out -> out.put("x", 1));
        byte[] before = Files.readAllBytes(file);
        Process process =
                writer(file, "ulimit -f 200; ").redirectErrorStream(true).start();
        process.getOutputStream().close();
        assertTrue(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).contains("IOException"));
        assertArrayEquals(before, Files.readAllBytes(file));
        assertEquals(1, folder.toFile().list().length);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void replacingAnArrayReusesItsRoom(boolean compress) throws IOException {
        Path file = archive();
        long size = Files.size(file);
        MeshArray g = counting(true, ImFreq.uniform(1, F, 50_000));
        for (int i = 0; i < 10; i++) {
            Archive.update(
                    file,
                    out -> out.compressing(compress)
                            .put("G", g.multiplyInPlace(2))
                            .put("group/y", "y"));
        }
        // A packed chunk that has grown does not fit in its old place.
        assertTrue(Files.size(file) < size + 10L * (compress ? 1 << 19 : 2000));
        try (Archive in = Archive.open(file)) {
            assertIdentical(Map.of("G", g, "group", Map.of("x", 1, "y", "y")), in.read(""));
            assertTrue(in.contains("/group/y") && !in.contains("group/z/y"));
        }
    }

    @Test
    void anotherWritersChangeIsNotOverwritten() throws IOException {
        Path file = archive();
        assertThrows(
                IOException.class,
                () -> Archive.update(file, out -> Archive.update(file, inner -> inner.put("theirs", 1))));
        try (Archive in = Archive.open(file)) {
            assertTrue(in.contains("theirs"));
        }
    }

    @Test
    void whatCouldNotBeReadBackIsRefusedAndChangesNothing() throws IOException {
        Path file = archive();
        List<Object> endless = new ArrayList<>();
        endless.add(endless);
        Archive.update(file, out -> {
            assertRefused("254 bytes", () -> out.put("new/" + "é".repeat(128), 1));
            assertRefused("no '/'", () -> out.put("G", Map.of("a/b", 1)));
            assertRefused("surrogate", () -> out.put("G", "\ud800"));
            assertRefused("64000 bytes", () -> out.attribute("group", "big", new double[8200]));
            assertRefused("belongs to the layout", () -> out.attribute("group", "Format", "Gf"));
            assertRefused("unequal length", () -> out.put("G", new double[][] {{1}, {1, 2}}));
            assertRefused("cannot be stored", () -> out.put("G", new Object()));
            assertRefused("nested past", () -> out.put("G", endless));
            assertRefused("as a whole", () -> out.put("G/data", 1));
            assertRefused("has no group/none", () -> out.remove("group/none"));
            out.put("é".repeat(127), 1).attribute("group", "fits", new double[8000]);
        });
        try (Archive in = Archive.open(file)) {
            assertEquals(List.of("G", "group", "é".repeat(127)), in.names("/"));
            assertIdentical(counting(true, ImFreq.uniform(1, F, 50_000)), in.array("G"));
        }
    }

    @Test
    void cutOffForeignAndNewerFilesAreRefused() throws IOException {
        Path file = archive();
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 1));
        assertRefused("a.h5: the file is cut off", () -> Archive.open(file));
        Files.writeString(file, "1 2 3\n");
        assertRefused("no HDF5 file", () -> Archive.update(file, out -> out.put("x", 1)));
        assertEquals("1 2 3\n", Files.readString(file));
        SafeFile.replace(file, channel -> {
            Space space = new Space(channel, 64);
            DraftGroup root = new DraftGroup();
            root.attribute(Names.VERSION, 2);
            space.write(
                    0,
                    Superblocks.pointTo(
                            Superblocks.fresh(), root.writeHeader(space).address(), space.end()));
        });
        assertRefused("format version 2", () -> Archive.open(file));
    }

    @Test
    void mutatedFilesEndInAResultOrAClearError() throws IOException {
        byte[] original = Files.readAllBytes(Path.of("src/test/resources/format-1.h5"));
        Path file = folder.resolve("mutant.h5");
        int refused = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            byte[] mutant = original.clone();
            // Data come first and have no checksum, so damage there gets furthest.
            random.ints(1 + random.nextInt(8), 0, mutant.length / (1 + 3 * (seed % 2)))
                    .forEach(at -> mutant[at] = (byte) random.nextInt());
            Files.write(file, mutant);
            refused += Assertions.assertTimeoutPreemptively(Duration.ofMinutes(2), () -> {
                try (Archive in = Archive.open(file)) {
                    assertFalse(in.entries("/").isEmpty());
                    assertInstanceOf(Map.class, in.read("/"));
                    return 0;
                } catch (ArchiveFormatException e) {
                    assertTrue(e.getMessage().startsWith(file.toString()));
                    return 1;
                }
            });
        }
        assertTrue(refused > 30 && refused < 300, "refused " + refused);
    }

    @Test
    void everyUpdateThatSucceedsIsInTheFile() throws IOException {
        Path file = folder.resolve("shared.h5");
        long succeeded = IntStream.range(0, 100)
                .parallel()
                .filter(i -> {
                    try {
                        Archive.update(file, out -> out.put("x" + i, i));
                        return true;
                    } catch (IOException overtaken) {
                        return false;
                    }
                })
                .count();
        try (Archive in = Archive.open(file)) {
            assertEquals(succeeded, in.names("/").size());
        }
    }
}
