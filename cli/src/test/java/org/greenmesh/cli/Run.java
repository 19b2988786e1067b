package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.greenmesh.interop.mpi.Communicator;

/** The outcome of one command. */
record Run(int status, String out, String err) {

    /** Runs a command line, split at spaces, with further arguments that are taken whole. */
    static Run of(String line, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(
                        Arrays.stream(line.split(" ", -1)), Arrays.stream(more).map(Object::toString))
                .toArray(String[]::new);
        return new Run(
                Main.run(Communicator.single(), new PrintWriter(out), new PrintWriter(err, true), args),
                out.toString(),
                err.toString());
    }

    double[][] rows() {
        assertEquals(0, status, err);
        return out.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arrays.stream(line.strip().split("\\s+", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    void assertFails(String cause) {
        assertNotEquals(0, status);
        assertEquals("", out);
        assertTrue(err.contains(cause) && !err.contains("\tat "), err);
    }
}
