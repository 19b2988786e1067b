package org.greenmesh.interop.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real jobs on this machine, over shared memory and the loopback interface. A library that is not installed is skipped. */
class CommunicatorTest {
    @TempDir
    Path folder;

    private record Outcome(int status, String text) {
        void assertFails(String cause) {
            assertNotEquals(0, status, text);
            assertTrue(text.contains(cause) && !text.contains("passed"), text);
        }
    }

    private Outcome launch(String library, int ranks, String task, Map<String, String> environment) throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/mpirun." + library)), "needs " + library);
        String options = library.equals("openmpi")
                ? "--allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"
                : "-launcher fork -hosts 127.0.0.1 -iface lo";
        List<String> command =
                new ArrayList<>(List.of(("mpirun." + library + " " + options + " -n " + ranks).split(" ", -1)));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx4g",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Job.class.getName(),
                task));
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("UCX_TLS", "self,sm");
        builder.environment().putAll(environment);
        Process job = builder.start();
        try {
            assertTrue(job.waitFor(120, TimeUnit.SECONDS), "the job hangs");
        } finally {
            job.descendants().forEach(ProcessHandle::destroyForcibly);
            job.destroyForcibly();
        }
        return new Outcome(job.exitValue(), Files.readString(log));
    }

    @Test
    void outsideALauncherThereIsOneRank() throws Exception {
        Communicator.run(world -> {
            assertEquals(1, world.size());
            Job.collectives(world);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"openmpi", "mpich"})
    void allCollectivesWorkOnTwoAndThreeRanks(String library) throws Exception {
        for (int ranks = 2; ranks <= 3; ranks++) {
            assertEquals(new Outcome(0, "passed on " + ranks + "\n"), launch(library, ranks, "all", Map.of()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"openmpi", "mpich"})
    void faultsEndTheJobWithTheirCause(String library) throws Exception {
        launch(library, 3, "throw", Map.of()).assertFails("the sample melted");
        launch(library, 2, "unequal", Map.of()).assertFails("unequal meshes");
        launch(library, 2, "all", Map.of("GREENMESH_MPI_LIBRARY", "libabsent.so"))
                .assertFails("could be loaded");
    }

    @Test
    void theLibraryOfAnotherLauncherIsRefused() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/mpirun.mpich")), "needs mpich");
        Outcome outcome = launch("openmpi", 2, "all", Map.of("GREENMESH_MPI_LIBRARY", "libmpich.so.12"));
        outcome.assertFails("another MPI's library");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"openmpi", "mpich"})
    void anArrayOfMoreThanTwoGibibytesArrives(String library) throws Exception {
        assertEquals(new Outcome(0, "passed on 2\n"), launch(library, 2, "large", Map.of()));
    }

    @Test
    void aBatchScriptIsNoLauncherButItsStepIs() {
        assertEquals(Optional.empty(), Launcher.detect(Map.of("SLURM_NTASKS", "8")));
        assertEquals(
                8,
                Launcher.detect(Map.of("SLURM_STEP_NUM_TASKS", "8"))
                        .orElseThrow()
                        .size());
    }
}
