package org.greenmesh.dlr;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.BasisFunctions;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.SampledBasis;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.Statistics;

/**
 * The discrete Lehmann representation: G(τ) ≈ Σₗ cₗ K(τ, ωₗ) with O(log Λ · log 1/ε) fixed poles ωₗ, where Λ = β·ωmax.
 * {@link DLRFreq} gives the kernels K.
 *
 * <pre>{@code
 * Dlr dlr = Dlr.of(100.0, Statistics.FERMION, 10.0, 1e-12);
 * MeshArray gw = MeshArray.tabulate(dlr.imFreq(), w -> Complex.ONE.divide(w.z().subtract(0.5)));
 * MeshArray gt = dlr.toImTime(gw);
 * }</pre>
 *
 * <p>For ε ≥ 10⁻¹³, the error in G(τ) of any pole in [−ωmax, ωmax] is below 25ε from the τ nodes and 60ε from the
 * Matsubara nodes, relative to the greatest |G(τ)|. For smaller ε, rounding limits it to about 10⁻¹³. The coefficients
 * are ill-conditioned: they are no spectral function, and only their sum has that accuracy.
 *
 * <p>Poles and nodes are mirror-symmetric. The τ nodes include 0, β/2 and β, and are the same for both statistics, so
 * products of fermionic functions need no interpolation to become bosonic. Fermions have one more Matsubara node than
 * poles. A basis with a {@link ParticleHole} symmetry has only the half of each with ω ≥ 0, τ ≤ β/2 and n ≥ 0, less the
 * points where its functions vanish.
 *
 * <p>The method is that of Kaye, Chen and Parcollet, Phys. Rev. B 105, 235115 (2022).
 */
public final class Dlr extends SampledBasis {
    private static final double MIN_LAMBDA = 0.01;
    private static final double MAX_LAMBDA = 1e8;
    private static final double MIN_EPS = 1e-15;
    private static final double MAX_EPS = 1e-2;

    private final DLRFreq poles;

    private Dlr(DLRFreq poles, ImTime times, ImFreq frequencies, double wmax, double eps) {
        super(BasisFunctions.of(poles), times, frequencies, wmax, eps);
        this.poles = poles;
    }

    /**
     * Builds the basis, in well under a second. Equal arguments give equal meshes on any machine.
     *
     * @param beta the inverse temperature
     * @param statistics fermions or bosons
     * @param wmax the bound on the spectrum, with β·ωmax from 0.01 to 10⁸
     * @param eps the accuracy, from 10⁻¹⁵ to 10⁻²
     */
    public static Dlr of(double beta, Statistics statistics, double wmax, double eps) {
        return of(beta, statistics, wmax, eps, ParticleHole.NONE);
    }

    /**
     * Builds the basis for functions with G(β − τ) = ±G(τ), at about half the size. On its own nodes it cannot tell
     * whether a function has that symmetry.
     */
    public static Dlr of(double beta, Statistics statistics, double wmax, double eps, ParticleHole symmetry) {
        checkParameters(beta, wmax, eps);
        NodeSelection nodes = new NodeSelection(beta, wmax, eps, Objects.requireNonNull(symmetry, "symmetry"));
        return new Dlr(nodes.poles(statistics), nodes.times(statistics), nodes.frequencies(statistics), wmax, eps);
    }

    /**
     * Builds a basis on given poles and nodes, such as those of an IR basis or of another program.
     *
     * @throws IllegalArgumentException if they cannot hold some pole in [−ωmax, ωmax] to max(100ε√Λ, 10⁻¹⁰)
     */
    public static Dlr of(DLRFreq poles, ImTime times, ImFreq frequencies, double wmax, double eps) {
        checkParameters(poles.beta(), wmax, eps);
        Dlr dlr = new Dlr(poles, times, frequencies, wmax, eps);
        double beta = poles.beta();
        DoubleUnaryOperator mirror = poles.symmetry() == ParticleHole.NONE ? omega -> 0.0 - omega : omega -> omega;
        BasisFunctions tests = BasisFunctions.of(
                DLRFreq.of(beta, poles.statistics(), poles.symmetry(), mirrored(FineGrids.poles(beta, wmax), mirror)));
        ImTime dense = ImTime.of(beta, poles.statistics(), mirrored(FineGrids.times(beta, wmax), tau -> beta - tau));
        MeshArray exact = MeshArray.of(tests.at(dense)).withMesh(0, dense);
        for (MeshArray values : List.of(
                MeshArray.of(tests.at(times)).withMesh(0, times),
                MeshArray.of(tests.at(frequencies)).withMesh(0, frequencies))) {
            double error = dlr.toImTime(values, dense).minus(exact).maxAbs();
            if (!(error <= Math.min(0.5, Math.max(100 * eps * Math.sqrt(Math.max(1, beta * wmax)), 1e-10)))) {
                throw new IllegalArgumentException("these poles and the nodes " + values.mesh(0) + " cannot reach eps="
                        + eps + " for wmax=" + wmax + ": the error is " + error);
            }
        }
        return dlr;
    }

    private static void checkParameters(double beta, double wmax, double eps) {
        if (!(beta >= 1e-100 && beta <= 1e100)) {
            throw new IllegalArgumentException("beta must be positive, from 1e-100 to 1e100, but is " + beta);
        }
        double lambda = beta * wmax;
        if (!(lambda >= MIN_LAMBDA * (1 - 1e-12) && lambda <= MAX_LAMBDA * (1 + 1e-12))) {
            throw new IllegalArgumentException(
                    "beta * wmax must be from 0.01 to 1e8, but beta=" + beta + " and wmax=" + wmax + " give " + lambda);
        }
        if (!(eps >= MIN_EPS && eps <= MAX_EPS)) {
            throw new IllegalArgumentException("eps must be from 1e-15 to 1e-2, but is " + eps);
        }
    }

    /** Returns every sixth of some fine points, and their mirror images. */
    private static double[] mirrored(double[] fine, DoubleUnaryOperator mirror) {
        return IntStream.range(0, fine.length)
                .filter(i -> i % 6 == 0)
                .mapToDouble(i -> fine[i])
                .flatMap(x -> DoubleStream.of(x, mirror.applyAsDouble(x)))
                .distinct()
                .toArray();
    }

    /** Returns the poles ωₗ, in units of energy. */
    @Override
    public DLRFreq coefficientMesh() {
        return poles;
    }

    /** Returns the symmetry of the functions that this basis holds. */
    public ParticleHole symmetry() {
        return poles.symmetry();
    }

    @Override
    public String toString() {
        return "Dlr(beta=" + beta() + ", " + statistics() + ", wmax=" + wmax() + ", eps=" + eps()
                + (symmetry() == ParticleHole.NONE ? "" : ", " + symmetry()) + ", size " + size() + ")";
    }
}
