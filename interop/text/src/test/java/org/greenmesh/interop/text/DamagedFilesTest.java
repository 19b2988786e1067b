package org.greenmesh.interop.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFilesTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("g.dat"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-4.0286504278E-02", "0.24213400", "1.500000D-100", "4.1e-02"})
    void aFileThatEndsInMidNumberIsRefused(String number) throws IOException {
        String whole = ("1 " + number + "\n").repeat(2) + "3 " + number;
        assertEquals(
                ColumnTable.read(file(whole + "\n")).column(1)[0],
                ColumnTable.read(file(whole)).column(1)[2]);
        for (int lost = 1; lost < number.length(); lost++) {
            Path cut = file(whole.substring(0, whole.length() - lost));
            assertEquals(
                    3,
                    assertThrows(TextFormatException.class, () -> ColumnTable.read(cut))
                            .line());
            assertEquals(
                    3,
                    assertThrows(TextFormatException.class, () -> TextFiles.readRows(cut))
                            .line());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 0.25\n2 0.35\n3 0.5",
                "1 0.123456\n2 0.1234\n3 0.5",
                "1 0.123456\n2 0.123456\n3 0.5 ",
                "1 1.5e-3\n2 0.7\n3 0.5"
            })
    void aShortLastNumberIsWholeWhereFormatsVary(String text) throws IOException {
        assertEquals(0.5, ColumnTable.read(file(text)).column(1)[2]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.314159 -nan(ind) -nan(ind) -nan(ind)",
                "0.314159 failed failed failed",
                "0.0 failed failed failed"
            })
    void aBadFirstRowIsNoTitle(String row) throws IOException {
        Path file = file(row + "\n1 2 3 4\n");
        assertEquals(
                1,
                assertThrows(TextFormatException.class, () -> ColumnTable.read(file))
                        .line());
    }

    @Test
    void ourOwnColumnsSurviveAnEditor() throws IOException {
        MeshArray g = SpectralModel.pole(1).on(ImFreq.positive(10, Statistics.FERMION, 3));
        StringBuilder text = new StringBuilder("My data\n");
        ColumnWriter.write(text, g);
        Path file = file(text.toString().replace(' ', '\t') + "# the end");
        assertTrue(ColumnReader.recognizes(file));
        assertArrayEquals(g.toArray(), ColumnReader.read(file).toArray());
    }
}
