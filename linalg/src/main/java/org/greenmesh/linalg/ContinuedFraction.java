package org.greenmesh.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/**
 * ⟨v|(z − H)⁻¹|v⟩ = ⟨v|v⟩/(z − a₀ − b₀²/(z − a₁ − …)) for a Hermitian H, by the Lanczos recurrence. At depth n it has
 * the first 2n moments of the spectrum. Immutable.
 */
public final class ContinuedFraction {
    private final double weight;
    private final List<Double> diagonal = new ArrayList<>();
    private final List<Double> couplings = new ArrayList<>();

    /**
     * One term weight/(z − energy).
     *
     * @param energy the position
     * @param weight the residue
     */
    public record Pole(double energy, double weight) {}

    private ContinuedFraction(LinearOperator operator, double[] vector, int maxDepth) {
        if (maxDepth < 1) {
            throw new IllegalArgumentException("the depth must be at least 1, but is " + maxDepth);
        }
        operator.checkVectors(vector, new double[Vectors.length(operator)]);
        Vectors.requireHermitian(operator, "the operator");
        weight = Vectors.realDot(vector, vector);
        if (weight == 0) {
            return;
        }
        LanczosRecurrence lanczos = new LanczosRecurrence(operator, vector);
        for (boolean more = true; more && depth() < maxDepth; ) {
            more = lanczos.advance();
            diagonal.add(lanczos.alpha);
            couplings.add(lanczos.beta);
        }
    }

    /** Runs up to {@code maxDepth} steps, in the memory of three vectors. A zero vector gives the function 0. */
    public static ContinuedFraction of(LinearOperator hermitian, double[] vector, int maxDepth) {
        return new ContinuedFraction(hermitian, Vectors.promoted(vector, hermitian), maxDepth);
    }

    /** Returns the number of levels. */
    public int depth() {
        return diagonal.size();
    }

    /** Returns the aₖ. */
    public double[] diagonal() {
        return diagonal.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the bₖ. The last couples to what is left out, and is 0 if the fraction is exact. */
    public double[] couplings() {
        return couplings.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the value at z. */
    public Complex at(Complex z) {
        Complex tail = Complex.ZERO;
        for (int k = depth() - 1; k >= 0; k--) {
            tail = Complex.ofCartesian(k == 0 ? weight : Math.pow(couplings.get(k - 1), 2), 0)
                    .divide(z.subtract(diagonal.get(k)).subtract(tail));
        }
        return tail;
    }

    /** Returns a bound on the error of {@link #at} from the levels left out, for Im z ≠ 0: ‖residual‖²/|Im z|. */
    public double errorBound(Complex z) {
        double square = weight;
        Complex pivot = Complex.ONE;
        for (int k = 0; k < depth(); k++) {
            pivot = z.subtract(diagonal.get(k))
                    .subtract(Complex.ofCartesian(k == 0 ? 0 : Math.pow(couplings.get(k - 1), 2), 0)
                            .divide(pivot));
            square *= Math.pow(couplings.get(k), 2) / pivot.norm();
        }
        return square == 0 ? 0 : square / Math.abs(z.getImaginary());
    }

    /** Returns the same function as ascending poles. A converged pole may come several times, sharing its weight. */
    public List<Pole> poles() {
        if (depth() == 0) {
            return List.of();
        }
        HermitianEigen eigen =
                LanczosRecurrence.tridiagonal(diagonal, couplings).hermitianEigen();
        double[] energies = eigen.values();
        return IntStream.range(0, depth())
                .mapToObj(k ->
                        new Pole(energies[k], weight * Math.pow(eigen.vectors().getReal(0, k), 2)))
                .toList();
    }
}
