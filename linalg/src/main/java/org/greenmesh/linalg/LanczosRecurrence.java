package org.greenmesh.linalg;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** The three-term recurrence of a Hermitian operator, which keeps only its last vectors. */
final class LanczosRecurrence {
    private final LinearOperator operator;
    private double[] previous;
    private double[] current;
    private double[] spare;

    /** The diagonal element of the last step. */
    double alpha;
    /** The coupling of the last step to the next. */
    double beta;
    /** A lower bound on the operator's norm. */
    double scale;

    LanczosRecurrence(LinearOperator operator, double[] start) {
        this.operator = operator;
        previous = new double[start.length];
        spare = new double[start.length];
        current = Vectors.scale(start.clone(), 1 / Vectors.requireNorm(start));
    }

    double[] current() {
        return current;
    }

    /** Takes a step, and tells whether the Krylov space goes on. */
    boolean advance() {
        double[] next = spare;
        operator.applyInto(current, next);
        alpha = subtractAndDot(next, beta, previous, current);
        beta = Math.sqrt(subtractAndDot(next, alpha, current, next));
        scale = Math.max(scale, Math.abs(alpha) + beta);
        spare = previous;
        previous = current;
        boolean ended = beta <= 1e-14 * scale;
        beta = ended ? 0 : beta;
        current = ended ? next : Vectors.scale(next, 1 / beta);
        return !ended;
    }

    static Matrix tridiagonal(List<Double> diagonal, List<Double> couplings) {
        return Matrix.tabulateReal(
                diagonal.size(),
                diagonal.size(),
                (i, j) -> i == j ? diagonal.get(i) : Math.abs(i - j) == 1 ? couplings.get(Math.min(i, j)) : 0);
    }

    private static double subtractAndDot(double[] x, double factor, double[] v, double[] bra) {
        return Vectors.subtractAndDot(
                x, List.of(v), new Complex[] {Complex.ofCartesian(factor, 0)}, List.of(bra), false)[0]
                .getReal();
    }
}
