package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;

/**
 * Minimises χ²/2 − αS. At the minimum X is a function of y = Kᵀλ, with λ = (data − K·X)/α, and λ minimises a convex function
 * of as many variables as there are singular values. Newton's method with a line search therefore always gets there.
 */
final class EntropyFit {
    private static final int MAX_STEPS = 300;

    private final SingularSpace space;
    private final double[][] rows;
    private final double[] weights;
    private final double[] model;
    private final boolean reconstruction;
    private final boolean signed;

    /** A spectrum, with all that a step from it needs. */
    final class Point {
        final double alpha;
        final double[] spectrum = new double[model.length];
        final double chiSquared;
        private final double[] lambda;
        private final double[] exponents = new double[model.length];
        private final double[] slopes = new double[model.length];
        private final double[] gradient;

        private Point(double alpha, double[] lambda) {
            this.alpha = alpha;
            this.lambda = lambda;
            for (int k = 0; k < lambda.length; k++) {
                for (int i = 0; i < exponents.length; i++) {
                    exponents[i] += lambda[k] * rows[k][i];
                }
            }
            double[] mass = new double[model.length];
            for (int i = 0; i < mass.length; i++) {
                double plus = part(i, exponents[i]);
                double minus = signed ? part(i, -exponents[i]) : 0;
                spectrum[i] = plus - minus;
                slopes[i] = weights[i] * (reconstruction ? plus * plus + minus * minus : plus + minus);
                mass[i] = weights[i] * spectrum[i];
            }
            gradient = new double[lambda.length];
            double sum = space.floor;
            for (int k = 0; k < lambda.length; k++) {
                double residual = Cholesky.dot(rows[k], mass) - space.target[k];
                sum += residual * residual;
                gradient[k] = residual + alpha * lambda[k];
            }
            chiSquared = sum;
        }

        double entropy() {
            double sum = 0;
            for (int i = 0; i < model.length; i++) {
                for (int sign = 1; sign >= (signed ? -1 : 1) && model[i] > 0; sign -= 2) {
                    double x = part(i, sign * exponents[i]);
                    sum += weights[i]
                            * (reconstruction
                                    ? 1 - x / model[i] + Math.log(x / model[i])
                                    : x - model[i] - x * sign * exponents[i]);
                }
            }
            return sum;
        }

        /** The curvature of χ²/2 in the metric of the entropy, plus a multiple of the identity. */
        private double[][] hessian(double shift) {
            double[][] hessian = new double[rows.length][rows.length];
            double[] scaled = new double[slopes.length];
            for (int k = 0; k < rows.length; k++) {
                for (int i = 0; i < scaled.length; i++) {
                    scaled[i] = rows[k][i] * slopes[i];
                }
                for (int l = 0; l <= k; l++) {
                    hessian[k][l] = Cholesky.dot(scaled, rows[l]) + (k == l ? shift : 0);
                    hessian[l][k] = hessian[k][l];
                }
            }
            return hessian;
        }

        double[] curvatures() {
            return Arrays.stream(Matrix.of(hessian(0)).hermitianEigen().values())
                    .map(value -> Math.max(0, value))
                    .toArray();
        }
    }

    EntropyFit(SingularSpace space, double[] weights, double[] model, boolean reconstruction, boolean signed) {
        this.space = space;
        this.weights = weights;
        this.model = model;
        this.reconstruction = reconstruction;
        this.signed = signed;
        rows = IntStream.range(0, space.rank())
                .mapToObj(k -> space.rows.block(k, k + 1, 0, model.length).toArray())
                .toArray(double[][]::new);
    }

    /** Outside its domain the reconstruction entropy gives NaN, which the line search steps back from. */
    private double part(int i, double y) {
        return model[i] == 0
                ? 0
                : !reconstruction
                        ? model[i] * Math.exp(y)
                        : model[i] * y < 1 ? model[i] / (1 - model[i] * y) : Double.NaN;
    }

    /** Returns the minimum at an α so large that it is near the default model. */
    Point start() {
        Point model = new Point(0, new double[rows.length]);
        return minimize(model, model.hessian(1)[0][0]);
    }

    /** Goes to another α in steps that keep each search short. */
    Point descend(Point from, double alpha) {
        Point point = from;
        while (point.alpha > 11 * alpha) {
            point = minimize(point, point.alpha / 10);
        }
        return minimize(point, alpha);
    }

    private Point minimize(Point from, double alpha) {
        Checks.interrupt();
        Point point = new Point(alpha, from.lambda);
        for (int step = 0;
                step < MAX_STEPS
                        && Cholesky.dot(point.gradient, point.gradient) > 1e-10 * Math.max(1, point.chiSquared);
                step++) {
            double[] direction = point.gradient.clone();
            Cholesky.solve(point.hessian(alpha), direction);
            double slope = Cholesky.dot(direction, point.gradient);
            double[] lambda = point.lambda;
            Point next = point;
            double length = 1;
            for (; length > 1e-12; length /= 2) {
                double t = length;
                next = new Point(
                        alpha,
                        IntStream.range(0, lambda.length)
                                .mapToDouble(k -> lambda[k] - t * direction[k])
                                .toArray());
                if (Double.isFinite(next.chiSquared) && Cholesky.dot(direction, next.gradient) > -0.5 * slope) {
                    break;
                }
            }
            if (length <= 1e-12 || !(slope > 1e-15)) {
                break;
            }
            point = next;
        }
        return point;
    }

    /** Returns the posterior's standard deviation of ∫X. */
    double normError(Point point) {
        double[] coupling = Arrays.stream(rows)
                .mapToDouble(row -> Cholesky.dot(row, point.slopes))
                .toArray();
        double[] solved = coupling.clone();
        Cholesky.solve(point.hessian(point.alpha), solved);
        return Math.sqrt(Math.max(0, Arrays.stream(point.slopes).sum() - Cholesky.dot(coupling, solved)) / point.alpha);
    }
}
