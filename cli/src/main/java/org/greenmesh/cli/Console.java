package org.greenmesh.cli;

import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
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

    /** Warns on the terminal, and in a comment that stays with the output. */
    void warn(String message) {
        line("# warning: %s", message);
        spec.commandLine().getErr().println("greenmesh: warning: " + message);
    }
}
