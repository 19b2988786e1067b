package org.greenmesh.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * An immutable dense matrix, real or complex, stored row-major. A result is real when all operands are. A matrix holds
 * at most 2³¹ − 9 doubles. Decompositions refuse entries that are not finite.
 *
 * <pre>{@code
 * Matrix h = Matrix.of(new double[][] {{0, -1}, {-1, 0}});
 * double[] energies = h.hermitianEigen().values();
 * }</pre>
 */
public final class Matrix {
    private static final int SMALL_PRODUCT = 512;

    private final int rows;
    private final int columns;
    private final boolean complex;
    private final double[] data;

    Matrix(int rows, int columns, boolean complex, double[] data) {
        if (data.length != length(rows, columns, complex)) {
            throw new IllegalArgumentException("a " + (complex ? "complex " : "real ") + rows + " x " + columns
                    + " matrix needs " + length(rows, columns, complex) + " doubles, but got " + data.length);
        }
        this.rows = rows;
        this.columns = columns;
        this.complex = complex;
        this.data = data;
    }

    /** A complex entry as a function of its place. */
    @FunctionalInterface
    public interface Entries {
        /** Returns the entry in a row and column. */
        Complex at(int row, int column);
    }

    /** A real entry as a function of its place. */
    @FunctionalInterface
    public interface RealEntries {
        /** Returns the entry in a row and column. */
        double at(int row, int column);
    }

    static int length(int rows, int columns, boolean complex) {
        long length = (long) rows * columns * (complex ? 2 : 1);
        if (rows < 1 || columns < 1 || length > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException(
                    "a matrix needs from 1 to 2^31 - 9 doubles, so it cannot be " + rows + " x " + columns);
        }
        if (length > 1 << 20) {
            Memory.require(8.0 * length, "a " + rows + " x " + columns + " matrix");
        }
        return (int) length;
    }

    /** Returns the real matrix with these rows. */
    public static Matrix of(double[][] rows) {
        return tabulateReal(rows.length, width(rows.length, i -> rows[i].length), (i, j) -> rows[i][j]);
    }

    /** Returns the complex matrix with these rows. */
    public static Matrix of(Complex[][] rows) {
        return tabulate(rows.length, width(rows.length, i -> rows[i].length), (i, j) -> rows[i][j]);
    }

    private static int width(int rows, IntUnaryOperator lengthOfRow) {
        int width = rows == 0 ? 0 : lengthOfRow.applyAsInt(0);
        for (int i = 1; i < rows; i++) {
            if (lengthOfRow.applyAsInt(i) != width) {
                throw new IllegalArgumentException(
                        "row " + i + " has " + lengthOfRow.applyAsInt(i) + " entries, but row 0 has " + width);
            }
        }
        return width;
    }

    /** Returns the complex matrix of a copy of these row-major values, real and imaginary parts interleaved. */
    public static Matrix copyOf(int rows, int columns, double[] interleaved) {
        return new Matrix(rows, columns, true, interleaved.clone());
    }

    /** Returns the real matrix of a copy of these row-major values. */
    public static Matrix copyOfReal(int rows, int columns, double[] values) {
        return new Matrix(rows, columns, false, values.clone());
    }

    /** Returns the complex matrix with these entries. */
    public static Matrix tabulate(int rows, int columns, Entries entries) {
        double[] data = new double[length(rows, columns, true)];
        for (int i = 0, at = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                Complex value = entries.at(i, j);
                data[at++] = value.getReal();
                data[at++] = value.getImaginary();
            }
        }
        return new Matrix(rows, columns, true, data);
    }

    /** Returns the real matrix with these entries. */
    public static Matrix tabulateReal(int rows, int columns, RealEntries entries) {
        double[] data = new double[length(rows, columns, false)];
        for (int i = 0, at = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                data[at++] = entries.at(i, j);
            }
        }
        return new Matrix(rows, columns, false, data);
    }

    /** Returns the real identity matrix. */
    public static Matrix identity(int size) {
        return tabulateReal(size, size, (i, j) -> i == j ? 1 : 0);
    }

    /** Returns the real matrix with this diagonal. */
    public static Matrix diagonal(double... entries) {
        return tabulateReal(entries.length, entries.length, (i, j) -> i == j ? entries[i] : 0);
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Tells whether imaginary parts are stored. */
    public boolean isComplex() {
        return complex;
    }

    /** Returns an entry. */
    public Complex get(int row, int column) {
        return Complex.ofCartesian(getReal(row, column), getImaginary(row, column));
    }

    /** Returns an entry's real part. */
    public double getReal(int row, int column) {
        return data[place(row, column)];
    }

    /** Returns an entry's imaginary part. */
    public double getImaginary(int row, int column) {
        int place = place(row, column);
        return complex ? data[place + 1] : 0;
    }

    private int place(int row, int column) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException("(" + row + ", " + column + ") is outside a " + shape() + " matrix");
        }
        return (row * columns + column) * (complex ? 2 : 1);
    }

    /** Returns a copy of the entries, row-major, with real and imaginary parts interleaved if complex. */
    public double[] toArray() {
        return data.clone();
    }

    /** Returns the block of rows {@code [fromRow, toRow)} and columns {@code [fromColumn, toColumn)}. */
    public Matrix block(int fromRow, int toRow, int fromColumn, int toColumn) {
        return like(toRow - fromRow, toColumn - fromColumn, (i, j) -> get(fromRow + i, fromColumn + j));
    }

    /** Returns Aᵀ. */
    public Matrix transpose() {
        return like(columns, rows, (i, j) -> get(j, i));
    }

    /** Returns the conjugate transpose A†. */
    public Matrix adjoint() {
        return like(columns, rows, (i, j) -> get(j, i).conj());
    }

    /** Returns (A + A†)/2 of a square matrix. */
    public Matrix hermitianPart() {
        return plus(adjoint()).times(0.5);
    }

    Matrix like(int newRows, int newColumns, Entries entries) {
        return complex
                ? tabulate(newRows, newColumns, entries)
                : tabulateReal(newRows, newColumns, (i, j) -> entries.at(i, j).getReal());
    }

    /** Returns A + B. */
    public Matrix plus(Matrix other) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException(
                    "cannot add or subtract " + shape() + " and " + other.shape() + " matrices");
        }
        boolean either = complex || other.complex;
        double[] left = values(either);
        double[] right = other.values(either);
        double[] sum = new double[left.length];
        Arrays.setAll(sum, i -> left[i] + right[i]);
        return new Matrix(rows, columns, either, sum);
    }

    /** Returns A − B. */
    public Matrix minus(Matrix other) {
        return plus(other.times(-1));
    }

    /** Returns a real multiple. */
    public Matrix times(double factor) {
        return new Matrix(
                rows, columns, complex, Arrays.stream(data).map(x -> x * factor).toArray());
    }

    /** Returns a complex multiple. */
    public Matrix times(Complex factor) {
        return tabulate(rows, columns, (i, j) -> get(i, j).multiply(factor));
    }

    /** Returns the matrix product A·B. */
    public Matrix times(Matrix other) {
        if (columns != other.rows) {
            throw new IllegalArgumentException("cannot multiply a " + shape() + " by a " + other.shape() + " matrix");
        }
        boolean either = complex || other.complex;
        double[] product = new double[length(rows, other.columns, either)];
        // A real matrix acts on real and imaginary parts alike, so they count as separate columns.
        int width = other.complex ? 2 * other.columns : other.columns;
        if (complex) {
            Lapack.gemm(true, rows, other.columns, columns, data, other.values(true), product);
        } else if ((long) product.length * columns > SMALL_PRODUCT) {
            Lapack.gemm(false, rows, width, columns, data, other.data, product);
        } else {
            for (int at = 0; at < product.length; at++) {
                for (int k = 0; k < columns; k++) {
                    product[at] += data[at / width * columns + k] * other.data[k * width + at % width];
                }
            }
        }
        return new Matrix(rows, other.columns, either, product);
    }

    /** Returns the sum of the diagonal of a square matrix. */
    public Complex trace() {
        requireSquare("a trace");
        return IntStream.range(0, rows).mapToObj(i -> get(i, i)).reduce(Complex.ZERO, Complex::add);
    }

    /** Returns the greatest modulus of an entry. */
    public double maxAbs() {
        double max = 0;
        for (int i = 0; i < data.length; i += complex ? 2 : 1) {
            max = Math.max(max, complex ? Math.hypot(data[i], data[i + 1]) : Math.abs(data[i]));
        }
        return max;
    }

    /** Returns the LU decomposition of a square matrix, to solve with it many times. Costs O(n³). */
    public Lu lu() {
        return new Lu(this);
    }

    /**
     * Returns X with A·X = B.
     *
     * @throws SingularMatrixException if A is singular to working precision
     */
    public Matrix solve(Matrix rightHandSides) {
        return lu().solve(rightHandSides);
    }

    /**
     * Returns A⁻¹. To apply it, {@link #solve} is more accurate.
     *
     * @throws SingularMatrixException if A is singular to working precision
     */
    public Matrix inverse() {
        return solve(identity(rows));
    }

    /** Returns det A. */
    public Complex determinant() {
        return lu().determinant();
    }

    /** Returns the QR decomposition with column pivoting. */
    public PivotedQr pivotedQr() {
        return new PivotedQr(this);
    }

    /** Returns the thin singular value decomposition. */
    public Svd svd() {
        return new Svd(this);
    }

    /**
     * Returns the eigenvalues and eigenvectors of a Hermitian matrix.
     *
     * @throws IllegalArgumentException if A − A† exceeds 10⁻¹⁰ of the greatest entry
     */
    public HermitianEigen hermitianEigen() {
        return new HermitianEigen(this);
    }

    /** Returns the eigenvalues of any square matrix, in no particular order. */
    public List<Complex> eigenvalues() {
        requireSquare("an eigenproblem");
        double[] values = new double[2 * rows()];
        Lapack.geev(rows(), finiteCopy(true), values, new double[2 * rows() * rows()]);
        return IntStream.range(0, rows())
                .mapToObj(k -> Complex.ofCartesian(values[2 * k], values[2 * k + 1]))
                .toList();
    }

    /** Returns the X of least norm that minimises ‖A·X − B‖. Directions lost in rounding count as null. */
    public Matrix leastSquares(Matrix rightHandSides) {
        return leastSquares(rightHandSides, Math.max(rows, columns) * Math.ulp(1.0));
    }

    /** Returns {@link #leastSquares(Matrix)} with A cut to the greatest rank whose condition is below 1/cutoff. */
    public Matrix leastSquares(Matrix rightHandSides, double cutoff) {
        requireRows(rightHandSides);
        if (!(cutoff >= 0 && cutoff < 1)) {
            throw new IllegalArgumentException("the cutoff must be in [0, 1), but is " + cutoff);
        }
        boolean either = complex || rightHandSides.complex;
        int count = rightHandSides.columns;
        double[] solution =
                Arrays.copyOf(rightHandSides.finiteCopy(either), length(Math.max(rows, columns), count, either));
        Lapack.gelsy(either, rows, columns, count, finiteCopy(either), solution, cutoff);
        return new Matrix(columns, count, either, Arrays.copyOf(solution, length(columns, count, either)));
    }

    private double[] values(boolean asComplex) {
        return asComplex == complex ? data : tabulate(rows, columns, this::get).data;
    }

    double[] finiteCopy(boolean asComplex) {
        for (int i = 0; i < data.length; i++) {
            if (!Double.isFinite(data[i])) {
                int entry = complex ? i / 2 : i;
                throw new IllegalArgumentException(
                        "entry (" + entry / columns + ", " + entry % columns + ") of the matrix is " + data[i]);
            }
        }
        return values(asComplex).clone();
    }

    void requireSquare(String what) {
        if (rows != columns) {
            throw new IllegalArgumentException(what + " needs a square matrix, but this is " + shape());
        }
    }

    void requireRows(Matrix rightHandSides) {
        if (rightHandSides.rows != rows) {
            throw new IllegalArgumentException(
                    "a " + shape() + " system cannot have " + rightHandSides.shape() + " right-hand sides");
        }
    }

    private String shape() {
        return rows + " x " + columns;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix that
                && rows == that.rows
                && columns == that.columns
                && Arrays.equals(data, that.data);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(data) + rows;
    }

    /** Shows the shape, and up to 8 rows and columns. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder((complex ? "complex " : "real ") + shape() + " Matrix");
        for (int i = 0; i < Math.min(rows, 8); i++) {
            text.append('\n');
            for (int j = 0; j < Math.min(columns, 8); j++) {
                text.append(String.format(Locale.ROOT, " %12.6g", getReal(i, j)));
                text.append(complex ? String.format(Locale.ROOT, "%+.6gi", getImaginary(i, j)) : "");
            }
            text.append(columns > 8 ? " ..." : "");
        }
        return text.append(rows > 8 ? "\n ..." : "").toString();
    }
}
