package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.Stencil;

/** The kernel in its singular space, as a polynomial on each of some panels, so that it is cheap at any frequency. */
final class ReducedKernel {
    final ContinuationProblem problem;
    final SingularSpace space;
    final int rank;
    private final Grid nodes;
    private final double[] values;

    ReducedKernel(ContinuationProblem problem) {
        this.problem = problem;
        Grid range = problem.mesh.grid();
        nodes = Grid.denseNear(
                range.min(),
                range.max(),
                Math.min((range.max() - range.min()) / 8, 2 / problem.equations.mesh.beta()),
                16,
                Math.max(range.min(), Math.min(range.max(), 0)));
        space = new SingularSpace(problem.equations.kernel(nodes.values()), problem.equations.target);
        rank = space.rank();
        values = space.rows.transpose().toArray();
    }

    /** Returns the kernel at each frequency, one after another. */
    double[] table(double[] omegas) {
        Memory.require(8.0 * omegas.length * (rank + 20), "a kernel on " + omegas.length + " sites");
        double[] table = new double[Math.multiplyExact(omegas.length, rank)];
        for (int site = 0; site < omegas.length; site++) {
            Stencil stencil = nodes.interpolation(omegas[site]);
            for (int t = 0; t < stencil.size(); t++) {
                double weight = stencil.weight(t);
                for (int k = 0, to = site * rank, from = stencil.index(t) * rank; k < rank; k++) {
                    table[to + k] += weight * values[from + k];
                }
            }
        }
        return table;
    }

    MeshArray rebuild(double[] omegas, double[] weights) {
        double[] atNodes = new double[nodes.size()];
        for (int site = 0; site < omegas.length; site++) {
            Stencil stencil = nodes.interpolation(omegas[site]);
            for (int t = 0; t < stencil.size(); t++) {
                atNodes[stencil.index(t)] += weights[site] * stencil.weight(t);
            }
        }
        return problem.equations.rebuild(nodes.values(), atNodes);
    }

    double norm() {
        return problem.prior.norm().orElseGet(this::estimateNorm);
    }

    /** The norm of a maximum-entropy fit, whose positivity pins it better than the linear equations alone do. */
    double estimateNorm() {
        double[] weights =
                IntStream.range(0, nodes.size()).mapToDouble(nodes::weight).toArray();
        double[] model = new double[weights.length];
        Arrays.fill(model, space.scale / (nodes.max() - nodes.min()));
        EntropyFit fit = new EntropyFit(space, weights, model, false, problem.prior.signed());
        EntropyFit.Point point = fit.descend(fit.start(), 3 / space.scale);
        double norm = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * point.spectrum[i])
                .sum();
        double usual = problem.prior.signed() ? 0 : problem.kernel() == SpectralKernel.FERMION_SYMMETRIC ? 0.5 : 1;
        return !problem.kernel().isBosonic() && Math.abs(norm - usual) < 2 * fit.normError(point) ? usual : norm;
    }
}
