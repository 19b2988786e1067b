package org.greenmesh.irbasis;

import static org.greenmesh.contract.Poles.assertClose;
import static org.greenmesh.contract.Poles.assertRefused;
import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.numbers.core.DD;
import org.greenmesh.contract.Poles;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.Einsum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.IndexMesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpansionTest {
    /** What the expansion promises for u and v. */
    private static final double FUNCTION_ACCURACY = 1e-13;

    @Property(seed = "1", tries = 16, edgeCases = EdgeCasesMode.NONE)
    void functionsAreOrthonormalAndRebuildTheKernel(@ForAll long seed, @ForAll boolean bose) {
        SplittableRandom random = new SplittableRandom(seed);
        check(Math.pow(10, random.nextDouble(-2, 4)), Math.pow(10, random.nextDouble(-15, -3)), bose);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1e-15, true", "0.01, 1e-2, false", "1e7, 1e-7, true", "1e7, 1e-15, false"})
    void theCornersOfTheRangeWork(double lambda, double eps, boolean bose) {
        check(lambda, eps, bose);
    }

    private static void check(double lambda, double eps, boolean bose) {
        double beta = 8;
        IrBasis ir = IrBasis.of(
                beta,
                BOSON,
                SingularValueExpansion.of(bose ? Kernel.regularizedBose(lambda) : Kernel.logistic(lambda), eps));
        int size = ir.size();
        // The first half suffices by parity, and near β the doubles are too coarse for a quadrature.
        Grid times = Grid.panels(
                Arrays.stream(ir.u(0).knots()).filter(tau -> tau <= beta / 2).toArray(), 30);
        Grid omegas = Grid.panels(ir.v(0).knots(), 30);
        IndexMesh modes = IndexMesh.of(size);
        MeshArray u = MeshArray.tabulateReal(modes, times, (l, tau) -> ir.u(l).applyAsDouble(tau));
        MeshArray v =
                MeshArray.tabulateReal(modes, omegas, (l, omega) -> ir.v(l).applyAsDouble(omega));
        MeshArray identity = MeshArray.of(Matrix.identity(size));
        Function<Grid, MeshArray> weights =
                grid -> MeshArray.tabulateRealIndexed(List.of(grid), i -> grid.weight(i[0]));
        assertClose(
                identity,
                Einsum.of("lt,t,mt->lm", u, weights.apply(times), u)
                        .times(MeshArray.tabulateReal(modes, modes, (l, m) -> (l + m) % 2 == 0 ? 2 : 0)),
                1e-12);
        assertClose(identity, Einsum.of("lw,w,mw->lm", v, weights.apply(omegas), v), 1e-12);

        MeshArray kernel = MeshArray.tabulateReal(
                times,
                omegas,
                (tau, omega) -> -Poles.inTime(beta, omega, tau) * (bose ? omega / Math.tanh(beta * omega / 2) : 1));
        MeshArray error = Einsum.of("l,lt,lw->tw", MeshArray.wrapReal(ir.singularValues(), modes), u, v)
                .minus(kernel);
        double meanSquareError =
                Math.sqrt(2 * error.times(error).integrate(0).integrate(0).getReal()) / ir.singularValues()[0];
        assertTrue(meanSquareError < 3 * eps + FUNCTION_ACCURACY, () -> ir + ": " + meanSquareError);
        assertTrue(ir.accuracy() < eps && ir.significance()[size - 1] >= eps);
        assertTrue(ir.u(size - 1).applyAsDouble(beta) > 0);
        assertEquals(size, ir.imTime().size());
        assertEquals(size - 1, ir.v(size - 1).roots().length);
    }

    /** The logistic kernel without its denominator. */
    private record Exponential(@Override double lambda) implements Kernel {
        @Override
        public double value(double t, double y) {
            return Math.exp(lambda * y * (0.5 - t));
        }
    }

    @Test
    void aUsersKernelIsExpandedInDoublePrecision() {
        IrBasis ir = IrBasis.of(1, FERMION, SingularValueExpansion.of(new Exponential(6), 1e-7));
        // Σ s² = ∬K² = ∫ sinh(6y)/6y dy, with the measure 6 dy.
        Grid y = Grid.gaussLegendre(-1, 1, 40);
        double square =
                MeshArray.tabulateReal(y, x -> Math.sinh(6 * x) / x).integrate().getReal();
        assertEquals(square, Arrays.stream(ir.singularValues()).map(s -> s * s).sum(), 1e-11);
        assertClose(
                Poles.level(2, ir.imFreq()),
                ir.toImFreq(Poles.inTime(Grid.of(2), ir.imTime()).fix(0, 0)),
                1e-6);
        assertRefused(() -> SingularValueExpansion.of(new Exponential(6), 1e-12), "double precision", "Kernel.Precise");
    }

    private record Given(DoubleBinaryOperator function) implements Kernel {
        @Override
        public double lambda() {
            return 1;
        }

        @Override
        public double value(double t, double y) {
            return function.applyAsDouble(t, y);
        }
    }

    @Test
    void whatCannotBeExpandedIsRefusedWithTheReason() {
        assertRefused(() -> IrBasis.of(1, FERMION, 10, 1e-16), "eps");
        assertRefused(() -> IrBasis.of(1e4, FERMION, 1e4, 1e-6), "1e7");
        assertRefused(() -> IrBasis.of(-1, FERMION, -10, 1e-6), "beta");
        assertRefused(
                () -> IrBasis.of(1, FERMION, SingularValueExpansion.of(Kernel.regularizedBose(10), 1e-6)), "FERMION");
        assertRefused(() -> SingularValueExpansion.of(new Given((t, y) -> Math.exp(-t * y)), 1e-6), "K(1 - t, -y)");
        assertRefused(
                () -> SingularValueExpansion.of(new Given((t, y) -> Math.abs(y) < 0.3 ? 1 : 2), 1e-6), "not smooth");
        assertRefused(
                () -> IrBasis.of(1, FERMION, SingularValueExpansion.of(new Given((t, y) -> 1), 1e-6)),
                "sampling points");
    }

    @Property(seed = "2")
    void doubleDoubleExpHasThirtyDigits(@ForAll @DoubleRange(min = -40, max = 5) double x) {
        MathContext digits = new MathContext(90);
        BigDecimal term = BigDecimal.ONE;
        BigDecimal sum = BigDecimal.ONE;
        for (int k = 1; k < 300; k++) {
            term = term.multiply(new BigDecimal(x)).divide(BigDecimal.valueOf(k), digits);
            sum = sum.add(term, digits);
        }
        assertEquals(
                0,
                Kernel.Precise.exp(DD.of(x))
                        .bigDecimalValue()
                        .divide(sum, digits)
                        .subtract(BigDecimal.ONE)
                        .doubleValue(),
                1e-30);
    }
}
