package org.greenmesh.linalg;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;

/**
 * A·P = Q·R for an m × n matrix, with k = min(m, n). The moduli on R's diagonal do not increase, so they reveal the
 * rank. Immutable; made by {@link Matrix#pivotedQr()}.
 */
public final class PivotedQr {
    private final Matrix q;
    private final Matrix r;
    private final int[] pivots;

    PivotedQr(Matrix matrix) {
        int m = matrix.rows();
        int n = matrix.columns();
        int k = Math.min(m, n);
        boolean complex = matrix.isComplex();
        double[] data = matrix.finiteCopy(complex);
        double[] reflectors = new double[2 * k];
        int[] fromOne = new int[n];
        Lapack.geqp3(complex, m, n, data, fromOne, reflectors);
        Matrix packed = new Matrix(m, n, complex, data);
        double[] columns = packed.block(0, m, 0, k).toArray();
        Lapack.orgqr(complex, m, k, columns, reflectors);
        q = new Matrix(m, k, complex, columns);
        r = packed.like(k, n, (i, j) -> j >= i ? packed.get(i, j) : Complex.ZERO);
        pivots = Arrays.stream(fromOne).map(p -> p - 1).toArray();
    }

    /** Returns the m × k matrix with orthonormal columns. */
    public Matrix q() {
        return q;
    }

    /** Returns the k × n upper triangular matrix. */
    public Matrix r() {
        return r;
    }

    /** Returns the permutation: column j of Q·R is column {@code pivots()[j]} of A. */
    public int[] pivots() {
        return pivots.clone();
    }
}
