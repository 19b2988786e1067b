package org.greenmesh.interop.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnTableTest {
    @TempDir
    Path folder;

    private ColumnTable read(byte[] bytes) throws IOException {
        return ColumnTable.read(Files.write(folder.resolve("data.txt"), bytes));
    }

    private static void assertSample(ColumnTable table) {
        assertEquals(3, table.columns());
        assertArrayEquals(new double[] {0.5, 1.5}, table.column(0));
        assertArrayEquals(new double[] {-2e-3, 4}, table.column(1));
        assertArrayEquals(new double[] {1e-100, -0.25}, table.column(2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5 -0.002 1e-100\n1.5 4 -0.25",
                "# comment\nRun 17 of 2024\n2024 was the year\n2 orbitals\nU=2.5000\n2024-05-01 12:30:00\nbeta = 10\nomega Re Im\n---- ---- ----\n\n  .5\t-2E-3\t1e-100 ! note\n\n% more\n+1.5  4.  -.25 // end\n\u001a",
                "w,Re,Im\r\n0.5,-0.002,1e-100,\r\n,,,\r\n1.5, 4, -0.25,\r\n",
                "sep=;\r\"w\";\"Re\";\"Im\"\r0,5;-0,002;1E-100\r;;\r1,5;4;-0,25\r",
                "0,5\t-0,002\t1E-100\n1,5\t4\t-0,25\n",
                "\"0,5\",\"-0,002\",\"1E-100\"\n\"1.5\",\"4\",\"-0.25\"\n",
                "5.0D-01 -2.0d-3 1.0-100\n1.5D+00 4.0Q0 -0.25\n",
                "0.5\u00a0\u22120.002 1e\u2212100\n1.5 4 \u22120.25\n",
                "| w | Re | Im |\n|---|---|---|\n| 0.5 | -0.002 | 1e-100 |\n| 1.5 | 4 | -0.25 |\n"
            })
    void layoutsGiveTheSameNumbers(String text) throws IOException {
        assertSample(read(text.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void encodingsGiveTheSameNumbers(String encoding) throws IOException {
        String rows = "0.5 -0.002 1e-100\r\n1.5 4 -0.25\r\n";
        assertSample(read(("Fr\u00e9quence\r\n" + rows).getBytes(encoding)));
        if (encoding.startsWith("UTF")) {
            assertSample(read(("\uFEFF" + rows).getBytes(encoding)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "1 2 3~4 5@2@has 2 values, but line 1 has 3",
                "title~1 2 3~4 x 6@3@column 2 is not a number: 'x'",
                "1 2x 3~4 5 6@1@column 2 is not a number",
                "O.5 2 3~4 5 6@1@column 1 is not a number",
                "1 2.0.1~4 5@1@column 2 is not a number",
                "1 NaN nan~4 5 6@1@not a finite number",
                "1 2 3~4 ****** 6@2@not a finite number",
                "1,2,#N/A~4,5,6@1@not a finite number",
                "1,,3~4,5,6@1@column 2 is empty",
                "1 2 1e999@1@too large",
                "O.O -0.99995~1 2@1@column 1 is not a number",
                "0.0D0-0.99995D0~1 2@1@start a line with #",
                "x y~n/a 2~4 5@2@not a finite number",
                "about 1 2 3~4 5 6@1@column 1 is not a number",
                "1 2 3f@1@not a number",
                "1 2 3~Total 2 3@2@column 1 is not a number",
                "only words~# and comments@0@no row of numbers"
            })
    void faultsNameTheirLineAndCause(String text, int line, String cause) {
        TextFormatException e = assertThrows(
                TextFormatException.class, () -> read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8)));
        assertEquals(line, e.line());
        assertTrue(e.getMessage().contains(cause) && e.getMessage().contains("data.txt"), e.getMessage());
    }

    @Test
    void foreignFilesAreRefused() {
        assertThrows(
                TextFormatException.class, () -> read(new byte[] {-119, 'H', 'D', 'F', 13, 10, 26, 10, 0, 0, 0, 0}));
        assertThrows(TextFormatException.class, () -> read("1".repeat(3_000_000).getBytes(StandardCharsets.UTF_8)));
        assertThrows(TextFormatException.class, () -> ColumnTable.read(folder));
    }
}
