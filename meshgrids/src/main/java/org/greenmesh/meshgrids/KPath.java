package org.greenmesh.meshgrids;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Wave vectors along straight lines through named points, for band plots. A point's volume is its share of the length. */
public final class KPath implements Mesh<KPoint> {
    private final List<KPoint> points = new ArrayList<>();
    private final List<Corner> corners = new ArrayList<>();
    private final Grid distances;

    /**
     * A named point of a path.
     *
     * @param name its name
     * @param index its position on the path
     */
    public record Corner(String name, int index) {}

    private KPath(Lattice lattice, int size, List<String> names) {
        if (names.size() < 2) {
            throw new IllegalArgumentException("a path needs at least 2 named points, but got " + names);
        }
        Checks.size(size, names.size(), 100);
        List<KPoint> ends = names.stream().map(lattice::kNamed).toList();
        double[] reached = new double[ends.size()];
        for (int c = 1; c < reached.length; c++) {
            reached[c] = reached[c - 1] + ends.get(c).minus(ends.get(c - 1)).norm();
            if (reached[c] == reached[c - 1]) {
                throw new IllegalArgumentException(
                        "the path stands still from " + names.get(c - 1) + " to " + names.get(c));
            }
        }
        DoubleStream.Builder along = DoubleStream.builder().add(0);
        points.add(ends.get(0));
        corners.add(new Corner(names.get(0), 0));
        for (int c = 1; c < reached.length; c++) {
            int even = (int) Math.round((size - 1) * reached[c] / reached[reached.length - 1]);
            int index = Math.min(Math.max(even, points.size()), size - reached.length + c);
            int steps = index - points.size() + 1;
            for (int step = 1; step <= steps; step++) {
                double t = (double) step / steps;
                points.add(ends.get(c - 1).times(1 - t).plus(ends.get(c).times(t)));
                along.add((1 - t) * reached[c - 1] + t * reached[c]);
            }
            corners.add(new Corner(names.get(c), index));
        }
        distances = Grid.of(along.build().toArray());
    }

    /** Returns this many points, spaced as evenly as can be while each {@linkplain Lattice#kNamed named point} is one. */
    public static KPath of(Lattice lattice, int size, String... names) {
        return new KPath(lattice, size, List.of(names));
    }

    /** Returns the Cartesian distance along the path to each point. */
    public double[] distances() {
        return distances.values();
    }

    /** Returns the named points, in order. */
    public List<Corner> corners() {
        return List.copyOf(corners);
    }

    @Override
    public int size() {
        return points.size();
    }

    @Override
    public KPoint point(int index) {
        return points.get(Checks.index(this, index));
    }

    /** {@inheritDoc} It is the first nearest point, with no folding. */
    @Override
    public int locate(KPoint k) {
        return IntStream.range(0, size())
                .reduce((a, b) -> point(b).minus(k).norm() < point(a).minus(k).norm() ? b : a)
                .orElseThrow();
    }

    @Override
    public double volume(int index) {
        return distances.volume(index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KPath that && points.equals(that.points);
    }

    @Override
    public int hashCode() {
        return distances.hashCode();
    }

    @Override
    public String toString() {
        return corners.stream()
                .map(Corner::name)
                .collect(Collectors.joining("-", "KPath(", ", " + size() + " points)"));
    }
}
