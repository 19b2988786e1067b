package org.greenmesh.operators;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Memory;

/**
 * The elementary operators, with complex coefficients. A label is any list of integers and strings.
 *
 * <pre>{@code
 * Expression<Complex> hopping = cDag("up", 0).times(c("up", 1)).plusAdjoint().times(-1);
 * }</pre>
 */
public final class Operators {
    private Operators() {}

    private static Expression<Complex> generator(Algebra algebra, int kind, Object[] indices) {
        return Expression.of(new Generator(algebra, kind, Indices.of(indices)));
    }

    /** Returns a multiple of the identity. */
    public static Expression<Complex> constant(double value) {
        return Expression.constant(Ring.complex(), Complex.ofCartesian(value, 0));
    }

    /** Returns the sum of term(0) … term(count − 1). */
    public static Expression<Complex> sum(int count, IntFunction<Expression<Complex>> term) {
        if (count < 0) {
            throw new IllegalArgumentException("a count cannot be negative, but is " + count);
        }
        Memory.require(200.0 * count, "a sum of " + count + " terms");
        return Expression.sum(
                Ring.complex(), IntStream.range(0, count).mapToObj(term).toList());
    }

    /** Returns a fermion's annihilator. */
    public static Expression<Complex> c(Object... indices) {
        return generator(Algebra.fermions(), Algebra.LOWERING, indices);
    }

    /** Returns a fermion's creator. */
    public static Expression<Complex> cDag(Object... indices) {
        return generator(Algebra.fermions(), Algebra.RAISING, indices);
    }

    /** Returns a fermion's number c†c. */
    public static Expression<Complex> n(Object... indices) {
        return cDag(indices).times(c(indices));
    }

    /** Returns a boson's annihilator. */
    public static Expression<Complex> a(Object... indices) {
        return generator(Algebra.bosons(), Algebra.LOWERING, indices);
    }

    /** Returns a boson's creator. */
    public static Expression<Complex> aDag(Object... indices) {
        return generator(Algebra.bosons(), Algebra.RAISING, indices);
    }

    /** Returns the components of a spin of length 1/2, 1, 3/2, …, as in {@code spin(0.5, site).z()}. */
    public static Spin spin(double length, Object... indices) {
        Algebra algebra = Algebra.spins(length);
        return new Spin(generator(algebra, Algebra.RAISING, indices), generator(algebra, Algebra.Z, indices));
    }
}
