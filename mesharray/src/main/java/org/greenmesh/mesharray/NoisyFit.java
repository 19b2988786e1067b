package org.greenmesh.mesharray;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.Statistics;
import org.jspecify.annotations.Nullable;

/** Turns {@link FitOptions} into weights and a rule, and fits an array with them. */
final class NoisyFit {
    /** Data must at least outnumber the directions of the basis that matter at this relative size. */
    private static final double COARSE = 3e-3;

    private NoisyFit() {}

    static Fit of(Transforms basis, MeshArray g, int axis, FitOptions options) {
        ImaginaryMesh<?> mesh = checkedMesh(basis, g, axis);
        FiniteCheck.require(g, "the input");
        ArrayFit fit = new ArrayFit(basis, g, axis);
        MeshArray sumRule = options.sumRule == null ? null : sumRule(basis, g, axis, options.sumRule, fit);
        RidgeProblem.Rule rule = new RidgeProblem.Rule(options.regularization, options.errors != null);
        MeshArray errors = (options.errors == null ? MeshArray.scalar(1) : options.errors).broadcastTo(g.meshes());
        // No fit is better than the basis, so error bars below its accuracy are raised to that.
        double floor = options.errors == null ? 0 : basis.eps * ExactFit.weightedSize(g, axis);
        for (int index = 0; index < fit.parts(); index++) {
            int part = index;
            MeshArray ofPart = errors.isComplex() ? fit.part(errors, part) : errors;
            AxisColumns sigmas = new AxisColumns(ofPart, axis);
            int given = ofPart.isComplex() ? 2 * mesh.size() : mesh.size();
            IntFunction<Fitter> fitter = column -> new Fitter(
                    basis, mesh, weights(mesh, sigmas.read(given, column, column + 1), floor), sumRule != null);
            if (sigmas.areShared()) {
                fit.run(part, fitter.apply(0), sumRule, rule);
            } else {
                Threads.forEach(
                        sigmas.count(),
                        column -> fit.run(part, fitter.apply(column), sumRule, rule, column, column + 1));
            }
        }
        return fit.report(options.errors != null);
    }

    private static ImaginaryMesh<?> checkedMesh(Transforms basis, MeshArray g, int axis) {
        if (!(g.mesh(axis) instanceof ImTime || g.mesh(axis) instanceof ImFreq)) {
            throw new IllegalArgumentException(
                    "a fit with options takes values in time or frequency, but axis " + axis + " is " + g.mesh(axis));
        }
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) g.mesh(axis);
        double[] singularValues = basis.sampling(basis.times).typicalSvd().singularValues();
        int coarse = (int) Arrays.stream(singularValues)
                .filter(s -> s >= COARSE * singularValues[0])
                .count();
        int needed = Fitter.pointsFor(coarse, basis, mesh);
        if (mesh.size() < needed) {
            throw new IllegalArgumentException("too few points for a fit: got " + mesh.size() + ", but beta="
                    + mesh.beta() + " and wmax=" + basis.wmax + " need at least " + needed);
        }
        return mesh;
    }

    private static double[] weights(ImaginaryMesh<?> mesh, Matrix sigmas, double floor) {
        double[] natural = Sampling.weights(mesh);
        double[] weights = new double[Fitter.equations(mesh)];
        Arrays.setAll(
                weights,
                row -> 1 / Math.max(sigmas.getReal(row % sigmas.rows(), 0), floor / natural[row % natural.length]));
        return weights;
    }

    /** Spreads the sum rule over the data's meshes. Returns null if the basis's symmetry enforces it already. */
    private static @Nullable MeshArray sumRule(
            Transforms basis, MeshArray g, int axis, MeshArray weights, ArrayFit fit) {
        int[] others =
                IntStream.range(0, g.rank()).filter(other -> other != axis).toArray();
        MeshArray spread = weights.broadcastTo(g.layout.meshesWithout(axis)).broadcastTo(g.meshes(), others);
        if (!fit.coefficients.isComplex() && weights.imaginary().maxAbs() > 0) {
            throw new IllegalArgumentException("the sum rule is complex, but these data describe a real G(tau)");
        }
        ParticleHole symmetry = basis.functions.symmetry();
        if (symmetry != (basis.times.statistics() == Statistics.FERMION ? ParticleHole.ODD : ParticleHole.EVEN)) {
            return spread;
        }
        if (weights.maxAbs() > 0) {
            throw new IllegalArgumentException("an " + symmetry + " " + basis.times.statistics()
                    + " function has no total spectral weight, so the sum rule cannot hold");
        }
        return null;
    }
}
