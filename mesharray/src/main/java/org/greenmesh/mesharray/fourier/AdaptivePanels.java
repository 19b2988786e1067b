package org.greenmesh.mesharray.fourier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ReFreq;

/** Samples a function on Gauss-Legendre panels, which are halved until their polynomials describe it. */
final class AdaptivePanels {
    private static final int ORDER = 16;
    private static final int FIRST_PANELS = 16;
    private static final int MAX_PANELS = 20_000;
    private static final double TOLERANCE = 1e-14;
    private static final Grid UNIT = Grid.gaussLegendre(0, 1, ORDER);
    private static final Grid CHECKS = Grid.gaussLegendre(0, 1, ORDER + 1);

    private final DoubleUnaryOperator function;
    private final List<Double> edges = new ArrayList<>();
    private final double narrowest;
    private double allowed;

    private AdaptivePanels(DoubleUnaryOperator function, double narrowest) {
        this.function = function;
        this.narrowest = narrowest;
    }

    static MeshArray tabulate(DoubleUnaryOperator function, double... breaks) {
        double[] sorted =
                Arrays.stream(breaks).map(x -> x + 0.0).distinct().sorted().toArray();
        if (sorted.length < 2 || !Arrays.stream(sorted).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "a spectrum needs at least its two finite ends, but got " + Arrays.toString(breaks));
        }
        double range = sorted[sorted.length - 1] - sorted[0];
        // Graded towards each break from the start, so that no peak there can slip between the samples.
        double[] first = IntStream.range(1, sorted.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.concat(
                        Arrays.stream(Grid.uniform(sorted[i - 1], sorted[i], FIRST_PANELS + 1)
                                .values()),
                        IntStream.rangeClosed(2, 9)
                                .mapToDouble(k -> (sorted[i] - sorted[i - 1]) / Math.pow(8, k))
                                .flatMap(width -> DoubleStream.of(sorted[i - 1] + width, sorted[i] - width))))
                .distinct()
                .sorted()
                .toArray();
        AdaptivePanels panels = new AdaptivePanels(
                function, 1024 * Math.ulp(Math.max(range, Math.max(-sorted[0], sorted[sorted.length - 1]))));
        panels.allowed = TOLERANCE * sample(function, first).abs().integrate().getReal();
        if (panels.allowed == 0) {
            throw new IllegalArgumentException(
                    "the function is zero wherever it was sampled; give the places of its peaks as breaks");
        }
        panels.edges.add(first[0]);
        for (int i = 1; i < first.length; i++) {
            panels.refine(first[i - 1], first[i]);
        }
        return sample(
                function, panels.edges.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private static MeshArray sample(DoubleUnaryOperator function, double[] edges) {
        return MeshArray.tabulateReal(ReFreq.of(Grid.panels(edges, ORDER)), function::applyAsDouble)
                .requireFinite();
    }

    private void refine(double left, double right) {
        double width = right - left;
        MeshArray values = MeshArray.tabulateReal(UNIT, x -> function.applyAsDouble(left + x * width));
        double error = values.resample(CHECKS)
                .minus(MeshArray.tabulateReal(CHECKS, x -> function.applyAsDouble(left + x * width)))
                .maxAbs();
        if (error * width <= allowed || width < 2 * narrowest) {
            edges.add(right);
        } else if (edges.size() > MAX_PANELS) {
            throw new IllegalArgumentException("the spectral density is too rough near " + left
                    + " to be sampled; tabulate it on a ReFreq and use Spectral");
        } else {
            refine(left, left + width / 2);
            refine(left + width / 2, right);
        }
    }
}
