package org.greenmesh.cli;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.RealSpace;

/** A mesh as an axis of a plot. */
record PlotAxis(String label, Grid grid, Map<Double, String> marks) {
    static PlotAxis of(Mesh<?> mesh) {
        if (mesh instanceof KPath path) {
            Map<Double, String> corners = new TreeMap<>();
            path.corners().forEach(corner -> corners.put(path.distances()[corner.index()], corner.name()));
            return new PlotAxis("k", Grid.of(path.distances()), corners);
        }
        if (mesh instanceof ImFreq frequencies) {
            return numbers(
                    thermal("\u03c9\u2099", frequencies),
                    mesh,
                    i -> frequencies.point(i).omega());
        }
        if (mesh instanceof DLRFreq poles) {
            return numbers(thermal("pole \u03c9", poles), mesh, poles::value);
        }
        if (mesh instanceof ContinuousMesh line) {
            return numbers(
                    mesh instanceof ImTime times
                            ? thermal("\u03c4", times)
                            : mesh instanceof ReFreq ? "\u03c9" : mesh instanceof ReTime ? "t" : "x",
                    mesh,
                    line::value);
        }
        if (mesh instanceof BrillouinZone zone && zone.lattice().dimension() == 1) {
            return numbers("k", mesh, i -> zone.point(i).cartesian(0));
        }
        return numbers(
                mesh instanceof ImaginaryMesh<?> coefficients
                        ? thermal("l", coefficients)
                        : mesh.point(0) instanceof KPoint
                                ? "index of k"
                                : mesh instanceof RealSpace ? "index of R" : "index",
                mesh,
                i -> i);
    }

    /** One direction of a zone. */
    static PlotAxis of(BrillouinZone zone, int direction) {
        int size = zone.sizes()[direction];
        return numbers(
                "k" + (direction + 1) + " (reduced)", IndexMesh.of(size), i -> (i + zone.shifts()[direction]) / size);
    }

    private static String thermal(String symbol, ImaginaryMesh<?> mesh) {
        return symbol + " (\u03b2 = " + mesh.beta() + ", "
                + mesh.statistics().name().toLowerCase(Locale.ROOT) + "s)";
    }

    private static PlotAxis numbers(String label, Mesh<?> mesh, IntToDoubleFunction value) {
        return new PlotAxis(
                label,
                Grid.of(IntStream.range(0, mesh.size()).mapToDouble(value).toArray()),
                Map.of());
    }

    /** Returns the indices of the points in a range, ascending by place. */
    int[] within(double min, double max) {
        int[] indices = IntStream.range(0, grid.size())
                .filter(i -> grid.value(i) >= min && grid.value(i) <= max)
                .boxed()
                .sorted(Comparator.comparingDouble(grid::value))
                .mapToInt(i -> i)
                .toArray();
        if (indices.length == 0) {
            throw new IllegalArgumentException(
                    "no point lies in [" + min + ", " + max + "]; they run from " + grid.min() + " to " + grid.max());
        }
        return indices;
    }

    static double coordinate(Mesh<?> mesh, int index) {
        return mesh instanceof ImFreq frequencies
                ? frequencies.point(index).omega()
                : ((ContinuousMesh) mesh).value(index);
    }
}
