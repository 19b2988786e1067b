package org.greenmesh.irbasis;

import java.util.Arrays;

/**
 * The singular values and vectors of a {@link CrossApproximation} X·D·Yᵀ, each to nearly full relative accuracy.
 *
 * <p>With X = Qₓ·Rₓ and Y = Qᵧ·Rᵧ, row k of Rₓ·D·Rᵧᵀ is of the size of dₖ, and Jacobi rotations of its rows keep
 * every row's rounding errors relative to that size. LAPACK's usual SVD would lose all below 10⁻¹⁶ of the greatest.
 */
final class GradedSvd {
    private static final int MAX_SWEEPS = 60;

    private final double[][] leftBasis;
    private final double[][] rightBasis;
    private final double[][] core;
    private final double[][] rotations;

    GradedSvd(CrossApproximation cross) {
        int rank = cross.pivots.size();
        leftBasis = cross.left.toArray(double[][]::new);
        rightBasis = cross.right.toArray(double[][]::new);
        double[][] leftFactor = orthonormalize(leftBasis);
        double[][] rightFactor = orthonormalize(rightBasis);
        core = new double[rank][rank];
        rotations = new double[rank][rank];
        for (int i = 0; i < rank; i++) {
            rotations[i][i] = 1;
            for (int k = rank - 1; k >= i; k--) {
                subtract(core[i], -leftFactor[k][i] * cross.pivots.get(k), rightFactor[k]);
            }
        }
        for (int sweep = 0; sweep(); sweep++) {
            if (sweep == MAX_SWEEPS) {
                throw new ArithmeticException("the singular value expansion did not converge");
            }
        }
    }

    /** Gram-Schmidt in place, twice over. Returns the components of each original vector. */
    private static double[][] orthonormalize(double[][] vectors) {
        double[][] components = new double[vectors.length][vectors.length];
        for (int k = 0; k < vectors.length; k++) {
            double[] vector = vectors[k];
            for (int step = 0; step < 2 * k; step++) {
                double overlap = dot(vector, vectors[step % k]);
                subtract(vector, overlap, vectors[step % k]);
                components[k][step % k] += overlap;
            }
            double norm = Math.sqrt(dot(vector, vector));
            components[k][k] = norm;
            Arrays.setAll(vector, i -> vector[i] / norm);
        }
        return components;
    }

    private boolean sweep() {
        boolean rotated = false;
        for (int i = 0; i < core.length; i++) {
            for (int j = i + 1; j < core.length; j++) {
                double a = dot(core[i], core[i]);
                double b = dot(core[j], core[j]);
                double overlap = dot(core[i], core[j]);
                if (Math.abs(overlap) > 1e-15 * Math.sqrt(a) * Math.sqrt(b)) {
                    double cotangent = (b - a) / (2 * overlap);
                    double tangent =
                            Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
                    rotate(core[i], core[j], tangent);
                    rotate(rotations[i], rotations[j], tangent);
                    rotated = true;
                }
            }
        }
        return rotated;
    }

    private static void rotate(double[] a, double[] b, double tangent) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = tangent * cosine;
        for (int k = 0; k < a.length; k++) {
            double kept = a[k];
            a[k] = cosine * kept - sine * b[k];
            b[k] = sine * kept + cosine * b[k];
        }
    }

    int rank() {
        return core.length;
    }

    /** The singular values come in no particular order. */
    double value(int k) {
        return Math.sqrt(dot(core[k], core[k]));
    }

    double[] leftVector(int k) {
        return combine(leftBasis, rotations[k], 1);
    }

    double[] rightVector(int k) {
        return combine(rightBasis, core[k], value(k));
    }

    private static double[] combine(double[][] basis, double[] shares, double divisor) {
        double[] sum = new double[basis[0].length];
        for (int k = basis.length - 1; k >= 0; k--) {
            subtract(sum, -shares[k] / divisor, basis[k]);
        }
        return sum;
    }

    static void subtract(double[] target, double factor, double[] vector) {
        for (int i = 0; i < target.length; i++) {
            target[i] -= factor * vector[i];
        }
    }

    static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
        for (int i = 0; i + 1 < a.length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }
}
