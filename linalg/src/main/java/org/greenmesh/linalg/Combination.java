package org.greenmesh.linalg;

import java.util.function.BiConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Operators made of others. */
record Combination(
        @Override int rows, @Override int columns, @Override boolean isComplex, BiConsumer<double[], double[]> action)
        implements LinearOperator {

    @Override
    public void applyInto(double[] x, double[] y) {
        checkVectors(x, y);
        action.accept(x, y);
    }

    static LinearOperator like(LinearOperator shape, BiConsumer<double[], double[]> action) {
        return new Combination(shape.rows(), shape.columns(), shape.isComplex(), action);
    }

    static LinearOperator complexified(LinearOperator real) {
        return new Combination(real.rows(), real.columns(), true, (x, y) -> {
            double[] part = new double[real.columns()];
            for (int p = 0; p < 2; p++) {
                for (int i = 0; i < part.length; i++) {
                    part[i] = x[2 * i + p];
                }
                double[] image = real.apply(part);
                for (int i = 0; i < image.length; i++) {
                    y[2 * i + p] = image[i];
                }
            }
        });
    }

    static LinearOperator product(LinearOperator left, LinearOperator right) {
        return like(left, (x, y) -> left.applyInto(right.apply(x), y));
    }

    /** A − σB, where a missing B is the identity. */
    static LinearOperator shifted(LinearOperator a, Complex shift, @Nullable LinearOperator b) {
        return like(a, (x, y) -> {
            a.applyInto(x, y);
            Vectors.add(y, shift.negate(), b == null ? x : b.apply(x));
        });
    }
}
