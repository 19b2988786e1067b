package org.greenmesh.linalg;

/** A = V·diag(λ)·V† for a Hermitian matrix. Immutable; made by {@link Matrix#hermitianEigen()}. */
public final class HermitianEigen {
    private static final double TOLERANCE = 1e-10;

    private final double[] values;
    private final Matrix vectors;

    HermitianEigen(Matrix matrix) {
        matrix.requireSquare("an eigenproblem");
        int n = matrix.rows();
        double[] data = matrix.finiteCopy(matrix.isComplex());
        double allowed = TOLERANCE * matrix.maxAbs();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                if (matrix.get(i, j).subtract(matrix.get(j, i).conj()).abs() > allowed) {
                    throw new IllegalArgumentException("the matrix is not Hermitian: entry (" + i + ", " + j + ") is "
                            + matrix.get(i, j) + " and entry (" + j + ", " + i + ") is " + matrix.get(j, i));
                }
            }
        }
        values = new double[n];
        Lapack.heevd(matrix.isComplex(), n, data, values);
        vectors = new Matrix(n, n, matrix.isComplex(), data);
    }

    /** Returns the eigenvalues, ascending. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the orthonormal eigenvectors as columns, in the order of the eigenvalues. */
    public Matrix vectors() {
        return vectors;
    }
}
