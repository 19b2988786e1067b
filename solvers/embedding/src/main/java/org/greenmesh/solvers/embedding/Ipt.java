package org.greenmesh.solvers.embedding;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.solvers.impurity.Phase;

/** Σ = Un + Σ₂/(1 − BΣ₂), where Σ₂ is of second order in a free function that has the same n, and B gives the atomic limit. */
final class Ipt implements ImpuritySolver {
    private record Trial(double free, double full, MeshArray sigma, MeshArray green) {}

    @Override
    public Answer solve(Task task) {
        double u = task.interaction().termCount() == 0
                ? 0
                : task.interaction().terms().get(0).coefficient().getReal();
        if (task.phase() != Phase.PARAMAGNETIC
                || task.orbitals() != 1
                || !task.interaction().equals(HartreeFock.doublon(0).times(u))) {
            throw new IllegalArgumentException(
                    "IPT is for one paramagnetic orbital with the interaction U n_up n_down; use exact diagonalisation");
        }
        double shift = task.memory().isEmpty() ? u / 2 : task.memory().get(0);
        boolean halfFilled = Math.abs(task.levels().getReal(0, 0) + u / 2) < 1e-12
                && task.hybridization().real().maxAbs()
                        < 1e-6 * task.hybridization().maxAbs();
        if (halfFilled) {
            // Rounding must not break the symmetry, as the symmetric solution is unstable against that.
            task = new Task(
                    task.basis(),
                    task.phase(),
                    task.levels(),
                    task.hybridization().imaginary().times(Complex.I),
                    task.interaction(),
                    task.memory(),
                    task.team());
        } else if (u != 0) {
            Task given = task;
            DoubleUnaryOperator excess = level -> {
                Trial trial = trial(given, u, level);
                return trial.full - trial.free;
            };
            double[] ends = UnivariateSolverUtils.bracket(
                    excess::applyAsDouble,
                    shift,
                    -task.basis().wmax() / 3,
                    task.basis().wmax() / 3,
                    Math.abs(u) / 100,
                    1.5,
                    100);
            shift = new BrentSolver(1e-12).solve(200, excess::applyAsDouble, ends[0], ends[1]);
        }
        Trial end = trial(task, u, halfFilled ? u / 2 : shift);
        MeshArray sigma = halfFilled ? end.sigma.imaginary().times(Complex.I).plusElementwise(u / 2) : end.sigma;
        double energy = task.basis().density(sigma.times(end.green)).getReal(0, 0);
        return new Answer(
                sigma,
                Matrix.diagonal(u * end.free),
                Matrix.diagonal(end.full),
                List.of(u == 0 ? end.full * end.full : energy / u),
                energy,
                0,
                List.of(shift));
    }

    private static Trial trial(Task task, double u, double shift) {
        ImaginaryBasis basis = task.basis();
        MeshArray free =
                basis.toImTime(task.green(MeshArray.of(Matrix.diagonal(shift)))).real();
        double n = basis.density(free).getReal(0, 0);
        MeshArray second =
                basis.toImFreq(free.times(free).times(basis.reflect(free))).times(u * u);
        double b = u == 0 ? 0 : ((1 - n) * u - shift) / (Math.max(n * (1 - n), 1e-12) * u * u);
        MeshArray sigma = second.dividedBy(second.times(-b).plusElementwise(1)).plusElementwise(u * n);
        MeshArray green = task.green(sigma);
        return new Trial(n, basis.density(green).getReal(0, 0), sigma, green);
    }
}
