package org.greenmesh.mesharray.fourier;

import java.util.stream.IntStream;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.Stencil;

/**
 * Integrates the interpolant of a grid against a kernel that varies quickly near one frequency. Pieces near it are
 * halved towards it, so the result is exact for the interpolant however coarse the grid is.
 */
final class SpectralQuadrature {
    /** Pieces at least this many widths from the sharp point are smooth enough for the plain rule. */
    private static final double FAR = 4;

    private final Grid grid;
    private final double[] edges;
    private final Grid coarseRule;
    private final Grid fineRule;
    /** For each piece, the interpolation at the nodes of the coarse rule. */
    private final Stencil[][] stencils;

    /** A kernel as a function of the distance from its sharp point, which keeps tiny distances exact. */
    interface Kernel {
        /** Writes the real and imaginary part. */
        void at(double distance, double[] value);
    }

    SpectralQuadrature(Grid grid) {
        if (grid.edges().length < 2) {
            throw new IllegalArgumentException("a spectral function needs at least 2 frequencies");
        }
        this.grid = grid;
        edges = grid.edges();
        coarseRule = Grid.gaussLegendre(0, 1, grid.degree() / 2 + 6);
        fineRule = Grid.gaussLegendre(0, 1, grid.degree() / 2 + 14);
        stencils = new Stencil[edges.length - 1][coarseRule.size()];
        for (int piece = 0; piece < stencils.length; piece++) {
            for (int q = 0; q < coarseRule.size(); q++) {
                stencils[piece][q] =
                        grid.interpolation(edges[piece] + coarseRule.value(q) * (edges[piece + 1] - edges[piece]));
            }
        }
    }

    /** Returns interleaved weights w with ∫ K(ω − sharp) A(ω) dω = Σ wⱼ Aⱼ, for a kernel that is smooth on the scale {@code finest}. */
    double[] weights(Kernel kernel, double sharp, double finest) {
        double[] weights = new double[2 * grid.size()];
        double[] value = new double[2];
        double[] nodes = coarseRule.values();
        double[] shares =
                IntStream.range(0, nodes.length).mapToDouble(coarseRule::weight).toArray();
        for (int piece = 0; piece < stencils.length; piece++) {
            double left = edges[piece] - sharp;
            double right = edges[piece + 1] - sharp;
            double width = edges[piece + 1] - edges[piece];
            if (Math.max(finest, Math.max(left, -right)) >= FAR * width) {
                for (int q = 0; q < nodes.length; q++) {
                    kernel.at(left + nodes[q] * width, value);
                    add(weights, stencils[piece][q], shares[q] * width, value);
                }
                continue;
            }
            // Rounding must not carry a node into the next piece, across a jump.
            double lowest = Math.nextUp(edges[piece]);
            double highest = Math.nextDown(edges[piece + 1]);
            for (int side = -1; side <= 1; side += 2) {
                double near = Math.max(0, side > 0 ? left : -right);
                for (double far = side > 0 ? right : -left; far > near; ) {
                    double inner = far <= finest ? near : Math.max(near, far / 2);
                    for (int q = 0; q < fineRule.size(); q++) {
                        double distance = side * (inner + fineRule.value(q) * (far - inner));
                        kernel.at(distance, value);
                        add(
                                weights,
                                grid.interpolation(Math.max(lowest, Math.min(highest, sharp + distance))),
                                fineRule.weight(q) * (far - inner),
                                value);
                    }
                    far = inner;
                }
            }
        }
        return weights;
    }

    private static void add(double[] weights, Stencil stencil, double share, double[] value) {
        for (int term = 0; term < stencil.size(); term++) {
            double factor = share * stencil.weight(term);
            weights[2 * stencil.index(term)] += factor * value[0];
            weights[2 * stencil.index(term) + 1] += factor * value[1];
        }
    }
}
