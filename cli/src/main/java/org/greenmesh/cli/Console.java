package org.greenmesh.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import org.greenmesh.interop.mpi.Communicator;
import org.greenmesh.linalg.Progress;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command's output streams, as a picocli mixin. Numbers are written the same way in every locale. */
@picocli.CommandLine.Command
final class Console {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec = CommandSpec.create();

    @SuppressWarnings("AnnotateFormatMethod")
    void line(String format, Object... values) {
        spec.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
    }

    /** Prints the one JSON value of a command, from maps, lists, arrays and records. */
    void json(Object value) throws IOException {
        spec.commandLine()
                .getOut()
                .println(JsonMapper.builder()
                        .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                        .build()
                        .writeValueAsString(value));
    }

    /** Warns on the terminal, and in a comment that stays with the output. */
    void warn(String message) {
        line("# warning: %s", printable(message));
        note("warning: " + message);
    }

    /** Writes to standard error alone. */
    void note(String message) {
        spec.commandLine().getErr().println("greenmesh: " + printable(message));
    }

    ParameterException usage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    /** Keeps text from a file from steering the terminal or starting a line. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }

    /** Returns a listener that writes to standard error: when a stage starts, and then at most once a second. */
    Progress progress() {
        String[] stage = {""};
        long[] last = {0};
        return (name, done, total) -> {
            if (!name.equals(stage[0]) || System.nanoTime() - last[0] > 1e9) {
                stage[0] = name;
                last[0] = System.nanoTime();
                spec.commandLine()
                        .getErr()
                        .println(String.format(Locale.ROOT, "[%3d%%] %s", 100 * done / Math.max(1, total), name));
            }
        };
    }

    Communicator team() {
        return spec.root().userObject() instanceof Main main ? main.world : Communicator.single();
    }

    /** Tells whether this process is the one that writes files. */
    boolean isRoot() {
        return team().isRoot();
    }

    /** Returns on every rank what the first has found. */
    boolean agreed(boolean finding) {
        return team().broadcast(new double[] {finding ? 1 : 0}, 0)[0] == 1;
    }

    /** Prints a line at once, to standard error if standard output is kept for JSON. */
    void live(String text, boolean aside) {
        PrintWriter stream =
                aside ? spec.commandLine().getErr() : spec.commandLine().getOut();
        stream.println(text);
        stream.flush();
    }
}
