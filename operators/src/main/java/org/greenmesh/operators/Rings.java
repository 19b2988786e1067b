package org.greenmesh.operators;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;

/** The ready-made rings. They refuse NaN and infinity, and know one zero only, so that equal values are equal. */
final class Rings {
    private Rings() {}

    private static double checked(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a coefficient must be finite, but is " + value);
        }
        return value + 0.0;
    }

    enum RealRing implements Ring<Double> {
        INSTANCE;

        @Override
        public Double of(double value) {
            return checked(value);
        }

        @Override
        public Double add(Double a, Double b) {
            return checked(a + b);
        }

        @Override
        public Double multiply(Double a, Double b) {
            return checked(a * b);
        }

        @Override
        public Complex toComplex(Double a) {
            return Complex.ofCartesian(a, 0);
        }
    }

    enum ComplexRing implements Ring<Complex> {
        INSTANCE;

        private static Complex parts(double real, double imaginary) {
            return Complex.ofCartesian(checked(real), checked(imaginary));
        }

        @Override
        public Complex of(double value) {
            return parts(value, 0);
        }

        @Override
        public Complex of(Complex value) {
            return parts(value.getReal(), value.getImaginary());
        }

        @Override
        public Complex add(Complex a, Complex b) {
            return of(a.add(b));
        }

        @Override
        public Complex multiply(Complex a, Complex b) {
            return of(a.multiply(b));
        }

        @Override
        public Complex negate(Complex a) {
            return of(a.negate());
        }

        @Override
        public Complex conjugate(Complex a) {
            return of(a.conj());
        }

        @Override
        public boolean isZero(Complex a) {
            return a.getReal() == 0 && a.getImaginary() == 0;
        }

        @Override
        public Complex toComplex(Complex a) {
            return a;
        }
    }

    enum RationalRing implements Ring<BigFraction> {
        INSTANCE;

        @Override
        public BigFraction of(double value) {
            // The binary fractions of the commutation rules are exact as they stand.
            if (Math.scalb(checked(value), 24) == Math.rint(Math.scalb(value, 24))) {
                return BigFraction.from(value + 0.0);
            }
            BigDecimal decimal = BigDecimal.valueOf(value);
            return BigFraction.of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
        }

        @Override
        public BigFraction add(BigFraction a, BigFraction b) {
            return a.add(b);
        }

        @Override
        public BigFraction multiply(BigFraction a, BigFraction b) {
            return a.multiply(b);
        }

        @Override
        public boolean isZero(BigFraction a) {
            return a.signum() == 0;
        }

        @Override
        public Complex toComplex(BigFraction a) {
            return Complex.ofCartesian(a.doubleValue(), 0);
        }
    }
}
