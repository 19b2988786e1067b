package org.greenmesh.solvers.embedding;

import java.util.Arrays;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.iteration.LeastSquares;

/** Minimise f(p, x) where c(p, x) = 0 fixes the state x. Derivatives that are not overridden are central differences. */
public interface ConstrainedProblem {
    /** Returns f. */
    double objective(double[] p, double[] x);

    /** Returns c. It may have more or fewer elements than x. */
    double[] constraint(double[] p, double[] x);

    /** Returns ∂f/∂p, as one row. */
    default Matrix objectiveByParameters(double[] p, double[] x) {
        return AdjointDescent.differences(q -> new double[] {objective(q, x)}, p);
    }

    /** Returns ∂f/∂x, as one row. */
    default Matrix objectiveByState(double[] p, double[] x) {
        return AdjointDescent.differences(y -> new double[] {objective(p, y)}, x);
    }

    /** Returns ∂c/∂p, with a row for each element of c. */
    default Matrix constraintByParameters(double[] p, double[] x) {
        return AdjointDescent.differences(q -> constraint(q, x), p);
    }

    /** Returns ∂c/∂x, with a row for each element of c. */
    default Matrix constraintByState(double[] p, double[] x) {
        return AdjointDescent.differences(y -> constraint(p, y), x);
    }

    /** Returns the x with c(p, x) = 0, from a guess. By default it takes Levenberg and Marquardt's method; a self-consistency loop serves too. */
    default double[] state(double[] p, double[] guess) {
        return LeastSquares.minimize(
                        constraint(p, guess).length,
                        (x, residuals, jacobian) -> {
                            System.arraycopy(constraint(p, x), 0, residuals, 0, residuals.length);
                            Matrix slopes = constraintByState(p, x);
                            Arrays.setAll(
                                    jacobian,
                                    row -> slopes.block(row, row + 1, 0, x.length)
                                            .toArray());
                        },
                        guess,
                        1e-13,
                        200)
                .point();
    }
}
