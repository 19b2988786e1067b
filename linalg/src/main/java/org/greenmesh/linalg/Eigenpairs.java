package org.greenmesh.linalg;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** Converged eigenvalues and vectors, in the order that they were asked for. Made by an {@link Eigensolver}. Immutable. */
public final class Eigenpairs {
    private final List<Complex> values;
    private final List<double[]> vectors;
    private final double[] residuals;
    private final long applications;

    Eigenpairs(List<Complex> values, List<double[]> vectors, double[] residuals, long applications) {
        this.values = List.copyOf(values);
        this.vectors = List.copyOf(vectors);
        this.residuals = residuals;
        this.applications = applications;
    }

    /** Returns the number of pairs, which exceeds that asked for if the last level is degenerate. */
    public int count() {
        return values.size();
    }

    /** Returns the real parts of the eigenvalues, which for a Hermitian problem are the eigenvalues. */
    public double[] values() {
        return values.stream().mapToDouble(Complex::getReal).toArray();
    }

    /** Returns the eigenvalues. */
    public List<Complex> complexValues() {
        return values;
    }

    /**
     * Returns a copy of an eigenvector. Those of a Hermitian problem are orthonormal, in the metric if there is one, and
     * complex if an operator is. Those of a general problem are complex, and of unit length.
     */
    public double[] vector(int index) {
        if (index < 0 || index >= count()) {
            throw new IllegalArgumentException(
                    "there are " + count() + " eigenvectors, so none with the index " + index);
        }
        return vectors.get(index).clone();
    }

    /** Returns ‖Ax − λBx‖/‖x‖ of each pair, computed afresh. */
    public double[] residuals() {
        return residuals.clone();
    }

    /** Returns the number of Krylov steps taken. */
    public long applications() {
        return applications;
    }

    @Override
    public String toString() {
        return "Eigenpairs("
                + (values.stream().allMatch(value -> value.getImaginary() == 0) ? Arrays.toString(values()) : values)
                + ")";
    }
}
