package org.greenmesh.operators;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/**
 * A coefficient times a product of generators, which is empty for a constant.
 *
 * @param coefficient the coefficient
 * @param factors the generators, from left to right
 * @param <T> the type of the coefficient
 */
public record Term<T>(T coefficient, List<Generator> factors) {

    /** Copies the list. */
    public Term {
        factors = List.copyOf(factors);
    }

    /** Returns a term with a real coefficient, as the rules of an {@link Algebra} mostly have. */
    public static Term<Complex> of(double coefficient, Generator... factors) {
        return new Term<>(Complex.ofCartesian(coefficient, 0), List.of(factors));
    }
}
