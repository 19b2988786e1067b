package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;

/**
 * The transform between real time and real frequency, on any two uniform meshes, by a chirp FFT:
 *
 * <pre>
 * G(ω) = ∫ dt exp(iωt) G(t),    G(t) = ∫ dω/2π exp(−iωt) G(ω)
 * </pre>
 *
 * <p>Start a retarded function at t = 0, where its value means 0⁺. The integrals have end corrections that
 * depend on the frequency, so the error is of sixth order in how much G changes in a step, however high ω is.
 */
public final class RealTimeFourier {
    private static final int END_POINTS = 6;
    /** The terms of a series that gains a factor of 4 with each. */
    private static final int SERIES_TERMS = 45;

    private static final double[] SERIES = series();
    private static final double DECAYED = 1e-2;
    /** The tail's poles are this many steps below the axis, so that the mesh resolves them to rounding error. */
    private static final double POLE_DEPTH = 12;

    private RealTimeFourier() {}

    /** Returns G(ω) along the only {@link ReTime} axis. */
    public static MeshArray toReFreq(MeshArray g, ReFreq frequencies) {
        return toReFreq(g, g.axisOf(ReTime.class), frequencies);
    }

    /**
     * Returns G(ω) along an axis, for |ω| ≤ π/Δt.
     *
     * @throws IllegalArgumentException if G has not decayed to 1 % at an end other than t = 0; multiply it by exp(−η|t|)
     */
    public static MeshArray toReFreq(MeshArray g, int axis, ReFreq frequencies) {
        ReTime times = Axes.mesh(g, axis, ReTime.class);
        int zero = Arrays.binarySearch(times.values(), 0.0);
        if (zero > 0 && zero < times.size() - 1 && g.slice(axis, 0, zero).maxAbs() == 0) {
            return toReFreq(g.slice(axis, zero, times.size()), axis, frequencies);
        }
        for (int end : new int[] {0, times.size() - 1}) {
            if (times.value(end) != 0 && g.fix(axis, end).maxAbs() > DECAYED * g.maxAbs()) {
                throw new IllegalArgumentException("the function has not decayed at t=" + times.value(end)
                        + ", so cutting it off would ring; extend the times, or multiply it by exp(-eta |t|)");
            }
        }
        return integrate(g, axis, times, frequencies, 1);
    }

    /** Returns G(t) along the only {@link ReFreq} axis. */
    public static MeshArray toReTime(MeshArray g, ReTime times) {
        return toReTime(g, g.axisOf(ReFreq.class), times);
    }

    /**
     * Returns G(t) along an axis, for |t| ≤ π/Δω. Beyond the mesh G is continued as a/ω + b/ω², measured from the
     * mesh's centre and matched at both ends, so the error falls as the square of the spectrum's width over the mesh's. At t = 0 it gives 0⁺.
     */
    public static MeshArray toReTime(MeshArray g, int axis, ReTime times) {
        ReFreq frequencies = Axes.mesh(g, axis, ReFreq.class);
        Complex pole = Complex.ofCartesian(
                (frequencies.grid().min() + frequencies.grid().max()) / 2, -POLE_DEPTH * Axes.step(frequencies));
        Matrix.Entries power = (i, k) ->
                Complex.ONE.divide(pole.negate().add(frequencies.value(i))).pow(k + 1);
        IndexMesh two = IndexMesh.of(2);
        int last = frequencies.size() - 1;
        MeshArray tail = g.take(axis, two, end -> end * last)
                .transform(
                        axis,
                        Matrix.tabulate(2, 2, (end, k) -> power.at(end * last, k))
                                .inverse(),
                        two);
        MeshArray rest = g.minus(tail.transform(axis, Matrix.tabulate(frequencies.size(), 2, power), frequencies));
        Matrix inTime = Matrix.tabulate(times.size(), 2, (i, k) -> {
            double t = times.value(i);
            return t < 0
                    ? Complex.ZERO
                    : pole.multiplyImaginary(-t)
                            .exp()
                            .multiply(k == 0 ? Complex.I.negate() : Complex.ofCartesian(-t, 0));
        });
        return integrate(rest, axis, frequencies, times, -1)
                .multiplyInPlace(1 / (2 * Math.PI))
                .addInPlace(tail.transform(axis, inTime, times));
    }

    /** Computes ∫dx exp(sign·ixy) f(x) as a convolution, by jm = [j² + m² − (m − j)²]/2. */
    private static MeshArray integrate(MeshArray f, int axis, ContinuousMesh from, ContinuousMesh to, int sign) {
        double dx = Axes.step(from);
        double dy = Axes.step(to);
        if (Math.max(-to.grid().min(), to.grid().max()) * dx > Math.PI * (1 + 1e-12)) {
            throw new IllegalArgumentException(
                    "too few points: " + from + " resolves only up to " + Math.PI / dx + ", not all of " + to);
        }
        double chirp = sign * dx * dy / 2;
        MeshArray weighted = Axes.scale(
                f,
                axis,
                j -> Complex.ofPolar(
                        j == 0 || j == from.size() - 1 ? dx / 2 : dx, sign * j * dx * to.value(0) + chirp * j * j));
        MeshArray sums = Fft.convolve(weighted, axis, to, d -> Complex.ofCis(-chirp * d * d));
        MeshArray result =
                Axes.scale(sums, axis, m -> Complex.ofCis(sign * from.value(0) * to.value(m) + chirp * m * m));
        int count = Math.min(END_POINTS, from.size());
        Matrix fromMoments =
                Matrix.tabulateReal(count, count, (j, k) -> Math.pow(j, k)).inverse();
        for (int direction = 1; direction >= -1; direction -= 2) {
            int inward = direction;
            int end = inward > 0 ? 0 : from.size() - 1;
            Matrix corrections = Matrix.tabulate(
                    to.size(),
                    count,
                    (m, k) -> endCorrection(inward * sign * dx * to.value(m), k)
                            .multiply(Complex.ofPolar(dx, sign * from.value(end) * to.value(m))));
            result.addInPlace(f.take(axis, IndexMesh.of(count), j -> end + inward * j)
                    .transform(axis, corrections.times(fromMoments), to));
        }
        return result;
    }

    /**
     * The trapezoidal rule for ∫₀^∞ exp(zx) dx with unit steps falls short by C(z) = coth(z/2)/2 − 1/z. This is its k-th
     * derivative at z = iθ, which is the shortfall for xᵏ·exp(iθx).
     */
    private static Complex endCorrection(double theta, int k) {
        double sum = 0;
        for (int n = SERIES_TERMS; n >= 1 && 2 * n - 1 >= k; n--) {
            double factor = SERIES[n];
            for (int j = 0; j < k; j++) {
                factor *= 2 * n - 1 - j;
            }
            int power = 2 * n - 1 - k;
            sum += factor * Math.pow(theta, power) * (power % 4 < 2 ? 1 : -1);
        }
        return k % 2 == 0 ? Complex.ofCartesian(0, sum) : Complex.ofCartesian(sum, 0);
    }

    /** The coefficients B₂ₙ/(2n)! of z²ⁿ⁻¹ in C(z), from the equation C′ + 2C/z + C² = 1/4. */
    private static double[] series() {
        double[] c = new double[SERIES_TERMS + 1];
        c[1] = 1.0 / 12;
        for (int n = 2; n < c.length; n++) {
            for (int j = 1; j < n; j++) {
                c[n] -= c[j] * c[n - j] / (2 * n + 1);
            }
        }
        return c;
    }
}
