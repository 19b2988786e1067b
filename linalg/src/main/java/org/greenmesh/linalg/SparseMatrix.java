package org.greenmesh.linalg;

import java.util.Arrays;

/** An immutable matrix in compressed rows, real or complex, that multiplies on {@link Threads}. */
public final class SparseMatrix implements LinearOperator {
    private static final int ROWS_PER_TASK = 4096;

    private final int columnCount;
    private final boolean complex;
    private final int[] rowStarts;
    private final int[] columnIndices;
    private final double[] values;

    private SparseMatrix(Builder builder) {
        columnCount = builder.columns;
        complex = builder.parts == 2;
        rowStarts = builder.rowStarts.clone();
        Arrays.fill(rowStarts, builder.row + 1, rowStarts.length, builder.count);
        columnIndices = Arrays.copyOf(builder.columnIndices, builder.count);
        values = Arrays.copyOf(builder.values, builder.parts * builder.count);
    }

    /** Starts a matrix, whose rows must then be given in ascending order. */
    public static Builder builder(int rows, int columns, boolean complex) {
        if (rows < 1 || columns < 1 || rows == Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns);
        }
        return new Builder(rows, columns, complex);
    }

    /** Collects entries row by row. Those at one place add up, and zeros are left out. */
    public static final class Builder {
        private final int columns;
        private final int parts;
        private final int[] rowStarts;
        /** Where each column was last stored, to find a repeat within the present row. */
        private final int[] lastPlaces;

        private int[] columnIndices = new int[16];
        private double[] values;
        private int row;
        private int count;

        private Builder(int rows, int columns, boolean complex) {
            this.columns = columns;
            parts = complex ? 2 : 1;
            Memory.require(4.0 * rows + 4.0 * columns, "a sparse " + rows + " x " + columns + " matrix");
            rowStarts = new int[rows + 1];
            lastPlaces = new int[columns];
            values = new double[16 * parts];
        }

        /** Adds a real value to an entry. */
        public Builder add(int i, int j, double value) {
            return add(i, j, value, 0);
        }

        /** Adds a value to an entry of the present row or a later one. */
        public Builder add(int i, int j, double real, double imaginary) {
            if (i < row
                    || i >= rowStarts.length - 1
                    || j < 0
                    || j >= columns
                    || !Double.isFinite(real + imaginary)
                    || (parts == 1 && imaginary != 0)) {
                throw new IllegalArgumentException("cannot add (" + real + ", " + imaginary + ") at (" + i + ", " + j
                        + ") after row " + row + " of a " + (parts == 1 ? "real " : "complex ") + (rowStarts.length - 1)
                        + " x " + columns + " matrix");
            }
            while (row < i) {
                rowStarts[++row] = count;
            }
            if (real == 0 && imaginary == 0) {
                return this;
            }
            int place = lastPlaces[j];
            if (place < rowStarts[row] || place >= count || columnIndices[place] != j) {
                grow();
                place = count++;
                lastPlaces[j] = place;
                columnIndices[place] = j;
            }
            values[parts * place] += real;
            values[parts * place + parts - 1] += imaginary;
            return this;
        }

        private void grow() {
            if (count == columnIndices.length) {
                int capacity = (int) Math.min(count * 3L / 2, (Integer.MAX_VALUE - 8) / parts);
                Memory.require(
                        capacity == count ? Double.POSITIVE_INFINITY : 2.0 * capacity * (4 + 8 * parts),
                        "a sparse matrix of over " + count + " entries");
                columnIndices = Arrays.copyOf(columnIndices, capacity);
                values = Arrays.copyOf(values, parts * capacity);
            }
        }

        /** Returns the matrix. */
        public SparseMatrix build() {
            return new SparseMatrix(this);
        }
    }

    /** Returns the number of stored entries. */
    public long entryCount() {
        return columnIndices.length;
    }

    @Override
    public int rows() {
        return rowStarts.length - 1;
    }

    @Override
    public int columns() {
        return columnCount;
    }

    @Override
    public boolean isComplex() {
        return complex;
    }

    @Override
    public void applyInto(double[] x, double[] y) {
        checkVectors(x, y);
        Threads.forEach((rows() - 1) / ROWS_PER_TASK + 1, task -> {
            int end = (int) Math.min(rows(), (task + 1L) * ROWS_PER_TASK);
            for (int i = task * ROWS_PER_TASK; i < end; i++) {
                double real = 0;
                double imaginary = 0;
                for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
                    int j = columnIndices[k];
                    if (complex) {
                        real += values[2 * k] * x[2 * j] - values[2 * k + 1] * x[2 * j + 1];
                        imaginary += values[2 * k] * x[2 * j + 1] + values[2 * k + 1] * x[2 * j];
                    } else {
                        real += values[k] * x[j];
                    }
                }
                y[complex ? 2 * i : i] = real;
                if (complex) {
                    y[2 * i + 1] = imaginary;
                }
            }
        });
    }

    @Override
    public String toString() {
        return "SparseMatrix(" + (complex ? "complex " : "real ") + rows() + " x " + columns() + ", " + entryCount()
                + " entries)";
    }

    /** Is shown the entries of a matrix. */
    public interface Visitor {
        /** Takes one entry. */
        void entry(int row, int column, double real, double imaginary);
    }

    /** Shows a visitor the stored entries, row by row. */
    public void forEach(Visitor visitor) {
        for (int i = 0; i < rows(); i++) {
            for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
                visitor.entry(i, columnIndices[k], values[complex ? 2 * k : k], complex ? values[2 * k + 1] : 0);
            }
        }
    }
}
