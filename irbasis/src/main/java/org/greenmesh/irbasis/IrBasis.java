package org.greenmesh.irbasis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.SampledBasis;
import org.greenmesh.mesharray.fourier.Spectral;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;

/**
 * The intermediate representation: G(τ) ≈ Σₗ Gₗ uₗ(τ), in the singular functions of K(τ, ω) = Σₗ uₗ(τ) sₗ vₗ(ω).
 *
 * <pre>{@code
 * IrBasis ir = IrBasis.of(100.0, Statistics.FERMION, 10.0, 1e-12);
 * MeshArray gl = ir.fit(MeshArray.tabulate(ir.imFreq(), w -> Complex.ONE.divide(w.z().subtract(0.5))));
 * }</pre>
 *
 * <p>The uₗ are orthonormal on [0, β] and the vₗ on [−ωmax, ωmax], with uₗ(β) > 0 and the parity (−1)ˡ. Coefficients are
 * well-conditioned and decay as Gₗ = −sₗ ∫ vₗ ρ dω. The basis has the functions with sₗ ≥ ε·s₀. That bounds a mean square
 * error; the greatest error in G(τ) of a single pole is up to about 10ε√Λ, or with the regularised bosonic kernel about 10εΛ for a pole near 0.
 *
 * <p>The nodes are the roots of the first uₗ left out, which serve both statistics, and the sign changes of its Fourier
 * transform. There may be one or two more nodes than coefficients.
 */
public final class IrBasis extends SampledBasis {
    private final IrFunctions functions;

    private IrBasis(IrFunctions functions, double eps) {
        super(functions, SamplingPoints.times(functions), SamplingPoints.frequencies(functions), functions.wmax, eps);
        this.functions = functions;
    }

    /**
     * Builds the basis of the logistic kernel.
     *
     * @param beta the inverse temperature
     * @param statistics fermions or bosons
     * @param wmax the bound on the spectrum, with β·ωmax from 0.01 to 10⁷
     * @param eps the cut-off, from 10⁻¹⁵ to 10⁻²
     */
    public static IrBasis of(double beta, Statistics statistics, double wmax, double eps) {
        return of(checkBeta(beta), statistics, wmax, SingularValueExpansion.of(Kernel.logistic(beta * wmax), eps));
    }

    /** Builds the basis of an expansion, at little cost, with ωmax = Λ/β. */
    public static IrBasis of(double beta, Statistics statistics, SingularValueExpansion expansion) {
        return of(checkBeta(beta), statistics, expansion.kernel().lambda() / beta, expansion);
    }

    private static IrBasis of(double beta, Statistics statistics, double wmax, SingularValueExpansion expansion) {
        if (!expansion.kernel().supports(Objects.requireNonNull(statistics, "statistics"))) {
            throw new IllegalArgumentException(expansion.kernel() + " does not describe " + statistics + " functions");
        }
        IrMesh mesh = new IrMesh(beta, statistics, expansion.kernel(), List.of(), expansion.size());
        return new IrBasis(new IrFunctions(expansion, mesh, wmax), expansion.eps());
    }

    private static double checkBeta(double beta) {
        if (!(beta >= 1e-100 && beta <= 1e100)) {
            throw new IllegalArgumentException("beta must be positive, from 1e-100 to 1e100, but is " + beta);
        }
        return beta;
    }

    /** Returns this basis with at most this many singular functions. If that cuts it, its ε is its {@link #accuracy()}. It reads the coefficients of this one, and drops those past its end. */
    public IrBasis withMaxSize(int maxSize) {
        if (maxSize >= functions.count) {
            return this;
        }
        IrFunctions fewer = with(coefficientMesh().augmentations(), maxSize);
        return new IrBasis(fewer, functions.significance(maxSize));
    }

    /**
     * Returns this basis with more functions, whose coefficients come first. The singular functions nearly contain those
     * in τ, so the share between them is ill-conditioned; values stay accurate.
     *
     * @throws IllegalArgumentException if one is redundant: given twice, or a function of τ for fermions
     */
    public IrBasis withAugmentation(Augmentation... augmentations) {
        List<Augmentation> all = new ArrayList<>(coefficientMesh().augmentations());
        for (Augmentation augmentation : augmentations) {
            if (all.contains(Objects.requireNonNull(augmentation, "augmentation"))) {
                throw new IllegalArgumentException(augmentation + " is redundant: the basis has it already");
            }
            if (augmentation != Augmentation.FREQUENCY_CONSTANT && statistics() == Statistics.FERMION) {
                throw new IllegalArgumentException(augmentation
                        + " is redundant for fermions: poles near 0 describe it already, so the fit would be singular");
            }
            all.add(augmentation);
        }
        return new IrBasis(with(all, functions.count), eps());
    }

    private IrFunctions with(List<Augmentation> augmentations, int count) {
        return new IrFunctions(
                expansion(),
                new IrMesh(beta(), statistics(), expansion().kernel(), augmentations, count + augmentations.size()),
                wmax());
    }

    /** Returns the expansion, to build bases at another β or with other statistics. */
    public SingularValueExpansion expansion() {
        return functions.expansion;
    }

    @Override
    public IrMesh coefficientMesh() {
        return functions.coefficientMesh();
    }

    /** Returns the descending sₗ. Augmentations have none. */
    public double[] singularValues() {
        return IntStream.range(0, functions.count).mapToDouble(functions::s).toArray();
    }

    /** Returns sₗ/s₀ for each singular function. */
    public double[] significance() {
        return IntStream.range(0, functions.count)
                .mapToDouble(functions::significance)
                .toArray();
    }

    /** Returns sₗ/s₀ of the first function left out. */
    public double accuracy() {
        return functions.significance(functions.count);
    }

    /** Returns uₗ(τ). */
    public PiecewiseLegendre u(int l) {
        return functions.u(checkIndex(l));
    }

    /** Returns vₗ(ω). */
    public PiecewiseLegendre v(int l) {
        return functions.v(checkIndex(l));
    }

    /** Returns ∫₀^β exp(iωₙτ) uₗ(τ) dτ, which is purely real or imaginary. It keeps its relative accuracy at any n. */
    public Complex uHat(int l, long n) {
        return functions.integral(n).of(functions.mode(checkIndex(l))).multiply(Math.sqrt(beta()));
    }

    private int checkIndex(int l) {
        if (l < 0 || l >= functions.count) {
            throw new IllegalArgumentException(
                    "this basis has the singular functions 0 to " + (functions.count - 1) + ", not " + l);
        }
        return l;
    }

    /** Returns the default real frequencies: the roots of the first vₗ left out. They serve as the poles of a DLR. */
    public DLRFreq poles() {
        return DLRFreq.of(beta(), statistics(), SamplingPoints.roots(functions.v(functions.count), functions.count));
    }

    /**
     * Returns the coefficients of a spectral function A(ω).
     *
     * @param spectrum A, which must vanish beyond ±ωmax, and for bosons at least linearly at 0
     * @param breaks any frequencies at which it is singular, ends, or has a narrow peak
     */
    public MeshArray fromSpectralFunction(DoubleUnaryOperator spectrum, double... breaks) {
        MeshArray inside = Spectral.sample(
                spectrum,
                DoubleStream.concat(DoubleStream.of(-wmax(), 0, wmax()), Arrays.stream(breaks))
                        .toArray());
        double beyond = MeshArray.tabulateReal(
                        Grid.gaussLegendre(wmax(), 4 * wmax(), 200),
                        omega -> DoubleStream.of(omega, -omega)
                                .map(spectrum)
                                .filter(Double::isFinite)
                                .map(Math::abs)
                                .sum())
                .integrate()
                .getReal();
        if (beyond > 100 * eps() * inside.abs().integrate().getReal()) {
            throw new IllegalArgumentException("the spectrum has a weight of about " + beyond
                    + " just outside [-wmax, wmax]; raise wmax=" + wmax());
        }
        return fromSpectralFunction(inside);
    }

    /**
     * Returns Gₗ = −sₗ ∫ vₗ ρ dω for the interpolant of A along the only {@link ReFreq} axis, with ρ as the {@link Kernel}
     * defines it. Augmentations get 0.
     *
     * @throws IllegalArgumentException if A has weight outside [−ωmax, ωmax], or is bosonic and not 0 at ω = 0
     */
    public MeshArray fromSpectralFunction(MeshArray spectrum) {
        return SpectralProjection.of(functions, spectrum.requireFinite(), eps());
    }

    @Override
    public String toString() {
        return "IrBasis(beta=" + beta() + ", " + statistics() + ", wmax=" + wmax() + ", eps=" + eps()
                + (expansion().kernel() instanceof LogisticKernel
                        ? ""
                        : ", " + expansion().kernel())
                + (functions.count == size() ? "" : ", " + coefficientMesh().augmentations()) + ", size " + size()
                + ")";
    }
}
