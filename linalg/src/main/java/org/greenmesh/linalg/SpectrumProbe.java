package org.greenmesh.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a plain Lanczos run from a random vector shows of the lower end of a Hermitian operator's spectrum. It takes three
 * vectors while it runs, and keeps none. Immutable.
 */
public final class SpectrumProbe {
    /** A random vector holds less than this part of its mean share of a state once in 10⁵ times. */
    private static final double LEAST_SHARE = 1e-10;

    private final int rows;
    private final double[] diagonal;
    private final double[] couplings;

    private SpectrumProbe(int rows, double[] diagonal, double[] couplings) {
        this.rows = rows;
        this.diagonal = diagonal;
        this.couplings = couplings;
    }

    /** Returns a seeded random vector for an operator, orthogonal to some orthonormal ones. */
    public static double[] randomVector(LinearOperator operator, long seed, List<double[]> excluded) {
        double[] vector = Vectors.random(Vectors.length(operator), new SplittableRandom(seed));
        BlockLanczos.projectOut(excluded, vector, operator.isComplex());
        return vector;
    }

    /** Runs until the spectrum is {@linkplain #isClearUpTo clear} up to a bound, or a test of the run so far says enough. */
    public static SpectrumProbe of(
            LinearOperator operator, double[] start, double bound, Predicate<SpectrumProbe> enough) {
        LanczosRecurrence lanczos = new LanczosRecurrence(operator, start);
        SpectrumProbe probe = new SpectrumProbe(operator.rows(), new double[0], new double[0]);
        for (boolean more = true; more; ) {
            more = lanczos.advance();
            probe = new SpectrumProbe(
                    operator.rows(), with(probe.diagonal, lanczos.alpha), with(probe.couplings, lanczos.beta));
            if (probe.isClearUpTo(bound) || enough.test(probe)) {
                break;
            }
        }
        return probe;
    }

    private static double[] with(double[] values, double more) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = more;
        return longer;
    }

    /** Returns the numbers that {@link #fromArray} takes, to send to another process. */
    public double[] toArray() {
        return Stream.of(new double[] {rows}, diagonal, couplings)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Returns the probe of {@link #toArray}. */
    public static SpectrumProbe fromArray(double[] numbers) {
        int steps = numbers.length / 2;
        return new SpectrumProbe(
                (int) numbers[0],
                Arrays.copyOfRange(numbers, 1, 1 + steps),
                Arrays.copyOfRange(numbers, 1 + steps, numbers.length));
    }

    /** Returns the number of applications of the operator. */
    public int steps() {
        return diagonal.length;
    }

    /** Tells whether some eigenvalue is surely at or below a bound. */
    public boolean reaches(double bound) {
        return growth(bound) == 0;
    }

    /** Tells whether no eigenvalue is at or below a bound, but for a chance of 10⁻⁵. */
    public boolean isClearUpTo(double bound) {
        return growth(bound) > rows / LEAST_SHARE;
    }

    /** Returns Σ pₖ(x)² over the run's orthogonal polynomials, whose inverse bounds the weight below x; or 0 if x is past a root. */
    private double growth(double x) {
        double sum = 1;
        double square = 1;
        double pivot = 1;
        for (int k = 0; k < diagonal.length; k++) {
            pivot = diagonal[k] - x - (k == 0 ? 0 : couplings[k - 1] * couplings[k - 1] / pivot);
            if (!(pivot > 0)) {
                return 0;
            }
            square *= pivot * pivot / (couplings[k] * couplings[k]);
            sum += square;
        }
        return sum;
    }

    /** Returns the ascending Ritz values, each weighted by an estimate of the number of states that it stands for. */
    public List<ContinuedFraction.Pole> levels() {
        HermitianEigen eigen = eigen();
        double[] values = eigen.values();
        return IntStream.range(0, values.length)
                .mapToObj(k -> new ContinuedFraction.Pole(
                        values[k], rows * Math.pow(eigen.vectors().getReal(0, k), 2)))
                .toList();
    }

    /** Returns the residual of the lowest Ritz pair, relative to the greatest Ritz value. */
    public double residual() {
        HermitianEigen eigen = eigen();
        double[] values = eigen.values();
        return Math.abs(couplings[steps() - 1] * eigen.vectors().getReal(steps() - 1, 0))
                / Math.max(Double.MIN_NORMAL, Math.max(-values[0], values[steps() - 1]));
    }

    /** Returns the lowest Ritz vector, by making the run again with its operator and start. */
    public double[] lowestVector(LinearOperator operator, double[] start) {
        Matrix coordinates = eigen().vectors();
        double[] sum = new double[start.length];
        LanczosRecurrence lanczos = new LanczosRecurrence(operator, start);
        for (int k = 0; k < steps(); k++) {
            Vectors.add(sum, coordinates.getReal(k, 0), lanczos.current());
            lanczos.advance();
        }
        return sum;
    }

    private HermitianEigen eigen() {
        return Matrix.tabulateReal(
                        steps(),
                        steps(),
                        (i, j) -> i == j ? diagonal[i] : Math.abs(i - j) == 1 ? couplings[Math.min(i, j)] : 0)
                .hermitianEigen();
    }
}
