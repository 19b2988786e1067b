import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.linalg.HermitianEigen;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResearchExamplesTest {
    @Test
    void gwConvergesAtItsFilling() throws Exception {
        Output output = Output.of(TwoOrbitalGw::main);
        assertEquals(0.8, output.value("first occupation") + output.value("second occupation"), 1e-8);
        assertEquals(2.566497, output.value("mu"), 1e-6);
        assertEquals(0, output.value("error of the basis"), 1e-8);
    }

    @Test
    void theGwSelfEnergyEqualsExplicitSumsOverBandsAndFrequencies() {
        BrillouinZone zone = TwoOrbitalGw.ZONE;
        double beta = TwoOrbitalGw.BETA;
        List<HermitianEigen> bands = zone.points().stream()
                .map(k -> TwoOrbitalGw.MODEL.hamiltonian(k).hermitianEigen())
                .toList();
        int k = 11;
        Complex z = Complex.ofCartesian(0, Math.PI / beta);
        Matrix dynamic = Matrix.diagonal(0, 0);
        Matrix constant = Matrix.diagonal(0, 0);
        for (int q = 0; q < zone.size(); q++) {
            Matrix v = TwoOrbitalGw.V.fix(0, q).toMatrix();
            HermitianEigen inner = bands.get(zone.plus(k, zone.negate(q)));
            Matrix rho = function(bands.get(q), e -> Complex.ofCartesian(fermi(e), 0));
            constant = constant.minus(elementwise(v, function(inner, e -> Complex.ofCartesian(fermi(e), 0))))
                    .plus(Matrix.diagonal(TwoOrbitalGw.V
                            .fix(0, 0)
                            .toMatrix()
                            .times(Matrix.tabulateReal(2, 1, (b, j) -> 2 * rho.getReal(b, b)))
                            .toArray()));
            for (int n = -60; n <= 60; n++) {
                Complex nu = Complex.ofCartesian(0, 2 * n * Math.PI / beta);
                Matrix w = Matrix.identity(2)
                        .minus(v.times(lindhard(bands, q, nu)))
                        .solve(v);
                dynamic = dynamic.minus(elementwise(
                        w.minus(v),
                        function(inner, e -> Complex.ONE.divide(z.subtract(nu).subtract(e)))));
            }
        }
        MeshArray g = TwoOrbitalGw.MODEL.green(zone, TwoOrbitalGw.FERMIONS.imFreq(), 0);
        Matrix sigma = TwoOrbitalGw.FERMIONS
                .atFrequency(TwoOrbitalGw.dynamicPart(g), 0)
                .fix(0, k)
                .toMatrix();
        assertEquals(
                0,
                sigma.minus(dynamic.times(1 / beta / zone.size())).maxAbs(),
                1e-5,
                "the sum over frequencies is cut");
        assertEquals(
                0,
                TwoOrbitalGw.hartreeFock(g)
                        .fix(0, k)
                        .toMatrix()
                        .minus(constant.times(1.0 / zone.size()))
                        .maxAbs(),
                1e-8);
    }

    private static double fermi(double energy) {
        return 1 / (1 + Math.exp(TwoOrbitalGw.BETA * energy));
    }

    private static Matrix elementwise(Matrix a, Matrix b) {
        return Matrix.tabulate(2, 2, (i, j) -> a.get(i, j).multiply(b.get(i, j)));
    }

    private static Matrix function(HermitianEigen h, DoubleFunction<Complex> f) {
        return h.vectors()
                .times(Matrix.tabulate(2, 2, (i, j) -> i == j ? f.apply(h.values()[i]) : Complex.ZERO))
                .times(h.vectors().adjoint());
    }

    private static Matrix lindhard(List<HermitianEigen> bands, int q, Complex nu) {
        Complex[] sum = {Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO};
        for (int k = 0; k < bands.size(); k++) {
            HermitianEigen from = bands.get(k);
            HermitianEigen to = bands.get(TwoOrbitalGw.ZONE.plus(k, q));
            for (int pair = 0; pair < 4; pair++) {
                double a = from.values()[pair / 2];
                double b = to.values()[pair % 2];
                Complex factor = nu.add(a - b).abs() < 1e-10
                        ? Complex.ofCartesian(-TwoOrbitalGw.BETA * fermi(a) * fermi(-a), 0)
                        : Complex.ofCartesian(fermi(a) - fermi(b), 0).divide(nu.add(a - b));
                Complex[] vertex = new Complex[2];
                for (int o = 0; o < 2; o++) {
                    vertex[o] = to.vectors()
                            .get(o, pair % 2)
                            .multiply(from.vectors().get(o, pair / 2).conj());
                }
                for (int e = 0; e < 4; e++) {
                    sum[e] = sum[e].add(factor.multiply(vertex[e / 2]).multiply(vertex[e % 2].conj()));
                }
            }
        }
        return Matrix.tabulate(2, 2, (i, j) -> sum[2 * i + j].multiply(2.0 / bands.size()));
    }

    /** The values are from Lindhard's sum and 256 uniform frequencies, in NumPy. */
    @Test
    void eliashbergEigenvaluesMatchACalculationWithNoBasis() throws Exception {
        Output output = Output.of(Eliashberg::main);
        assertEquals(0.9187395, output.value("Stoner factor"), 1e-6);
        assertEquals(0.6325459, output.value("lambda, d(x2-y2)"), 1e-6);
        assertEquals(0.1080607, output.value("lambda, d(xy)"), 1e-6);
    }

    @Test
    void aNoisyArchiveIsCompressedAndContinued(@TempDir Path folder) throws Exception {
        ImTime times = ImTime.uniform(20, Statistics.FERMION, 501);
        MeshArray exact = SpectralModel.of(w -> Math.exp(-w * w) / Math.sqrt(Math.PI), -8, 8)
                .on(times);
        Random random = new Random(1);
        MeshArray noisy = exact.mapReal(x -> x + 1e-4 * random.nextGaussian());
        Path in = folder.resolve("in.h5");
        Path out = folder.resolve("out.h5");
        Archive.write(
                in, writer -> writer.put("G", noisy.broadcastTo(List.of(times, IndexMesh.of(1), IndexMesh.of(1)), 0)));
        Output output = Output.of(ContinueArchive::main, in.toString(), "G", out.toString());
        assertEquals(1e-4, output.value("noise"), 1e-5);
        assertEquals(1 / Math.sqrt(Math.PI), output.value("A(0)"), 0.02);
        try (Archive stored = Archive.open(out)) {
            assertEquals(
                    0,
                    stored.basis("G")
                            .toImTime(stored.array("G"), times)
                            .minus(exact)
                            .maxAbs(),
                    2e-4);
            assertEquals(1, stored.array("A").integrate().getReal(), 1e-4);
        }
    }

    @Test
    void aMonteCarloArchiveOfTriqsIsCompressedAndContinued(@TempDir Path folder) throws Exception {
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        Output output = Output.of(
                ContinueArchive::main,
                Path.of(reference, "triqs", "B_cthyb_aim_solution.h5").toString(),
                "G_iw/up",
                folder.resolve("out.h5").toString());
        assertEquals(0.5, output.value("density"), 0.005);
        assertEquals(1, output.value("spectral weight"), 1e-4);
        assertEquals(1, output.value("reduced chi squared"), 0.3);
    }
}
