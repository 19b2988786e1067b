package org.greenmesh.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of the {@code greenmesh} command. */
@Command(
        name = "greenmesh",
        description = "Green's functions on typed meshes.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            TransformCommand.class,
            BasisCommand.class,
            InspectCommand.class,
            PlotCommand.class,
            ConvertCommand.class,
            ImpurityCommand.class,
            ContinueCommand.class
        })
public final class Main {
    private static final String LAUNCHER_COMMANDS = """
              run        FILE.java [args]: run a single-file program against the library.
              shell      Open JShell with the library imported; with --nd4j, ND4J is there too.
              classpath  Print the library's class path; with --nd4j, ND4J's too.
            """;

    private Main() {}

    /** Runs a command, and exits with 0 on success, 1 on bad input and 2 on bad usage. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        Charset charset = Charset.defaultCharset();
        PrintWriter out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charset)));
        System.exit(run(out, new PrintWriter(new OutputStreamWriter(System.err, charset), true), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine command = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((exception, failed, parsed) -> fail(err, describe(exception)));
        command.getCommandSpec().usageMessage().footer(LAUNCHER_COMMANDS.lines().toArray(String[]::new));
        try {
            int status = command.execute(args);
            return out.checkError() ? fail(err, "the output could not be written in full") : status;
        } catch (OutOfMemoryError e) {
            return fail(err, "out of memory; allow more with JAVA_OPTS=-Xmx8g or similar");
        }
    }

    private static String describe(Exception exception) {
        if (exception instanceof NoSuchFileException) {
            return exception.getMessage() + ": no such file or folder";
        }
        if (exception instanceof AccessDeniedException) {
            return exception.getMessage() + ": permission denied";
        }
        return Objects.requireNonNullElse(exception.getMessage(), exception.toString());
    }

    private static int fail(PrintWriter err, String message) {
        err.println("greenmesh: " + Console.printable(message));
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "greenmesh "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
