package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.HermitianEigen;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Statistics;

/** Data as real equations with independent errors of 1. Parts that the kernel makes zero are left out. */
final class Equations {
    final MeshArray data;
    final ImaginaryMesh<?> mesh;
    final SpectralKernel kernel;
    /** The whitened data. */
    final double[] target;

    private final int[] rows;
    private final UnaryOperator<Matrix> whitening;

    private Equations(MeshArray data, SpectralKernel kernel, Function<int[], UnaryOperator<Matrix>> whiten) {
        this.data = data.copy().readOnly();
        this.mesh = (ImaginaryMesh<?>) data.mesh(0);
        this.kernel = kernel;
        int size = mesh.size();
        rows = IntStream.range(0, mesh instanceof ImFreq ? 2 * size : size)
                .filter(row -> !(mesh instanceof ImFreq frequencies)
                        || (row < size
                                ? kernel != SpectralKernel.FERMION_SYMMETRIC
                                : kernel != SpectralKernel.BOSON_SYMMETRIC
                                        && frequencies.point(row - size).omega() != 0))
                .toArray();
        whitening = whiten.apply(rows);
        target = whiten(List.of(parts(data))).toArray();
        Checks.require(
                Arrays.stream(target).allMatch(value -> Math.abs(value) < 1e18),
                "the errors are too small beside the data, past their rounding");
    }

    /** A 1 × 1 matrix, as TRIQS stores one orbital, counts as a single function. */
    static MeshArray scalar(MeshArray data) {
        IndexMesh one = IndexMesh.of(1);
        return data.rank() == 3 && data.meshes().subList(1, 3).equals(List.of(one, one)) ? data.trace() : data;
    }

    private static void check(MeshArray data, SpectralKernel kernel) {
        Checks.require(
                data.rank() == 1
                        && (data.mesh(0) instanceof ImTime
                                || data.mesh(0) instanceof ImFreq
                                || data.mesh(0) instanceof LegendreMesh),
                "the data must lie on one mesh of imaginary times, frequencies or Legendre degrees, but lie on "
                        + data.meshes()
                        + (data.rank() > 1
                                ? "; MatrixContinuation takes matrices"
                                : "; the errors of coefficients are correlated, so continue the values that were fitted"));
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) data.requireFinite().mesh(0);
        Checks.require(mesh.size() >= 2, "there must be at least 2 data points");
        Checks.require(
                kernel == SpectralKernel.ZERO_TEMPERATURE
                        ? !(mesh instanceof ImFreq && mesh.statistics() == Statistics.BOSON)
                        : kernel.isBosonic() == (mesh.statistics() == Statistics.BOSON),
                "the kernel " + kernel + " does not suit data on " + mesh);
    }

    static Equations of(MeshArray data, MeshArray errors, SpectralKernel kernel) {
        check(data, kernel);
        Checks.require(
                errors.meshes().equals(data.meshes()),
                "the errors lie on " + errors.meshes() + ", but the data on " + data.meshes());
        double[] sigma = parts(errors.isComplex() ? errors : errors.times(Complex.ofCartesian(1, 1)));
        Equations equations = new Equations(data, kernel, rows -> {
            for (int row : rows) {
                Checks.require(
                        sigma[row] > 0 && Double.isFinite(sigma[row]),
                        "an error bar must be positive, but that of point " + row % data.size() + " is " + sigma[row]);
            }
            return values -> Matrix.tabulateReal(
                    values.rows(), values.columns(), (i, j) -> values.getReal(i, j) / sigma[rows[i]]);
        });
        Checks.require(
                data.mesh(0) instanceof ImFreq || data.imaginary().maxAbs() <= 6 * errors.maxAbs(),
                "the data are complex in time, so their spectrum is; continue the real and the imaginary part apart");
        return equations;
    }

    static Equations of(MeshArray data, Matrix covariance, double filter, SpectralKernel kernel) {
        check(data, kernel);
        int n = data.mesh(0).size();
        Checks.require(
                filter >= 0
                        && covariance.rows() == covariance.columns()
                        && (covariance.rows() == n || (covariance.rows() == 2 * n && data.mesh(0) instanceof ImFreq)),
                "the filter cannot be negative, and the covariance of " + n + " points cannot be " + covariance.rows()
                        + " x " + covariance.columns());
        Matrix.RealEntries entry = (i, j) -> covariance.rows() > n || i / n == j / n
                ? covariance.getReal(i % covariance.rows(), j % covariance.rows())
                : (i / n - j / n) * covariance.getImaginary(i % n, j % n);
        return new Equations(data, kernel, rows -> {
            HermitianEigen eigen = Matrix.tabulateReal(rows.length, rows.length, (i, j) -> entry.at(rows[i], rows[j]))
                    .hermitianEigen();
            double[] variances = eigen.values();
            int[] kept = IntStream.range(0, rows.length)
                    .filter(k -> variances[k] > 1e-14 * variances[rows.length - 1])
                    .toArray();
            Checks.require(kept.length > 0, "the covariance has no positive eigenvalue");
            return Matrix.tabulateReal(
                            kept.length,
                            rows.length,
                            (k, i) -> eigen.vectors().getReal(i, kept[k])
                                    / Math.sqrt(variances[kept[k]] + filter * filter))::times;
        });
    }

    static double[] parts(MeshArray values) {
        return Stream.of(values.real(), values.imaginary())
                .flatMapToDouble(part -> Arrays.stream(part.toArray()))
                .toArray();
    }

    int count() {
        return target.length;
    }

    /** Takes columns of real parts followed by imaginary ones. */
    Matrix whiten(List<double[]> columns) {
        return whitening.apply(Matrix.tabulateReal(rows.length, columns.size(), (i, j) -> columns.get(j)[rows[i]]));
    }

    /** Returns the whitened kernel, with a column for each frequency. */
    Matrix kernel(double[] omegas) {
        return whiten(Arrays.stream(omegas)
                .mapToObj(omega -> kernel.column(mesh, omega))
                .toList());
    }

    /** Returns the data that weights at some frequencies give. */
    MeshArray rebuild(double[] omegas, double[] weights) {
        double[] sum = new double[2 * mesh.size()];
        for (int j = 0; j < omegas.length; j++) {
            double[] column = kernel.column(mesh, omegas[j]);
            for (int i = 0; i < column.length; i++) {
                sum[i] += weights[j] * column[i];
            }
        }
        return mesh instanceof ImFreq
                ? MeshArray.tabulateIndexed(List.of(mesh), i -> Complex.ofCartesian(sum[i[0]], sum[mesh.size() + i[0]]))
                : MeshArray.wrapReal(Arrays.copyOf(sum, mesh.size()), mesh);
    }

    double[] residuals(MeshArray rebuilt) {
        return whiten(List.of(parts(rebuilt.minus(data)))).toArray();
    }

    /** Returns a sum of the data that every positive spectrum makes positive. */
    double signedSize() {
        return -IntStream.range(0, mesh instanceof LegendreMesh ? 1 : mesh.size())
                .mapToDouble(i -> !(mesh instanceof ImFreq frequencies) || kernel.isBosonic()
                        ? data.getReal(i)
                        : data.getImaginary(i) / frequencies.point(i).omega())
                .sum();
    }
}
