package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasisCommandTest {
    @TempDir
    Path folder;

    @Test
    void printsSizeNodesAndConditioning() {
        Run run = Run.of("basis ir --beta 10 --wmax 8 --eps 1e-6");
        assertTrue(run.out().contains("# size: 20") && run.out().contains("20, condition number 4.702"), run.out());
        assertEquals(20, run.rows().length);
        assertEquals(0.0188852553, run.rows()[0][2], 1e-9);
        assertEquals(0.8434547, run.rows()[1][4], 1e-7);
        Run.of("basis ir --beta 10 --wmax 8 --eps 1e-17").assertFails("eps");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dlr", "ir"})
    void plotsOnRequest(String kind) throws IOException {
        Path plot = folder.resolve("basis.png");
        assertTrue(Run.of("basis " + kind + " --beta 10 --wmax 8 --boson --plot", plot)
                        .rows()
                        .length
                > 20);
        assertEquals(900, ImageIO.read(plot.toFile()).getWidth());
    }
}
