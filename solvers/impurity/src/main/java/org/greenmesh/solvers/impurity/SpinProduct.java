package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.linalg.SparseMatrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Sector;
import org.greenmesh.operators.Term;
import org.jspecify.annotations.Nullable;

/**
 * A real H that conserves N↑ and N↓, as H↑ ⊗ 1 + 1 ⊗ H↓ + a diagonal + the few terms left. A vector is a table with a row
 * for each state of the down spins and the phonon, and a column for each state of the up spins.
 */
final class SpinProduct implements LinearOperator {
    /** H↑ acts on this many rows at once, so that one look at an entry serves them all. */
    private static final int TILE = 8;

    private static final int STATES_PER_TASK = 1 << 15;

    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private final int columns;
    private final int rowCount;
    private final Hops across;
    private final Hops along;
    /** The diagonal of each row. Rows that agree on the modes that interact share one array. */
    private final double[][] diagonals;

    private final double[] rowEnergies;
    private final @Nullable LinearOperator rest;

    /** One thread's copies of rows. The compiler vectorises a loop only if all its arrays have the same index. */
    private static final class Scratch {
        double[] sum = {};
        double[] first = {};
        double[] second = {};
        double[] tile = {};

        Scratch fit(int columns) {
            if (sum.length < columns) {
                tile = new double[TILE * columns];
                first = new double[columns];
                second = new double[columns];
                sum = new double[columns];
            }
            return this;
        }
    }

    /** The entries of a factor that are off its diagonal, row by row, and that diagonal. */
    private static final class Hops {
        final int[] starts;
        final int[] sources;
        final double[] values;
        final double[] diagonal;

        Hops(Sector sector, Expression<Complex> operator) {
            SparseMatrix matrix = sector.compile(operator).toSparse();
            starts = new int[sector.dimension() + 1];
            sources = new int[(int) matrix.entryCount()];
            values = new double[sources.length];
            diagonal = new double[sector.dimension()];
            int[] count = {0};
            matrix.forEach((row, column, value, unused) -> {
                if (row == column) {
                    diagonal[row] = value;
                } else {
                    sources[count[0]] = column;
                    values[count[0]++] = value;
                    starts[row + 1]++;
                }
            });
            Arrays.parallelPrefix(starts, Integer::sum);
        }
    }

    SpinProduct(Sectors sectors, List<Integer> name) {
        Sector inner = HilbertSpace.of(sectors.modes(sectors.up, false)).withParticles(name.get(0));
        Sector outer = HilbertSpace.of(sectors.modes(sectors.down, true))
                .where(Sectors.number(sectors.down), name.get(1))
                .sector();
        columns = inner.dimension();
        rowCount = outer.dimension();
        Predicate<Generator> isUp = factor -> Terms.isFermion(factor) && sectors.up.contains(factor.indices());
        Expression<Complex> h = sectors.problem.hamiltonian();
        along = new Hops(inner, h.filter(term -> term.factors().stream().allMatch(isUp)));
        across = new Hops(
                outer,
                h.filter(term ->
                        !term.factors().isEmpty() && term.factors().stream().noneMatch(isUp)));
        rowEnergies = across.diagonal;
        Expression<Complex> mixed = h.filter(term -> term.factors().stream().anyMatch(isUp)
                && !term.factors().stream().allMatch(isUp));
        Expression<Complex> left = mixed.filter(term -> !Terms.isDensity(term));
        rest = left.termCount() == 0 ? null : sectors.sector(name).compile(left);

        List<Term<Complex>> densities = mixed.filter(Terms::isDensity).terms();
        long[] upMasks =
                densities.stream().mapToLong(term -> mask(term, sectors.up)).toArray();
        long[] downMasks =
                densities.stream().mapToLong(term -> mask(term, sectors.down)).toArray();
        long relevant = Arrays.stream(downMasks).reduce(0, (a, b) -> a | b);
        Map<Long, double[]> shared = new HashMap<>();
        diagonals = new double[rowCount][];
        Arrays.setAll(
                diagonals,
                row -> shared.computeIfAbsent(outer.state(row) & relevant, pattern -> {
                    double[] diagonal = along.diagonal.clone();
                    for (int column = 0; column < columns; column++) {
                        long state = inner.state(column);
                        for (int t = 0; t < upMasks.length; t++) {
                            diagonal[column] += (downMasks[t] & ~pattern) == 0 && (upMasks[t] & ~state) == 0
                                    ? densities.get(t).coefficient().getReal()
                                    : 0;
                        }
                    }
                    return diagonal;
                }));
    }

    private static long mask(Term<?> term, List<Indices> modes) {
        return term.factors().stream()
                .mapToInt(factor -> modes.indexOf(factor.indices()))
                .filter(bit -> bit >= 0)
                .mapToLong(bit -> 1L << bit)
                .reduce(0, (a, b) -> a | b);
    }

    @Override
    public int rows() {
        return rowCount * columns;
    }

    @Override
    public boolean isComplex() {
        return false;
    }

    @Override
    public void applyInto(double[] x, double[] y) {
        checkVectors(x, y);
        if (rest != null) {
            rest.applyInto(x, y);
        }
        int rowsPerTask = TILE * Math.max(1, STATES_PER_TASK / TILE / columns);
        Threads.forEach((rowCount - 1) / rowsPerTask + 1, task -> {
            Scratch scratch = SCRATCH.get().fit(columns);
            int end = Math.min(rowCount, (task + 1) * rowsPerTask);
            for (int row = task * rowsPerTask; row < end; row += TILE) {
                int count = Math.min(TILE, end - row);
                for (int r = 0; r < count; r++) {
                    startRow(x, row + r, scratch, r);
                    addAcross(x, row + r, scratch);
                    if (rest != null) {
                        System.arraycopy(y, (row + r) * columns, scratch.first, 0, columns);
                        addTwo(scratch.sum, 1, scratch.first, 0, scratch.first);
                    }
                    System.arraycopy(scratch.sum, 0, y, (row + r) * columns, columns);
                }
                addAlong(scratch.tile, y, row * columns, count);
            }
        });
    }

    /** Starts the sum with the diagonal, and copies the row into a lane of the tile. */
    private void startRow(double[] x, int row, Scratch scratch, int lane) {
        double[] diagonal = diagonals[row];
        double energy = rowEnergies[row];
        double[] own = scratch.first;
        double[] sum = scratch.sum;
        double[] tile = scratch.tile;
        System.arraycopy(x, row * columns, own, 0, columns);
        for (int c = 0; c < diagonal.length; c++) {
            sum[c] = (diagonal[c] + energy) * own[c];
        }
        for (int c = 0; c < diagonal.length; c++) {
            tile[TILE * c + lane] = own[c];
        }
    }

    private void addAcross(double[] x, int row, Scratch scratch) {
        int end = across.starts[row + 1];
        for (int k = across.starts[row]; k < end; k += 2) {
            boolean pair = k + 1 < end;
            System.arraycopy(x, across.sources[k] * columns, scratch.first, 0, columns);
            if (pair) {
                System.arraycopy(x, across.sources[k + 1] * columns, scratch.second, 0, columns);
            }
            addTwo(
                    scratch.sum,
                    across.values[k],
                    scratch.first,
                    pair ? across.values[k + 1] : 0,
                    pair ? scratch.second : scratch.first);
        }
    }

    private void addTwo(double[] sum, double a, double[] first, double b, double[] second) {
        int count = columns;
        for (int i = 0; i < count; i++) {
            sum[i] += a * first[i] + b * second[i];
        }
    }

    private void addAlong(double[] tile, double[] y, int offset, int count) {
        int[] starts = along.starts;
        int[] sources = along.sources;
        double[] values = along.values;
        int step = columns;
        for (int c = 0; c < step; c++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            double s4 = 0;
            double s5 = 0;
            double s6 = 0;
            double s7 = 0;
            for (int k = starts[c]; k != starts[c + 1]; k++) {
                int at = TILE * sources[k];
                double value = values[k];
                s7 += value * tile[at + 7];
                s0 += value * tile[at];
                s1 += value * tile[at + 1];
                s2 += value * tile[at + 2];
                s3 += value * tile[at + 3];
                s4 += value * tile[at + 4];
                s5 += value * tile[at + 5];
                s6 += value * tile[at + 6];
            }
            int at = offset + c;
            if (count == TILE) {
                y[at] += s0;
                y[at + step] += s1;
                y[at + 2 * step] += s2;
                y[at + 3 * step] += s3;
                y[at + 4 * step] += s4;
                y[at + 5 * step] += s5;
                y[at + 6 * step] += s6;
                y[at + 7 * step] += s7;
            } else {
                for (int r = 0; r < count; r++) {
                    y[at + r * step] +=
                            r == 0 ? s0 : r == 1 ? s1 : r == 2 ? s2 : r == 3 ? s3 : r == 4 ? s4 : r == 5 ? s5 : s6;
                }
            }
        }
    }
}
