import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** What a program prints. */
record Output(String text) {

    interface Program {
        void run(String[] args) throws Exception;
    }

    static Output of(Program program, String... args) throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        try {
            program.run(args);
        } finally {
            System.setOut(original);
        }
        return new Output(bytes.toString(StandardCharsets.UTF_8));
    }

    /** Returns the number on the line "label: number". */
    double value(String label) {
        return text.lines()
                .filter(line -> line.startsWith(label + ": "))
                .mapToDouble(line -> Double.parseDouble(line.substring(label.length() + 2)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no line '" + label + "' in\n" + text));
    }
}
