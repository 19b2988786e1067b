package org.greenmesh.mesharray;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.ParticleHole;
import org.jspecify.annotations.Nullable;

/**
 * Weighted least squares for a basis's coefficients from values on any times or frequencies, as a real problem.
 *
 * <p>The equations are the real parts of the data, followed on frequencies by the imaginary parts. The unknowns are the
 * real parts of the coefficients, followed by their imaginary parts where frequencies of both signs couple the two. On
 * times the two parts are independent, and the caller fits one after the other.
 */
final class Fitter {
    final int equations;
    final boolean complexCoefficients;
    private final int size;
    private final double[] weights;
    private final double[] typical;
    private final RidgeProblem problem;
    /** With a sum rule, x = particular·weight + free·z: the least solution, plus any that has no weight. */
    private final @Nullable Constraint constraint;

    private record Constraint(Matrix particular, Matrix free, Matrix equationsOfParticular) {}

    /** Coefficients as columns, and figures for the worst column. Misfits are root mean squares. */
    record Result(Matrix coefficients, double misfit, double weightedMisfit, double uncertainty) {}

    /** Takes a weight for each equation. */
    Fitter(Transforms basis, ImaginaryMesh<?> mesh, double[] weights, boolean sumRule) {
        this.size = basis.coefficients.size();
        this.equations = weights.length;
        this.complexCoefficients = hasComplexCoefficients(basis, mesh);
        this.weights = weights;
        Matrix values = Sampling.values(basis.functions, mesh);
        // A constant in frequency is unseen in τ, and gets exactly 0.
        Matrix onNodes = basis.functions.at(basis.times);
        this.typical = IntStream.range(0, size)
                .mapToDouble(l -> mesh instanceof ImTime
                                && onNodes.block(0, onNodes.rows(), l, l + 1).maxAbs() == 0
                        ? 0
                        : basis.functions.typicalCoefficient(l))
                .toArray();
        int unknowns = complexCoefficients ? 2 * size : size;
        int points = mesh.size();
        Matrix a = Matrix.tabulateReal(equations, unknowns, (row, column) -> {
            int l = column % size;
            double entry = (row < points) == (column < size)
                    ? values.getReal(row % points, l)
                    : values.getImaginary(row % points, l) * (row < points ? -1 : 1);
            return weights[row] * entry * typical[l];
        });
        Matrix probes = forEachPart(onNodes);
        if (!sumRule) {
            constraint = null;
            problem = new RidgeProblem(a, probes, basis.eps);
            return;
        }
        ImTime ends = ImTime.of(mesh.beta(), mesh.statistics(), 0, mesh.beta());
        Matrix jump = Matrix.of(new double[][] {{-1, mesh.statistics().sign()}}).times(basis.functions.at(ends));
        Matrix rule = forEachPart(jump);
        Matrix free = Matrix.tabulateReal(unknowns, unknowns, (i, j) -> i < rule.rows() ? rule.getReal(i, j) : 0)
                .svd()
                .v()
                .block(0, unknowns, rule.rows(), unknowns);
        Matrix particular = rule.leastSquares(Matrix.identity(rule.rows()));
        constraint = new Constraint(particular, free, a.times(particular));
        problem = new RidgeProblem(a.times(free), probes.times(free), basis.eps);
    }

    static Fitter exact(Transforms basis, ImaginaryMesh<?> mesh) {
        double[] pointWeights = Sampling.weights(mesh);
        double[] weights = new double[equations(mesh)];
        Arrays.setAll(weights, row -> pointWeights[row % mesh.size()]);
        return new Fitter(basis, mesh, weights, false);
    }

    static int equations(ImaginaryMesh<?> mesh) {
        return mesh instanceof ImFreq ? 2 * mesh.size() : mesh.size();
    }

    /** Frequencies of one sign cannot fix complex coefficients, unless a symmetry supplies the other sign. */
    static boolean hasComplexCoefficients(Transforms basis, ImaginaryMesh<?> mesh) {
        if (!(mesh instanceof ImFreq frequencies)) {
            return false;
        }
        return basis.functions.symmetry() != ParticleHole.NONE
                || (frequencies.points().stream().anyMatch(w -> w.omega() > 0)
                        && frequencies.points().stream().anyMatch(w -> w.omega() < 0));
    }

    /** Returns how many points it takes to fix this many coefficients. */
    static int pointsFor(int coefficients, Transforms basis, ImaginaryMesh<?> mesh) {
        return mesh instanceof ImFreq && !hasComplexCoefficients(basis, mesh) ? (coefficients + 1) / 2 : coefficients;
    }

    /** Applies real functionals of the coefficients to each of their parts. */
    private Matrix forEachPart(Matrix functionals) {
        int parts = complexCoefficients ? 2 : 1;
        int rows = functionals.rows();
        return Matrix.tabulateReal(
                parts * rows,
                parts * size,
                (i, j) -> i / rows == j / size ? functionals.getReal(i % rows, j % size) * typical[j % size] : 0);
    }

    /**
     * Fits several functions.
     *
     * @param data a row for each equation, and a column for each function
     * @param spectralWeights the sum rule's real and imaginary part in two rows, if this fitter has one
     */
    Result fit(Matrix data, @Nullable Matrix spectralWeights, RidgeProblem.Rule rule) {
        int count = data.columns();
        Matrix y = Matrix.tabulateReal(equations, count, (i, j) -> weights[i] * data.getReal(i, j));
        RidgeProblem.Solution solution;
        Matrix x;
        if (constraint != null && spectralWeights != null) {
            Matrix held = spectralWeights.block(0, complexCoefficients ? 2 : 1, 0, count);
            solution = problem.solve(y.minus(constraint.equationsOfParticular().times(held)), rule);
            x = constraint
                    .free()
                    .times(solution.x())
                    .plus(constraint.particular().times(held));
        } else {
            solution = problem.solve(y, rule);
            x = solution.x();
        }
        double worst = 0;
        double worstWeighted = 0;
        for (int j = 0; j < count; j++) {
            double sum = 0;
            double weightedSum = 0;
            for (int i = 0; i < equations; i++) {
                double misfit = solution.misfit().getReal(i, j);
                weightedSum += misfit * misfit;
                sum += (misfit / weights[i]) * (misfit / weights[i]);
            }
            worst = Math.max(worst, sum);
            worstWeighted = Math.max(worstWeighted, weightedSum);
        }
        return new Result(
                Matrix.tabulateReal(x.rows(), count, (l, j) -> x.getReal(l, j) * typical[l % size]),
                Math.sqrt(worst / equations),
                Math.sqrt(worstWeighted / equations),
                solution.uncertainty());
    }
}
