package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.BlockLanczos;
import org.greenmesh.linalg.HermitianEigen;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.SparseMatrix;
import org.greenmesh.linalg.Svd;

/** Poles Eₖ with the weights Wᵢⱼ = conj(aₖᵢ)·aₖⱼ, as rows of Eₖ and the interleaved aₖ. */
final class PoleBlock {
    private static final int POLES_PER_BIN = 8;
    /** LAPACK diagonalises this many poles in a fraction of a second. */
    private static final int AFFORDABLE = 800;

    final int width;
    private final int stride;
    private final double[] rows;

    PoleBlock(int width, double[] rows) {
        this.width = width;
        this.stride = 1 + 2 * width;
        this.rows = rows;
    }

    /** Takes a row of amplitudes for each energy, and keeps those that exceed a size. */
    static PoleBlock of(double[] energies, Matrix amplitudes, double noise) {
        int width = amplitudes.columns();
        return new PoleBlock(
                width,
                IntStream.range(0, energies.length)
                        .filter(k -> amplitudes.block(k, k + 1, 0, width).maxAbs() > noise)
                        .boxed()
                        .flatMapToDouble(k -> DoubleStream.concat(
                                DoubleStream.of(energies[k]),
                                IntStream.range(0, 2 * width)
                                        .mapToDouble(i -> i % 2 == 0
                                                ? amplitudes.getReal(k, i / 2)
                                                : amplitudes.getImaginary(k, i / 2))))
                        .toArray());
    }

    int count() {
        return rows.length / stride;
    }

    double energy(int pole) {
        return rows[pole * stride];
    }

    Complex amplitude(int pole, int index) {
        return Complex.ofCartesian(rows[pole * stride + 1 + 2 * index], rows[pole * stride + 2 + 2 * index]);
    }

    PoleBlock plus(PoleBlock other) {
        double[] both = Arrays.copyOf(rows, rows.length + other.rows.length);
        System.arraycopy(other.rows, 0, both, rows.length, other.rows.length);
        return new PoleBlock(width, both);
    }

    /** Returns the poles of the adjoint operators: −Eₖ, with conjugate amplitudes. */
    PoleBlock mirrored() {
        double[] image = new double[rows.length];
        Arrays.setAll(image, i -> i % stride % 2 == 0 ? 0.0 - rows[i] : rows[i]);
        return new PoleBlock(width, image);
    }

    /** Returns the block of the first operators alone. */
    PoleBlock first(int count) {
        double[] fewer = new double[count() * (1 + 2 * count)];
        IntStream.range(0, count())
                .forEach(k -> System.arraycopy(rows, k * stride, fewer, k * (1 + 2 * count), 1 + 2 * count));
        return new PoleBlock(count, fewer);
    }

    /** Gives the factor of a pole's weight, as its real and imaginary part. */
    interface Factor {
        void at(double energy, double[] value);
    }

    /** Returns Σₖ f(Eₖ)·Wₖ, row-major and interleaved. */
    double[] sum(Factor factor) {
        double[] sum = new double[2 * width * width];
        double[] f = new double[2];
        for (int at = 0; at < rows.length; at += stride) {
            factor.at(rows[at], f);
            for (int i = 0; i < width; i++) {
                double real = f[0] * rows[at + 1 + 2 * i] + f[1] * rows[at + 2 + 2 * i];
                double imaginary = f[1] * rows[at + 1 + 2 * i] - f[0] * rows[at + 2 + 2 * i];
                for (int j = 0; j < 2 * width; j += 2) {
                    sum[2 * width * i + j] += real * rows[at + 1 + j] - imaginary * rows[at + 2 + j];
                    sum[2 * width * i + j + 1] += real * rows[at + 2 + j] + imaginary * rows[at + 1 + j];
                }
            }
        }
        return sum;
    }

    private Matrix amplitudes(int from, int to) {
        boolean real =
                IntStream.range(0, rows.length).allMatch(i -> i % stride % 2 == 1 || i % stride == 0 || rows[i] == 0);
        return real
                ? Matrix.tabulateReal(
                        count(), to - from, (k, j) -> amplitude(k, from + j).getReal())
                : Matrix.tabulate(count(), to - from, (k, j) -> amplitude(k, from + j));
    }

    /** A constant and poles. */
    record Split(Matrix constant, PoleBlock poles) {}

    /**
     * Takes the poles of (c†, q†) with q = [c, H_int], which are [[G, F′], [F, I]], to Σ = Σ_H + I − F·G⁻¹·F′. That is the
     * resolvent of the energies in the complement of c†, so its weights are positive.
     */
    Split selfEnergy() {
        int half = width / 2;
        Matrix plain = amplitudes(0, half);
        Svd svd = plain.svd();
        Matrix basis = svd.u().times(svd.v().adjoint());
        Matrix driven = amplitudes(half, width);
        Matrix hartree = basis.adjoint().times(driven);
        Matrix rest = driven.minus(basis.times(hartree));
        Matrix constant = hartree.hermitianPart();
        if (rest.maxAbs() == 0) {
            return new Split(constant, new PoleBlock(half, new double[0]));
        }
        Matrix energies = Matrix.diagonal(
                IntStream.range(0, count()).mapToDouble(this::energy).toArray());
        Matrix right = energies.minus(energies.times(basis).times(basis.adjoint()));
        Matrix projected = right.minus(basis.times(basis.adjoint().times(right)));
        HermitianEigen eigen = projected.hermitianPart().hermitianEigen();
        return new Split(constant, of(eigen.values(), eigen.vectors().adjoint().times(rest), 1e-12 * driven.maxAbs()));
    }

    /**
     * Returns few enough poles to diagonalise. Each bin of energies is replaced by its Gauss rule, which keeps the weights
     * positive and the first 16 moments. Bins double in width away from 0, starting at {@code finest}, so on the imaginary
     * axis the change is of the order of 10⁻¹².
     */
    PoleBlock thinned(double finest) {
        if (count() <= AFFORDABLE) {
            return this;
        }
        Map<Integer, List<Integer>> bins = IntStream.range(0, count())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> Math.abs(energy(k)) < finest / 2
                                ? 0
                                : (int) Math.signum(energy(k)) * (2 + Math.getExponent(energy(k) / finest)),
                        TreeMap::new,
                        Collectors.toList()));
        int each = Math.max(POLES_PER_BIN, AFFORDABLE / width / bins.size());
        return bins.values().stream()
                .map(members -> gaussRule(members, each))
                .reduce(PoleBlock::plus)
                .orElseThrow();
    }

    private PoleBlock gaussRule(List<Integer> members, int order) {
        PoleBlock bin = new PoleBlock(
                width,
                members.stream()
                        .flatMapToDouble(k -> Arrays.stream(rows, k * stride, (k + 1) * stride))
                        .toArray());
        if (bin.count() <= order * width) {
            return bin;
        }
        Matrix columns = bin.amplitudes(0, width).transpose();
        SparseMatrix.Builder energies = SparseMatrix.builder(bin.count(), bin.count(), columns.isComplex());
        IntStream.range(0, bin.count()).forEach(k -> energies.add(k, k, bin.energy(k)));
        BlockLanczos rule = BlockLanczos.of(
                energies.build(),
                IntStream.range(0, width)
                        .mapToObj(j -> columns.block(j, j + 1, 0, bin.count()).toArray())
                        .toList(),
                Complex.I,
                Double.POSITIVE_INFINITY,
                order);
        return new PoleBlock(
                width,
                IntStream.range(0, rule.count())
                        .boxed()
                        .flatMapToDouble(k ->
                                DoubleStream.concat(DoubleStream.of(rule.energy(k)), Arrays.stream(rule.amplitudes(k))))
                        .toArray());
    }
}
