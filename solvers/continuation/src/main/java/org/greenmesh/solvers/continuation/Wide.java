package org.greenmesh.solvers.continuation;

import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.DD;

/** A complex number of about 32 digits. */
record Wide(DD real, DD imaginary) {
    static final Wide ONE = of(Complex.ONE);
    static final Wide I = of(Complex.I);

    static Wide of(Complex z) {
        return new Wide(DD.of(z.getReal()), DD.of(z.getImaginary()));
    }

    Complex rounded() {
        return Complex.ofCartesian(real.doubleValue(), imaginary.doubleValue());
    }

    Wide plus(Wide other) {
        return new Wide(real.add(other.real), imaginary.add(other.imaginary));
    }

    Wide minus(Wide other) {
        return new Wide(real.subtract(other.real), imaginary.subtract(other.imaginary));
    }

    Wide times(Wide other) {
        return new Wide(
                real.multiply(other.real).subtract(imaginary.multiply(other.imaginary)),
                real.multiply(other.imaginary).add(imaginary.multiply(other.real)));
    }

    Wide conjugate() {
        return new Wide(real, imaginary.negate());
    }

    DD norm() {
        return real.square().add(imaginary.square());
    }

    Wide over(Wide other) {
        Wide product = times(other.conjugate());
        return new Wide(product.real.divide(other.norm()), product.imaginary.divide(other.norm()));
    }
}
