package org.greenmesh.linalg;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A few eigenpairs of A·x = λ·x or A·x = λ·B·x, for large operators, by restarted Krylov methods. Immutable.
 *
 * <pre>{@code
 * double groundEnergy = Eigensolver.hermitian(h).lowest(1).values()[0];
 * }</pre>
 *
 * <p>Eigenvalues count with their multiplicity, and by default the last level is completed. Every method returns
 * converged pairs or throws {@link NotConvergedException}. It keeps about 25 vectors, or three for each pair if that is more.
 */
public final class Eigensolver {
    private final LinearOperator operator;
    private final @Nullable LinearOperator metric;
    private final Options options;

    /** Hears how a search is going. */
    @FunctionalInterface
    public interface Listener {
        /** Is told the Krylov steps so far, the pairs that have converged, and the residual of the next. */
        void progress(long applications, int converged, double residual);
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Options(
            boolean hermitian,
            double tolerance,
            long maxApplications,
            int basisSize,
            boolean wholeLevels,
            long seed,
            double @Nullable [] start,
            Listener listener) {}

    private Eigensolver(LinearOperator operator, @Nullable LinearOperator metric, Options options) {
        if (!(options.tolerance >= 1e-15 && options.tolerance <= 1e-3)
                || options.maxApplications < 1
                || options.basisSize < 12) {
            throw new IllegalArgumentException(
                    "need a tolerance from 1e-15 to 1e-3, at least 1 application and a basis of at least 12, but got "
                            + options.tolerance + ", " + options.maxApplications + " and " + options.basisSize);
        }
        Vectors.length(operator);
        this.operator = operator;
        this.metric = metric;
        this.options = options;
    }

    private static Options defaults(boolean hermitian) {
        return new Options(
                hermitian,
                1e-12,
                100_000,
                hermitian ? 20 : 40,
                true,
                0,
                null,
                (applications, converged, residual) -> {});
    }

    /** Returns the solver for a real symmetric or complex Hermitian operator. Any other is refused when it is solved. */
    public static Eigensolver hermitian(LinearOperator operator) {
        return new Eigensolver(operator, null, defaults(true));
    }

    /** Returns the solver for any square operator. It works with complex vectors, and solves twice to refuse eigenvalues that are not reproducible. Beyond 400 rows it can still miss one that does not stand out from the rest of the spectrum; {@link #nearest} is the safer way to those. */
    public static Eigensolver general(LinearOperator operator) {
        return new Eigensolver(operator.toComplex(), null, defaults(false));
    }

    /** Returns the solver for A·x = λ·B·x. For a Hermitian problem B must be Hermitian and positive definite. */
    public Eigensolver withMetric(LinearOperator b) {
        if (b.rows() != operator.rows() || b.columns() != operator.rows()) {
            throw new IllegalArgumentException("the metric is " + b.rows() + " x " + b.columns()
                    + ", but the operator has " + operator.rows() + " rows");
        }
        boolean complex = operator.isComplex() || b.isComplex();
        return new Eigensolver(complex ? operator.toComplex() : operator, complex ? b.toComplex() : b, options);
    }

    /** Sets the bound on residuals, relative to the operator's norm; 10⁻¹² by default. Levels 100 times that apart are distinct. */
    public Eigensolver withTolerance(double tolerance) {
        Options o = options;
        return with(new Options(
                o.hermitian, tolerance, o.maxApplications, o.basisSize, o.wholeLevels, o.seed, o.start, o.listener));
    }

    /** Sets the limit on Krylov steps; 100 000 by default. */
    public Eigensolver withMaxApplications(long limit) {
        Options o = options;
        return with(
                new Options(o.hermitian, o.tolerance, limit, o.basisSize, o.wholeLevels, o.seed, o.start, o.listener));
    }

    /** Sets the least number of vectors between restarts: 20 by default, or 40 for a general problem. */
    public Eigensolver withBasisSize(int size) {
        Options o = options;
        return with(new Options(
                o.hermitian, o.tolerance, o.maxApplications, size, o.wholeLevels, o.seed, o.start, o.listener));
    }

    /** Sets whether the last level is completed. If not, exactly as many pairs come back as were asked for. */
    public Eigensolver withWholeLevels(boolean whole) {
        Options o = options;
        return with(new Options(
                o.hermitian, o.tolerance, o.maxApplications, o.basisSize, whole, o.seed, o.start, o.listener));
    }

    /** Sets the seed of the random starts; 0 by default. */
    public Eigensolver withSeed(long seed) {
        Options o = options;
        return with(new Options(
                o.hermitian, o.tolerance, o.maxApplications, o.basisSize, o.wholeLevels, seed, o.start, o.listener));
    }

    /** Sets a guess to start from. It only saves time: a random start always follows, to find what the guess lacks. */
    public Eigensolver withStart(double[] guess) {
        Vectors.requireNorm(guess);
        Options o = options;
        return with(new Options(
                o.hermitian,
                o.tolerance,
                o.maxApplications,
                o.basisSize,
                o.wholeLevels,
                o.seed,
                guess.clone(),
                o.listener));
    }

    /** Sets a listener. */
    public Eigensolver withListener(Listener listener) {
        Options o = options;
        return with(new Options(
                o.hermitian, o.tolerance, o.maxApplications, o.basisSize, o.wholeLevels, o.seed, o.start, listener));
    }

    private Eigensolver with(Options other) {
        return new Eigensolver(operator, metric, other);
    }

    /** Returns the eigenvalues with the least real parts, ascending. */
    public Eigenpairs lowest(int count) {
        return outer(count, Complex::getReal);
    }

    /** Returns all eigenvalues of a Hermitian problem up to a bound, ascending. There may be none. */
    public Eigenpairs below(double bound) {
        if (!options.hermitian || metric != null || !Double.isFinite(bound)) {
            throw new IllegalArgumentException("this needs a Hermitian problem with no metric, and a finite bound");
        }
        double scale = check(1, Complex.ZERO);
        KrylovSearch search = new KrylovSearch(operator, null, options, Complex::getReal, 0);
        KrylovSearch.Found found = search.runBelow(bound);
        return verified(found.values(), found.vectors(), search.applications, scale, false);
    }

    /** Returns the eigenvalues with the greatest real parts, descending. */
    public Eigenpairs highest(int count) {
        return outer(count, value -> -value.getReal());
    }

    /** Returns the eigenvalues of greatest modulus, descending in it. */
    public Eigenpairs largest(int count) {
        return outer(count, value -> -value.abs());
    }

    /** Returns the eigenvalues nearest a real shift, nearest first. */
    public Eigenpairs nearest(double shift, int count) {
        return nearest(Complex.ofCartesian(shift, 0), count);
    }

    /**
     * Returns the eigenvalues nearest a shift σ, which must be none itself, by inverting A − σB: with LU up to 1200 rows,
     * and else iteratively, which is slow deep inside a dense spectrum.
     */
    public Eigenpairs nearest(Complex shift, int count) {
        check(count, shift);
        return nearest(
                shift,
                count,
                InverseOperator.of(
                        Combination.shifted(operator, shift, metric), options.hermitian, "A - " + shift + " B"));
    }

    /** Returns the eigenvalues nearest a shift σ, given (A − σB)⁻¹, as from a sparse factorisation. */
    public Eigenpairs nearest(Complex shift, int count, LinearOperator shiftedInverse) {
        double scale = check(count, shift);
        if (shiftedInverse.rows() != operator.rows()
                || shiftedInverse.columns() != operator.rows()
                || (shiftedInverse.isComplex() && !operator.isComplex())) {
            throw new IllegalArgumentException("the inverse must have the operator's " + operator.rows()
                    + " rows and columns, and be real if that is");
        }
        LinearOperator inverse = operator.isComplex() ? shiftedInverse.toComplex() : shiftedInverse;
        return solve(
                metric == null ? inverse : Combination.product(inverse, metric),
                count,
                value -> -value.abs(),
                true,
                value -> options.hermitian ? shift.add(1 / value.getReal()) : shift.add(Complex.ONE.divide(value)),
                scale);
    }

    private Eigenpairs outer(int count, ToDoubleFunction<Complex> score) {
        double scale = check(count, Complex.ZERO);
        LinearOperator iterated = metric == null
                ? operator
                : Combination.product(InverseOperator.of(metric, options.hermitian, "the metric"), operator);
        return solve(iterated, count, score, false, value -> value, scale);
    }

    /** Checks the problem, and returns a rough norm of A. */
    private double check(int count, Complex shift) {
        if (count < 1 || count > operator.rows()) {
            throw new IllegalArgumentException(
                    "cannot find " + count + " eigenvalues of an operator with " + operator.rows() + " rows");
        }
        if (!shift.isFinite() || (options.hermitian && shift.getImaginary() != 0)) {
            throw new IllegalArgumentException(
                    "the shift " + shift + " must be finite, and real for a Hermitian problem");
        }
        int length = Vectors.length(operator);
        int vectors = Math.min(operator.rows(), Math.max(options.basisSize, 2 * count + 10)) + count + 3;
        Memory.require(8.0 * length * vectors, "a Krylov basis of " + vectors + " vectors");
        if (options.start != null) {
            operator.checkVectors(Vectors.promoted(options.start, operator), new double[length]);
        }
        if (!options.hermitian) {
            double[] x = Vectors.random(length, new SplittableRandom(1));
            return Vectors.norm(operator.apply(x)) / Vectors.norm(x);
        }
        if (metric != null) {
            Vectors.requireHermitian(metric, "the metric");
        }
        return Vectors.requireHermitian(operator, "the operator");
    }

    private Eigenpairs solve(
            LinearOperator iterated,
            int count,
            ToDoubleFunction<Complex> score,
            boolean inverted,
            UnaryOperator<Complex> back,
            double scale) {
        double invertedNorm = inverted ? Math.max(scale, Double.MIN_NORMAL) : 0;
        KrylovSearch search =
                new KrylovSearch(iterated, options.hermitian ? metric : null, options, score, invertedNorm);
        KrylovSearch.Found found = search.run(count);
        List<Complex> values = found.values().stream().map(back).toList();
        if (!options.hermitian) {
            Options again = withWholeLevels(true).withSeed(~options.seed).options;
            requireReproduced(
                    values,
                    new KrylovSearch(iterated, null, again, score, invertedNorm)
                            .run(count).values().stream().map(back).toList(),
                    scale);
        }
        return verified(values, found.vectors(), search.applications, scale, inverted);
    }

    private Eigenpairs verified(
            List<Complex> values, List<double[]> vectors, long applications, double scale, boolean inverted) {
        double[] residuals = new double[values.size()];
        for (int i = 0; i < residuals.length; i++) {
            double[] x = vectors.get(i);
            double[] image = operator.apply(x);
            double size = Math.max(scale, Vectors.norm(image) / Vectors.norm(x));
            Vectors.add(image, values.get(i).negate(), metric == null ? x : metric.apply(x));
            residuals[i] = Vectors.norm(image) / Vectors.norm(x);
            if (!(residuals[i] <= Math.max(1000 * options.tolerance, 1e-10) * size)) {
                throw new NotConvergedException(String.format(
                        Locale.ROOT,
                        "the eigenvalue %s has the residual %.2g, so the problem is too ill-conditioned for this tolerance%s",
                        values.get(i),
                        residuals[i],
                        inverted ? ", or the shift is too near an eigenvalue" : ""));
            }
        }
        return new Eigenpairs(values, vectors, residuals, applications);
    }

    /** Far from a normal operator a small residual proves nothing, but values that rounding decides differ from run to run. */
    private void requireReproduced(List<Complex> values, List<Complex> again, double scale) {
        for (Complex value : values) {
            double distance = again.stream()
                    .mapToDouble(other -> other.subtract(value).abs())
                    .min()
                    .orElseThrow();
            if (distance > Math.sqrt(options.tolerance) * Math.max(scale, value.abs())) {
                throw new NotConvergedException(
                        "the eigenvalue " + value + " moves by " + distance
                                + " with another random start: the operator is too far from normal, or the eigenvalue is hidden; try nearest");
            }
        }
    }
}
