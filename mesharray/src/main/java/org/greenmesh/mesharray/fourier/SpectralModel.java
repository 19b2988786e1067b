package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;

/**
 * A scalar Green's function G(z) = ∫ dω A(ω)/(z − ω) with a known spectrum, to put on any mesh. Immutable.
 *
 * <pre>{@code
 * MeshArray g = SpectralModel.semicircle(1).shifted(-mu).on(dlr.imFreq());
 * }</pre>
 */
public final class SpectralModel {
    /** Evaluates at each point of a mesh, given z there. */
    private final BiFunction<Mesh<?>, IntFunction<Complex>, MeshArray> inFrequency;
    /** Evaluates in τ, given the shift. */
    private final BiFunction<ImTime, Double, MeshArray> inTime;

    private final double shift;

    private SpectralModel(
            BiFunction<Mesh<?>, IntFunction<Complex>, MeshArray> inFrequency,
            BiFunction<ImTime, Double, MeshArray> inTime,
            double shift) {
        this.inFrequency = inFrequency;
        this.inTime = inTime;
        this.shift = shift;
    }

    private static BiFunction<Mesh<?>, IntFunction<Complex>, MeshArray> closedForm(UnaryOperator<Complex> g) {
        return (mesh, z) -> MeshArray.tabulateIndexed(List.of(mesh), i -> g.apply(z.apply(i[0])))
                .requireFinite();
    }

    private static BiFunction<ImTime, Double, MeshArray> integrated(DoubleUnaryOperator density, double[] breaks) {
        return (times, shift) -> Spectral.toImTime(
                AdaptivePanels.tabulate(
                        omega -> density.applyAsDouble(omega - shift),
                        Arrays.stream(breaks).map(x -> x + shift).toArray()),
                times);
    }

    /** Returns 1/(z − ε). */
    public static SpectralModel pole(double energy) {
        return poles(new double[] {energy}, new double[] {1});
    }

    /** Returns Σ wⱼ/(z − εⱼ). */
    public static SpectralModel poles(double[] energies, double[] weights) {
        double[] e = energies.clone();
        double[] w = weights.clone();
        if (e.length != w.length
                || !DoubleStream.concat(Arrays.stream(e), Arrays.stream(w)).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("need a finite weight for each finite energy, but got " + e.length
                    + " energies and " + w.length + " weights");
        }
        return new SpectralModel(
                closedForm(z -> IntStream.range(0, e.length)
                        .mapToObj(j -> Complex.ofCartesian(w[j], 0).divide(z.subtract(e[j])))
                        .reduce(Complex.ZERO, Complex::add)),
                (times, shift) -> MeshArray.tabulateReal(
                                times,
                                tau -> IntStream.range(0, e.length)
                                        .mapToDouble(j -> w[j] * level(e[j] + shift, tau, times))
                                        .sum())
                        .requireFinite(),
                0);
    }

    private static double level(double energy, double tau, ImTime times) {
        double kernel = DLRFreq.of(times.beta(), times.statistics(), energy).timeKernel(0, tau);
        return times.statistics() == Statistics.FERMION ? kernel : kernel / Math.tanh(times.beta() * energy / 2);
    }

    /** Returns the Bethe lattice's function, with A(ω) = 2√(D² − ω²)/πD² for the half-width D. */
    public static SpectralModel semicircle(double halfWidth) {
        double d = checkWidth(halfWidth);
        // The product of two roots has its cut on the band alone, and the sum does not cancel at large z.
        return new SpectralModel(
                closedForm(z -> Complex.ofCartesian(2, 0)
                        .divide(z.add(z.subtract(d).sqrt().multiply(z.add(d).sqrt())))),
                integrated(
                        omega -> 2 * Math.sqrt(Math.max(0, (d - omega) * (d + omega))) / (Math.PI * d * d),
                        new double[] {-d, d}),
                0);
    }

    /** Returns the function with A(ω) = 1/2D on [−D, D]. */
    public static SpectralModel flatBand(double halfWidth) {
        double d = checkWidth(halfWidth);
        return new SpectralModel(
                closedForm(z -> z.abs() > 2 * d
                        ? Complex.ofCartesian(d, 0).divide(z).atanh().divide(d)
                        : z.add(d).log().subtract(z.subtract(d).log()).divide(2 * d)),
                integrated(omega -> 1 / (2 * d), new double[] {-d, d}),
                0);
    }

    private static double checkWidth(double halfWidth) {
        if (!(halfWidth > 0 && Double.isFinite(halfWidth))) {
            throw new IllegalArgumentException("the half-width must be positive and finite, but is " + halfWidth);
        }
        return halfWidth;
    }

    /**
     * Returns the function of any spectral density, which is sampled adaptively and not normalised. For a bounded or
     * logarithmic A, integrals are right to about 10⁻¹² of its weight; at an inverse square root, to about 10⁻⁷.
     *
     * @param density A(ω), which is never called at a break
     * @param breaks the ends of the spectrum, and any frequencies between at which A is singular or has a narrow peak
     */
    public static SpectralModel of(DoubleUnaryOperator density, double... breaks) {
        MeshArray spectrum = AdaptivePanels.tabulate(density, breaks);
        Grid grid = spectrum.mesh(ReFreq.class).grid();
        return new SpectralModel(
                (mesh, z) -> Spectral.hilbert(spectrum, 0, mesh, z),
                (times, shift) -> Spectral.toImTime(
                        spectrum.withMesh(
                                0,
                                ReFreq.of(Grid.panels(
                                        Arrays.stream(grid.edges())
                                                .map(x -> x + shift)
                                                .toArray(),
                                        grid.degree() + 1))),
                        times),
                0);
    }

    /** Returns the model with its spectrum moved up by an energy. A chemical potential μ moves it by −μ. */
    public SpectralModel shifted(double energy) {
        if (!Double.isFinite(energy)) {
            throw new IllegalArgumentException("the shift must be finite, but is " + energy);
        }
        return new SpectralModel(inFrequency, inTime, shift + energy);
    }

    /** Returns G(z). On the real axis it is the retarded function. */
    public Complex at(Complex z) {
        return inFrequency
                .apply(IndexMesh.of(1), i -> Complex.ofCartesian(z.getReal() - shift, z.getImaginary() + 0.0))
                .get(0);
    }

    /** Returns G(iωₙ). For bosons the spectrum must vanish at ω = 0. */
    public MeshArray on(ImFreq frequencies) {
        if (frequencies.statistics() == Statistics.BOSON
                && Math.abs(at(Complex.ZERO).getImaginary())
                        > 1e-3 * at(Complex.ZERO).abs() + 1e-12) {
            throw new IllegalArgumentException("a bosonic spectral function must vanish at omega=0");
        }
        return inFrequency.apply(frequencies, i -> frequencies.point(i).z().subtract(shift));
    }

    /** Returns G(τ). For bosons the spectrum must vanish at ω = 0. */
    public MeshArray on(ImTime times) {
        return inTime.apply(times, shift);
    }

    /** Returns G(ω + iη), for η ≥ 0. */
    public MeshArray on(ReFreq frequencies, double eta) {
        if (!(eta >= 0)) {
            throw new IllegalArgumentException("eta must not be negative, but is " + eta);
        }
        return inFrequency.apply(frequencies, i -> Complex.ofCartesian(frequencies.value(i) - shift, eta + 0.0));
    }
}
