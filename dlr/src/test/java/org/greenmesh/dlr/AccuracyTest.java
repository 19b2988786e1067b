package org.greenmesh.dlr;

import static org.greenmesh.contract.Poles.assertClose;
import static org.greenmesh.contract.Poles.assertRefused;
import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.greenmesh.contract.Poles;
import org.greenmesh.mesharray.FitOptions;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
    /** The worst error in τ over all poles, from the τ nodes and from the Matsubara nodes, directly or by coefficients. */
    private static double[] errors(Dlr dlr) {
        Grid poles = Poles.everywhere(dlr.beta(), dlr.wmax(), 300);
        ImTime dense = Poles.denseTimes(dlr);
        Grid opposite =
                Grid.of(Arrays.stream(poles.values()).map(omega -> -omega).toArray());
        Function<Function<Grid, MeshArray>, MeshArray> symmetrized = f -> dlr.symmetry() == ParticleHole.NONE
                ? f.apply(poles)
                : f.apply(poles)
                        .plus(f.apply(opposite).withMesh(0, poles).times(dlr.symmetry() == ParticleHole.EVEN ? 1 : -1))
                        .times(0.5);
        MeshArray exact = symmetrized.apply(p -> Poles.inTime(p, dense));
        return Stream.of(
                        symmetrized.apply(p -> Poles.inTime(p, dlr.imTime())),
                        symmetrized.apply(p -> Poles.inFrequency(p, dlr.imFreq())))
                .mapToDouble(g -> Math.max(
                        dlr.toImTime(g, dense).minus(exact).maxAbs(),
                        dlr.toImTime(dlr.fit(g), dense).minus(exact).maxAbs()))
                .toArray();
    }

    private static void assertAccurate(Dlr dlr) {
        double[] errors = errors(dlr);
        assertTrue(errors[0] <= Math.max(25 * dlr.eps(), 1e-13), () -> dlr + " from tau: " + errors[0]);
        assertTrue(errors[1] <= Math.max(60 * dlr.eps(), 1e-13), () -> dlr + " from frequency: " + errors[1]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7})
    void everyPoleIsHeldToEps(double lambda) {
        for (double eps : new double[] {1e-6, 1e-8, 1e-10, 1e-12, 1e-13}) {
            assertAccurate(Dlr.of(1, FERMION, lambda, eps));
            assertAccurate(Dlr.of(37.3, BOSON, lambda / 37.3, eps));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1e-2", "0.01, 1e-15", "1, 1e-15", "1e3, 1e-15", "1e8, 1e-2", "1e8, 1e-15", "300, 1e-9"})
    void theWholeRangeWorksWithEverySymmetry(double lambda, double eps) {
        for (ParticleHole symmetry : ParticleHole.values()) {
            for (Statistics statistics : Statistics.values()) {
                assertAccurate(Dlr.of(10, statistics, lambda / 10, eps, symmetry));
            }
        }
    }

    @Tag("slow")
    @Test
    void randomParametersAreAsAccurate() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 600; i++) {
            double beta = Math.pow(10, random.nextDouble(-2, 4));
            assertAccurate(Dlr.of(
                    beta,
                    i % 2 == 0 ? FERMION : BOSON,
                    Math.pow(10, random.nextDouble(-2, 8)) / beta,
                    Math.pow(10, random.nextDouble(-15, -2)),
                    List.of(ParticleHole.values()).get(i % 5 % 3)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e4, 1e6})
    void aSymmetryHalvesTheSize(double lambda) {
        int full = Dlr.of(1, FERMION, lambda, 1e-10).size();
        assertEquals(
                full / 2.0, Dlr.of(1, FERMION, lambda, 1e-10, ParticleHole.EVEN).size(), 2.5);
        assertEquals(
                full / 2.0, Dlr.of(1, BOSON, lambda, 1e-10, ParticleHole.ODD).size(), 2.5);
    }

    @Test
    void sizesStayNearThoseOfLibdlr() throws IOException {
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        List<String> rows = Files.readAllLines(Path.of(reference, "bases", "dlr-ranks.tsv")).stream()
                .filter(line -> line.startsWith("1e"))
                .toList();
        assertEquals(21, rows.size());
        for (String row : rows) {
            String[] cells = row.split("\t", -1);
            for (double beta : new double[] {1, 10, 37.3}) {
                Dlr dlr = Dlr.of(beta, FERMION, Double.parseDouble(cells[0]) / beta, Double.parseDouble(cells[1]));
                assertTrue(dlr.size() <= 1.05 * Integer.parseInt(cells[2]) + 2, dlr + " against " + cells[2]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 1000})
    void mirroredNodesLoseNoDigits(double lambda) {
        Dlr dlr = Dlr.of(1, FERMION, lambda, 1e-10);
        assertTrue(dlr.conditionNumber(dlr.imTime()) < 1e11, () -> "" + dlr.conditionNumber(dlr.imTime()));
        assertEquals(0, dlr.coefficientMesh().value(dlr.size() / 2));
        assertEquals(0.5, dlr.imTime().value(dlr.size() / 2));
    }

    @ParameterizedTest
    @EnumSource
    void nodeCountNeedNotEqualSize(Statistics statistics) {
        Dlr dlr = Dlr.of(20, statistics, 2, 1e-15);
        assertEquals(dlr.size() + statistics.zeta(), dlr.imFreq().size());
        double denominator = 1 - statistics.sign() * Math.exp(-10);
        MeshArray gt = MeshArray.tabulateReal(dlr.imTime(), tau -> -Math.exp(-0.5 * tau) / denominator);
        assertClose(gt, dlr.toImTime(Poles.level(0.5, dlr.imFreq())), 1e-13);
        assertClose(Poles.level(0.5, dlr.imFreq()), dlr.toImFreq(gt), 1e-13);
        if (statistics == BOSON) {
            assertEquals(
                    -0.0067382529153,
                    dlr.atTime(Poles.level(0.5, dlr.imFreq()), 10).getReal(),
                    1e-13);
            assertEquals(-2, dlr.atFrequency(gt, 0).getReal(), 1e-13);
        }
    }

    @Test
    void parametersOutOfRangeAreRefused() {
        assertRefused(() -> Dlr.of(-1, FERMION, -10, 1e-8), "beta");
        assertRefused(() -> Dlr.of(1, FERMION, 1e-3, 1e-8), "beta * wmax");
        assertRefused(() -> Dlr.of(1e5, FERMION, 1e4, 1e-8), "1e8");
        assertRefused(() -> Dlr.of(1, FERMION, Double.NaN, 1e-8), "NaN");
        assertRefused(() -> Dlr.of(1, FERMION, 10, 1e-16), "eps");
        assertRefused(() -> Dlr.of(1, FERMION, 10, 0.1), "eps");
    }

    @Test
    void aSymmetricBasisRefusesWhatLeavesItsSymmetry() {
        Dlr even = Dlr.of(10, FERMION, 5, 1e-12, ParticleHole.EVEN);
        MeshArray constant = MeshArray.zerosReal(even.imTime()).fill(2);
        assertEquals(40, even.innerProduct(constant, constant).getReal(), 1e-10);
        assertRefused(() -> even.convolve(constant, constant), "opposite symmetry");
        assertRefused(() -> even.fit(Poles.level(1, ImFreq.uniform(10, FERMION, 200))), "symmetry EVEN");
        Dlr bosons = Dlr.of(10, BOSON, 5, 1e-10, ParticleHole.EVEN);
        assertRefused(
                () -> bosons.fit(
                        MeshArray.zeros(bosons.imTime()), FitOptions.defaults().withSumRule(1)),
                "cannot hold");
    }
}
