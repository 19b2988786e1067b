package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.ReFreq;

/**
 * Data on the imaginary axis with their errors, and all that is known of their spectrum X. Immutable.
 *
 * <pre>{@code
 * ContinuationProblem problem = ContinuationProblem.of(g, 1e-4, SpectralKernel.FERMION, ReFreq.uniform(-8, 8, 401));
 * MeshArray spectrum = MaxEnt.defaults().solve(problem).spectrum();
 * }</pre>
 */
public final class ContinuationProblem {
    final Equations equations;
    final ReFreq mesh;
    final Prior prior;

    /** An interval of real frequencies. */
    record Interval(double min, double max) {}

    record Prior(DoubleUnaryOperator model, boolean signed, OptionalDouble norm, List<Interval> excluded) {}

    private ContinuationProblem(Equations equations, ReFreq mesh, Prior prior) {
        this.equations = equations;
        this.mesh = mesh;
        this.prior = prior;
    }

    /** Returns the problem of data on one {@link ImTime}, {@link ImFreq} or {@link LegendreMesh}, with one error bar for all. Gaps are allowed. */
    public static ContinuationProblem of(MeshArray data, double error, SpectralKernel kernel, ReFreq mesh) {
        return of(data, MeshArray.zerosReal(data.meshes()).fill(error), kernel, mesh);
    }

    /** Takes error bars on the data's mesh: real ones for both parts, or complex ones for the real and the imaginary part. */
    public static ContinuationProblem of(MeshArray data, MeshArray errors, SpectralKernel kernel, ReFreq mesh) {
        return of(Equations.of(Equations.scalar(data), Equations.scalar(errors), kernel), mesh);
    }

    /**
     * Takes the covariance of the N values, or for frequencies that of the 2N real parts followed by imaginary parts.
     * Directions with no positive variance are dropped, and the square of {@code filter} is added to the others.
     */
    public static ContinuationProblem of(
            MeshArray data, Matrix covariance, double filter, SpectralKernel kernel, ReFreq mesh) {
        return of(Equations.of(Equations.scalar(data), covariance, filter, kernel), mesh);
    }

    private static ContinuationProblem of(Equations equations, ReFreq mesh) {
        double[] points = mesh.values();
        Checks.require(
                points.length >= 3 && IntStream.range(1, points.length).allMatch(i -> points[i - 1] < points[i]),
                "the real mesh needs at least 3 ascending points");
        Checks.require(
                points[0] >= 0
                        || equations.kernel == SpectralKernel.FERMION
                        || equations.kernel == SpectralKernel.BOSON,
                "the kernel " + equations.kernel + " needs a real mesh on omega >= 0, but it starts at " + points[0]);
        Memory.require(
                60.0 * points.length * (equations.count() + 50),
                "a kernel of " + equations.count() + " x " + points.length);
        return new ContinuationProblem(
                equations,
                ReFreq.of(points),
                new Prior(DefaultModels.flat(), false, OptionalDouble.empty(), List.of()));
    }

    /** Sets the shape that X has in the absence of data; flat by default. */
    public ContinuationProblem withModel(DoubleUnaryOperator model) {
        double[] values = Arrays.stream(mesh.values()).map(model).toArray();
        Checks.require(
                Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value))
                        && Arrays.stream(values).anyMatch(value -> value > 0),
                "the default model must be finite and not negative on the whole real mesh, and somewhere positive");
        return new ContinuationProblem(equations, mesh, new Prior(model, prior.signed, prior.norm, prior.excluded));
    }

    /** Lets X change its sign, as that of an off-diagonal element does. MaxEnt, BarRat and StochPX can do so. */
    public ContinuationProblem offDiagonal() {
        return new ContinuationProblem(equations, mesh, new Prior(prior.model, true, prior.norm, prior.excluded));
    }

    /** Sets ∫X over the mesh. By default it is estimated. MaxEnt and the stochastic methods hold to one that is set. */
    public ContinuationProblem withNorm(double norm) {
        Checks.require(
                Double.isFinite(norm) && (norm > 0 || prior.signed), "the norm must be positive, but is " + norm);
        return new ContinuationProblem(
                equations, mesh, new Prior(prior.model, prior.signed, OptionalDouble.of(norm), prior.excluded));
    }

    /** Closes a further interval to the stochastic methods. Off the diagonal, StochPX keeps its negative poles in such intervals. */
    public ContinuationProblem excluding(double min, double max) {
        Checks.require(min < max, "an excluded interval must ascend, but is [" + min + ", " + max + "]");
        return new ContinuationProblem(
                equations,
                mesh,
                new Prior(
                        prior.model,
                        prior.signed,
                        prior.norm,
                        Stream.concat(prior.excluded.stream(), Stream.of(new Interval(min, max)))
                                .toList()));
    }

    /** Returns the data. */
    public MeshArray data() {
        return equations.data;
    }

    /** Returns the kernel. */
    public SpectralKernel kernel() {
        return equations.kernel;
    }

    /** Returns the default model on the real mesh, with the integral 1. */
    public MeshArray model() {
        MeshArray values = MeshArray.tabulateReal(mesh, prior.model::applyAsDouble);
        return values.dividedBy(values.integrate().getReal());
    }

    /** Returns ∫X as it was set, or else as the data give it. An estimate that agrees with a normalised fermion is rounded to that. */
    public double norm() {
        return prior.norm.orElseGet(() -> new ReducedKernel(this).estimateNorm());
    }

    /** Tells whether the data have the sign that a positive spectrum gives them. */
    public boolean hasPositiveSign() {
        return equations.signedSize() > 0;
    }

    double[] weights() {
        return IntStream.range(0, mesh.size()).mapToDouble(mesh::weight).toArray();
    }

    boolean isExcluded(double omega) {
        return prior.excluded.stream().anyMatch(interval -> omega > interval.min && omega < interval.max);
    }

    /** Refuses data that the method cannot explain for their sign. */
    void checkSign(String method, boolean canBeSigned) {
        Checks.require(
                canBeSigned || !prior.signed,
                method + " needs a spectrum that keeps its sign; use MaxEnt, BarRat or StochPX off the diagonal");
        Checks.require(
                prior.signed || hasPositiveSign(),
                "the data have the wrong sign for a positive spectrum, or are zero: G(tau) must be negative, Im G(i omega) negative for fermions at omega > 0, and G(i nu = 0) negative for bosons."
                        + " Negate them, or mark the problem as off-diagonal");
    }

    ImFreq frequencies(String method) {
        Checks.require(
                equations.mesh instanceof ImFreq,
                method
                        + " needs data on Matsubara frequencies; transform them, or use MaxEnt, StochAC, StochSK or StochOM");
        return (ImFreq) equations.mesh;
    }
}
