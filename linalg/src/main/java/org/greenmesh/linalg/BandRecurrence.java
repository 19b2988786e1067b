package org.greenmesh.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** Lanczos's recurrence for several starts, one vector at a time. It factorises z − T as it goes, to watch the resolvent. */
final class BandRecurrence {
    /** A coupling that is dropped changes the resolvent by its square. */
    private static final double WEAK_COUPLING = 1e-9;

    private static final double DEPENDENT_START = 1e-14;

    private final LinearOperator operator;
    private final Complex z;
    private final int width;
    /** The vectors from number {@code first} on. */
    private final List<double[]> live = new ArrayList<>();

    private final Deque<double[]> spare = new ArrayDeque<>();
    /** T(j + d, j) for each j and each d up to the width. */
    private final List<Complex[]> columns = new ArrayList<>();

    private final Complex[][] starts;
    /** What is left to eliminate of [[z − T, R], [R†, 0]]: the next rows of T, then the starts. */
    private final Complex[][] window;

    private int first;
    private double scale;

    BandRecurrence(LinearOperator operator, List<double[]> vectors, Complex z) {
        this.operator = operator;
        this.z = z;
        width = vectors.size();
        starts = zeros(width);
        window = zeros(2 * width + 1);
        double largest = vectors.stream().mapToDouble(Vectors::norm).max().orElse(0);
        for (int j = 0; j < width; j++) {
            double[] vector = vectors.get(j);
            if (vector.length != Vectors.length(operator) || !Double.isFinite(largest)) {
                throw new IllegalArgumentException("a start must have " + Vectors.length(operator) + " finite doubles");
            }
            for (int pass = 0; pass < 2; pass++) {
                List<Complex> overlaps = BlockLanczos.projectOut(live, vector, operator.isComplex());
                for (int i = 0; i < overlaps.size(); i++) {
                    starts[i][j] = starts[i][j].add(overlaps.get(i));
                }
            }
            double norm = Vectors.norm(vector);
            if (norm > DEPENDENT_START * largest) {
                starts[live.size()][j] = Complex.ofCartesian(norm, 0);
                live.add(Vectors.scale(vector, 1 / norm));
            }
            for (int i = 0; i < width; i++) {
                window[i][width + 1 + j] = starts[i][j];
                window[width + 1 + j][i] = starts[i][j].conj();
            }
        }
    }

    private static Complex[][] zeros(int size) {
        Complex[][] matrix = new Complex[size][size];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Complex.ZERO));
        return matrix;
    }

    int size() {
        return columns.size();
    }

    boolean hasNext() {
        return size() < first + live.size();
    }

    private Complex entry(int i, int j) {
        return i < j ? entry(j, i).conj() : i - j > width ? Complex.ZERO : columns.get(j)[i - j];
    }

    /** Applies the operator to the next vector, and returns the greatest change of the resolvent. */
    double advance() {
        int j = size();
        int own = j - first;
        double[] next = spare.isEmpty() ? new double[live.get(own).length] : spare.pop();
        operator.applyInto(live.get(own), next);
        Complex[] parts = new Complex[live.size()];
        Arrays.setAll(parts, i -> i < own ? entry(first + i, j) : Complex.ZERO);
        Complex[] ahead = Vectors.subtractAndDot(
                next,
                live.subList(0, own),
                Arrays.copyOf(parts, own),
                live.subList(own, live.size()),
                operator.isComplex());
        ahead[0] = Complex.ofCartesian(ahead[0].getReal(), 0);
        double norm = Math.sqrt(
                Vectors.subtractAndDot(next, live.subList(own, live.size()), ahead, List.of(next), false)[0].getReal());
        scale = Math.max(scale, Math.max(norm, ahead[0].abs()));
        if (width > 1 || norm < 1e-3 * scale) {
            // Among several starts, or after much has cancelled, rounding errors along the other vectors would grow.

            BlockLanczos.projectOut(live, next, operator.isComplex());
            norm = Vectors.norm(next);
        }
        if (!Double.isFinite(norm)) {
            throw new IllegalArgumentException("the operator gives NaN or infinity");
        }
        Complex[] column = new Complex[width + 1];
        Arrays.setAll(column, d -> d < ahead.length ? ahead[d] : Complex.ZERO);
        if (norm > WEAK_COUPLING * scale) {
            column[ahead.length] = Complex.ofCartesian(norm, 0);
            live.add(Vectors.scale(next, 1 / norm));
        } else {
            spare.push(next);
        }
        columns.add(column);
        for (; first <= j - width; first++) {
            spare.push(live.remove(0));
        }
        return eliminate(column);
    }

    private double eliminate(Complex[] column) {
        for (int d = 1; d <= width; d++) {
            window[d][0] = window[d][0].subtract(column[d]);
            window[0][d] = window[0][d].subtract(column[d].conj());
        }
        Complex pivot = window[0][0].add(z).subtract(column[0]);
        Complex[] top = window[0].clone();
        double change = 0;
        for (int i = 1; i < window.length; i++) {
            Complex factor = window[i][0].divide(pivot);
            Complex[] target = window[i <= width ? i - 1 : i];
            for (int k = 1; k < window.length; k++) {
                Complex update = factor.multiply(top[k]);
                change = i > width && k > width ? Math.max(change, update.abs()) : change;
                target[k <= width ? k - 1 : k] = window[i][k].subtract(update);
            }
            target[width] = Complex.ZERO;
        }
        Arrays.fill(window[width], Complex.ZERO);
        return change;
    }

    private Matrix matrix(int columnCount, Matrix.Entries entries) {
        return operator.isComplex()
                ? Matrix.tabulate(size(), columnCount, entries)
                : Matrix.tabulateReal(
                        size(), columnCount, (i, j) -> entries.at(i, j).getReal());
    }

    Matrix projection() {
        return matrix(size(), (i, j) -> Math.abs(i - j) > width ? Complex.ZERO : entry(i, j));
    }

    Matrix startCoordinates() {
        return matrix(width, (i, j) -> i < width ? starts[i][j] : Complex.ZERO);
    }
}
