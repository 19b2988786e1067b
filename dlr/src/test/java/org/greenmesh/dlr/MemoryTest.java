package org.greenmesh.dlr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;

class MemoryTest {
    /** Runs in a JVM of its own, whose heap holds the two 92 MB arrays and little else. */
    public static void main(String[] args) {
        Dlr.of(1e7, Statistics.FERMION, 1, 1e-14);
        Dlr dlr = Dlr.of(1e6, Statistics.FERMION, 30, 1e-10);
        MeshArray g = MeshArray.zeros(dlr.imTime(), IndexMesh.of(5_750_000 / dlr.size()))
                .fill(-0.5);
        System.out.printf(
                Locale.ROOT,
                "%.6f%n",
                dlr.toImFreq(g)
                                .at(dlr.imFreq(), new Matsubara(1e6, Statistics.FERMION, 0))
                                .getImaginary(7)
                        / 1e6);
    }

    @Test
    void hugeLambdaAndLargeTransformsFitASmallHeap() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx256m",
                        "-XX:+UseG1GC",
                        "-XX:MaxDirectMemorySize=8m",
                        "-Dgreenmesh.threads=2",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MemoryTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.strip().endsWith("-0.318310"), output);
    }
}
