package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.HermitianEigen;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Sector;

/** Lehmann sums over the whole Fock space. */
final class BruteForce {
    private final Sector all;
    private final double beta;
    final double[] energies;
    private final double[] weights;
    private final Matrix vectors;

    BruteForce(Expression<Complex> h, int quanta, double beta) {
        all = HilbertSpace.of(h, quanta).all();
        this.beta = beta;
        HermitianEigen eigen = all.compile(h).toMatrix().hermitianEigen();
        energies = eigen.values();
        vectors = eigen.vectors();
        double z = Arrays.stream(energies)
                .map(e -> Math.exp(-beta * (e - energies[0])))
                .sum();
        weights = Arrays.stream(energies)
                .map(e -> Math.exp(-beta * (e - energies[0])) / z)
                .toArray();
    }

    private Matrix elements(Expression<Complex> operator) {
        return vectors.adjoint().times(all.compile(operator).toMatrix()).times(vectors);
    }

    Complex average(Expression<Complex> operator) {
        return elements(operator).times(Matrix.diagonal(weights)).trace();
    }

    /** The transform of −⟨A(τ)B⟩ for fermions, and of +⟨A(τ)B⟩ for bosons. */
    Complex correlation(Expression<Complex> a, Expression<Complex> b, Matsubara w) {
        Matrix left = elements(a);
        Matrix right = elements(b);
        Complex sum = Complex.ZERO;
        for (int n = 0; n < weights.length; n++) {
            for (int m = 0; m < weights.length; m++) {
                Complex distance = w.z().add(energies[n] - energies[m]);
                sum = sum.add(left.get(n, m)
                        .multiply(right.get(m, n))
                        .multiply(
                                distance.abs() < 1e-9
                                        ? Complex.ofCartesian(beta * weights[n], 0)
                                        : Complex.ofCartesian(
                                                        weights[m]
                                                                - w.statistics().sign() * weights[n],
                                                        0)
                                                .divide(distance)));
            }
        }
        return sum;
    }
}
