package org.greenmesh.interop.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Wannier90Test {
    private static final String CHAIN = """
             written on 1Jan2026 at 12:00:00
                       2
                       3
                2    1    2
               -1    0    0    1    1   -2.000000    0.000000
               -1    0    0    2    1    0.000000   -0.500000
               -1    0    0    1    2    0.000000    0.000000
               -1    0    0    2    2    0.000000    0.000000
                0    0    0    1    1    0.250000    0.000000
                0    0    0    2    1    0.000000    0.000000
                0    0    0    1    2    0.000000    0.000000
                0    0    0    2    2    3.000000    0.000000
                1    0    0    1    1   -2.000000    0.000000
                1    0    0    2    1    0.000000    0.000000
                1    0    0    1    2    0.000000    0.500000
                1    0    0    2    2    0.000000    0.000000
            """;

    @TempDir
    Path folder;

    private TightBinding read(String text) throws IOException {
        return Wannier90.readHr(Files.writeString(folder.resolve("x_hr.dat"), text), Lattice.chain());
    }

    @Test
    void degeneraciesIndexOrderAndPhaseAreWannier90s() throws IOException {
        for (String text :
                List.of(CHAIN, CHAIN.strip(), CHAIN.replace("\n", "\r\n\r\n"), CHAIN.substring(CHAIN.indexOf('\n')))) {
            Matrix h = read(text).hamiltonian(Lattice.chain().kCartesian(0.4));
            assertEquals(0.25 - 2 * Math.cos(0.4), h.getReal(0, 0), 1e-15);
            assertEquals(
                    0,
                    h.get(0, 1)
                            .subtract(Complex.ofCis(0.4).multiplyImaginary(0.25))
                            .abs(),
                    1e-15);
        }
    }

    @Test
    void aFileCutOffAnywhereIsRefused() {
        for (int length = 0; length < CHAIN.length() - 1; length++) {
            String text = CHAIN.substring(0, length);
            assertThrows(TextFormatException.class, () -> read(text), text);
        }
    }

    @Test
    void faultsNameTheirCause() {
        Map.of(
                        "not Hermitian", CHAIN.replace("-0.500000", "0.500000"),
                        "line 12: the real part is '*****'", CHAIN.replace("3.000000", "*****"),
                        "line 12: expected each pair", CHAIN.replace("2    2    3.0", "1    1    3.0"),
                        "more rows", CHAIN + "2 0 0 1 1 0.0 0.0\n",
                        "does not fit", CHAIN.replace("-1    0    0", "-1    1    0"),
                        "limit", "title\n99999\n99999\n")
                .forEach((cause, text) -> {
                    String message = assertThrows(TextFormatException.class, () -> read(text))
                            .getMessage();
                    assertTrue(message.contains(cause), message);
                });
    }

    private static TightBinding reference(String name) throws IOException {
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        return Wannier90.readHr(Path.of(reference, "wannier", name));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 11.443291, 11.443291, 11.443291, 14.284751, 16.402357",
        "0.5, 0, 0, 11.558583, 13.290183, 13.290183, 15.130800, 16.052897",
        "0.5, 0.5, 0.5, 13.857903, 13.857903, 13.857903, 15.198076, 16.030376",
        "0.1, 0.2, 0.3, 12.353408, 12.836149, 12.894625, 14.780363, 16.101858"
    })
    void vanadatesHaveTheirEigenvalues(
            double x, double y, double z, double a, double b, double c, double lowest, double highest)
            throws IOException {
        KPoint k = Lattice.cubic().kReduced(x, y, z);
        assertArrayEquals(
                new double[] {a, b, c},
                reference("SrVO3_hr.dat").hamiltonian(k).hermitianEigen().values(),
                6e-7);
        double[] levels =
                reference("LaVO3-Pbnm_hr.dat").hamiltonian(k).hermitianEigen().values();
        assertArrayEquals(new double[] {lowest, highest}, new double[] {levels[0], levels[11]}, 6e-7);
    }

    @Test
    void strontiumVanadateHoldsOneElectron() throws IOException {
        assertEquals(
                1,
                2 * reference("SrVO3_hr.dat").filling(BrillouinZone.of(Lattice.cubic(), 10, 10, 10), 40, 12.3461),
                0.01);
    }
}
