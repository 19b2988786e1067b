import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {

    @Test
    void singleLevelHasTheFermiOccupation() throws Exception {
        Output output = Output.of(SingleLevel::main);
        assertEquals(0, output.value("error in G(tau)"), 1e-11);
        assertEquals(1 / (Math.exp(5) + 1), output.value("density"), 1e-11);
    }

    @Test
    void electronGasMatchesTheClosedFormAndSommerfeld() throws Exception {
        Output output = Output.of(ElectronGas::main);
        assertEquals(0, output.value("error in G(k, tau)"), 1e-11);
        double x = Math.PI / 100;
        assertEquals(
                (1 + x * x / 8 + 7 * Math.pow(x, 4) / 640) / (3 * Math.PI * Math.PI), output.value("density"), 1e-11);
    }

    @Test
    void sykApproachesTheConformalLimitAsOneOverBeta() throws Exception {
        for (double beta : new double[] {1e3, 1e4}) {
            Output output = Output.of(Syk::main, Double.toString(beta));
            assertEquals(0.53, beta * (1 - output.value("G(0.5 beta)") / output.value("conformal G(0.5 beta)")), 0.005);
        }
    }

    @Test
    void sykMatchesTheReferenceValues() throws Exception {
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        List<String> rows = Files.readAllLines(Path.of(reference, "bases", "syk.tsv")).stream()
                .filter(line -> line.startsWith("1"))
                .toList();
        assertEquals(3, rows.size());
        for (String row : rows) {
            String[] cells = row.split("\t", -1);
            Output output = Output.of(Syk::main, cells[0]);
            List<String> fractions = List.of("0.5", "0.25", "0.1", "0.01");
            for (int i = 0; i < fractions.size(); i++) {
                assertEquals(Double.parseDouble(cells[i + 1]), output.value("G(" + fractions.get(i) + " beta)"), 1e-10);
            }
        }
    }

    @Test
    void squareLatticeAgreesWithTheFermiSum() throws Exception {
        Output output = Output.of(SquareLattice::main);
        assertEquals(output.value("filling from the bands"), output.value("filling from G"), 1e-10);
        assertEquals(0.4, output.value("filling from G"), 1e-10);
        assertEquals(output.value("kinetic energy from the bands"), output.value("kinetic energy from G(R)"), 1e-10);
    }

    @Test
    void fftSusceptibilityEqualsTheLindhardSum() {
        double beta = 5;
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 12, 10);
        MeshArray band = MeshArray.tabulateReal(
                zone,
                k -> 0.4 - 2 * (Math.cos(k.cartesian(0)) + Math.cos(k.cartesian(1))) + 0.3 * Math.sin(k.cartesian(0)));
        Dlr bosons = Dlr.of(beta, Statistics.BOSON, 10, 1e-12);
        ImFreq frequencies = ImFreq.of(beta, Statistics.BOSON, 0, 1, -2, 40);
        MeshArray chi = bosons.toImFreq(
                Susceptibility.lindhard(band, Dlr.of(beta, Statistics.FERMION, 10, 1e-12), bosons), frequencies);
        MeshArray direct = MeshArray.tabulate(
                frequencies,
                zone,
                (nu, q) -> MeshArray.tabulate(zone, k -> {
                            double a = band.getReal(zone.indexOf(k));
                            double b = band.getReal(zone.indexOf(k.plus(q)));
                            double fa = 1 / (1 + Math.exp(beta * a));
                            double fb = 1 / (1 + Math.exp(beta * b));
                            return nu.n() == 0 && Math.abs(a - b) < 1e-12
                                    ? Complex.ofCartesian(beta * fa * (1 - fa), 0)
                                    : Complex.ofCartesian(fb - fa, 0)
                                            .divide(nu.z().add(a - b));
                        })
                        .mean(0)
                        .get());
        assertEquals(0, chi.minus(direct).maxAbs(), 1e-9);
    }

    @Test
    void rpaIsEnhancedAndPlotted(@TempDir Path folder) throws Exception {
        Output output =
                Output.of(Susceptibility::main, folder.resolve("chi.png").toString());
        double bare = output.value("greatest Lindhard chi");
        assertEquals(bare / (1 - 2 * bare), output.value("greatest RPA chi"), 1e-12);
        assertTrue(Files.size(folder.resolve("chi.png")) > 10_000);
    }

    @Test
    void secondOrderHubbardKeepsItsSumRules() throws Exception {
        Output output = Output.of(SecondOrderHubbard::main);
        assertEquals(0.5, output.value("density"), 1e-9);
        assertEquals(1, output.value("weight of the local Sigma"), 1e-8, "U^2 n (1 - n)");
        assertTrue(output.value("double occupancy") > 0.15 && output.value("double occupancy") < 0.25);
    }

    @Test
    void iptHasAMetalAndAnInsulator() throws Exception {
        Output output = Output.of(BetheIpt::main);
        double w = Math.PI / 100;
        assertEquals(2 * (w - Math.hypot(w, 1)), output.value("U = 0.0, Im G(i w0)"), 1e-9);
        assertEquals(-2, output.value("U = 2.0, Im G(i w0)"), 0.3);
        assertEquals(0, output.value("U = 4.0, Im G(i w0)"), 0.02);
    }

    @Test
    void bandsComeFromTheModelOrAFile(@TempDir Path folder) throws Exception {
        String plot = folder.resolve("bands.png").toString();
        assertEquals(
                -4 * 0.26 - 2 * 0.03 - 4 * 0.085,
                Output.of(WannierBands::main, plot).value("lowest energy"),
                1e-12);
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        Output output = Output.of(
                WannierBands::main,
                plot,
                Path.of(reference, "wannier", "SrVO3_hr.dat").toString());
        assertEquals(11.443291, output.value("lowest energy"), 1e-6);
        assertEquals(12.3461, output.value("mu"), 0.01);
    }

    @Test
    void bothBasesGiveTheSameSolutions() {
        Dlr dlr = Dlr.of(1e4, Statistics.FERMION, 10, 1e-14);
        IrBasis ir = IrBasis.of(1e4, Statistics.FERMION, 10, 1e-14);
        assertEquals(
                0,
                ir.toImTime(Syk.solve(ir), dlr.imTime()).minus(Syk.solve(dlr)).maxAbs(),
                1e-9);
        dlr = Dlr.of(10, Statistics.FERMION, 40, 1e-12);
        ir = IrBasis.of(10, Statistics.FERMION, 40, 1e-12);
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 8, 8);
        assertEquals(
                0,
                ir.toImFreq(SecondOrderHubbard.solve(ir, zone), dlr.imFreq())
                        .minus(SecondOrderHubbard.solve(dlr, zone))
                        .maxAbs(),
                1e-9);
    }

    @Test
    void displacedOscillatorActsOnTheVacuumAsOnPaper() throws Exception {
        Output output = Output.of(DisplacedOscillator::main);
        for (double lambda : new double[] {0, 0.5, 1}) {
            assertEquals(1 + 18 * lambda * lambda, output.value("lambda = " + lambda + ", <0|H|0>"), 1e-13);
            assertEquals(-6 * lambda, output.value("lambda = " + lambda + ", <1|H|0>"), 1e-13);
            assertEquals(1, output.value("lambda = " + lambda + ", ground energy"), 1e-10);
        }
    }

    @Test
    void heisenbergRingHasASingletBelowATriplet() throws Exception {
        Output output = Output.of(HeisenbergRing::main, "12");
        assertEquals(-5.387390917445, output.value("E0"), 1e-10);
        assertEquals(0, output.value("S(S+1) of state 0"), 1e-10);
        assertEquals(2, output.value("S(S+1) of state 1"), 1e-10);
    }

    @Test
    void hubbardHolsteinDimerHasItsLimits() throws Exception {
        assertEquals(
                2 - Math.sqrt(8),
                Output.of(HubbardHolsteinDimer::main, "1", "0").value("E0"),
                1e-10);
        // With no hopping both electrons share a site, and gain 4g²/ω for the cost U.
        assertEquals(
                4 - 4 * 2.25, Output.of(HubbardHolsteinDimer::main, "0", "1.5").value("E0"), 1e-8);
        assertEquals(1, Output.of(HubbardHolsteinDimer::main).value("spectral weight"), 1e-12);
    }

    @Test
    void gradientDescentFindsThePoles() throws Exception {
        Output output = Output.of(PoleFit::main);
        assertEquals(-0.8, output.value("first pole"), 1e-6);
        assertEquals(0.4, output.value("second pole"), 1e-6);
    }

    @Test
    void theDescentRecoversU() throws Exception {
        assertEquals(1.7, Output.of(RecoverU::main).value("U"), 1e-6);
    }

    @Test
    void theDistributedSumFindsHalfFillingAtTheCentreOfTheBands() throws Exception {
        assertEquals(0.25, Output.of(DistributedSum::main, "8").value("mu"), 1e-9);
    }
}
