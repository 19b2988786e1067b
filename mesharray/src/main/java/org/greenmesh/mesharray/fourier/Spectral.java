package org.greenmesh.mesharray.fourier;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.RealSpace;
import org.greenmesh.meshgrids.Statistics;

/**
 * From a spectral function on any {@link ReFreq} to G(z) = ∫ dω A(ω)/(z − ω), and back. A is zero outside its mesh, and
 * inside it is the mesh's interpolant, which is integrated exactly. The error is thus that of the interpolation alone.
 * Complex and matrix-valued A are taken element by element.
 */
public final class Spectral {
    private static final int WEIGHTS_PER_TASK = 1 << 18;
    /** The broadening that stands for +i0, relative to the mesh's range. */
    private static final double INFINITESIMAL = 1e-15;

    private Spectral() {}

    /**
     * Returns a spectral density on Gauss-Legendre panels that are halved until they describe it to about 10⁻¹³ of its
     * weight.
     *
     * @param density A(ω), which is never called at a break
     * @param breaks the ends of the spectrum, and any frequencies between at which A is singular or has a narrow peak
     */
    public static MeshArray sample(DoubleUnaryOperator density, double... breaks) {
        return AdaptivePanels.tabulate(density, breaks);
    }

    /** Returns G(iωₙ) from the only {@link ReFreq} axis. */
    public static MeshArray toImFreq(MeshArray spectrum, ImFreq frequencies) {
        return toImFreq(spectrum, spectrum.axisOf(ReFreq.class), frequencies);
    }

    /** Returns G(iωₙ) from an axis. A bosonic A must vanish at ω = 0. */
    public static MeshArray toImFreq(MeshArray spectrum, int axis, ImFreq frequencies) {
        requireRegular(spectrum, axis, frequencies.statistics());
        return hilbert(spectrum, axis, frequencies, i -> frequencies.point(i).z());
    }

    /** Returns G(ω + iη), for η ≥ 0, at any real frequencies, from the only {@link ReFreq} axis. */
    public static MeshArray toReFreq(MeshArray spectrum, ReFreq frequencies, double eta) {
        return toReFreq(spectrum, spectrum.axisOf(ReFreq.class), frequencies, eta);
    }

    /** Returns G(ω + iη) from an axis. It costs the product of the two meshes' sizes. */
    public static MeshArray toReFreq(MeshArray spectrum, int axis, ReFreq frequencies, double eta) {
        if (!(eta >= 0 && Double.isFinite(eta))) {
            throw new IllegalArgumentException("eta must be finite and not negative, but is " + eta);
        }
        return hilbert(spectrum, axis, frequencies, i -> Complex.ofCartesian(frequencies.value(i), eta));
    }

    static MeshArray hilbert(MeshArray spectrum, int axis, Mesh<?> target, IntFunction<Complex> point) {
        Grid grid = Axes.mesh(spectrum, axis, ReFreq.class).grid();
        SpectralQuadrature quadrature = new SpectralQuadrature(grid);
        return apply(spectrum, axis, target, i -> {
            Complex z = point.apply(i);
            double y = z.getImaginary() == 0 ? INFINITESIMAL * (grid.max() - grid.min()) : z.getImaginary();
            return quadrature.weights(
                    (u, value) -> {
                        double inverse = -1 / (u * u + y * y);
                        value[0] = u * inverse;
                        value[1] = y * inverse;
                    },
                    z.getReal(),
                    Math.abs(y));
        });
    }

    /** Returns G(τ) from the only {@link ReFreq} axis. */
    public static MeshArray toImTime(MeshArray spectrum, ImTime times) {
        return toImTime(spectrum, spectrum.axisOf(ReFreq.class), times);
    }

    /** Returns G(τ) = −∫ dω A(ω) exp(−ωτ)/(1 ± exp(−βω)) from an axis. A bosonic A must vanish at ω = 0. */
    public static MeshArray toImTime(MeshArray spectrum, int axis, ImTime times) {
        requireRegular(spectrum, axis, times.statistics());
        SpectralQuadrature quadrature = new SpectralQuadrature(((ReFreq) spectrum.mesh(axis)).grid());
        double beta = times.beta();
        boolean fermion = times.statistics() == Statistics.FERMION;
        MeshArray g = apply(
                spectrum,
                axis,
                times,
                i -> quadrature.weights(
                        (omega, value) -> {
                            double decay =
                                    Math.exp(-Math.abs(omega) * (omega < 0 ? beta - times.value(i) : times.value(i)));
                            double boltzmann = -beta * Math.abs(omega);
                            value[0] = fermion
                                    ? -decay / (1 + Math.exp(boltzmann))
                                    : Math.signum(omega) * decay / Math.expm1(boltzmann);
                        },
                        0,
                        (fermion ? 1 : 1e-6) / beta));
        return spectrum.isComplex() ? g : g.real().copy();
    }

    private static void requireRegular(MeshArray spectrum, int axis, Statistics statistics) {
        Grid grid = Axes.mesh(spectrum, axis, ReFreq.class).grid();
        if (statistics == Statistics.BOSON && grid.min() <= 0 && grid.max() >= 0) {
            double atZero = spectrum.interpolate(axis, 0).maxAbs();
            if (atZero > 1e-3 * spectrum.maxAbs()) {
                throw new IllegalArgumentException(
                        "a bosonic spectral function must vanish at omega=0, but is " + atZero + " there");
            }
        }
    }

    private static MeshArray apply(MeshArray spectrum, int axis, Mesh<?> target, IntFunction<double[]> row) {
        int columns = spectrum.mesh(axis).size();
        MeshArray result = MeshArray.zeros(Axes.replaced(spectrum, axis, IndexMesh.of(target.size())));
        int span = Math.max(1, Math.min(64, WEIGHTS_PER_TASK / columns));
        Threads.forEach((target.size() - 1) / span + 1, task -> {
            int from = task * span;
            int count = Math.min(span, target.size() - from);
            double[] weights = new double[2 * count * columns];
            for (int i = 0; i < count; i++) {
                System.arraycopy(row.apply(from + i), 0, weights, 2 * i * columns, 2 * columns);
            }
            result.slice(axis, from, from + count)
                    .assign(spectrum.transform(axis, Matrix.copyOf(count, columns, weights), IndexMesh.of(count)));
        });
        return result.withMesh(axis, target);
    }

    /** Returns {@link #kramersKronig(MeshArray, int)} along the only {@link ReFreq} axis. */
    public static MeshArray kramersKronig(MeshArray spectrum) {
        return kramersKronig(spectrum, spectrum.axisOf(ReFreq.class));
    }

    /**
     * Returns the retarded G(ω + i0) = P∫ dω′ A(ω′)/(ω − ω′) − iπA(ω) on A's own meshes. On a uniform mesh it takes one
     * FFT convolution, and A is taken to fall to zero over one more step at each end.
     */
    public static MeshArray kramersKronig(MeshArray spectrum, int axis) {
        ReFreq mesh = Axes.mesh(spectrum, axis, ReFreq.class);
        if (!mesh.grid().isUniform()) {
            return toReFreq(spectrum, axis, mesh, 0);
        }
        return Fft.convolve(
                spectrum,
                axis,
                mesh,
                d -> d == 0
                        ? Complex.ofCartesian(0, -Math.PI)
                        : Complex.ofCartesian(Integer.signum(d) * hat(Math.abs(d)), 0));
    }

    /** The principal value for a triangle of unit height and half-width, d steps away. */
    private static double hat(double d) {
        return d == 1 ? 2 * Math.log(2) : d * Math.log1p(-1 / (d * d)) + Math.log1p(2 / (d - 1));
    }

    /**
     * Returns A = i(G − G†)/2π of a retarded function: −Im G/π for scalars, and a Hermitian matrix for matrices on the
     * last two axes. The other axes must be diagonal, as k is and R is not.
     */
    public static MeshArray spectralFunction(MeshArray retarded) {
        if (retarded.meshes().stream().noneMatch(ReFreq.class::isInstance)
                || retarded.meshes().stream().anyMatch(RealSpace.class::isInstance)) {
            throw new IllegalArgumentException(
                    "a spectral function needs real frequencies, and k rather than R, but the axes are "
                            + retarded.meshes());
        }
        return retarded.isScalarValued()
                ? retarded.imaginary().times(-1 / Math.PI)
                : retarded.minus(retarded.adjoint()).multiplyInPlace(Complex.ofCartesian(0, 1 / (2 * Math.PI)));
    }
}
