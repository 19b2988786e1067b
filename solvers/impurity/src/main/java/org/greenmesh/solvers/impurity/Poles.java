package org.greenmesh.solvers.impurity;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;

/**
 * A matrix function held as poles and weights, so that it can be evaluated anywhere. Immutable.
 *
 * <pre>
 * fermions:  X(z) = C + Σₖ Wₖ / (z − Eₖ)
 * bosons:    χ(z) = Σₖ Wₖ·Eₖ / (Eₖ − z), where a pole at 0 counts at z = 0 alone
 * </pre>
 *
 * So χ(0) = Σ Wₖ is positive; at T = 0 each Wₖ has the factor 1 − exp(−β|Eₖ|) there, unless Eₖ = 0. The Wₖ are positive semidefinite, unless this is a part off the diagonal.
 */
public final class Poles {
    private final double beta;
    /** Whether β is only a cut-off, which limits what a pole near 0 adds to χ(0). */
    private final boolean cold;

    private final Statistics statistics;
    private final List<Part> parts;
    private final List<Integer> rows;
    private final List<Integer> columns;

    /** Poles and a constant that fill the rows and columns with some numbers. */
    record Part(List<Integer> numbers, PoleBlock poles, Matrix constant) {
        Part(List<Integer> numbers, PoleBlock poles) {
            this(numbers, poles, Matrix.diagonal(new double[numbers.size()]));
        }
    }

    Poles(double beta, Statistics statistics, List<Part> parts, List<Integer> rows, List<Integer> columns) {
        this(beta, false, statistics, parts, rows, columns);
    }

    Poles(
            double beta,
            boolean cold,
            Statistics statistics,
            List<Part> parts,
            List<Integer> rows,
            List<Integer> columns) {
        this.cold = cold;
        this.beta = beta;
        this.statistics = statistics;
        this.parts = parts.stream()
                .filter(part ->
                        !Collections.disjoint(part.numbers, rows) && !Collections.disjoint(part.numbers, columns))
                .toList();
        this.rows = rows;
        this.columns = columns;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows.size();
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns.size();
    }

    /** Returns the rows {@code [rowFrom, rowTo)} and columns {@code [columnFrom, columnTo)}, such as one spin's. */
    public Poles block(int rowFrom, int rowTo, int columnFrom, int columnTo) {
        if (rowFrom < 0
                || rowFrom >= rowTo
                || rowTo > rows()
                || columnFrom < 0
                || columnFrom >= columnTo
                || columnTo > columns()) {
            throw new IllegalArgumentException("[" + rowFrom + ", " + rowTo + ") x [" + columnFrom + ", " + columnTo
                    + ") is no block of a " + rows() + " x " + columns() + " matrix");
        }
        return new Poles(
                beta, cold, statistics, parts, rows.subList(rowFrom, rowTo), columns.subList(columnFrom, columnTo));
    }

    /** Returns the Eₖ, in no particular order. One energy may come several times. */
    public double[] energies() {
        return parts.stream()
                .flatMapToDouble(part -> IntStream.range(0, part.poles.count()).mapToDouble(part.poles::energy))
                .toArray();
    }

    /** Returns the Wₖ on (pole, row, column), in the order of {@link #energies()}, of which there must be at least one. */
    public MeshArray weights() {
        if (energies().length == 0) {
            throw new IllegalStateException("this function has no poles; it is its constant");
        }
        MeshArray weights =
                MeshArray.zeros(IndexMesh.of(energies().length), IndexMesh.of(rows()), IndexMesh.of(columns()));
        int offset = 0;
        for (Part part : parts) {
            int first = offset;
            forEachElement(
                    part,
                    (i, j, row, column) -> IntStream.range(0, part.poles.count())
                            .forEach(k -> weights.set(
                                    part.poles.amplitude(k, i).conj().multiply(part.poles.amplitude(k, j)),
                                    first + k,
                                    row,
                                    column)));
            offset += part.poles.count();
        }
        return weights;
    }

    private interface Element {
        void visit(int i, int j, int row, int column);
    }

    private void forEachElement(Part part, Element element) {
        for (int i = 0; i < part.numbers.size(); i++) {
            for (int j = 0; j < part.numbers.size(); j++) {
                int row = rows.indexOf(part.numbers.get(i));
                int column = columns.indexOf(part.numbers.get(j));
                if (row >= 0 && column >= 0) {
                    element.visit(i, j, row, column);
                }
            }
        }
    }

    private Matrix sum(double constant, PoleBlock.Factor factor) {
        double[] total = new double[2 * rows() * columns()];
        Map<PoleBlock, double[]> sums = new HashMap<>();
        for (Part part : parts) {
            double[] sum = sums.computeIfAbsent(part.poles, poles -> poles.sum(factor));
            forEachElement(part, (i, j, row, column) -> {
                int at = 2 * (row * columns() + column);
                total[at] += sum[2 * (i * part.poles.width + j)] + constant * part.constant.getReal(i, j);
                total[at + 1] += sum[2 * (i * part.poles.width + j) + 1] + constant * part.constant.getImaginary(i, j);
            });
        }
        return Matrix.copyOf(rows(), columns(), total);
    }

    /** Returns C, the limit of large z: the Hartree-Fock part of a self-energy, and else zero. */
    public Matrix constant() {
        return sum(1, (energy, value) -> {});
    }

    /** Returns Σₖ Wₖ·Eₖᵐ, which for fermions is the coefficient of z⁻ᵐ⁻¹. */
    public Matrix moment(int m) {
        return sum(0, (energy, value) -> value[0] = Math.pow(energy, m));
    }

    /** Returns the value at z, which must be finite and no pole. */
    public Matrix at(Complex z) {
        double x = z.getReal();
        double y = z.getImaginary();
        Matrix result = statistics == Statistics.BOSON && x == 0 && y == 0
                ? sum(0, (energy, value) -> value[0] = 1 - beyondCutOff(energy))
                : sum(1, (energy, value) -> {
                    double factor =
                            (statistics == Statistics.FERMION ? 1 : -energy) / ((x - energy) * (x - energy) + y * y);
                    value[0] = factor * (x - energy);
                    value[1] = -factor * y;
                });
        if (!Double.isFinite(result.maxAbs())) {
            throw new IllegalArgumentException("the function is not finite at " + z);
        }
        return result;
    }

    /** Returns the values on (frequency, row, column). */
    public MeshArray on(ImFreq frequencies) {
        return tabulate(checked(frequencies), i -> at(frequencies.point(i).z()));
    }

    /** Returns the values on (time, row, column). The constant is a δ function in τ, and is left out. */
    public MeshArray on(ImTime times) {
        if (cold && statistics == Statistics.BOSON) {
            double overlap = sum(
                            0,
                            (energy, value) ->
                                    value[0] = energy == 0 ? 0 : Math.abs(energy) / Math.expm1(beta * Math.abs(energy)))
                    .maxAbs();
            if (overlap
                    > 1e-4
                            * sum(0, (energy, value) -> value[0] = energy == 0 ? 1 / beta : Math.abs(energy))
                                    .maxAbs()) {
                throw new IllegalArgumentException("at T = 0 this function does not decay within beta = " + beta
                        + ", so it has no values in tau; raise beta, or solve at that temperature");
            }
        }
        return tabulate(
                checked(times),
                i -> sum(0, (energy, value) -> {
                    double size = Math.abs(energy);
                    double decay = Math.exp(-size * (energy < 0 ? beta - times.value(i) : times.value(i)));
                    value[0] = statistics == Statistics.FERMION
                            ? -decay / (1 + Math.exp(-beta * size))
                            : size == 0
                                    ? 1 / beta
                                    : -decay * size / Math.expm1(-beta * size) - beyondCutOff(energy) / beta;
                }));
    }

    /** Returns the values at ω + iη, for η > 0, on (frequency, row, column). */
    public MeshArray on(ReFreq frequencies, double eta) {
        if (!(eta > 0)) {
            throw new IllegalArgumentException("the broadening must be positive, but is " + eta);
        }
        return tabulate(frequencies, i -> at(Complex.ofCartesian(frequencies.value(i), eta)));
    }

    private double beyondCutOff(double energy) {
        return cold && energy != 0 ? Math.exp(-beta * Math.abs(energy)) : 0;
    }

    private Mesh<?> checked(ImaginaryMesh<?> mesh) {
        if (mesh.beta() != beta || mesh.statistics() != statistics) {
            throw new IllegalArgumentException(
                    "this is a " + statistics + " function at beta=" + beta + ", but the mesh is " + mesh);
        }
        return mesh;
    }

    private MeshArray tabulate(Mesh<?> mesh, IntFunction<Matrix> value) {
        MeshArray result = MeshArray.zeros(mesh, IndexMesh.of(rows()), IndexMesh.of(columns()));
        Threads.forEach(mesh.size(), i -> result.fix(0, i).assign(MeshArray.of(value.apply(i))));
        return result;
    }

    @Override
    public String toString() {
        return "Poles(" + statistics + ", " + rows() + " x " + columns() + ", "
                + parts.stream().mapToInt(part -> part.poles.count()).sum() + " poles)";
    }
}
