package org.greenmesh.operators;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial in generators, always in canonical order and with no zero terms.
 *
 * <pre>{@code
 * Expression<Complex> atom = Operators.n("up", 0).times(Operators.n("down", 0)).times(4);
 * }</pre>
 *
 * <p>Terms are sorted by length, then by their generators. Equality is exact; with rounded coefficients, {@link #prune}
 * a difference. Each sum costs its size, so add many terms with {@link #sum}.
 *
 * @param <T> the type of the coefficients
 */
public final class Expression<T> implements Iterable<Term<T>> {
    private static final int PRINTED_TERMS = 200;

    /** Each term's generators, as positions in {@link #generators()}. */
    final List<int[]> words;

    private final Ring<T> ring;
    private final List<Generator> generators;
    private final List<T> coefficients;

    Expression(Ring<T> ring, List<Generator> generators, List<int[]> words, List<T> coefficients) {
        this.ring = ring;
        this.generators = generators;
        this.words = words;
        this.coefficients = coefficients;
    }

    static int compareWords(int[] a, int[] b) {
        return a.length != b.length ? Integer.compare(a.length, b.length) : Arrays.compare(a, b);
    }

    /** Returns the sum of terms, whose factors may be in any order. */
    public static <T> Expression<T> of(Ring<T> ring, Iterable<Term<T>> terms) {
        Rewriter<T> rewriter = new Rewriter<>(ring);
        WordSum<T> sum = new WordSum<>(ring);
        T one = ring.of(1);
        for (Term<T> term : terms) {
            rewriter.multiply(new int[0], rewriter.word(term.factors()), ring.multiply(one, term.coefficient()), sum);
        }
        return rewriter.finish(sum);
    }

    /** Returns one generator, with complex coefficients. */
    public static Expression<Complex> of(Generator generator) {
        return new Expression<>(Ring.complex(), List.of(generator), List.of(new int[] {0}), List.of(Complex.ONE));
    }

    /** Returns a multiple of the identity. */
    public static <T> Expression<T> constant(Ring<T> ring, T value) {
        return of(ring, List.of(new Term<>(value, List.of())));
    }

    /** Returns the sum of any number of expressions, in one pass. */
    public static <T> Expression<T> sum(Ring<T> ring, Iterable<Expression<T>> summands) {
        Rewriter<T> rewriter = new Rewriter<>(ring);
        WordSum<T> sum = new WordSum<>(ring);
        for (Expression<T> summand : summands) {
            List<int[]> words = rewriter.words(summand);
            IntStream.range(0, words.size()).forEach(k -> sum.add(words.get(k), summand.coefficients.get(k)));
        }
        return rewriter.finish(sum);
    }

    /** Returns the arithmetic of the coefficients. */
    public Ring<T> ring() {
        return ring;
    }

    /** Returns the number of terms, a constant included. */
    public int termCount() {
        return words.size();
    }

    /** Returns the terms, in order. */
    public List<Term<T>> terms() {
        return IntStream.range(0, termCount())
                .mapToObj(k -> new Term<>(
                        coefficients.get(k),
                        Arrays.stream(words.get(k)).mapToObj(generators::get).toList()))
                .toList();
    }

    @Override
    public Iterator<Term<T>> iterator() {
        return terms().iterator();
    }

    /** Returns the generators that occur, in canonical order. */
    public List<Generator> generators() {
        return generators;
    }

    /** Returns the coefficient of the identity. */
    public T constantTerm() {
        return termCount() > 0 && words.get(0).length == 0 ? coefficients.get(0) : ring.of(0);
    }

    /** Returns the sum. */
    public Expression<T> plus(Expression<T> other) {
        return sum(ring, List.of(this, other));
    }

    /** Returns the sum with a multiple of the identity. */
    public Expression<T> plus(double value) {
        return plus(constant(ring, ring.of(value)));
    }

    /** Returns the difference. */
    public Expression<T> minus(Expression<T> other) {
        return plus(other.negate());
    }

    /** Returns the difference from a multiple of the identity. */
    public Expression<T> minus(double value) {
        return plus(-value);
    }

    /** Returns the negative. */
    public Expression<T> negate() {
        return mapCoefficients(ring, ring::negate);
    }

    /** Returns a real multiple. */
    public Expression<T> times(double factor) {
        return times(ring.of(factor));
    }

    /** Returns a multiple. */
    public Expression<T> times(T factor) {
        return mapCoefficients(ring, coefficient -> ring.multiply(coefficient, factor));
    }

    /** Returns the product, with this expression on the left. */
    public Expression<T> times(Expression<T> other) {
        Rewriter<T> rewriter = new Rewriter<>(ring);
        List<int[]> left = rewriter.words(this);
        List<int[]> right = rewriter.words(other);
        WordSum<T> sum = new WordSum<>(ring);
        for (int i = 0; i < left.size(); i++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the product was interrupted");
            }
            for (int j = 0; j < right.size(); j++) {
                rewriter.multiply(
                        left.get(i), right.get(j), ring.multiply(coefficients.get(i), other.coefficients.get(j)), sum);
            }
        }
        return rewriter.finish(sum);
    }

    /** Returns a power, for an exponent from 0 to 1000. */
    public Expression<T> power(int exponent) {
        if (exponent < 0 || exponent > 1000) {
            throw new IllegalArgumentException(
                    "an exponent cannot be negative or past the limit of 1000, but is " + exponent);
        }
        Expression<T> result = constant(ring, ring.of(1));
        for (int k = 0; k < exponent; k++) {
            result = result.times(this);
        }
        return result;
    }

    /** Returns AB − BA, where A is this expression. */
    public Expression<T> commutator(Expression<T> other) {
        return times(other).minus(other.times(this));
    }

    /** Returns AB + BA. */
    public Expression<T> anticommutator(Expression<T> other) {
        return times(other).plus(other.times(this));
    }

    /** Returns the Hermitian conjugate. */
    public Expression<T> adjoint() {
        return of(
                ring,
                terms().stream()
                        .map(term -> {
                            T coefficient = ring.conjugate(term.coefficient());
                            List<Generator> factors = new ArrayList<>();
                            for (Generator factor : term.factors()) {
                                Term<Complex> image = factor.algebra().adjoint(factor);
                                coefficient = ring.multiply(coefficient, ring.of(image.coefficient()));
                                factors.addAll(0, image.factors());
                            }
                            return new Term<>(coefficient, factors);
                        })
                        .toList());
    }

    /** Returns A + A†, the "+ h.c." of a formula. */
    public Expression<T> plusAdjoint() {
        return plus(adjoint());
    }

    /** Returns the expression with each coefficient mapped into a ring, which may be another. */
    public <U> Expression<U> mapCoefficients(Ring<U> target, Function<? super T, ? extends U> function) {
        Rewriter<U> rewriter = new Rewriter<>(target);
        WordSum<U> sum = new WordSum<>(target);
        List<int[]> renumbered = rewriter.words(this);
        U one = target.of(1);
        IntStream.range(0, termCount())
                .forEach(k -> sum.add(renumbered.get(k), target.multiply(one, function.apply(coefficients.get(k)))));
        return rewriter.finish(sum);
    }

    /** Returns the same expression in a ring. Into another than its own, it goes by way of complex doubles. */
    @SuppressWarnings("unchecked") // equal rings have one type
    public <U> Expression<U> over(Ring<U> target) {
        if (target.equals(ring)) {
            return (Expression<U>) this;
        }
        return mapCoefficients(target, coefficient -> target.of(ring.toComplex(coefficient)));
    }

    /** Returns the terms that pass a test. */
    public Expression<T> filter(Predicate<Term<T>> keep) {
        return of(ring, terms().stream().filter(keep).toList());
    }

    /** Returns the terms whose coefficients exceed a tolerance in modulus. */
    public Expression<T> prune(double tolerance) {
        if (!(tolerance >= 0)) {
            throw new IllegalArgumentException("the tolerance must not be negative, but is " + tolerance);
        }
        return filter(term -> ring.toComplex(term.coefficient()).abs() > tolerance);
    }

    /** Returns the expression with other labels, reordered as they demand. */
    public Expression<T> relabel(UnaryOperator<Indices> relabelling) {
        return of(
                ring,
                terms().stream()
                        .map(term -> new Term<>(
                                term.coefficient(),
                                term.factors().stream()
                                        .map(g -> new Generator(g.algebra(), g.kind(), relabelling.apply(g.indices())))
                                        .toList()))
                        .toList());
    }

    /** Returns the expression with each generator replaced, as for a change of basis or a representation of an algebra. */
    public Expression<T> substitute(Function<Generator, Expression<T>> replacement) {
        List<Expression<T>> images = generators.stream().map(replacement).toList();
        return sum(
                ring,
                IntStream.range(0, termCount())
                        .mapToObj(k -> Arrays.stream(words.get(k))
                                .mapToObj(images::get)
                                .reduce(constant(ring, coefficients.get(k)), Expression::times))
                        .toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression<?> that
                && generators.equals(that.generators)
                && coefficients.equals(that.coefficients)
                && Arrays.deepEquals(words.toArray(), that.words.toArray());
    }

    @Override
    public int hashCode() {
        return 31 * coefficients.hashCode() + generators.hashCode();
    }

    /** Shows up to 200 terms, as in {@code 0.5 - 2 cDag("up", 0) c("up", 0)}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Term<T> term : terms().subList(0, Math.min(termCount(), PRINTED_TERMS))) {
            String number = format(term.coefficient());
            boolean negative = number.startsWith("-");
            text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
            Stream<String> size = Stream.of(negative ? number.substring(1) : number)
                    .filter(digits -> !digits.equals("1") || term.factors().isEmpty());
            text.append(Stream.concat(size, term.factors().stream().map(Generator::toString))
                    .collect(Collectors.joining(" ")));
        }
        return termCount() == 0
                ? "0"
                : text + (termCount() > PRINTED_TERMS ? " + ... (" + termCount() + " terms)" : "");
    }

    private static String format(Object coefficient) {
        if (coefficient instanceof Complex z) {
            String imaginary = format(z.getImaginary()) + "i";
            if (z.getImaginary() == 0 || z.getReal() == 0) {
                return z.getImaginary() == 0 ? format(z.getReal()) : imaginary;
            }
            return "(" + format(z.getReal()) + (z.getImaginary() > 0 ? "+" : "") + imaginary + ")";
        }
        if (coefficient instanceof BigFraction fraction) {
            return (fraction.signum() < 0 ? "-" : "")
                    + fraction.getNumerator().abs()
                    + (fraction.getDenominator().abs().equals(BigInteger.ONE)
                            ? ""
                            : "/" + fraction.getDenominator().abs());
        }
        return coefficient instanceof Double
                ? coefficient.toString().replaceFirst("\\.0$", "")
                : "(" + coefficient + ")";
    }
}
