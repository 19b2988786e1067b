package org.greenmesh.irbasis;

import static org.greenmesh.contract.Poles.assertClose;
import static org.greenmesh.contract.Poles.assertRefused;
import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.contract.Poles;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IrBasisTest {
    private static final SingularValueExpansion EXPANSION = SingularValueExpansion.of(Kernel.logistic(80), 1e-13);
    private final IrBasis ir = IrBasis.of(10, FERMION, EXPANSION);

    @ParameterizedTest
    @EnumSource
    void uHatKeepsItsRelativeAccuracyAtAnyFrequency(Statistics statistics) {
        IrBasis basis = IrBasis.of(10, statistics, EXPANSION);
        // The transform of K·v = s·u has a closed kernel, and is independent of the integration over τ.
        for (int l = 0; l < 6; l++) {
            for (long n : new long[] {1, -7, 300, 1500, 3000, 1_000_000, 1_000_000_000_000L}) {
                Matsubara w = new Matsubara(10, statistics, n);
                boolean real = (l % 2 == 0) == (statistics == BOSON);
                double expected = -basis.v(l)
                                .overlap(omega -> real
                                        ? Poles.inFrequency(omega, w).getReal()
                                        : Poles.inFrequency(omega, w).getImaginary())
                        / basis.singularValues()[l];
                Complex actual = basis.uHat(l, n);
                assertEquals(
                        1, (real ? actual.getReal() : actual.getImaginary()) / expected, 1e-11, "l=" + l + ", n=" + n);
                assertEquals(0, real ? actual.getImaginary() : actual.getReal(), 0);
            }
        }
    }

    @Test
    void derivativesRootsAndOverlapsAgreeWithTheIntegralEquation() {
        double s = ir.singularValues()[3];
        for (double tau : new double[] {0, 0.7, 5, 9.99}) {
            assertEquals(
                    ir.v(3).overlap(omega -> omega * Poles.inTime(10, omega, tau)) / s,
                    ir.u(3).derivative().applyAsDouble(tau),
                    1e-10);
        }
        assertEquals(7, ir.u(7).roots().length);
        assertEquals(7, ir.u(8).derivative().roots().length);
        Arrays.stream(ir.v(7).roots()).forEach(root -> assertEquals(0, ir.v(7).applyAsDouble(root), 1e-14));
        assertEquals(1, ir.u(20).overlap(ir.u(20)), 1e-13);
        assertEquals(0, ir.v(20).overlap(ir.v(22)), 1e-13);
        assertRefused(() -> ir.u(0).applyAsDouble(11), "outside");
        assertRefused(() -> ir.u(ir.size()), "singular functions 0 to");
    }

    @Test
    void oneExpansionServesEveryBeta() {
        IrBasis colder = IrBasis.of(40, BOSON, ir.expansion());
        assertEquals(2, colder.wmax());
        assertArrayEquals(IrBasis.of(40, BOSON, 2, 1e-13).singularValues(), colder.singularValues());
        assertEquals(ir.u(5).applyAsDouble(1) / 2, colder.u(5).applyAsDouble(4), 1e-15);
    }

    @Test
    void aLargestSizeCutsTheBasis() {
        IrBasis cut = ir.withMaxSize(10);
        assertEquals(10, cut.size());
        assertEquals(ir.significance()[10], cut.accuracy());
        assertEquals(0.0000453979, cut.density(Poles.level(1, cut.imFreq())).getReal(), 3 * cut.eps());
        MeshArray coefficients = ir.fit(Poles.level(1, ir.imFreq()));
        assertEquals(coefficients.get(9), cut.fit(coefficients).get(9));
        assertRefused(() -> IrBasis.of(10, FERMION, 7, 1e-6).toImTime(coefficients), "another basis");
        assertRefused(() -> ir.convert(coefficients, Dlr.of(10, FERMION, 8, 1e-10, ParticleHole.EVEN)), "symmetry");
        assertRefused(() -> ir.withMaxSize(0), "at least 1");
    }

    @Test
    void anyComplexCoefficientsSurviveARoundTrip() {
        MeshArray coefficients = MeshArray.tabulate(ir.coefficientMesh(), l -> Complex.ofCis(l * l));
        assertClose(coefficients, ir.fit(ir.toImFreq(ir.toImTime(coefficients))), 1e-13);
    }

    @Test
    void spectraGiveTheCoefficientsOfTheirGreensFunctions() {
        assertClose(
                ir.fit(SpectralModel.semicircle(2).shifted(0.5).on(ir.imFreq())),
                ir.fromSpectralFunction(
                        w -> Math.sqrt(Math.max(0, 4 - (w - 0.5) * (w - 0.5))) / (2 * Math.PI), -1.5, 2.5),
                1e-11);
        DoubleUnaryOperator ohmic = w -> w * Math.exp(-(w - 1) * (w - 1));
        for (SingularValueExpansion expansion :
                List.of(EXPANSION, SingularValueExpansion.of(Kernel.regularizedBose(80), 1e-13))) {
            IrBasis bosons = IrBasis.of(10, BOSON, expansion);
            assertClose(
                    SpectralModel.of(ohmic, -8, 8).on(bosons.imFreq()),
                    bosons.toImFreq(bosons.fromSpectralFunction(ohmic)),
                    1e-10);
            assertRefused(() -> bosons.fromSpectralFunction(w -> Math.exp(-w * w)), "vanish");
        }
        assertRefused(
                () -> ir.fromSpectralFunction(
                        MeshArray.zeros(ReFreq.uniform(-9, 9, 100)).fill(1)),
                "raise wmax");
        assertRefused(() -> ir.fromSpectralFunction(w -> Math.exp(-(w + 9) * (w + 9))), "raise wmax");
    }

    @ParameterizedTest
    @EnumSource
    void theTwoBasesConvertIntoEachOther(Statistics statistics) {
        IrBasis basis = IrBasis.of(10, statistics, EXPANSION);
        Grid poles = Grid.of(-7.9, 0.01, 3);
        MeshArray gl = basis.fit(Poles.inTime(poles, basis.imTime()));
        for (Dlr dlr : List.of(
                Dlr.of(10, statistics, 8, 1e-13), Dlr.of(basis.poles(), basis.imTime(), basis.imFreq(), 8, 1e-13))) {
            MeshArray c = basis.convert(gl, dlr);
            assertClose(Poles.inFrequency(poles, dlr.imFreq()), dlr.toImFreq(c), 1e-11);
            assertClose(gl, basis.fit(c), 1e-11);
            assertClose(gl, dlr.convert(c, basis), 1e-11);
        }
        assertRefused(() -> basis.convert(gl, Dlr.of(10, statistics, 4, 1e-6)), "cannot hold");
        assertRefused(
                () -> Dlr.of(basis.poles(), ImTime.uniform(10, statistics, basis.size()), basis.imFreq(), 8, 1e-13),
                "cannot reach");
    }

    @Test
    void bosonsTakeAConstantAndALinearTermButFermionsDoNot() {
        IrBasis bosons =
                IrBasis.of(10, BOSON, 2, 1e-6).withAugmentation(Augmentation.TAU_CONSTANT, Augmentation.TAU_LINEAR);
        Function<ImTime, MeshArray> inTime =
                mesh -> MeshArray.tabulateReal(mesh, tau -> 100 + 30 * (tau - 5) + Poles.inTime(10, 1, tau));
        MeshArray gw = MeshArray.tabulate(
                bosons.imFreq(),
                w -> Poles.inFrequency(1, w)
                        .add(w.n() == 0 ? Complex.ofCartesian(1000, 0) : Complex.ofCartesian(0, -300 / w.omega())));
        ImTime dense = ImTime.uniform(10, BOSON, 101);
        assertClose(inTime.apply(dense), bosons.toImTime(inTime.apply(bosons.imTime()), dense), 1e-6);
        assertClose(inTime.apply(dense), bosons.toImTime(bosons.fit(gw), dense), 1e-6);
        assertRefused(() -> IrBasis.of(10, FERMION, 2, 1e-6).withAugmentation(Augmentation.TAU_CONSTANT), "redundant");
        assertRefused(() -> ir.withAugmentation(Augmentation.TAU_LINEAR), "singular");
        assertRefused(() -> bosons.withAugmentation(Augmentation.TAU_LINEAR), "redundant");
    }

    @ParameterizedTest
    @EnumSource
    void aSelfEnergyKeepsItsHartreeTerm(Statistics statistics) {
        IrBasis basis = IrBasis.of(10, statistics, EXPANSION).withAugmentation(Augmentation.FREQUENCY_CONSTANT);
        Function<ImFreq, MeshArray> sigma =
                mesh -> MeshArray.tabulate(mesh, w -> Poles.inFrequency(1, w).add(2.5));
        ImFreq uniform = ImFreq.uniform(10, statistics, 300);
        MeshArray coefficients = basis.fit(sigma.apply(basis.imFreq()));
        assertEquals(2.5, coefficients.getReal(0), 1e-12);
        assertEquals(2.5, basis.fit(sigma.apply(uniform)).getReal(0), 1e-12);
        assertClose(sigma.apply(uniform), basis.toImFreq(sigma.apply(basis.imFreq()), uniform), 1e-11);
        assertClose(coefficients, basis.hermitianPart(basis.reflect(basis.reflect(coefficients))), 1e-11);
        assertClose(coefficients, basis.convert(coefficients, basis), 1e-11);
        assertRefused(() -> basis.convert(coefficients, Dlr.of(10, statistics, 8, 1e-13)), "constant");
        MeshArray regular = Poles.inTime(Grid.of(1), basis.imTime()).fix(0, 0);
        assertClose(regular, basis.toImTime(coefficients), 1e-11);
        assertClose(sigma.apply(uniform).plusElementwise(-2.5), basis.toImFreq(basis.fit(regular), uniform), 1e-11);
    }

    @Test
    void everySetOfAugmentationsIsAccurateAtBothParitiesOfTheSize() {
        Grid pole = Grid.of(7);
        ImTime times = ImTime.uniform(10, BOSON, 51);
        ImFreq frequencies = ImFreq.uniform(10, BOSON, 40);
        for (int size : new int[] {20, 21}) {
            for (int set = 1; set < 8; set++) {
                int chosen = set;
                IrBasis basis = IrBasis.of(10, BOSON, EXPANSION)
                        .withMaxSize(size)
                        .withAugmentation(IntStream.range(0, 3)
                                .filter(k -> ((chosen >> k) & 1) == 1)
                                .mapToObj(List.of(Augmentation.values())::get)
                                .toArray(Augmentation[]::new));
                for (MeshArray g : List.of(
                        Poles.inTime(pole, basis.imTime()),
                        Poles.inFrequency(pole, basis.imFreq()),
                        Poles.inTime(pole, ImTime.uniform(10, BOSON, 500)))) {
                    assertClose(Poles.inTime(pole, times), basis.toImTime(g, times), 90 * basis.eps());
                    assertClose(
                            Poles.inFrequency(pole, frequencies),
                            basis.toImFreq(basis.fit(g), frequencies),
                            90 * basis.eps());
                }
            }
        }
    }
}
