package org.greenmesh.operators;

import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;

/**
 * The components of an angular momentum: an elementary spin, the spin of electrons, or a sum of such.
 *
 * @param raising S₊ = Sₓ + iSᵧ
 * @param z S_z
 */
public record Spin(Expression<Complex> raising, Expression<Complex> z) {

    /** Returns the total of term(0) … term(count − 1). */
    public static Spin sum(int count, IntFunction<Spin> term) {
        return new Spin(Operators.sum(count, i -> term.apply(i).raising), Operators.sum(count, i -> term.apply(i).z));
    }

    /** Returns S₋. */
    public Expression<Complex> lowering() {
        return raising.adjoint();
    }

    /** Returns Sₓ. */
    public Expression<Complex> x() {
        return raising.plusAdjoint().times(0.5);
    }

    /** Returns Sᵧ. */
    public Expression<Complex> y() {
        return raising.times(Complex.ofCartesian(0, -0.5)).plusAdjoint();
    }

    /** Returns the sum with another angular momentum. */
    public Spin plus(Spin other) {
        return new Spin(raising.plus(other.raising), z.plus(other.z));
    }

    /** Returns the scalar product. */
    public Expression<Complex> dot(Spin other) {
        return raising.times(other.lowering())
                .plus(lowering().times(other.raising))
                .times(0.5)
                .plus(z.times(other.z));
    }

    /** Returns S². */
    public Expression<Complex> squared() {
        return dot(this);
    }
}
