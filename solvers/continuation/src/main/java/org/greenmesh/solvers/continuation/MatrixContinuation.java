package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.ReFreq;

/**
 * The continuation of a matrix of functions, or of a self-energy.
 *
 * @param spectrum X on (ω, row, column), which is Hermitian; A/ω for a bosonic kernel
 * @param retarded the retarded function on the same meshes, with its constant
 * @param constant the limit of large frequencies
 * @param reducedChiSquared the worst χ² for each equation among the functions that were continued
 */
public record MatrixContinuation(MeshArray spectrum, MeshArray retarded, Matrix constant, double reducedChiSquared) {
    /**
     * Continues G on (imaginary mesh, row, column) with any method. An element off the diagonal comes from the diagonal
     * elements in the bases (eᵢ ± eⱼ)/√2 and (eᵢ ± i·eⱼ)/√2, whose spectra are positive.
     *
     * @param method the method
     * @param g the data; a single function counts as a 1 × 1 matrix
     * @param problem the problem of one function with a positive spectrum, which gives it errors, a kernel and a real mesh
     */
    public static MatrixContinuation of(
            ContinuationMethod method, MeshArray g, Function<MeshArray, ContinuationProblem> problem) {
        MeshArray matrix = asMatrix(g);
        return solve(method, matrix, Matrix.diagonal(new double[matrix.mesh(1).size()]), problem);
    }

    /** Continues Σ on Matsubara frequencies less a constant that is known, and adds that to the retarded function. */
    public static MatrixContinuation ofSelfEnergy(
            ContinuationMethod method,
            MeshArray sigma,
            Matrix constant,
            Function<MeshArray, ContinuationProblem> problem) {
        MeshArray matrix = asMatrix(sigma);
        Checks.require(
                matrix.mesh(0) instanceof ImFreq,
                "a self-energy with a constant lies on Matsubara frequencies, not on " + matrix.mesh(0));
        return solve(method, matrix.minus(MeshArray.of(constant)), constant, problem);
    }

    /** Returns the constant of Σ, from fitting its Hermitian part on the upper half of the frequencies by C + D/ω² + E/ω⁴. */
    public static Matrix estimateConstant(MeshArray sigma) {
        MeshArray matrix = asMatrix(sigma);
        ImFreq mesh = matrix.mesh(ImFreq.class);
        double top = mesh.points().stream()
                .mapToDouble(w -> Math.abs(w.omega()))
                .max()
                .orElseThrow();
        int[] high = IntStream.range(0, mesh.size())
                .filter(i -> Math.abs(mesh.point(i).omega()) > top / 2)
                .toArray();
        Checks.require(high.length >= 4, "the constant needs at least 4 frequencies above half the highest");
        Matrix weights = Matrix.tabulateReal(
                        high.length,
                        3,
                        (i, k) -> Math.pow(top / mesh.point(high[i]).omega(), 2 * k))
                .leastSquares(Matrix.identity(high.length));
        Matrix sum = IntStream.range(0, high.length)
                .mapToObj(i -> matrix.fix(0, high[i]).toMatrix().times(weights.getReal(0, i)))
                .reduce(Matrix::plus)
                .orElseThrow();
        return sum.hermitianPart();
    }

    private static MeshArray asMatrix(MeshArray g) {
        MeshArray matrix = g.rank() == 1 ? g.broadcastTo(List.of(g.mesh(0), IndexMesh.of(1), IndexMesh.of(1)), 0) : g;
        Checks.require(
                matrix.rank() == 3
                        && matrix.mesh(1) instanceof IndexMesh
                        && matrix.mesh(1).equals(matrix.mesh(2)),
                "the data must lie on (imaginary mesh, row, column) of a square matrix, but lie on " + g.meshes());
        return matrix;
    }

    private static MatrixContinuation solve(
            ContinuationMethod method, MeshArray g, Matrix constant, Function<MeshArray, ContinuationProblem> problem) {
        int size = g.mesh(1).size();
        BiFunction<Integer, Integer, MeshArray> element = (i, j) -> g.fix(2, j).fix(1, i);
        ReFreq mesh = problem.apply(element.apply(0, 0)).mesh;
        MeshArray spectrum = MeshArray.zeros(mesh, g.mesh(1), g.mesh(2));
        MeshArray retarded = spectrum.similar();
        double worst = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                for (Complex phase : i == j
                        ? List.of(Complex.ONE)
                        : List.of(Complex.ONE, Complex.ONE.negate(), Complex.I, Complex.I.negate())) {
                    MeshArray mixed = element.apply(i, j)
                            .times(phase)
                            .plus(element.apply(j, i).times(phase.conj()))
                            .times(0.5);
                    if (mixed.maxAbs() > 1e-14 * g.maxAbs()) {
                        MeshArray combined = i == j
                                ? mixed
                                : mixed.plus(element.apply(i, i)
                                        .plus(element.apply(j, j))
                                        .times(0.5));
                        if (combined.maxAbs() <= 1e-14 * g.maxAbs() || (i != j && isNoise(problem.apply(combined)))) {
                            continue;
                        }
                        ContinuationResult result = method.solve(problem.apply(combined));
                        worst = Math.max(worst, result.reducedChiSquared());
                        for (Map.Entry<MeshArray, MeshArray> part : List.of(
                                Map.entry(spectrum, result.spectrum()), Map.entry(retarded, result.retarded()))) {
                            part.getKey()
                                    .fix(2, j)
                                    .fix(1, i)
                                    .addInPlace(
                                            part.getValue().times(phase.conj().divide(2)));
                            part.getKey()
                                    .fix(2, i)
                                    .fix(1, j)
                                    .addInPlace(part.getValue().times(phase.divide(2)));
                        }
                    }
                }
            }
        }
        return new MatrixContinuation(spectrum, retarded.plus(MeshArray.of(constant)), constant, worst);
    }

    /** A matrix of less than full rank has combinations that vanish within their errors. */
    private static boolean isNoise(ContinuationProblem problem) {
        return Arrays.stream(problem.equations.target).map(x -> x * x).average().orElse(0) < 3;
    }
}
