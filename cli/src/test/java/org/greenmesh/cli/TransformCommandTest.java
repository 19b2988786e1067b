package org.greenmesh.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformCommandTest {
    private static final String TO_TIME = "transform --from imfreq --to imtime --beta 10 ";

    @TempDir
    Path folder;

    private Path level(double energy, int first, int end) throws IOException {
        return Files.write(
                folder.resolve("g w.dat"),
                IntStream.range(first, end)
                        .mapToObj(n -> {
                            Matsubara w = new Matsubara(10, Statistics.FERMION, n);
                            Complex g = Complex.ONE.divide(w.z().subtract(energy));
                            return String.format(Locale.ROOT, "%.6f %s %s", w.omega(), g.getReal(), g.getImaginary());
                        })
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -100})
    void aLevelReachesTimeExactly(int first) throws IOException {
        Run run = Run.of(TO_TIME + "--wmax 4 --points 11", level(1, first, 100));
        assertEquals("", run.err());
        assertEquals(11, run.rows().length);
        for (int tau = 0; tau <= 10; tau++) {
            assertArrayEquals(new double[] {tau, -Math.exp(-tau) / (1 + Math.exp(-10)), 0}, run.rows()[tau], 1e-9);
        }
    }

    @Test
    void aBosonReachesFrequency() throws IOException {
        Path file = Files.write(
                folder.resolve("chi.dat"),
                IntStream.rangeClosed(0, 200)
                        .mapToObj(i -> i / 100.0 + ";" + Math.exp(-i / 100.0) / Math.expm1(-2))
                        .toList());
        double[][] rows = Run.of("transform --from imtime --to imfreq --beta 2 --wmax 3 --boson --points 2", file)
                .rows();
        assertArrayEquals(new double[] {0, -1, 0}, rows[0], 1e-9);
        double square = 1 + Math.PI * Math.PI;
        assertArrayEquals(new double[] {Math.PI, -1 / square, -Math.PI / square}, rows[1], 1e-9);
    }

    @Test
    void tooSmallAWmaxIsSaid() throws IOException {
        Run run = Run.of(TO_TIME + "--wmax 1", level(3, 0, 100));
        assertTrue(run.err().contains("raise --wmax"), run.err());
    }

    @Test
    void badInputEndsWithItsCause() throws IOException {
        Run.of(TO_TIME + "--wmax 4", folder.resolve("none")).assertFails("no such file");
        Run.of(TO_TIME + "--wmax 4", level(1, 0, 2)).assertFails("too few points");
        Run.of(TO_TIME + "--wmax 4 --boson", level(1, 0, 50)).assertFails("line 1");
        Run.of(TO_TIME + "--wmax NaN", level(1, 0, 50)).assertFails("wmax");
        Run.of(TO_TIME + "--wmax 4 --points 2000000000", level(1, 0, 50)).assertFails("--points");
        Run.of("transform", level(1, 0, 50)).assertFails("--beta");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-4", "1e-5", "1e-6", "1e-7", "1e-8", "1e-9", "1e-10", "1e-11", "1e-12"})
    void monteCarloDataGiveTheSameFunctionAtEveryEps(String eps) {
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        for (String basis : List.of("dlr", "ir")) {
            Run run = Run.of(
                    TO_TIME + "--wmax 8 --points 5 --basis " + basis + " --eps " + eps,
                    Path.of(reference, "acflow", "T01", "giw.data"));
            assertEquals(-0.1114, run.rows()[1][1], 5e-4);
            assertEquals(-0.0801, run.rows()[2][1], 4e-4);
            assertEquals(-1, run.rows()[0][1] + run.rows()[4][1], 0.03);
            assertEquals("", run.err());
        }
    }

    @Test
    void doubtfulDataAreNeverSilent() throws IOException {
        assertTrue(Run.of(TO_TIME + "--wmax 4", level(0.1, 5, 200)).err().contains("lowest frequency"));
        assertTrue(Run.of(TO_TIME + "--wmax 100", level(1, 0, 40)).err().contains("below --wmax"));
        Run.of("transform --from imfreq --to imtime --beta 30 --wmax 4", level(1, 0, 100))
                .assertFails("beta=10");
        Path times = Files.writeString(
                folder.resolve("t.dat"),
                Run.of(TO_TIME + "--wmax 4", level(1, 0, 100)).out());
        assertEquals(
                -1 / (1 + Math.PI * Math.PI / 100),
                Run.of("transform --from imtime --to imfreq --beta 10 --wmax 4", times)
                        .rows()[0][1],
                1e-9);
        assertTrue(Run.of("transform --from imtime --to imfreq --beta 10.5 --wmax 4", times)
                .err()
                .contains("check --beta"));
    }

    @Test
    void theIrBasisGivesTheSameNumbers() throws IOException {
        Run run = Run.of(TO_TIME + "--wmax 4 --points 3 --basis ir", level(1, 0, 100));
        assertTrue(run.out().startsWith("# IrBasis"));
        assertEquals(-0.0067376411, run.rows()[1][1], 1e-9);
    }
}
