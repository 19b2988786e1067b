package org.greenmesh.mesharray;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Svd;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;

/**
 * The factorised map from coefficients to values on a basis's own nodes: W·A = U·S·V†, with row weights W. The matrix
 * may be too ill-conditioned to invert, so its inverse is only ever applied as the two factors {@code expansion ·
 * projection}, one after the other.
 */
final class Sampling {
    /** S⁻¹·U†·W, with rows of zeros for functions that the nodes cannot see. */
    final Matrix projection;
    /** V, with as many columns of zeros. */
    final Matrix expansion;

    private final BasisFunctions functions;
    private final double[] weights;
    private final Matrix weighted;

    Sampling(BasisFunctions functions, ImaginaryMesh<?> nodes) {
        this.functions = functions;
        weights = weights(nodes);
        weighted = Matrix.diagonal(weights).times(values(functions, nodes));
        // Rounding would give a function that vanishes on all nodes a tiny singular value, and a huge coefficient.
        int[] seen = IntStream.range(0, weighted.columns())
                .filter(l -> weighted.block(0, weights.length, l, l + 1).maxAbs() > 0)
                .toArray();
        Matrix selection = Matrix.tabulateReal(weighted.columns(), seen.length, (l, k) -> seen[k] == l ? 1 : 0);
        Svd svd = weighted.times(selection).svd();
        double[] s = svd.singularValues();
        // Directions below rounding error hold nothing; damping them keeps noise from being amplified.
        double floor = s[0] * 5e-17;
        Matrix padding = Matrix.tabulateReal(weighted.columns(), s.length, (i, j) -> i == j ? 1 : 0);
        Matrix inverses = Matrix.diagonal(
                Arrays.stream(s).map(x -> x / (x * x + floor * floor)).toArray());
        projection = padding.times(inverses).times(svd.u().adjoint()).times(Matrix.diagonal(weights));
        expansion = selection.times(svd.v()).times(padding.transpose());
    }

    static Matrix values(BasisFunctions functions, ImaginaryMesh<?> mesh) {
        return mesh instanceof ImFreq frequencies ? functions.at(frequencies) : functions.at((ImTime) mesh);
    }

    /** Brings every value to the order of G(τ). Unweighted, high frequencies would lose a factor of up to Λ in accuracy. */
    static double[] weights(ImaginaryMesh<?> mesh) {
        double[] weights = new double[mesh.size()];
        Arrays.setAll(
                weights,
                i -> mesh instanceof ImFreq frequencies
                        ? Math.max(
                                        Math.abs(2 * frequencies.n(i)
                                                + mesh.statistics().zeta()),
                                        1)
                                * Math.PI
                                / mesh.beta()
                        : 1);
        return weights;
    }

    /** Returns the map from values on the nodes to those of a linear functional of the coefficients. */
    Matrix onto(Matrix functionals) {
        return functionals.times(expansion).times(projection);
    }

    /** Returns the decomposition for coefficients of their typical size, whose singular values fall to about ε. */
    Svd typicalSvd() {
        return weighted.times(Matrix.diagonal(IntStream.range(0, weighted.columns())
                        .mapToDouble(functions::typicalCoefficient)
                        .toArray()))
                .svd();
    }

    /** Returns the map from values to their part along directions that only huge coefficients reach, at some probes. */
    Matrix unexplained(Matrix probes, double eps) {
        return onto(probes)
                .times(Matrix.diagonal(Arrays.stream(weights).map(w -> 1 / w).toArray()))
                .times(unexplainedPart(eps));
    }

    /** Returns the row that takes values to the constant whose subtraction leaves the least unexplained. */
    Matrix constant(double eps) {
        Matrix part = unexplainedPart(eps);
        Matrix ones = Matrix.tabulateReal(weights.length, 1, (i, j) -> 1);
        Matrix row = Matrix.diagonal(weights).times(ones).transpose().times(part);
        return row.times(Complex.ONE.divide(row.times(ones).get(0, 0)));
    }

    private Matrix unexplainedPart(double eps) {
        Svd svd = typicalSvd();
        double[] s = svd.singularValues();
        // Only in a basis of a few functions is the last but one far above ε.
        double level = Math.max(eps * s[0], Math.min(s[Math.max(0, s.length - 2)], 30 * eps * s[0]));
        Matrix kept = Matrix.diagonal(
                Arrays.stream(s).map(x -> x * x / (x * x + level * level)).toArray());
        return Matrix.identity(weights.length)
                .minus(svd.u().times(kept).times(svd.u().adjoint()))
                .times(Matrix.diagonal(weights));
    }
}
