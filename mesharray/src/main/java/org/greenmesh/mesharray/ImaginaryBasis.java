package org.greenmesh.mesharray;

import java.util.stream.IntStream;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Statistics;

/**
 * A compact basis for functions of imaginary time whose spectrum lies in [−ωmax, ωmax]. Such a function is fixed, to
 * the accuracy ε, by its values on {@link #imTime()}, by its values on {@link #imFreq()}, or by its coefficients.
 *
 * <p>G(iωₙ) = ∫₀^β exp(iωₙτ) G(τ) dτ, and a level at ε has G(iωₙ) = 1/(iωₙ − ε). A constant in frequency, such as the
 * Hartree part of a self-energy, has no such spectrum: subtract it first, unless the basis is augmented by one.
 *
 * <p><b>The axis.</b> Each method acts on the one axis that is an {@link ImaginaryMesh} of this β and statistics, and
 * keeps the other axes as they are. If there are two, name one with {@link #along}.
 *
 * <p><b>The input</b> must be finite, and may be on:
 *
 * <ul>
 *   <li>one of the basis's own three meshes. The transform is then one cached matrix product. Any values fit these
 *       few points, so only {@link #errorEstimate} can tell that ωmax is too small.
 *   <li>a {@link DLRFreq} of other poles inside [−ωmax, ωmax].
 *   <li>any other {@link ImTime} or {@link ImFreq}. The data are then fitted by least squares, and refused unless they
 *       match and determine a function to max(1000ε, 10⁻⁶) of their size, at most 0.1. For noisy or sparse data use
 *       {@link #fit(MeshArray, FitOptions)}. Frequencies of one sign alone mean G(−iω) = G(iω)*, a real G(τ).
 * </ul>
 *
 * <p>Real values in τ give real coefficients and the reverse. Implementations are immutable and thread-safe.
 */
public interface ImaginaryBasis {

    /** Returns the number of basis functions. There may be a few more nodes than that. */
    default int size() {
        return coefficientMesh().size();
    }

    /** Returns the inverse temperature. */
    default double beta() {
        return imTime().beta();
    }

    /** Returns the statistics. */
    default Statistics statistics() {
        return imTime().statistics();
    }

    /** Returns ωmax, the bound on the spectrum. */
    double wmax();

    /** Returns the accuracy ε, relative to the total spectral weight. */
    double eps();

    /** Returns the imaginary-time nodes. */
    ImTime imTime();

    /** Returns the Matsubara nodes. */
    ImFreq imFreq();

    /** Returns the Matsubara nodes with ω ≥ 0, which are enough for a real G(τ). */
    default ImFreq positiveImFreq() {
        return imFreq().select(IntStream.range(0, imFreq().size())
                .filter(i -> imFreq().n(i) >= 0)
                .toArray());
    }

    /** Returns the mesh that indexes coefficients. */
    ImaginaryMesh<?> coefficientMesh();

    /** Returns this basis acting on the given axis of every array, for arrays in which several axes fit. */
    ImaginaryBasis along(int axis);

    /** Returns the coefficients of g, on {@link #coefficientMesh()}. */
    MeshArray fit(MeshArray g);

    /**
     * Fits noisy or scattered values in τ or iω by regularised least squares, and reports how well.
     *
     * @throws IllegalArgumentException if there are too few points to fix the function's coarse shape
     */
    Fit fit(MeshArray g, FitOptions options);

    /** Returns g on the τ nodes. */
    default MeshArray toImTime(MeshArray g) {
        return toImTime(g, imTime());
    }

    /** Returns g at any times. */
    MeshArray toImTime(MeshArray g, ImTime target);

    /** Returns g on the Matsubara nodes. */
    default MeshArray toImFreq(MeshArray g) {
        return toImFreq(g, imFreq());
    }

    /** Returns g at any Matsubara frequencies. */
    MeshArray toImFreq(MeshArray g, ImFreq target);

    /**
     * Writes g into an existing array, and returns that. The target's mesh on the temporal axis says what to compute;
     * its other meshes equal g's. Bad input leaves the target unchanged.
     */
    MeshArray transformInto(MeshArray g, MeshArray target);

    /**
     * Returns g at any real τ, continued by G(τ + β) = ∓G(τ), without the temporal axis. At the jumps, 0.0 means 0⁺,
     * −0.0 means 0⁻, and any other multiple of β is approached from the side of 0: β means β⁻.
     */
    MeshArray atTime(MeshArray g, double tau);

    /** Returns g at the Matsubara index n, without the temporal axis. */
    MeshArray atFrequency(MeshArray g, long n);

    /**
     * Returns the density −G(β⁻), without the temporal axis, for fermions and bosons alike. For a matrix-valued
     * function, element (i, j) is −Gᵢⱼ(β⁻) = ⟨c†ⱼ cᵢ⟩.
     */
    default MeshArray density(MeshArray g) {
        return atTime(g, beta()).negate();
    }

    /** Returns (1/β) Σₙ exp(iωₙ0⁺) g(iωₙ) over all frequencies, which is g(τ = 0⁻), without the temporal axis. */
    default MeshArray matsubaraSum(MeshArray g) {
        return atTime(g, -0.0);
    }

    /** Returns ∫₀^β g(τ) dτ, without the temporal axis. {@link MeshArray#integrate()} is far less accurate on the nodes. */
    MeshArray integrate(MeshArray g);

    /** Returns G(β − τ) on g's own meshes, or on {@link #coefficientMesh()} for the coefficients of other poles. */
    MeshArray reflect(MeshArray g);

    /**
     * Returns ∫₀^β f(τ − τ′) g(τ′) dτ′, which is f(iω)·g(iω), on the temporal mesh of f. The other axes combine
     * elementwise, as in {@link MeshArray#times(MeshArray)}.
     */
    MeshArray convolve(MeshArray f, MeshArray g);

    /** Returns ∫₀^β f(τ)* g(τ) dτ, without the temporal axis. The other axes combine elementwise. */
    MeshArray innerProduct(MeshArray f, MeshArray g);

    /**
     * Estimates the error with which this basis holds g, relative to g's size. Up to about 100ε the basis is adequate;
     * far above that, ωmax is too small or the values are noisy. It measures the part of the data that no spectrum of
     * moderate weight explains, and is good to about a factor of 10 while the error is small; a basis of under 10 functions may overstate it more. Large errors it understates: a result over 10⁻³ may stand for one of order 1. Pass the values as they were computed, before any transform.
     */
    double errorEstimate(MeshArray g);

    /**
     * Returns the limit of large frequencies, such as the Hartree-Fock term of a self-energy, without the temporal axis.
     * Subtract it before a transform. It is right to about 100ε of the rest of g at the lowest frequency.
     *
     * @param g values on {@link #imFreq()}
     */
    MeshArray constant(MeshArray g);

    /**
     * Returns the part of g with G(τ)† = G(τ), on g's own meshes. Unlike {@link MeshArray#hermitianPart()}, it works on frequencies
     * whose negatives are missing.
     */
    MeshArray hermitianPart(MeshArray g);

    /**
     * Returns the coefficients of g in another basis of this β and statistics, as between the IR and the DLR.
     *
     * @throws IllegalArgumentException if the other basis cannot hold g: its ωmax is smaller, it has a symmetry that g
     *     lacks, or it lacks g's constant in frequency
     */
    MeshArray convert(MeshArray g, ImaginaryBasis target);

    /** Returns the condition number of the map from coefficients to values at these times: infinite if they are too few. */
    double conditionNumber(ImTime times);

    /** Returns the same for unweighted values at these frequencies, with real coefficients if they have one sign. */
    double conditionNumber(ImFreq frequencies);

    /** Returns {@link #fit(MeshArray)} of each block. */
    default BlockFunction fit(BlockFunction g) {
        return g.map(block -> fit(block));
    }

    /** Returns each block on the τ nodes. {@link BlockFunction#map(UnaryOperator)} applies any other method. */
    default BlockFunction toImTime(BlockFunction g) {
        return g.map(block -> toImTime(block));
    }

    /** Returns each block on the Matsubara nodes. */
    default BlockFunction toImFreq(BlockFunction g) {
        return g.map(block -> toImFreq(block));
    }

    /** Returns the density of each block. */
    default BlockFunction density(BlockFunction g) {
        return g.map(block -> density(block));
    }
}
