package org.greenmesh.interop.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdipackFilesTest {
    @TempDir
    Path folder;

    private MeshArray read(String name, String text) throws IOException {
        return EdipackFiles.readFunction(Files.writeString(folder.resolve(name), text));
    }

    @Test
    void theNameGivesTheMeshAndTheImaginaryPartComesFirst() throws IOException {
        MeshArray g =
                read("impG_l11_s1_iw.ed", "3.1415926535897933E-003 -1.5 0.25\n9.4247779607693795E-003 -1.0 0.5\n");
        assertEquals(ImFreq.positive(1000, Statistics.FERMION, 2), g.mesh(0));
        assertEquals(Complex.ofCartesian(0.25, -1.5), g.get(0));
        assertEquals(
                ImFreq.positive(40, Statistics.BOSON, 2),
                read("spinChi_l11_iv.ed", "0 0 2\n0.157079633 0 1\n").mesh(0));
        assertEquals(
                ImTime.uniform(40, Statistics.BOSON, 4),
                read("densChi_l11_tau.ed", "0 1\n13.3333333 2\n26.6666667 2\n40 1\n")
                        .mesh(0));
        assertEquals(
                ReFreq.uniform(-5, 5, 4),
                read("impSigma_l11_s1_realw.ed", "-5 0 1\n-1.666667 0 1\n1.666667 0 1\n5 0 1\n")
                        .mesh(0));
    }

    @Test
    void aFileThatDoesNotFitItsNameIsRefused() {
        assertThrows(TextFormatException.class, () -> read("g.ed", "1 2 3\n3 2 3\n"));
        assertThrows(TextFormatException.class, () -> read("impG_iw.ed", "0 2 3\n3 2 3\n"));
        assertThrows(TextFormatException.class, () -> read("chi_tau.ed", "0 2 3\n3 2 3\n"));
    }
}
