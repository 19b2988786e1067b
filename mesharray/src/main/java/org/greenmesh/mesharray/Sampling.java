package org.greenmesh.mesharray;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Svd;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;

/**
 * The factorised map from coefficients to values on a basis's own nodes: W·A·D = U·S·V†, with row weights W and typical
 * coefficients D. The matrix is too ill-conditioned to invert, so its inverse is only ever applied as the two factors
 * {@code expansion · projection}, one after the other.
 */
final class Sampling {
    /** S⁻¹·U†·W. */
    final Matrix projection;
    /** D·V. */
    final Matrix expansion;

    final double[] singularValues;
    final double[] weights;
    final Matrix u;

    Sampling(BasisFunctions functions, ImaginaryMesh<?> nodes) {
        weights = weights(nodes);
        Matrix typical = typical(functions);
        Svd svd = Matrix.diagonal(weights)
                .times(values(functions, nodes))
                .times(typical)
                .svd();
        singularValues = svd.singularValues();
        u = svd.u();
        // Directions below rounding error hold nothing; damping them keeps noise from being amplified.
        double floor = singularValues[0] * 5e-17;
        double[] inverses = Arrays.stream(singularValues)
                .map(s -> s / (s * s + floor * floor))
                .toArray();
        projection = Matrix.diagonal(inverses).times(u.adjoint()).times(Matrix.diagonal(weights));
        expansion = typical.times(svd.v());
    }

    static Matrix typical(BasisFunctions functions) {
        return Matrix.diagonal(IntStream.range(0, functions.coefficientMesh().size())
                .mapToDouble(functions::typicalCoefficient)
                .toArray());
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

    /** Returns the map from values to their weighted part along directions that only huge coefficients reach. */
    Matrix unexplained(double eps) {
        int size = singularValues.length;
        double level = Math.max(eps * singularValues[0], singularValues[Math.max(0, size - 2)]);
        double[] kept = Arrays.stream(singularValues)
                .map(s -> s * s / (s * s + level * level))
                .toArray();
        Matrix explained = u.times(Matrix.diagonal(kept)).times(u.adjoint());
        return Matrix.identity(weights.length).minus(explained).times(Matrix.diagonal(weights));
    }
}
