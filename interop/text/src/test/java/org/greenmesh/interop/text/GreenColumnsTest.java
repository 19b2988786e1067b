package org.greenmesh.interop.text;

import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class GreenColumnsTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("g.dat"), text);
    }

    private static void assertRefused(Executable call, String words) {
        String message = assertThrows(TextFormatException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void roundedFrequenciesFindTheirIndices() throws IOException {
        Measurement read = GreenColumns.readImFreq(
                file("628.633 1 2 0.1 0.2\n0.314159 3 4 0.3 0.4\n-0.942478 5 6 1 1"), 10, FERMION);
        assertEquals(ImFreq.of(10, FERMION, 1000, 0, -2), read.values().mesh(0));
        assertEquals(Complex.ofCartesian(3, 4), read.values().get(1));
        assertEquals(Complex.ofCartesian(0.3, 0.4), read.errors().orElseThrow().get(1));
    }

    @Test
    void roundedTimesFindTheUniformMesh() throws IOException {
        Measurement read = GreenColumns.readImTime(file("0 1\n0.222222 2\n0.444444 3\n0.666667 4"), 2.0 / 3, BOSON);
        assertEquals(ImTime.uniform(2.0 / 3, BOSON, 4), read.values().mesh(0));
        assertTrue(read.errors().isEmpty());
        assertEquals(
                ImTime.of(1, BOSON, 0.9, 0.2),
                GreenColumns.readImTime(file("0.9 1 0.1\n0.2 2 0.1"), 1, BOSON)
                        .values()
                        .mesh(0));
    }

    @Test
    void wrongParametersAreNamed() {
        String fermionic = "0.314159 1 2\n0.942478 1 2\n";
        assertRefused(
                () -> GreenColumns.readImFreq(file(fermionic), 20, FERMION), "FERMION statistics at beta=9.99999");
        assertRefused(() -> GreenColumns.readImFreq(file(fermionic), 10, BOSON), "line 1: omega=0.314159 is no BOSON");
        assertRefused(
                () -> GreenColumns.readImFreq(file(fermionic + fermionic), 10, FERMION),
                "line 3: this frequency already");
        assertRefused(() -> GreenColumns.readImFreq(file("0.314159 1 2 0"), 10, FERMION), "positive");
        assertRefused(() -> GreenColumns.readImFreq(file("0.314159 1"), 10, FERMION), "expected the columns");
        assertRefused(() -> GreenColumns.readImTime(file("0 1\n11 2"), 10, FERMION), "line 2: tau=11.0 is outside");
    }
}
