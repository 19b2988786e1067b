package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.LegendreMesh;

/**
 * Legendre coefficients, as in TRIQS: G(τ) = Σ √(2l + 1) Gₗ Pₗ(x)/β and Gₗ = √(2l + 1) ∫₀^β Pₗ(x) G(τ) dτ, with
 * x = 2τ/β − 1.
 */
public final class LegendreTransform {
    private static final int LOCAL_POINTS = 8;

    private LegendreTransform() {}

    /** Returns G at any times, from the only {@link LegendreMesh} axis. */
    public static MeshArray toImTime(MeshArray g, ImTime times) {
        return toImTime(g, g.axisOf(LegendreMesh.class), times);
    }

    /** Returns G at any times, from the coefficients on an axis. */
    public static MeshArray toImTime(MeshArray g, int axis, ImTime times) {
        LegendreMesh degrees = Axes.mesh(g, axis, LegendreMesh.class);
        Axes.requireAlike(degrees, times);
        return g.transform(axis, polynomials(times, degrees.size()).times(1 / times.beta()), times);
    }

    /** √(2l + 1) Pₗ, with a row for each time. */
    private static Matrix polynomials(ImTime times, int count) {
        requireMemory(times.size(), count);
        double[][] p = Arrays.stream(times.values())
                .mapToObj(tau -> LegendrePolynomials.values(2 * tau / times.beta() - 1, count))
                .toArray(double[][]::new);
        return Matrix.tabulateReal(times.size(), count, (i, l) -> Math.sqrt(2 * l + 1.0) * p[i][l]);
    }

    /** Returns G at any frequencies, from the only {@link LegendreMesh} axis. */
    public static MeshArray toImFreq(MeshArray g, ImFreq frequencies) {
        return toImFreq(g, g.axisOf(LegendreMesh.class), frequencies);
    }

    /** Returns G(iω) = Σ √(2l + 1) iˡ exp(iωβ/2) jₗ(ωβ/2) Gₗ, from the coefficients on an axis. */
    public static MeshArray toImFreq(MeshArray g, int axis, ImFreq frequencies) {
        LegendreMesh degrees = Axes.mesh(g, axis, LegendreMesh.class);
        Axes.requireAlike(degrees, frequencies);
        requireMemory(frequencies.size(), degrees.size());
        long[] quarterTurns = frequencies.points().stream()
                .mapToLong(w -> 2 * w.n() + w.statistics().zeta())
                .toArray();
        double[][] bessel = Arrays.stream(quarterTurns)
                .mapToObj(m -> LegendrePolynomials.sphericalBessel(
                        m * Math.PI / 2, powerOfI(m).getImaginary(), powerOfI(m).getReal(), degrees.size()))
                .toArray(double[][]::new);
        return g.transform(
                axis,
                Matrix.tabulate(
                        frequencies.size(),
                        degrees.size(),
                        (i, l) -> powerOfI(quarterTurns[i] + l).multiply(Math.sqrt(2 * l + 1.0) * bessel[i][l])),
                frequencies);
    }

    private static Complex powerOfI(long exponent) {
        double sign = (exponent & 2) == 0 ? 1 : -1;
        return (exponent & 1) == 0 ? Complex.ofCartesian(sign, 0) : Complex.ofCartesian(0, sign);
    }

    /** Returns the coefficients of the only {@link ImTime} or {@link ImFreq} axis. */
    public static MeshArray toLegendre(MeshArray g, LegendreMesh degrees) {
        return toLegendre(g, g.axisOf(ImaginaryMesh.class), degrees);
    }

    /**
     * Returns the coefficients of an axis. Uniform times from 0 to β are joined by local polynomials of degree 7, which
     * are projected exactly. Other times must be a quadrature that is exact for these degrees, such as a Gauss-Legendre
     * grid. Frequencies go through {@link MatsubaraFourier}, with a fitted tail.
     */
    public static MeshArray toLegendre(MeshArray g, int axis, LegendreMesh degrees) {
        if (g.mesh(axis) instanceof ImFreq frequencies) {
            ImTime times = ImTime.uniform(
                    frequencies.beta(),
                    frequencies.statistics(),
                    4 * Integer.highestOneBit(Math.max(frequencies.size(), 512)) + 1);
            return toLegendre(MatsubaraFourier.toImTime(g, axis, times), axis, degrees);
        }
        ImTime times = Axes.mesh(g, axis, ImTime.class);
        Axes.requireAlike(times, degrees);
        boolean uniform = times.grid().isUniform() && Axes.spansBeta(times) && times.size() >= degrees.size();
        return g.transform(
                axis, uniform ? uniformProjection(times, degrees.size()) : quadrature(times, degrees.size()), degrees);
    }

    private static Matrix quadrature(ImTime times, int count) {
        Matrix p = polynomials(times, count);
        Matrix projection = Matrix.tabulateReal(count, times.size(), (l, i) -> times.weight(i) * p.getReal(i, l));
        if (projection
                        .times(p)
                        .times(1 / times.beta())
                        .minus(Matrix.identity(count))
                        .maxAbs()
                > 1e-9) {
            throw new IllegalArgumentException(
                    times + " cannot resolve " + count
                            + " Legendre coefficients; use at least as many uniform times from 0 to beta, or a Gauss-Legendre grid");
        }
        return projection;
    }

    private static Matrix uniformProjection(ImTime times, int count) {
        int size = times.size();
        requireMemory(size, count);
        int local = Math.min(LOCAL_POINTS, size);
        double step = times.beta() / (size - 1);
        // Near the ends Pₗ oscillates about l/√size times in one step.
        Grid inStep = Grid.gaussLegendre(0, 1, LOCAL_POINTS + (int) (2 * count / Math.sqrt(size)));
        double[][] projection = new double[size][count];
        for (int interval = 0; interval < size - 1; interval++) {
            int first = Math.max(0, Math.min(interval + 1 - local / 2, size - local));
            for (int q = 0; q < inStep.size(); q++) {
                double position = interval + inStep.value(q);
                double[] p = LegendrePolynomials.values(2 * position / (size - 1) - 1, count);
                for (int j = first; j < first + local; j++) {
                    double weight = step * inStep.weight(q);
                    for (int k = first; k < first + local; k++) {
                        weight *= k == j ? 1 : (position - k) / (j - k);
                    }
                    for (int l = 0; l < count; l++) {
                        projection[j][l] += weight * p[l];
                    }
                }
            }
        }
        return Matrix.tabulateReal(count, size, (l, j) -> Math.sqrt(2 * l + 1.0) * projection[j][l]);
    }

    private static void requireMemory(int points, int degrees) {
        Memory.require(
                24.0 * points * degrees, "a transform between " + points + " points and " + degrees + " degrees");
    }
}
