package org.greenmesh.operators;

import java.util.Arrays;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.linalg.SparseMatrix;
import org.greenmesh.linalg.Threads;

/**
 * An expression acting on the vectors of a {@link Sector}, on {@link Threads}. It stores its diagonal and no other part of
 * its matrix. It is real unless a coefficient is complex. Immutable.
 */
public final class CompiledOperator implements LinearOperator {
    private final BlockPlan plan;
    private final double[] real;
    private final double[] imaginary;
    private final double[] realDiagonal;
    private final double[] imaginaryDiagonal;
    private final boolean complex;

    CompiledOperator(BlockPlan plan, double[] real, double[] imaginary) {
        this.plan = plan;
        this.real = real;
        this.imaginary = imaginary;
        realDiagonal = plan.diagonal(real);
        imaginaryDiagonal = plan.diagonal(imaginary);
        complex = Arrays.stream(imaginary).anyMatch(value -> value != 0);
    }

    /** Returns the sector that it acts on. */
    public Sector source() {
        return plan.source;
    }

    /** Returns the sector that it leads to. */
    public Sector target() {
        return plan.target;
    }

    /** Returns the matrix in compressed rows, which is faster when many terms share their matrix elements. */
    public SparseMatrix toSparse() {
        return plan.toSparse(real, imaginary, complex);
    }

    @Override
    public int rows() {
        return plan.target.dimension();
    }

    @Override
    public int columns() {
        return plan.source.dimension();
    }

    @Override
    public boolean isComplex() {
        return complex;
    }

    @Override
    public void applyInto(double[] x, double[] y) {
        checkVectors(x, y);
        if (!complex) {
            plan.apply(real, realDiagonal, x, y);
            return;
        }
        double[] part = new double[columns()];
        double[] byReal = new double[rows()];
        double[] byImaginary = new double[rows()];
        for (int p = 0; p < 2; p++) {
            for (int j = 0; j < part.length; j++) {
                part[j] = x[2 * j + p];
            }
            plan.apply(real, realDiagonal, part, byReal);
            plan.apply(imaginary, imaginaryDiagonal, part, byImaginary);
            for (int i = 0; i < byReal.length; i++) {
                y[2 * i] = p == 0 ? byReal[i] : y[2 * i] - byImaginary[i];
                y[2 * i + 1] = p == 0 ? byImaginary[i] : y[2 * i + 1] + byReal[i];
            }
        }
    }

    @Override
    public String toString() {
        return "CompiledOperator(" + (complex ? "complex " : "real ") + rows() + " x " + columns() + ", " + real.length
                + " terms)";
    }
}
