package org.greenmesh.linalg;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;

/**
 * A matrix known by its action on vectors. A vector is a {@code double[]}: plain if the operator is real, and with real
 * and imaginary parts interleaved if it is complex.
 */
public interface LinearOperator {

    /** Returns the number of elements of a result. */
    int rows();

    /** Returns the number of elements of an argument. */
    default int columns() {
        return rows();
    }

    /** Tells whether vectors are complex. */
    boolean isComplex();

    /** Overwrites y with A·x. They are different arrays. */
    void applyInto(double[] x, double[] y);

    /** Returns A·x. */
    default double[] apply(double[] x) {
        double[] y = new double[Math.multiplyExact(rows(), isComplex() ? 2 : 1)];
        checkVectors(x, y);
        applyInto(x, y);
        return y;
    }

    /** Refuses vectors that {@link #applyInto} cannot take. */
    default void checkVectors(double[] x, double[] y) {
        long parts = isComplex() ? 2 : 1;
        if (x.length != parts * columns() || y.length != parts * rows() || x == y) {
            throw new IllegalArgumentException("a " + (isComplex() ? "complex " : "real ") + rows() + " x " + columns()
                    + " operator takes "
                    + parts * columns() + " doubles to " + parts * rows() + " others, but got "
                    + (x == y ? "one array twice" : x.length + " and " + y.length)
                    + (parts == 1 && x.length == 2L * columns() ? "; toComplex() lets it take complex vectors" : "")
                    + (parts == 2 && x.length == columns()
                            ? "; LinearOperator.complexVector converts a real vector"
                            : ""));
        }
    }

    /** Returns ⟨bra|A|ket⟩, with no normalisation. Either vector may be real or complex, whichever the operator is. */
    default Complex element(double[] bra, double[] ket) {
        if (!isComplex() && (bra.length == 2L * rows() || ket.length == 2L * columns())) {
            return toComplex().element(bra, ket);
        }
        double[] right = Vectors.promoted(ket, this);
        double[] left = isComplex() && bra.length == rows() ? complexVector(bra) : bra;
        checkVectors(right.clone(), left);
        return Vectors.dot(left, apply(right), isComplex());
    }

    /** Returns ⟨x|A|x⟩/⟨x|x⟩. */
    default Complex expectation(double[] x) {
        return element(x, x).divide(Math.pow(Vectors.requireNorm(x), 2));
    }

    /** Returns this operator acting on complex vectors. */
    default LinearOperator toComplex() {
        return isComplex() ? this : Combination.complexified(this);
    }

    /** Returns the dense matrix. */
    default Matrix toMatrix() {
        int parts = isComplex() ? 2 : 1;
        int length = Matrix.length(rows(), columns(), isComplex());

        double[] data = new double[length];
        for (int j = 0; j < columns(); j++) {
            double[] unit = new double[parts * columns()];
            unit[parts * j] = 1;
            double[] column = apply(unit);
            for (int i = 0; i < column.length; i++) {
                data[(i / parts * columns() + j) * parts + i % parts] = column[i];
            }
        }
        return new Matrix(rows(), columns(), isComplex(), data);
    }

    /** Returns a real vector as a complex one. */
    static double[] complexVector(double[] real) {
        double[] complex = new double[Math.multiplyExact(2, real.length)];
        Arrays.setAll(complex, i -> i % 2 == 0 ? real[i / 2] : 0);
        return complex;
    }

    /** Returns the operator of a matrix. */
    static LinearOperator of(Matrix matrix) {
        SparseMatrix.Builder builder = SparseMatrix.builder(matrix.rows(), matrix.columns(), matrix.isComplex());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                builder.add(i, j, matrix.getReal(i, j), matrix.getImaginary(i, j));
            }
        }
        return builder.build();
    }
}
