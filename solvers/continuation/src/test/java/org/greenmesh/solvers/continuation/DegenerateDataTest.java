package org.greenmesh.solvers.continuation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;

class DegenerateDataTest {
    private static final ImFreq FREQUENCIES = ImFreq.positive(10, Statistics.FERMION, 20);
    private static final ReFreq MESH = ReFreq.uniform(-4, 4, 161);

    private static Complex semicircle(Matsubara w) {
        return Complex.ofCartesian(0, 2 * (w.omega() - Math.sqrt(w.omega() * w.omega() + 1)));
    }

    @Test
    void noiseOffTheDiagonalGivesNoSpectrum() {
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            double[] noise =
                    random.doubles(40).map(x -> 1e-4 * random.nextGaussian()).toArray();
            MeshArray data = MeshArray.tabulateIndexed(
                    List.of(FREQUENCIES), i -> Complex.ofCartesian(noise[i[0]], noise[20 + i[0]]));
            assertEquals(
                    0,
                    MaxEnt.defaults()
                            .solve(ContinuationProblem.of(data, 1e-4, SpectralKernel.FERMION, MESH)
                                    .offDiagonal())
                            .spectrum()
                            .maxAbs(),
                    1e-3);
        }
    }

    @Test
    void aMeshThatIsTooCoarseGivesAPoorFitOfTheRightSize() {
        MeshArray data =
                MeshArray.tabulate(ImFreq.positive(100, Statistics.FERMION, 100), w -> Complex.ONE.divide(w.z()));
        ContinuationResult result = MaxEnt.defaults()
                .solve(ContinuationProblem.of(data, 1e-6, SpectralKernel.FERMION, ReFreq.uniform(-5, 5, 200)));
        assertTrue(result.isPoorFit());
        assertEquals(1, result.spectrum().integrate().getReal(), 1);
    }

    @Test
    void aMatrixOfRankOneHasFourEqualSpectra() {
        MeshArray g = MeshArray.tabulate(FREQUENCIES, DegenerateDataTest::semicircle)
                .broadcastTo(List.of(FREQUENCIES, IndexMesh.of(2), IndexMesh.of(2)), 0);
        MeshArray spectrum = MatrixContinuation.of(
                        MaxEnt.defaults(), g, part -> ContinuationProblem.of(part, 1e-5, SpectralKernel.FERMION, MESH))
                .spectrum();
        assertEquals(2 / Math.PI, spectrum.getReal(80, 0, 1), 0.05);
        assertEquals(2 / Math.PI, spectrum.getReal(80, 1, 1), 0.05);
    }
}
