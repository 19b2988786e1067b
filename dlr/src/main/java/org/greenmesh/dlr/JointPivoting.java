package org.greenmesh.dlr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Gram-Schmidt with pivoting, run on several families of vectors that must share their pivots: here the even and the
 * odd part of the kernel, since choosing ω chooses −ω too.
 *
 * <p>It is plain Java, as LAPACK cannot share pivots, and so that near ties break the same way on every processor.
 */
final class JointPivoting {
    private final List<Family> families = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();
    private final int candidates;

    /** Takes {@code [family][candidate][component]}, and overwrites it with the residuals. */
    JointPivoting(List<double[][]> vectors) {
        vectors.forEach(family -> families.add(new Family(family)));
        candidates = vectors.get(0).length;
    }

    /** Chooses a candidate. A family in which its vector is zero gains nothing from it. */
    void choose(int candidate) {
        pivots.add(candidate);
        families.forEach(family -> family.eliminate(candidate));
    }

    /** Chooses the candidate that is worst approximated so far. */
    void chooseGreatestResidual() {
        chooseBy(0, Double::sum);
    }

    /** Chooses the candidate that adds most to the product of the families' volumes, so that none becomes singular. */
    void chooseGreatestVolume() {
        chooseBy(1, (product, square) -> product * square);
    }

    private void chooseBy(double initial, DoubleBinaryOperator combine) {
        int best = -1;
        double greatest = -1;
        for (int candidate = 0; candidate < candidates; candidate++) {
            double score = initial;
            for (Family family : families) {
                score = combine.applyAsDouble(score, family.squares[candidate]);
            }
            if (score > greatest && !pivots.contains(candidate)) {
                greatest = score;
                best = candidate;
            }
        }
        choose(best);
    }

    /** Tells whether the moduli of some residual component, summed over the families, exceed a bound. */
    boolean exceeds(double bound) {
        double[][] first = families.get(0).residuals;
        double[][] last = families.get(families.size() - 1).residuals;
        for (int candidate = 0; candidate < candidates; candidate++) {
            for (int i = 0; i < first[candidate].length; i++) {
                if (Math.abs(first[candidate][i]) + (first == last ? 0 : Math.abs(last[candidate][i])) > bound) {
                    return true;
                }
            }
        }
        return false;
    }

    int count() {
        return pivots.size();
    }

    /** Returns the chosen candidates, in the order of their choice. */
    int[] pivots() {
        return pivots.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the rows of each family's orthonormal basis, as candidates for a further selection. */
    List<double[][]> basisRows() {
        return families.stream().map(Family::basisRows).toList();
    }

    /** Returns the rows of an orthonormal basis for all the given vectors. */
    static double[][] orthonormalRows(double[][] vectors) {
        JointPivoting all = new JointPivoting(List.<double[][]>of(vectors));
        while (all.count() < vectors.length) {
            all.chooseGreatestResidual();
        }
        return all.basisRows().get(0);
    }

    private static final class Family {
        private final double[][] residuals;
        private final double[] squares;
        private final List<double[]> basis = new ArrayList<>();

        Family(double[][] vectors) {
            residuals = vectors;
            squares = Arrays.stream(vectors)
                    .mapToDouble(vector -> dot(vector, vector))
                    .toArray();
        }

        void eliminate(int pivot) {
            double[] direction = residuals[pivot].clone();
            if (squares[pivot] == 0 || basis.size() == direction.length) {
                return;
            }
            // A residual near rounding error is no longer orthogonal to the basis; two more passes make it so.
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(known -> project(direction, known));
            }
            double norm = Math.sqrt(dot(direction, direction));
            if (norm == 0) {
                return;
            }
            Arrays.setAll(direction, i -> direction[i] / norm);
            basis.add(direction);
            for (int candidate = 0; candidate < residuals.length; candidate++) {
                double before = squares[candidate];
                project(residuals[candidate], direction);
                squares[candidate] = dot(residuals[candidate], residuals[candidate]);
                // After a large cancellation, the rounding error of the overlap would stay as a floor under the
                // residual.
                if (before > 1e-4 && squares[candidate] < 0.9 * before) {
                    project(residuals[candidate], direction);
                }
            }
        }

        double[][] basisRows() {
            double[][] rows = new double[residuals[0].length][basis.size()];
            for (int k = 0; k < basis.size(); k++) {
                for (int i = 0; i < rows.length; i++) {
                    rows[i][k] = basis.get(k)[i];
                }
            }
            return rows;
        }
    }

    private static void project(double[] vector, double[] unit) {
        double overlap = dot(vector, unit);
        for (int i = 0; i < vector.length; i++) {
            vector[i] -= overlap * unit[i];
        }
    }

    /** Four partial sums hide the latency of addition. */
    private static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
