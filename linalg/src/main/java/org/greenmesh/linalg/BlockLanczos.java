package org.greenmesh.linalg;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/**
 * The matrix ⟨vᵢ|(z − H)⁻¹|vⱼ⟩ of a Hermitian operator as poles, Σₖ conj(aₖᵢ)·aₖⱼ/(z − Eₖ), so that it is causal however
 * short the run. It keeps about two vectors for each start, and drops directions that depend on the others. Immutable.
 */
public final class BlockLanczos {
    private static final int MAX_SIZE = 4000;

    private final double[] energies;
    private final double[][] amplitudes;

    private BlockLanczos(double[] energies, double[][] amplitudes) {
        this.energies = energies;
        this.amplitudes = amplitudes;
    }

    /**
     * Runs until the matrix at one z has converged, which it then has wherever the spectrum is further away.
     *
     * @param operator H
     * @param starts the vᵢ, which it overwrites
     * @param z where to test
     * @param tolerance the bound on the change of an element in the last steps
     * @param leastSteps the steps to take for each start in any case
     * @throws NotConvergedException if 4000 vectors are not enough
     */
    public static BlockLanczos of(
            LinearOperator operator, List<double[]> starts, Complex z, double tolerance, int leastSteps) {
        BandRecurrence run = new BandRecurrence(operator, starts, z);
        int quiet = 0;
        int enough = Double.isInfinite(tolerance) ? 0 : 3 * starts.size();
        while ((quiet < enough || run.size() < Math.min(leastSteps * (long) starts.size(), MAX_SIZE))
                && run.hasNext()) {
            if (run.size() == MAX_SIZE) {
                throw new NotConvergedException(
                        "a resolvent has not converged at " + z + " after " + MAX_SIZE + " Lanczos vectors");
            }
            quiet = run.advance() < tolerance / 4 ? quiet + 1 : 0;
        }
        if (run.size() == 0) {
            return new BlockLanczos(new double[0], new double[0][]);
        }
        HermitianEigen eigen = run.projection().hermitianEigen();
        Matrix product = eigen.vectors().adjoint().times(run.startCoordinates());
        return new BlockLanczos(
                eigen.values(),
                IntStream.range(0, run.size())
                        .mapToObj(k -> IntStream.range(0, 2 * starts.size())
                                .mapToDouble(
                                        i -> i % 2 == 0 ? product.getReal(k, i / 2) : product.getImaginary(k, i / 2))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Removes from a vector its parts along orthonormal ones, such as known eigenvectors, and returns the overlaps ⟨uₖ|v⟩. */
    public static List<Complex> projectOut(List<double[]> orthonormal, double[] vector, boolean complex) {
        Complex[] overlaps = Vectors.dots(orthonormal, vector, complex);
        Vectors.add(vector, orthonormal, overlaps, -1);
        return List.of(overlaps);
    }

    /** Returns the number of poles. */
    public int count() {
        return energies.length;
    }

    /** Returns Eₖ. They ascend. */
    public double energy(int pole) {
        return energies[pole];
    }

    /** Returns aₖⱼ = ⟨k|vⱼ⟩ for each j, with real and imaginary parts interleaved. */
    public double[] amplitudes(int pole) {
        return amplitudes[pole].clone();
    }
}
