package org.greenmesh.linalg;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;

/** The decomposition of a square matrix with partial pivoting. Immutable; made by {@link Matrix#lu()}. */
public final class Lu {
    private final Matrix factors;
    private final double[] data;
    private final int[] pivots;
    private final double[] rowScales;
    private final double[] columnScales;
    private final double reciprocalCondition;

    Lu(Matrix matrix) {
        matrix.requireSquare("an LU decomposition");
        int n = matrix.rows();
        boolean complex = matrix.isComplex();
        int parts = complex ? 2 : 1;
        data = matrix.finiteCopy(complex);
        // Exact scaling by powers of two, so that mere differences of units do not look like singularity.
        rowScales = equilibrate(n, parts, n * parts, parts);
        columnScales = equilibrate(n, parts, parts, n * parts);
        double norm = 0;
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int at = j * parts; at < data.length; at += n * parts) {
                sum += Math.abs(data[at]) + (complex ? Math.abs(data[at + 1]) : 0);
            }
            norm = Math.max(norm, sum);
        }
        pivots = new int[n];
        reciprocalCondition = Lapack.getrf(complex, n, data, pivots) ? 0 : Lapack.gecon(complex, n, data, norm);
        factors = new Matrix(n, n, complex, data);
    }

    private double[] equilibrate(int n, int parts, int lineStep, int entryStep) {
        double[] scales = new double[n];
        for (int line = 0; line < n; line++) {
            double max = 0;
            for (int e = 0; e < n * parts; e++) {
                max = Math.max(max, Math.abs(data[line * lineStep + e / parts * entryStep + e % parts]));
            }
            scales[line] = max == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(max));
            for (int e = 0; e < n * parts; e++) {
                data[line * lineStep + e / parts * entryStep + e % parts] *= scales[line];
            }
        }
        return scales;
    }

    /** Tells whether the condition number, after rows and columns are scaled to like size, exceeds 2⁵³. */
    public boolean isSingular() {
        return reciprocalCondition < Math.ulp(1.0) / 2;
    }

    /**
     * Returns X with A·X = B. Costs O(n²) for each column of B.
     *
     * @throws SingularMatrixException if {@link #isSingular()}
     */
    public Matrix solve(Matrix rightHandSides) {
        factors.requireRows(rightHandSides);
        int n = factors.rows();
        if (isSingular()) {
            throw new SingularMatrixException("the " + n + " x " + n + " matrix is singular to working precision");
        }
        boolean complex = factors.isComplex() || rightHandSides.isComplex();
        double[] solution = rightHandSides.finiteCopy(complex);
        int width = solution.length / n;
        Arrays.setAll(solution, i -> solution[i] * rowScales[i / width]);
        Lapack.getrs(factors.isComplex(), n, factors.isComplex() ? width / 2 : width, data, pivots, solution);
        Arrays.setAll(solution, i -> solution[i] * columnScales[i / width]);
        return new Matrix(n, rightHandSides.columns(), complex, solution);
    }

    /** Returns det A. No partial product overflows unless the result does. */
    public Complex determinant() {
        Complex product = Complex.ONE;
        int exponent = 0;
        for (int i = 0; i < pivots.length; i++) {
            product = product.multiply(factors.get(i, i)).multiply(pivots[i] == i + 1 ? 1 : -1);
            int shift = Math.getExponent(product.abs());
            product = product.multiply(Math.scalb(1.0, -shift));
            exponent += shift - Math.getExponent(rowScales[i]) - Math.getExponent(columnScales[i]);
        }
        return Complex.ofCartesian(
                Math.scalb(product.getReal(), exponent) + 0.0, Math.scalb(product.getImaginary(), exponent) + 0.0);
    }
}
