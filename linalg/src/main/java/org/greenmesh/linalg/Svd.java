package org.greenmesh.linalg;

/** A = U·diag(s)·V† for an m × n matrix, with k = min(m, n). Immutable; made by {@link Matrix#svd()}. */
public final class Svd {
    private final Matrix u;
    private final double[] values;
    private final Matrix v;

    Svd(Matrix matrix) {
        int m = matrix.rows();
        int n = matrix.columns();
        int k = Math.min(m, n);
        boolean complex = matrix.isComplex();
        double[] left = new double[Matrix.length(m, k, complex)];
        double[] right = new double[Matrix.length(k, n, complex)];
        values = new double[k];
        Lapack.svd(complex, m, n, matrix.finiteCopy(complex), values, left, right);
        u = new Matrix(m, k, complex, left);
        v = new Matrix(k, n, complex, right).adjoint();
    }

    /** Returns the left singular vectors, as the columns of an m × k matrix. */
    public Matrix u() {
        return u;
    }

    /** Returns the k singular values, descending. */
    public double[] singularValues() {
        return values.clone();
    }

    /** Returns the right singular vectors, as the columns of an n × k matrix. */
    public Matrix v() {
        return v;
    }

    /** Returns the greatest singular value over the least, which is infinite if the least is 0. */
    public double conditionNumber() {
        return values[0] == 0 ? Double.POSITIVE_INFINITY : values[0] / values[values.length - 1];
    }
}
