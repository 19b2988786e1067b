package org.greenmesh.solvers.embedding;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;

/**
 * Gradient descent through a self-consistency. The gradient is ∂f/∂p − λ·∂c/∂p, where λ·∂c/∂x = ∂f/∂x is solved by least
 * squares, so its cost does not grow with the number of parameters. Immutable.
 */
public final class AdjointDescent {
    private final double step;
    private final boolean lineSearch;
    private final double gradientTolerance;
    private final double constraintTolerance;
    private final int maxIterations;

    /**
     * A point of the descent.
     *
     * @param iteration the steps so far
     * @param parameters p
     * @param state x
     * @param objective f
     * @param gradient df/dp
     * @param converged whether the gradient is within the tolerance
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Point(
            int iteration,
            double[] parameters,
            double[] state,
            double objective,
            double[] gradient,
            boolean converged) {}

    private AdjointDescent(
            double step, boolean lineSearch, double gradientTolerance, double constraintTolerance, int maxIterations) {
        if (!(step > 0 && gradientTolerance > 0 && constraintTolerance > 0) || maxIterations < 0) {
            throw new IllegalArgumentException(
                    "the step and the tolerances must be positive, and the limit of steps not negative");
        }
        this.step = step;
        this.lineSearch = lineSearch;
        this.gradientTolerance = gradientTolerance;
        this.constraintTolerance = constraintTolerance;
        this.maxIterations = maxIterations;
    }

    /**
     * Returns the descent with both tolerances 10⁻⁸ and up to 200 steps. Their sizes follow Barzilai and Borwein, and are
     * halved until f falls enough.
     */
    public static AdjointDescent defaults() {
        return new AdjointDescent(1, true, 1e-8, 1e-8, 200);
    }

    /** Returns this descent with steps of this multiple of the gradient, and no line search. */
    public AdjointDescent withFixedStep(double step) {
        return new AdjointDescent(step, false, gradientTolerance, constraintTolerance, maxIterations);
    }

    /** Sets the greatest element of the gradient that counts as converged. */
    public AdjointDescent withTolerance(double gradientTolerance) {
        return new AdjointDescent(step, lineSearch, gradientTolerance, constraintTolerance, maxIterations);
    }

    /** Sets the greatest |c| of a state that counts as solved. */
    public AdjointDescent withConstraintTolerance(double constraintTolerance) {
        return new AdjointDescent(step, lineSearch, gradientTolerance, constraintTolerance, maxIterations);
    }

    /** Sets the limit of steps. */
    public AdjointDescent withMaxIterations(int maxIterations) {
        return new AdjointDescent(step, lineSearch, gradientTolerance, constraintTolerance, maxIterations);
    }

    /** Descends from parameters and a guess of their state, with no listener. */
    public Point minimize(ConstrainedProblem problem, double[] parameters, double[] guess) {
        return minimize(problem, parameters, guess, point -> {});
    }

    /**
     * Descends from parameters and a guess of their state. The listener sees each point.
     *
     * @throws IllegalArgumentException if no state is found at the start, or after a fixed step
     */
    public Point minimize(ConstrainedProblem problem, double[] parameters, double[] guess, Consumer<Point> listener) {
        Point point = at(
                problem,
                0,
                parameters.clone(),
                solved(problem, parameters, guess).orElseThrow(() -> unsolved(parameters)));
        double size = step;
        for (listener.accept(point); !point.converged && point.iteration < maxIterations; listener.accept(point)) {
            Point old = point;
            double square = Arrays.stream(old.gradient).map(g -> g * g).sum();
            for (int halving = 0;
                    point.iteration == old.iteration;
                    halving++, size /= point.iteration == old.iteration ? 2 : 1) {
                if (halving == 60) {
                    return old;
                }
                double length = size;
                double[] p = IntStream.range(0, parameters.length)
                        .mapToDouble(k -> old.parameters[k] - length * old.gradient[k])
                        .toArray();
                Optional<double[]> x = solved(problem, p, old.state);
                if (!lineSearch
                        || (x.isPresent() && problem.objective(p, x.get()) <= old.objective - 1e-4 * size * square)) {
                    point = at(problem, old.iteration + 1, p, x.orElseThrow(() -> unsolved(p)));
                }
            }
            double[] now = point.gradient;
            double fall = IntStream.range(0, now.length)
                    .mapToDouble(k -> old.gradient[k] * (old.gradient[k] - now[k]))
                    .sum();
            size = !lineSearch ? size : fall > 0 ? size * square / fall : 2 * size;
        }
        return point;
    }

    private static IllegalArgumentException unsolved(double[] p) {
        return new IllegalArgumentException("no state meets the constraint at the parameters " + Arrays.toString(p));
    }

    private Optional<double[]> solved(ConstrainedProblem problem, double[] p, double[] guess) {
        return Optional.of(problem.state(p, guess.clone()))
                .filter(x -> Arrays.stream(problem.constraint(p, x)).allMatch(c -> Math.abs(c) <= constraintTolerance));
    }

    private Point at(ConstrainedProblem problem, int iteration, double[] p, double[] x) {
        Matrix multipliers = problem.constraintByState(p, x)
                .transpose()
                .leastSquares(problem.objectiveByState(p, x).transpose());
        Matrix gradient = problem.objectiveByParameters(p, x)
                .minus(multipliers.transpose().times(problem.constraintByParameters(p, x)));
        return new Point(
                iteration, p, x, problem.objective(p, x), gradient.toArray(), gradient.maxAbs() <= gradientTolerance);
    }

    static Matrix differences(UnaryOperator<double[]> function, double[] point) {
        return Matrix.of(IntStream.range(0, point.length)
                        .mapToObj(k -> {
                            double h = 6e-6 * Math.max(1, Math.abs(point[k]));
                            double[] moved = point.clone();
                            moved[k] += h;
                            double[] above = function.apply(moved).clone();
                            moved[k] -= 2 * h;
                            double[] below = function.apply(moved);
                            return IntStream.range(0, above.length)
                                    .mapToDouble(i -> (above[i] - below[i]) / (2 * h))
                                    .toArray();
                        })
                        .toArray(double[][]::new))
                .transpose();
    }
}
