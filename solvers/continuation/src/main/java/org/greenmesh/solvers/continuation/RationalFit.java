package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.iteration.LeastSquares;
import org.greenmesh.meshgrids.ImFreq;

/**
 * S(z) = ∫X/(z − ω) over the whole axis as Σ rₖ/(z − pₖ), fitted to the data by least squares. G is S for fermions, and
 * G(0) + z·S for bosons. The residues are linear, and are projected out while the poles move.
 */
final class RationalFit {
    final List<Complex> poles;
    final double chiSquared;
    private final ContinuationProblem problem;
    private final boolean realResidues;
    private final Matrix design;
    private final Matrix coefficients;
    private final double[] residuals;

    /** Frequencies at which X is drawn to 0, and the X that costs as much there as an error of 1σ. */
    record Zeros(List<Double> places, double tolerance) {}

    private final Zeros zeros;

    RationalFit(ContinuationProblem problem, List<Complex> poles, boolean realResidues, Zeros zeros) {
        this.zeros = zeros;
        this.problem = problem;
        this.poles = poles;
        this.realResidues = realResidues;
        int parts = realResidues ? 1 : 2;
        Matrix raw = columns(
                parts * poles.size(), j -> poles.get(j / parts), j -> j % parts == 0 ? Complex.ONE : Complex.I, 1);
        double[] sizes = IntStream.range(0, raw.columns())
                .mapToDouble(j ->
                        1 / Math.max(1e-300, raw.block(0, raw.rows(), j, j + 1).maxAbs()))
                .toArray();
        design = raw.times(Matrix.diagonal(sizes));
        Matrix target = Matrix.copyOfReal(raw.rows(), 1, Arrays.copyOf(problem.equations.target, raw.rows()));
        coefficients = Matrix.diagonal(sizes).times(design.leastSquares(target));
        residuals = raw.times(coefficients).minus(target).toArray();
        chiSquared = Arrays.stream(residuals, 0, problem.equations.count())
                .map(r -> r * r)
                .sum();
    }

    /** One pole's share of G, or with the power 2 the derivative of that by the pole. */
    private Complex term(Complex z, Complex pole, Complex residue, int power) {
        Complex share = stieltjes(z, pole, residue, power);
        return !problem.kernel().isBosonic()
                ? share
                : share.multiply(z)
                        .subtract(
                                power == 1
                                        ? residue.getReal() * (problem.kernel().isSymmetric() ? 2 : 1)
                                        : 0);
    }

    private Complex stieltjes(Complex z, Complex pole, Complex residue, int power) {
        Complex distance = z.subtract(pole);
        Complex share = residue.divide(power == 1 ? distance : distance.multiply(distance));
        if (!problem.kernel().isSymmetric()) {
            return share;
        }
        Complex mirrored = z.add(pole.conj());
        return share.add(residue.conj()
                .divide(power == 1 ? mirrored : mirrored.multiply(mirrored).negate()));
    }

    private Matrix columns(int count, IntFunction<Complex> pole, IntFunction<Complex> residue, int power) {
        ImFreq mesh = (ImFreq) problem.equations.mesh;
        Matrix data = problem.equations.whiten(IntStream.range(0, count)
                .mapToObj(j -> {
                    double[] column = new double[2 * mesh.size()];
                    for (int i = 0; i < mesh.size(); i++) {
                        double omega = mesh.point(i).omega();
                        Complex value = term(
                                Complex.ofCartesian(0, Math.abs(omega) + 1e-300),
                                pole.apply(j),
                                residue.apply(j),
                                power);
                        column[i] = value.getReal();
                        column[mesh.size() + i] = Math.signum(omega) * value.getImaginary();
                    }
                    return column;
                })
                .toList());
        return Matrix.tabulateReal(
                data.rows() + zeros.places.size(),
                count,
                (i, j) -> i < data.rows()
                        ? data.getReal(i, j)
                        : stieltjes(
                                                Complex.ofCartesian(zeros.places.get(i - data.rows()), 0),
                                                pole.apply(j),
                                                residue.apply(j),
                                                power)
                                        .getImaginary()
                                / (Math.PI * zeros.tolerance));
    }

    Complex residue(int k) {
        return realResidues
                ? Complex.ofCartesian(coefficients.getReal(k, 0), 0)
                : Complex.ofCartesian(coefficients.getReal(2 * k, 0), coefficients.getReal(2 * k + 1, 0));
    }

    Complex green(Complex z) {
        return IntStream.range(0, poles.size())
                .mapToObj(k -> term(z.abs() == 0 ? Complex.ofCartesian(0, 1e-300) : z, poles.get(k), residue(k), 1))
                .reduce(Complex.ZERO, Complex::add);
    }

    Complex stieltjes(Complex z) {
        return IntStream.range(0, poles.size())
                .mapToObj(k -> stieltjes(z, poles.get(k), residue(k), 1))
                .reduce(Complex.ZERO, Complex::add);
    }

    /** Moves the poles to the nearest minimum of χ²: along the real axis if they are on it, and else below it. */
    RationalFit refined(boolean onAxis) {
        int width = onAxis ? 1 : 2;
        // The mesh could not show a narrower peak.
        double narrowest = Arrays.stream(problem.weights()).min().orElseThrow() / 2;
        Function<double[], RationalFit> at = x -> new RationalFit(
                problem,
                IntStream.range(0, poles.size())
                        .mapToObj(k -> Complex.ofCartesian(
                                x[width * k], onAxis ? 0 : -narrowest - x[2 * k + 1] * x[2 * k + 1]))
                        .toList(),
                realResidues,
                zeros);
        double[] start = IntStream.range(0, width * poles.size())
                .mapToDouble(i -> i % width == 0
                        ? poles.get(i / width).getReal()
                        : Math.sqrt(Math.max(narrowest / 100, -poles.get(i / 2).getImaginary() - narrowest)))
                .toArray();
        return at.apply(LeastSquares.minimize(
                        residuals.length,
                        (x, values, jacobian) -> {
                            RationalFit fit = at.apply(x);
                            Matrix moves = columns(
                                    x.length,
                                    i -> fit.poles.get(i / width),
                                    i -> fit.residue(i / width)
                                            .multiply(i % width == 0 ? Complex.ONE : Complex.ofCartesian(0, -2 * x[i])),
                                    2);
                            Matrix projected = moves.minus(fit.design.times(fit.design.leastSquares(moves)));
                            for (int row = 0; row < values.length; row++) {
                                values[row] = fit.residuals[row];
                                jacobian[row] = projected
                                        .block(row, row + 1, 0, x.length)
                                        .toArray();
                            }
                        },
                        start,
                        1e-10,
                        60)
                .point());
    }
}
