package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"demo --plot", "demo --basis ir --plot"})
    void printsSykBesideTheConformalSolutionAndPlotsIt(String command) throws IOException {
        Path plot = folder.resolve("100% syk.png");
        Run run = Run.of(command, plot);
        assertEquals(0, run.status(), run.err());
        assertTrue(
                run.out().lines().anyMatch(line -> line.matches(" *0.5000 +-0.00941346398\\d+ +-0.0094139626378")),
                run.out());
        assertEquals(900, ImageIO.read(plot.toFile()).getWidth());
    }
}
