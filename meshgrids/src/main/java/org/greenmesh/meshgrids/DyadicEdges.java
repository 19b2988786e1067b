package org.greenmesh.meshgrids;

import java.util.List;
import java.util.TreeSet;

/** Panel edges that halve their distance to chosen points. */
final class DyadicEdges {
    private DyadicEdges() {}

    static double[] of(double min, double max, double finest, double[] densePoints) {
        Checks.interval(min, max);
        if (densePoints.length == 0) {
            throw new IllegalArgumentException(
                    "a grid that is dense near chosen points needs at least one dense point");
        }
        TreeSet<Double> dense = new TreeSet<>();
        for (double point : densePoints) {
            if (!(point >= min && point <= max)) {
                throw new IllegalArgumentException(
                        "the dense point " + point + " is outside [" + min + ", " + max + "]");
            }
            if (!(finest >= 1024 * Math.ulp(point) && finest >= 1e-300)) {
                throw new IllegalArgumentException(
                        "the finest width " + finest + " is too small to tell points near " + point + " apart");
            }
            dense.add(point + 0.0);
        }
        TreeSet<Double> edges = new TreeSet<>(dense);
        edges.add(min + 0.0);
        edges.add(max + 0.0);
        List<Double> coarse = List.copyOf(edges);
        for (int i = 1; i < coarse.size(); i++) {
            double left = coarse.get(i - 1);
            double right = coarse.get(i);
            for (double width = right - left; width > finest; width /= 2) {
                if (dense.contains(left)) {
                    edges.add(left + width / 2);
                }
                boolean midpointTaken = dense.contains(left) && width == right - left;
                if (dense.contains(right) && !midpointTaken) {
                    edges.add(right - width / 2);
                }
            }
        }
        return edges.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
