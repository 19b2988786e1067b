package org.greenmesh.interop.hdf5;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.BasisFunctions;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Statistics;

/**
 * Our fermionic DLR has one more frequency than poles, and TRIQS's has as many. Poles and times keep theirs if a
 * frequency goes; the frequencies keep theirs if a pole and a time come.
 */
final class SquareNodes {
    private final DlrNodes nodes;
    private final Matrix weights;
    /** Takes weighted values on the frequencies to the part of them that the poles cannot give. */
    private final Matrix complement;

    SquareNodes(DlrNodes nodes) {
        this.nodes = nodes;
        weights = Matrix.diagonal(Arrays.stream(nodes.indices())
                .mapToDouble(n ->
                        Math.max(1, Math.abs(2 * n + nodes.poles().statistics().zeta())))
                .toArray());
        Matrix range = weights.times(BasisFunctions.of(nodes.poles()).at(nodes.frequencies()))
                .svd()
                .u();
        complement = Matrix.identity(weights.rows()).minus(range.times(range.adjoint()));
    }

    /** Drops the frequency that the others determine best. */
    DlrNodes withoutFrequency() {
        int dropped = greatest(weights.rows(), i -> complement.getReal(i, i));
        return new DlrNodes(
                nodes.poles(),
                nodes.times(),
                nodes.frequencies()
                        .select(IntStream.range(0, weights.rows())
                                .filter(i -> i != dropped)
                                .toArray()),
                nodes.wmax(),
                nodes.eps());
    }

    /** Adds the pole that the others give worst, and the time at which they do. */
    DlrNodes withPole() {
        double beta = nodes.poles().beta();
        Statistics statistics = nodes.poles().statistics();
        DLRFreq candidates = DLRFreq.of(beta, statistics, between(-nodes.wmax(), nodes.poleValues(), nodes.wmax()));
        Matrix missed =
                complement.times(weights).times(BasisFunctions.of(candidates).at(nodes.frequencies()));
        double pole = candidates.value(greatest(
                candidates.size(), l -> missed.block(0, missed.rows(), l, l + 1).maxAbs()));

        BasisFunctions old = BasisFunctions.of(nodes.poles());
        BasisFunctions added = BasisFunctions.of(DLRFreq.of(beta, statistics, pole));
        ImTime probes = ImTime.of(beta, statistics, between(0, nodes.times().values(), beta));
        Matrix error = added.at(probes)
                .minus(old.at(probes).times(old.at(nodes.times()).leastSquares(added.at(nodes.times()), 1e-16)));
        double time = probes.value(greatest(probes.size(), i -> Math.abs(error.getReal(i, 0))));
        return new DlrNodes(
                DLRFreq.of(beta, statistics, with(nodes.poleValues(), pole)),
                ImTime.of(beta, statistics, with(nodes.times().values(), time)),
                nodes.frequencies(),
                nodes.wmax(),
                nodes.eps());
    }

    private static double[] between(double min, double[] points, double max) {
        double[] edges = Arrays.stream(with(with(points, min), max)).distinct().toArray();
        return IntStream.range(1, edges.length)
                .mapToDouble(i -> (edges[i - 1] + edges[i]) / 2)
                .filter(x -> Arrays.binarySearch(edges, x) < 0)
                .toArray();
    }

    private static double[] with(double[] points, double more) {
        return DoubleStream.concat(Arrays.stream(points), DoubleStream.of(more))
                .sorted()
                .toArray();
    }

    private static int greatest(int count, IntToDoubleFunction score) {
        return IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(score::applyAsDouble))
                .orElseThrow();
    }
}
