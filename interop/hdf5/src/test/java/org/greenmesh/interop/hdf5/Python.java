package org.greenmesh.interop.hdf5;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs the scripts that hold our files against the HDF5 library. {@code -Dpython=FILE} names an interpreter with h5py. */
final class Python {
    private Python() {}

    static void run(String script, Object... arguments) throws IOException, InterruptedException {
        String python = System.getProperty("python");
        assumeTrue(python != null, "needs -Dpython");
        execute(Stream.concat(
                        Stream.of(python, "-B", "src/test/python/" + script),
                        Arrays.stream(arguments).map(Object::toString))
                .toArray(String[]::new));
    }

    static String execute(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }
}
