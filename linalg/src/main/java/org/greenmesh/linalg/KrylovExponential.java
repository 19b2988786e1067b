package org.greenmesh.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** exp(−tH)·v for a Hermitian H, in Lanczos steps that are each right to about 10⁻¹⁴ of their result. A component of v below that size may be lost, even if the exponential would have made it the greatest. */
public final class KrylovExponential {
    private static final int BASIS = 40;
    private static final int MAX_STEPS = 1_000_000;
    private static final double TOLERANCE = 1e-14;

    private KrylovExponential() {}

    /** Returns exp(−tH)·v for a real t, such as an imaginary time. */
    public static double[] apply(LinearOperator hermitian, double t, double[] vector) {
        return apply(hermitian, Complex.ofCartesian(t, 0), vector);
    }

    /**
     * Returns exp(−tH)·v. For an evolution in real time t is i times that time, and the result is complex.
     *
     * @throws ArithmeticException if the result overflows or underflows; shift H by its lowest level
     */
    public static double[] apply(LinearOperator hermitian, Complex t, double[] vector) {
        if (!t.isFinite()) {
            throw new IllegalArgumentException("t must be finite, but is " + t);
        }
        LinearOperator operator = t.getImaginary() == 0 ? hermitian : hermitian.toComplex();
        return evolve(operator, t, Vectors.promoted(vector, operator));
    }

    private static double[] evolve(LinearOperator hermitian, Complex t, double[] vector) {
        hermitian.checkVectors(vector, new double[Vectors.length(hermitian)]);
        Memory.require(8.0 * vector.length * (BASIS + 4), "a Krylov basis of " + BASIS + " vectors");
        Vectors.requireHermitian(hermitian, "the operator");
        double[] result = vector.clone();
        if (Vectors.norm(vector) == 0) {
            return result;
        }
        double logarithm = 0;
        double left = 1;
        for (int steps = 0; left > 0; steps++) {
            if (steps == MAX_STEPS) {
                throw new NotConvergedException("exp(-tH) needs over " + MAX_STEPS + " steps for t=" + t);
            }
            logarithm += Math.log(Vectors.requireNorm(result));
            Step step = step(hermitian, t.multiply(left), result);
            logarithm += step.logarithm();
            left *= 1 - step.fraction();
        }
        if (Math.abs(logarithm) > 700) {
            throw new ArithmeticException(
                    "exp(-tH) v leaves the range of a double for t=" + t + "; shift H by its lowest level");
        }
        return Vectors.scale(result, Math.exp(logarithm));
    }

    /** The fraction of the time that was covered, and the logarithm of a factor that was kept out of the vector. */
    private record Step(double fraction, double logarithm) {}

    private static Step step(LinearOperator hermitian, Complex t, double[] vector) {
        LanczosRecurrence lanczos = new LanczosRecurrence(hermitian, vector);
        List<double[]> basis = new ArrayList<>();
        List<Double> diagonal = new ArrayList<>();
        List<Double> couplings = new ArrayList<>();
        while (true) {
            basis.add(lanczos.current().clone());
            boolean more = lanczos.advance();
            diagonal.add(lanczos.alpha);
            couplings.add(lanczos.beta);
            if (more && basis.size() % 5 != 0) {
                continue;
            }
            HermitianEigen eigen =
                    LanczosRecurrence.tridiagonal(diagonal, couplings).hermitianEigen();
            double[] energies = eigen.values();
            for (double fraction = 1; fraction == 1 || basis.size() == BASIS; fraction *= 0.7) {
                Complex time = t.multiply(fraction);
                double logarithm =
                        Math.max(-time.getReal() * energies[0], -time.getReal() * energies[energies.length - 1]);
                Matrix shares = eigen.vectors()
                        .times(Matrix.tabulate(
                                energies.length,
                                1,
                                (k, unused) -> time.multiply(-energies[k])
                                        .subtract(logarithm)
                                        .exp()
                                        .multiply(eigen.vectors().getReal(0, k))));
                if (!more
                        || shares.get(energies.length - 1, 0).abs() * Math.min(1, lanczos.beta * time.abs())
                                <= TOLERANCE * shares.maxAbs()) {
                    Arrays.fill(vector, 0);
                    Vectors.add(
                            vector,
                            basis,
                            IntStream.range(0, basis.size())
                                    .mapToObj(k -> shares.get(k, 0))
                                    .toArray(Complex[]::new),
                            1);
                    return new Step(fraction, logarithm);
                }
            }
        }
    }
}
