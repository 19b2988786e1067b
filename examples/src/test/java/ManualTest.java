import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs the manual. The Java blocks of a page are one program, with the imports of the shell. A line that
 * ends in {@code // = 0.123} must evaluate to that number, to the digits shown.
 */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final Pattern BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern CLAIM =
            Pattern.compile("(?m)^(?:double|int|long) (\\w+) = .*;\\s*// = (-?[0-9.]+(?:e-?\\d+)?).*$");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void codeRunsAndGivesTheValuesShown(Path page) throws Exception {
        String code = BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        assertEquals(
                code.split("// = ", -1).length - 1,
                CLAIM.matcher(code).results().count(),
                "a value is not checked");
        String checked = CLAIM.matcher(code)
                .replaceAll(claim -> "$0\norg.junit.jupiter.api.Assertions.assertEquals((double) $2, $1, "
                        + new BigDecimal(claim.group(2)).ulp().doubleValue() * 0.6 + ", \"$1\");");
        String imports = Files.readString(ROOT.resolve("cli/imports.jsh"))
                + code.lines().filter(line -> line.startsWith("import ")).collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                imports + "public class Page { public static void main(String[] args) throws Exception {\n"
                        + checked.replaceAll("(?m)^import .*", "") + "}}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        errors,
                        errors,
                        "-encoding",
                        "UTF-8",
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertEquals(0, status, () -> errors.toString(StandardCharsets.UTF_8));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Output.of(args ->
                    loader.loadClass("Page").getMethod("main", String[].class).invoke(null, (Object) args));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFiles(Path page) throws IOException {
        Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)")
                .matcher(Files.readString(page))
                .results()
                .forEach(link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1)));
    }
}
