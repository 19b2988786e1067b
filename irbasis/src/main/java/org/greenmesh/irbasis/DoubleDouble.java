package org.greenmesh.irbasis;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;

/** The double-double functions that Commons Numbers lacks. */
final class DoubleDouble {
    /** Below this, eˣ is lost beside 1. */
    static final double NEGLIGIBLE_EXPONENT = -80;

    private static final int STEPS = 1024;
    private static final DD STEP =
            DD.ofSum(0.6931471805599453, 2.3190468138462996e-17).divide(STEPS);
    /** 1/k!, of which those from this one on need only their leading double. */
    private static final int PRECISE_TERMS = 5;

    private static final DD[] INVERSE_FACTORIALS = Stream.iterate(0, k -> k + 1)
            .limit(9)
            .map(k -> DD.ONE.divide(IntStream.rangeClosed(1, k).reduce(1, (a, b) -> a * b)))
            .toArray(DD[]::new);
    /** 2^(j/1024). */
    private static final DD[] POWERS = IntStream.range(0, STEPS)
            .mapToObj(j -> series(STEP.multiply(j)).add(1))
            .toArray(DD[]::new);

    private DoubleDouble() {}

    static DD exp(DD x) {
        if (!(Math.abs(x.hi()) < 700)) {
            return DD.of(Math.exp(x.hi()));
        }
        int steps = (int) Math.rint(x.hi() / STEP.hi());
        DD rest = x.subtract(STEP.multiply(steps));
        double tail = 0;
        for (int k = INVERSE_FACTORIALS.length - 1; k >= PRECISE_TERMS; k--) {
            tail = (tail + INVERSE_FACTORIALS[k].hi()) * rest.hi();
        }
        // Written out, so that the compiler keeps the intermediate values off the heap.
        DD sum = INVERSE_FACTORIALS[4]
                .add(tail)
                .multiply(rest)
                .add(INVERSE_FACTORIALS[3])
                .multiply(rest)
                .add(0.5)
                .multiply(rest)
                .add(1)
                .multiply(rest)
                .add(1);
        return sum.multiply(POWERS[Math.floorMod(steps, STEPS)]).scalb(Math.floorDiv(steps, STEPS));
    }

    static DD expm1(DD x) {
        return Math.abs(x.hi()) < 0.125 ? series(x) : exp(x).subtract(1);
    }

    /** eˣ − 1 by its Taylor series, for |x| ≤ 1. */
    private static DD series(DD x) {
        DD sum = DD.ZERO;
        for (int k = Math.abs(x.hi()) < 0.125 ? 19 : 30; k >= 1; k--) {
            sum = sum.add(1).multiply(x).divide(k);
        }
        return sum;
    }

    /** Polishes a root of Pₙ by Newton's method. */
    static DD legendreRoot(double guess, int degree) {
        DD x = DD.of(guess);
        for (int iteration = 0; iteration < 2; iteration++) {
            DD previous = DD.ONE;
            DD current = x;
            for (int k = 2; k <= degree; k++) {
                DD next = x.multiply(current)
                        .multiply(2 * k - 1)
                        .subtract(previous.multiply(k - 1))
                        .divide(k);
                previous = current;
                current = next;
            }
            x = x.subtract(current.multiply(DD.ONE.subtract(x.square()))
                    .divide(previous.subtract(x.multiply(current)).multiply(degree)));
        }
        return x;
    }
}
