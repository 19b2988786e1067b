package org.greenmesh.interop.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** What the environment says of the job that this process is part of. */
record Launcher(int size, boolean openMpi, int localSize) {
    /** Returns the launcher, if one started several processes. A batch script has Slurm's count of tasks too, but no step. */
    static Optional<Launcher> detect(Map<String, String> environment) {
        ToIntFunction<String> number = names -> Arrays.stream(names.split(" ", -1))
                .map(environment::get)
                .filter(value -> value != null && value.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(0);
        int size = number.applyAsInt("OMPI_COMM_WORLD_SIZE PMI_SIZE SLURM_STEP_NUM_TASKS PALS_NRANKS");
        boolean unknownSize = size == 0 && environment.containsKey("PMIX_RANK");
        return size < 2 && !unknownSize
                ? Optional.empty()
                : Optional.of(new Launcher(
                        size,
                        environment.containsKey("OMPI_COMM_WORLD_SIZE")
                                || (environment.containsKey("PMIX_RANK") && !environment.containsKey("PMI_SIZE")),
                        number.applyAsInt("OMPI_COMM_WORLD_LOCAL_SIZE MPI_LOCALNRANKS")));
    }

    /** The JVM counts the cores that the rank is bound to. Ranks on one host that are bound to the same ones share them. */
    int fairThreads(Wire wire) {
        String place;
        try {
            place = Files.readString(Path.of("/proc/sys/kernel/hostname"))
                    + Files.readAllLines(Path.of("/proc/self/status")).stream()
                            .filter(line -> line.startsWith("Cpus_allowed:"))
                            .toList();
        } catch (IOException notLinux) {
            return Math.max(1, Runtime.getRuntime().availableProcessors() / Math.max(1, localSize));
        }
        long sharing = Arrays.stream(wire.allGather(new double[] {place.hashCode()}))
                .filter(other -> other[0] == place.hashCode())
                .count();
        return (int) Math.max(1, Runtime.getRuntime().availableProcessors() / sharing);
    }
}
