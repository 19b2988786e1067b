package org.greenmesh.operators;

import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The arithmetic of an {@link Expression}'s coefficients, which commute with all generators. Implement it for a type of
 * your own, such as polynomials in a parameter. Values must be immutable, with {@code equals} and {@code toString}.
 *
 * @param <T> the type of a coefficient
 */
public interface Ring<T> {

    /** Returns the value of a real number. */
    T of(double value);

    /** Returns the value of a complex number. By default it must be real. */
    default T of(Complex value) {
        if (value.getImaginary() != 0) {
            throw new IllegalArgumentException("these coefficients cannot hold the complex number " + value);
        }
        return of(value.getReal());
    }

    /** Returns a + b. */
    T add(T a, T b);

    /** Returns a·b. */
    T multiply(T a, T b);

    /** Returns −a. */
    default T negate(T a) {
        return multiply(of(-1), a);
    }

    /** Returns the complex conjugate, which by default is the value itself. */
    default T conjugate(T a) {
        return a;
    }

    /** Tells whether a term with this coefficient is dropped. */
    default boolean isZero(T a) {
        return a.equals(of(0));
    }

    /** Returns a coefficient as a number. By default it has none, and must be given one as a parameter. */
    default Complex toComplex(T a) {
        throw new IllegalArgumentException(
                "the coefficient " + a + " is no number; give it a value with mapCoefficients or compileParametric");
    }

    /** Returns the ring of complex doubles, which {@link Operators} uses. */
    static Ring<Complex> complex() {
        return Rings.ComplexRing.INSTANCE;
    }

    /** Returns the ring of doubles. */
    static Ring<Double> real() {
        return Rings.RealRing.INSTANCE;
    }

    /** Returns the ring of exact fractions. It reads a double as the short decimal that prints it, so 0.1 is 1/10. */
    static Ring<BigFraction> rational() {
        return Rings.RationalRing.INSTANCE;
    }
}
