package org.greenmesh.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Arnoldi's method with thick restarts, which for a Hermitian operator is Lanczos's with full reorthogonalisation.
 *
 * <p>One Krylov space holds only one vector of a degenerate level. So converged vectors are locked, and the search
 * starts anew in their complement until that has nothing more to offer. ARPACK does not, and is not thread-safe.
 */
final class KrylovSearch {
    /** A level that is missed would show in the residual, unless the random start holds this little of it. */
    private static final double MISS_PROBABILITY = 1e-5;

    /** A restart can lose an eigenvalue of a general operator, so a small one is not restarted. */
    private static final int WHOLE_SPACE = 400;

    private static final int PLAIN_STEPS = 250;
    private static final int CHEAP_LENGTH = 20_000;

    private final LinearOperator operator;
    private final @Nullable LinearOperator metric;
    private final Eigensolver.Options options;
    private final ToDoubleFunction<Complex> score;
    private final double invertedNorm;
    private final int length;
    private final SplittableRandom random;
    private final List<double[]> locked = new ArrayList<>();
    private final List<Complex> lockedValues = new ArrayList<>();
    private final Deque<double[]> spare = new ArrayDeque<>();
    private double scale;
    private double residual = Double.NaN;
    long applications;
    /** Whether a round is for all that lies below its boundary, up to the number it is given. */
    private boolean counting;
    /** How many Ritz values below the boundary the last round left unlocked. */
    private int waiting;

    /** {@code invertedNorm} is 0, or the norm of the operator whose shifted inverse this one is. */
    KrylovSearch(
            LinearOperator operator,
            @Nullable LinearOperator metric,
            Eigensolver.Options options,
            ToDoubleFunction<Complex> score,
            double invertedNorm) {
        this.operator = operator;
        this.metric = metric;
        this.options = options;
        this.score = score;
        this.invertedNorm = invertedNorm;
        length = Vectors.length(operator);
        random = new SplittableRandom(options.seed());
    }

    /** The best eigenvalues in order, with their vectors. */
    record Found(List<Complex> values, List<double[]> vectors) {}

    Found run(int count) {
        round(count, Double.POSITIVE_INFINITY, options.start());
        // From a random start, the best eigenvalue of a Hermitian operator cannot have been missed.
        boolean more = !options.hermitian() || count > 1 || options.wholeLevels() || options.start() != null;
        while (more && locked.size() < operator.rows()) {
            double boundary = boundary(lockedValues, count);
            more = !isClearlyBeyond(boundary) && round(1, boundary, null);
        }
        return finish(values -> boundary(values, count), count);
    }

    Found runBelow(double bound) {
        counting = true;
        boolean more = round(length <= CHEAP_LENGTH ? 16 : 1, bound, options.start()) || options.start() != null;
        while (more && locked.size() < operator.rows()) {
            more = !isClearlyBeyond(bound) && round(Math.max(1, Math.min(waiting + waiting / 2, 48)), bound, null);
        }
        return locked.isEmpty() ? new Found(List.of(), List.of()) : finish(values -> bound, 0);
    }

    private Found finish(ToDoubleFunction<List<Complex>> boundary, int count) {
        spare.clear();
        List<Complex[]> columns =
                locked.stream().map(vector -> overlaps(locked, apply(vector))).toList();
        RitzPairs pairs = new RitzPairs(matrix(locked.size(), (i, j) -> columns.get(j)[i]), options.hermitian(), score);
        double last = boundary.applyAsDouble(List.of(pairs.values));
        int kept = Math.max(count, (int) Arrays.stream(pairs.values)
                .filter(value -> score.applyAsDouble(value) <= last)
                .count());
        Vectors.rotate(locked, pairs.vectors.block(0, locked.size(), 0, Math.max(1, kept)));
        return new Found(List.of(pairs.values).subList(0, kept), locked.subList(0, kept));
    }

    /** Returns the score up to which another eigenvalue belongs in the result. */
    private double boundary(List<Complex> values, int count) {
        Complex last = values.stream()
                .sorted(Comparator.comparingDouble(score))
                .toList()
                .get(count - 1);
        // Levels are told apart on the scale of the original operator, where 1/(λ − σ) changes by its square times dλ.
        double width = Math.max(
                100 * allowed(last), Math.min(last.abs() / 2, 100 * options.tolerance() * invertedNorm * last.norm()));
        return score.applyAsDouble(last) + (options.wholeLevels() ? width : -width);
    }

    private double allowed(Complex value) {
        return Math.max(options.tolerance() * (invertedNorm > 0 ? value.abs() : scale), 4e-16 * scale);
    }

    /**
     * Tries to show that the complement has nothing up to a boundary. That needs no vectors, so the plain recurrence serves,
     * at half the cost of a round. If it cannot tell, a round decides.
     */
    private boolean isClearlyBeyond(double boundary) {
        if (counting) {
            return waiting == 0
                    && SpectrumProbe.of(
                                    lifted(boundary),
                                    fresh(List.of(), null),
                                    boundary,
                                    probe -> probe.reaches(boundary) || probe.steps() >= 2 * PLAIN_STEPS)
                            .isClearUpTo(boundary);
        }
        if (!options.hermitian() || metric != null || length <= CHEAP_LENGTH) {
            return false;
        }
        LanczosRecurrence lanczos = new LanczosRecurrence(
                Combination.like(operator, (x, y) -> {
                    applyInto(x, y);
                    Vectors.add(y, locked, overlaps(locked, y), -1);
                }),
                fresh(List.of(), null));
        List<Double> diagonal = new ArrayList<>();
        List<Double> couplings = new ArrayList<>();
        while (diagonal.size() < PLAIN_STEPS && lanczos.advance()) {
            diagonal.add(lanczos.alpha);
            couplings.add(lanczos.beta);
            RitzPairs pairs = new RitzPairs(LanczosRecurrence.tridiagonal(diagonal, couplings), true, score);
            double beyond = score.applyAsDouble(pairs.values[0]) - boundary;
            if (beyond <= 0
                    || lanczos.beta * pairs.vectors.get(diagonal.size() - 1, 0).abs() < MISS_PROBABILITY * beyond) {
                return beyond > 0;
            }
        }
        return false;
    }

    /** Returns the operator with the locked eigenvalues moved far above a boundary. */
    private LinearOperator lifted(double boundary) {
        return Combination.like(operator, (x, y) -> {
            applyInto(x, y);
            Complex[] parts = overlaps(locked, x);
            Arrays.setAll(
                    parts,
                    k -> parts[k].multiply(Math.max(scale, boundary + scale / 4)
                            - lockedValues.get(k).getReal()));
            Vectors.add(y, locked, parts, 1);
        });
    }

    /** Locks the best few of the complement, unless all of it lies beyond a boundary. Tells whether it did. */
    private boolean round(int most, double boundary, double @Nullable [] start) {
        int wanted = most;
        int room = operator.rows() - locked.size();
        int size = !options.hermitian() && room <= WHOLE_SPACE
                ? room
                : Math.min(room, Math.max(options.basisSize(), 2 * wanted + 10));
        Memory.require(
                8.0 * length * (size + locked.size() + 3),
                "a Krylov basis of " + (size + locked.size() + 3) + " vectors");
        List<double[]> basis = new ArrayList<>();
        Complex[][] projected = new Complex[size + 1][size];
        Arrays.stream(projected).forEach(row -> Arrays.fill(row, Complex.ZERO));
        basis.add(fresh(basis, start));
        for (int j = 0; ; j++) {
            double[] next = apply(basis.get(j));
            double beta = orthogonalize(next, basis, projected, j);
            boolean exhausted = j + 1 == room;
            boolean invariant = exhausted || beta <= 1e-15 * scale;
            projected[j + 1][j] = Complex.ofCartesian(invariant ? 0 : beta, 0);
            if (j + 1 == size || (j + 1 >= wanted && length > CHEAP_LENGTH)) {
                RitzPairs pairs = new RitzPairs(matrix(j + 1, (a, b) -> projected[a][b]), options.hermitian(), score);
                int inside = (int) Arrays.stream(pairs.values)
                        .filter(value -> score.applyAsDouble(value) <= boundary)
                        .count();
                wanted = counting ? Math.max(1, Math.min(most, inside)) : most;
                int converged = converged(pairs, projected[j + 1][j].getReal(), wanted);
                double beyond = score.applyAsDouble(pairs.values[0]) - boundary;
                options.listener().progress(applications, locked.size() + converged, residual);
                if (beyond > 0 && (converged > 0 || (options.hermitian() && residual < MISS_PROBABILITY * beyond))) {
                    return false;
                }
                if (converged >= wanted) {
                    // A search for the rest of a level may find several members at once.
                    waiting = Math.max(0, inside - converged);
                    lock(basis, pairs, Double.isFinite(boundary) ? Math.min(inside, converged) : wanted);
                    return true;
                }
                if (j + 1 == size) {
                    j = restart(basis, projected, pairs, Math.min(size - 2, wanted + (size - wanted) / 3)) - 1;
                }
            }
            basis.add(invariant ? fresh(basis, null) : Vectors.scale(next, 1 / beta));
        }
    }

    /** Counts the leading pairs that have converged, and notes the residual of the first that is wanted and has not. */
    private int converged(RitzPairs pairs, double beta, int wanted) {
        int last = pairs.values.length - 1;
        scale = Math.max(
                scale,
                Arrays.stream(pairs.values).mapToDouble(Complex::abs).max().orElseThrow());
        int count = 0;
        while (count <= last && beta * pairs.vectors.get(last, count).abs() <= allowed(pairs.values[count])) {
            count++;
        }
        residual = beta * pairs.vectors.get(last, Math.min(count, wanted - 1)).abs();
        return count;
    }

    private void lock(List<double[]> basis, RitzPairs pairs, int count) {
        Vectors.rotate(basis, pairs.subspace(count, options.hermitian()));
        locked.addAll(basis.subList(0, count));
        spare.addAll(basis.subList(count, basis.size()));
        lockedValues.addAll(Arrays.asList(pairs.values).subList(0, count));
    }

    private int restart(List<double[]> basis, Complex[][] projected, RitzPairs pairs, int keep) {
        int size = basis.size();
        Matrix subspace = pairs.subspace(keep, options.hermitian());
        Matrix smaller = subspace.adjoint()
                .times(matrix(size, (i, j) -> projected[i][j]))
                .times(subspace);
        Complex beta = projected[size][size - 1];
        Arrays.stream(projected).forEach(row -> Arrays.fill(row, Complex.ZERO));
        for (int j = 0; j < keep; j++) {
            for (int i = 0; i < keep; i++) {
                projected[i][j] = smaller.get(i, j);
            }
            projected[keep][j] = beta.multiply(subspace.get(size - 1, j));
        }
        Vectors.rotate(basis, subspace);
        spare.addAll(basis.subList(keep, size));
        basis.subList(keep, size).clear();
        return keep;
    }

    /** Makes a new vector orthogonal to all before, fills column j of the projection, and returns the norm that is left. */
    private double orthogonalize(double[] vector, List<double[]> basis, Complex[][] projected, int j) {
        if (options.hermitian()) {
            // The recurrence removes the large parts cheaply, so that one full pass is enough for the rest.
            for (int i = 0; i <= j; i++) {
                projected[i][j] = i < j ? projected[j][i].conj() : overlaps(basis.subList(j, j + 1), vector)[0];
                if (projected[i][j].abs() > 0) {
                    Vectors.add(vector, projected[i][j].negate(), basis.get(i));
                }
            }
        }
        List<double[]> all = Stream.concat(basis.stream(), locked.stream()).toList();
        for (int pass = 0; pass < 4; pass++) {
            // Overlaps at the level of rounding errors are not worth a pass over their vectors.
            double negligible = options.hermitian() ? 1e-14 * norm(vector) : 0;
            Complex[] overlaps = Arrays.stream(overlaps(all, vector))
                    .map(z -> z.abs() < negligible ? Complex.ZERO : z)
                    .toArray(Complex[]::new);
            Vectors.add(vector, all, overlaps, -1);
            for (int i = 0; i <= j; i++) {
                projected[i][j] = projected[i][j].add(overlaps[i]);
                scale = Math.max(scale, projected[i][j].abs());
            }
            double norm = norm(vector);
            if (norm * norm
                    >= Arrays.stream(overlaps).mapToDouble(Complex::norm).sum()) {
                return norm;
            }
        }
        return 0;
    }

    /** Returns a unit vector orthogonal to all so far. */
    private double[] fresh(List<double[]> basis, double @Nullable [] start) {
        double[] vector = start == null
                ? Vectors.random(length, random)
                : Vectors.promoted(start, operator).clone();
        List<double[]> all = Stream.concat(basis.stream(), locked.stream()).toList();
        for (int pass = 0; pass < 2; pass++) {
            Vectors.add(vector, all, overlaps(all, vector), -1);
        }
        return Vectors.scale(vector, 1 / norm(vector));
    }

    private double[] apply(double[] vector) {
        double[] image = spare.isEmpty() ? new double[length] : spare.pop();
        applyInto(vector, image);
        return image;
    }

    private void applyInto(double[] vector, double[] image) {
        if (++applications > options.maxApplications()) {
            throw new NotConvergedException(String.format(
                    Locale.ROOT,
                    "not converged after %d applications of the operator: %d eigenvectors are found, and the next has the residual %.2g;"
                            + " allow more applications or a larger basis",
                    options.maxApplications(),
                    locked.size(),
                    residual));
        }
        operator.applyInto(vector, image);
    }

    private Complex[] overlaps(List<double[]> vectors, double[] x) {
        return Vectors.dots(vectors, metric == null ? x : metric.apply(x), operator.isComplex());
    }

    private double norm(double[] x) {
        double square = overlaps(List.of(x), x)[0].getReal();
        if (!(square >= 0 && Double.isFinite(square))) {
            throw new IllegalArgumentException(
                    square < 0 ? "the metric is not positive definite" : "the operator gives NaN or infinity");
        }
        return Math.sqrt(square);
    }

    private Matrix matrix(int size, Matrix.Entries entries) {
        return operator.isComplex()
                ? Matrix.tabulate(size, size, entries)
                : Matrix.tabulateReal(size, size, (i, j) -> entries.at(i, j).getReal());
    }
}
