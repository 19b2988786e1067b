package org.greenmesh.contract;

import static org.greenmesh.contract.Poles.assertClose;
import static org.greenmesh.contract.Poles.assertRefused;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.Fit;
import org.greenmesh.mesharray.FitOptions;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The fits, refusals and error estimates that every basis must get right. */
@SuppressWarnings("this-escape") // create uses no state of its subclass
public abstract class FitContract {
    private final ImaginaryBasis fermions = create(10, FERMION, 5, 1e-10);
    private final MeshArray exact = fermions.toImTime(Poles.level(1, fermions.imFreq()));

    protected abstract ImaginaryBasis create(double beta, Statistics statistics, double wmax, double eps);

    private static MeshArray noise(MeshArray like, double sigma, long seed) {
        Random random = new Random(seed);
        return like.isComplex()
                ? like.map(z -> Complex.ofCartesian(sigma * random.nextGaussian(), sigma * random.nextGaussian()))
                : like.mapReal(x -> sigma * random.nextGaussian());
    }

    @Test
    void aFitLandsOnTheExistingMesh() {
        MeshArray g = MeshArray.tabulateReal(ImTime.uniform(10, FERMION, 1001), tau -> Poles.inTime(10, 1, tau));
        MeshArray sum = fermions.fit(g).plus(fermions.fit(exact));
        assertEquals(-0.0067376411, fermions.atTime(sum, 5).getReal() / 2, 1e-10);
    }

    @Test
    void frequenciesOfOneSignMeanARealFunction() {
        ImFreq positive = ImFreq.positive(10, FERMION, 100);
        MeshArray gt = fermions.toImTime(Poles.level(1, positive).slice(0, 99, -1, -1));
        assertFalse(gt.isComplex());
        assertClose(exact, gt, 1e-9);
        assertRefused(() -> fermions.toImTime(Poles.level(1, positive).times(Complex.I)), "both signs");
    }

    @Test
    void plainTransformsRefuseDataThatWouldComeOutWrong() {
        MeshArray g = Poles.level(1, ImFreq.uniform(10, FERMION, 200));
        assertRefused(() -> fermions.fit(Poles.level(1, ImFreq.uniform(10, FERMION, 3))), "too few points");
        assertRefused(
                () -> fermions.fit(Poles.level(1, ImFreq.positive(10, FERMION, 2)), FitOptions.defaults()),
                "too few points");
        assertRefused(() -> fermions.fit(g.plus(noise(g, 1e-4, 1))), "noisy", "FitOptions");
        assertRefused(() -> fermions.fit(g.plusElementwise(0.5)), "constant");
        assertRefused(() -> fermions.fit(Poles.level(15, g.mesh(ImFreq.class))), "wmax=5.0 is too small");
        assertRefused(() -> create(10, FERMION, 1000, 1e-10).fit(g), "too few points", "wmax=1000");
        assertRefused(
                () -> fermions.fit(fermions.toImTime(exact, ImTime.of(10, FERMION, Grid.uniform(2, 8, 500)))),
                "too few points");
    }

    @Property(seed = "1", tries = 40)
    void noisyFitsStayWithinTheirReportedUncertainty(
            @ForAll long seed, @ForAll @IntRange(max = 3) int kind, @ForAll boolean errorBars) {
        MeshArray truth = kind % 2 == 0 ? exact.real() : exact.times(Complex.ofCis(1));
        MeshArray clean = kind < 2
                ? fermions.toImTime(
                        truth,
                        ImTime.of(
                                10,
                                FERMION,
                                new Random(seed).doubles(400, 0, 10).toArray()))
                : fermions.toImFreq(
                        truth, kind == 2 ? ImFreq.positive(10, FERMION, 200) : ImFreq.uniform(10, FERMION, 200));
        FitOptions options = errorBars ? FitOptions.defaults().withErrors(1e-4) : FitOptions.defaults();
        Fit fit = fermions.fit(clean.plus(noise(clean, 1e-4, seed)), options);
        assertEquals(1e-4, fit.residual(), 0.15e-4);
        assertEquals(errorBars, fit.reducedChiSquared().isPresent());
        assertEquals(1, fit.reducedChiSquared().orElse(1), 0.3);
        assertClose(truth, fermions.toImTime(fit.coefficients()), 5 * fit.uncertainty());
        assertTrue(fit.uncertainty() < 2e-3, fit::toString);
    }

    @Test
    void errorBarsWeighEachPartOfEachValue() {
        MeshArray clean = Poles.inFrequency(Grid.of(1, -2), ImFreq.positive(10, FERMION, 100));
        MeshArray sigma = clean.similar().fill(Complex.ofCartesian(1e-8, 1e-8));
        MeshArray spoiled = clean.copy();
        spoiled.set(clean.get(0, 3).add(0.1), 0, 3);
        sigma.set(new int[] {0, 3}, 1e3, 1e-8);
        spoiled.set(clean.get(1, 5).addImaginary(0.1), 1, 5);
        sigma.set(new int[] {1, 5}, 1e-8, 1e3);
        Fit fit = fermions.fit(spoiled, FitOptions.defaults().withErrors(sigma));
        assertClose(
                Poles.inTime(Grid.of(1, -2), fermions.imTime()),
                fermions.toImTime(fit.coefficients()),
                5 * fit.uncertainty());
        assertTrue(fit.uncertainty() < 1e-5, fit::toString);
        assertTrue(fermions.fit(spoiled, FitOptions.defaults().withErrors(1e-8))
                        .reducedChiSquared()
                        .orElseThrow()
                > 1e6);
        assertRefused(() -> FitOptions.defaults().withErrors(0), "positive");
    }

    @ParameterizedTest
    @EnumSource
    void theSumRuleHoldsExactly(Statistics statistics) {
        ImaginaryBasis basis = create(10, statistics, 5, 1e-10);
        MeshArray weights = MeshArray.wrap(new double[] {1, 0, 0.5, -2}, IndexMesh.of(2));
        MeshArray gw = Poles.level(1, ImFreq.uniform(10, statistics, 30));
        gw = gw.broadcastTo(List.of(IndexMesh.of(2), gw.mesh(0))).times(weights);
        for (MeshArray clean : List.of(gw, basis.toImTime(gw, ImTime.uniform(10, statistics, 101)))) {
            Fit fit = basis.fit(
                    clean.plus(noise(clean, 1e-3, 3)),
                    FitOptions.defaults().withErrors(1e-3).withSumRule(weights));
            MeshArray c = fit.coefficients();
            assertClose(weights, basis.atTime(c, -0.0).minus(basis.atTime(c, 0)), 1e-13);
            assertClose(basis.toImTime(gw), basis.toImTime(c), 1e-2);
        }
    }

    @Test
    void aFixedRegularizationShrinksTheCoefficients() {
        MeshArray g = fermions.toImTime(exact.real(), ImTime.uniform(10, FERMION, 200));
        Fit free = fermions.fit(g, FitOptions.defaults().withRegularization(0));
        Fit damped = fermions.fit(g, FitOptions.defaults().withRegularization(0.1));
        assertTrue(free.residual() < 1e-10 && damped.residual() > 1e-4);
        assertTrue(damped.coefficients().norm() < free.coefficients().norm());
    }

    @ParameterizedTest
    @CsvSource({"BOSON, 0.1, 1e-10", "FERMION, 10, 1e-6", "FERMION, 1000, 1e-10", "BOSON, 1e5, 1e-13"})
    void errorEstimateTellsWhenWmaxIsTooSmall(Statistics statistics, double wmax, double eps) {
        ImaginaryBasis basis = create(1, statistics, wmax, eps);
        Grid inside = Poles.everywhere(1, wmax, 40);
        Grid outside = Grid.of(1.2 * wmax);
        ImTime dense = Poles.denseTimes(basis);
        for (Function<Grid, MeshArray> sample : List.<Function<Grid, MeshArray>>of(
                p -> Poles.inTime(p, basis.imTime()), p -> Poles.inFrequency(p, basis.imFreq()))) {
            assertTrue(basis.errorEstimate(sample.apply(inside)) < 100 * eps);
            double error = basis.toImTime(sample.apply(outside), dense)
                    .minus(Poles.inTime(outside, dense))
                    .maxAbs();
            double ratio = basis.errorEstimate(sample.apply(outside)) / error;
            assertTrue(ratio > 0.1 && (ratio < 10 || basis.size() < 10), () -> "estimate over error: " + ratio);
            assertTrue(basis.errorEstimate(sample.apply(Grid.of(5 * wmax))) > 100 * eps);
        }
    }
}
