package org.greenmesh.operators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InteractionTest {

    private static double[] twoElectronLevels(Expression<Complex> h) {
        return HilbertSpace.of(h)
                .withParticles(2)
                .compile(h)
                .toMatrix()
                .hermitianEigen()
                .values();
    }

    /** Takes pairs of an energy and its multiplicity. */
    private static double[] multiplets(double... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.generate(() -> pairs[2 * k]).limit((long) pairs[2 * k + 1]))
                .sorted()
                .toArray();
    }

    @Test
    void kanamoriHasTheMultipletsOfAPShell() {
        Expression<Complex> h = Hamiltonians.kanamori(3, 4, 3, 0.5);
        assertArrayEquals(multiplets(2.5, 9, 3.5, 5, 5, 1), twoElectronLevels(h), 1e-13);
        assertEquals(0, h.commutator(Hamiltonians.totalSpin(3).squared()).termCount());
        assertEquals(
                0,
                h.minus(Shell.cubic(1).slater(4 - 4 * 0.5 / 3, 25 * 0.5 / 3))
                        .prune(1e-13)
                        .termCount());
    }

    @Test
    void slaterHasTheTermsOfTwoDElectronsInAnyBasis() {
        double b = 7.0 / 49 - 5 * 4.5 / 441;
        double racahC = 35 * 4.5 / 441;
        double racahA = 4 - 49 * 4.5 / 441;
        double[] expected = multiplets(
                racahA - 8 * b,
                21,
                racahA + 7 * b,
                9,
                racahA + 4 * b + 2 * racahC,
                9,
                racahA - 3 * b + 2 * racahC,
                5,
                racahA + 14 * b + 7 * racahC,
                1);
        for (Shell shell : List.of(Shell.spherical(2), Shell.cubic(2))) {
            Expression<Complex> h = shell.slater(4, 7, 4.5);
            assertArrayEquals(expected, twoElectronLevels(h), 1e-12);
            assertEquals(
                    0,
                    h.commutator(shell.angularMomentum().raising()).prune(1e-12).termCount());
            assertArrayEquals(
                    multiplets(12, 21, 2, 9, 20, 9, 6, 5, 0, 1),
                    twoElectronLevels(shell.angularMomentum().squared()),
                    1e-12);
        }
        assertTrue(Shell.cubic(2).slaterFromUJ(4, 0.7).terms().stream()
                .allMatch(term -> term.coefficient().getImaginary() == 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aFullSpinOfAShellHasTheEnergyOfUMinusJ(int l) {
        int orbitals = 2 * l + 1;
        Expression<Complex> h = Shell.cubic(l).slaterFromUJ(5, 0.8);
        Sector full = HilbertSpace.of(h)
                .where(Hamiltonians.number("up", orbitals), orbitals)
                .where(Hamiltonians.number("down", orbitals), 0)
                .sector();
        assertEquals(
                (5 - 0.8) * orbitals * (orbitals - 1) / 2,
                full.compile(h).toMatrix().getReal(0, 0),
                1e-11);
    }
}
