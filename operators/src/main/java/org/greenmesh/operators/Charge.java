package org.greenmesh.operators;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import org.apache.commons.numbers.complex.Complex;

/** An additive quantity as an integer for each level of each mode, and the total that a sector has. */
final class Charge {
    private static final double UNITS = 120;

    final long[][] ofLevel;
    final long total;

    Charge(HilbertSpace space, Expression<?> quantity, double value) {
        double[][] values =
                space.modes().stream().map(mode -> new double[mode.dimension()]).toArray(double[][]::new);
        double constant = 0;
        for (Term<Complex> term : quantity.over(Ring.complex())) {
            Monomial monomial = Monomial.of(space, term.factors()).monomial();
            if (monomial.factors().size() > 1
                    || !monomial.isDiagonal()
                    || term.coefficient().getImaginary() != 0) {
                throw new IllegalArgumentException(
                        "a sector's quantity must be a real sum of diagonal terms on single modes, but has the term "
                                + term.factors() + "; for other symmetries use Sector.partition");
            }
            constant += term.factors().isEmpty() ? term.coefficient().getReal() : 0;
            for (Monomial.Factor factor : monomial.factors()) {
                double[] levels = values[factor.position()];
                Arrays.setAll(
                        levels,
                        level -> levels[level]
                                + term.coefficient().getReal()
                                        * factor.amplitudes().get(level));
            }
        }
        ofLevel = Arrays.stream(values)
                .map(levels -> Arrays.stream(levels).mapToLong(Charge::units).toArray())
                .toArray(long[][]::new);
        total = units(value - constant);
    }

    /** Returns the least and the greatest total of the modes from one on. */
    LongSummaryStatistics range(int firstMode) {
        List<LongSummaryStatistics> modes = Arrays.stream(ofLevel)
                .skip(firstMode)
                .map(levels -> Arrays.stream(levels).summaryStatistics())
                .toList();
        return LongStream.of(
                        modes.stream().mapToLong(LongSummaryStatistics::getMin).sum(),
                        modes.stream().mapToLong(LongSummaryStatistics::getMax).sum())
                .summaryStatistics();
    }

    private static long units(double value) {
        if (!(Math.abs(value * UNITS - Math.rint(value * UNITS)) < 1e-6 && Math.abs(value) < 1e12)) {
            throw new IllegalArgumentException("a sector's quantities must be multiples of 1/120, but one is " + value);
        }
        return Math.round(value * UNITS);
    }
}
