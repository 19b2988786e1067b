package org.greenmesh.mesharray;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ParticleHole;

/**
 * A fit to data that should be as accurate as the basis, on points other than its nodes.
 *
 * @param coefficients the result
 * @param misfit how far the data are from any function of the basis, relative to their size
 * @param uncertainty how loosely they determine G(τ), relative to their size
 */
record ExactFit(MeshArray coefficients, double misfit, double uncertainty) {
    private static final RidgeProblem.Rule LINEAR = new RidgeProblem.Rule(OptionalDouble.of(0), false);

    static ExactFit of(Transforms basis, MeshArray g, int axis) {
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) g.mesh(axis);
        int needed = Fitter.pointsFor(
                mesh instanceof ImTime ? basis.functions.sizeInTime() : basis.coefficients.size(), basis, mesh);
        if (mesh.size() < needed) {
            throw new IllegalArgumentException(
                    "too few points for a fit: axis " + axis + " is " + mesh + ", but "
                            + basis.coefficients.size() + " coefficients need at least " + needed
                            + "; add points, or regularise with fit(g, FitOptions). Values on the nodes of another basis need that basis's convert");
        }
        FiniteCheck.require(g, "the input");
        ArrayFit fit = new ArrayFit(basis, g, axis);
        Fitter fitter = basis.exactFitter(mesh);
        for (int part = 0; part < fit.parts(); part++) {
            fit.run(part, fitter, null, LINEAR);
        }
        double size = Math.max(weightedSize(g, axis), Double.MIN_NORMAL);
        return new ExactFit(
                fit.coefficients, fit.weightedMisfit() / size, fit.report(false).uncertainty() / size);
    }

    /** Returns the coefficients, or refuses data from which they would come out wrong. */
    static MeshArray coefficients(Transforms basis, MeshArray g, int axis) {
        ExactFit fit = of(basis, g, axis);
        double tolerance = Math.min(0.1, Math.max(1000 * basis.eps, 1e-6));
        if (!(fit.misfit <= tolerance)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the data on axis %d miss every function of this basis by %.1e of their size. If they are noisy, use"
                            + " fit(g, FitOptions). If not, wmax=%s is too small, or they hold a constant in frequency%s",
                    axis,
                    fit.misfit,
                    basis.wmax,
                    otherCause(basis, fit, g.mesh(axis))));
        }
        if (!(fit.uncertainty <= tolerance)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "too few points for a fit, or too much noise: the data on axis %d, %s, fix G(tau) only to %.1e of its"
                            + " size. Sample frequencies up to wmax=%s, or times as close as 1/wmax to 0 and beta; or accept"
                            + " that error with fit(g, FitOptions)",
                    axis,
                    g.mesh(axis),
                    fit.uncertainty,
                    basis.wmax));
        }
        return fit.coefficients;
    }

    private static String otherCause(Transforms basis, ExactFit fit, Mesh<?> mesh) {
        if (basis.functions.symmetry() != ParticleHole.NONE) {
            return ", or they lack the symmetry " + basis.functions.symmetry();
        }
        return mesh instanceof ImFreq && !fit.coefficients.isComplex()
                ? ", or G(tau) is complex, which needs frequencies of both signs"
                : "";
    }

    double error() {
        return Math.max(misfit, uncertainty);
    }

    /** Returns the greatest value, weighted to be of the order of G(τ). */
    static double weightedSize(MeshArray g, int axis) {
        double[] weights = Sampling.weights((ImaginaryMesh<?>) g.mesh(axis));
        if (g.mesh(axis) instanceof ImTime) {
            return g.maxAbs();
        }
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * g.fix(axis, i).maxAbs())
                .max()
                .orElse(0);
    }
}
