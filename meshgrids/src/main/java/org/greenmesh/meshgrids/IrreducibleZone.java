package org.greenmesh.meshgrids;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first point of each star of a {@link BrillouinZone}. A point's volume is the share of the zone in its star, so an
 * integral is the zone average of a function that has the symmetry. Elements of an orbital matrix in general do not.
 */
public final class IrreducibleZone implements Mesh<KPoint> {
    private final BrillouinZone zone;
    private final int[] starOf;
    private final int[] representatives;
    private final int[] multiplicities;

    IrreducibleZone(BrillouinZone zone, List<PointOperation> generators) {
        for (PointOperation operation : generators) {
            if (!zone.isKeptBy(operation)) {
                throw new IllegalArgumentException(operation + " does not map " + zone + " onto itself");
            }
        }
        this.zone = zone;
        starOf = new int[Checks.size(zone.size(), 1, 8)];
        Arrays.fill(starOf, -1);
        IntStream.Builder firsts = IntStream.builder();
        Deque<Integer> open = new ArrayDeque<>();
        int stars = 0;
        for (int first = 0; first < starOf.length; first++) {
            if (starOf[first] >= 0) {
                continue;
            }
            firsts.add(first);
            starOf[first] = stars++;
            for (open.add(first); !open.isEmpty(); ) {
                KPoint k = zone.point(open.remove());
                for (PointOperation operation : generators) {
                    int image = zone.locate(operation.apply(k));
                    if (starOf[image] < 0) {
                        starOf[image] = starOf[first];
                        open.add(image);
                    }
                }
            }
        }
        representatives = firsts.build().toArray();
        multiplicities = new int[stars];
        Arrays.stream(starOf).forEach(star -> multiplicities[star]++);
    }

    /** Returns the whole mesh. */
    public BrillouinZone zone() {
        return zone;
    }

    /** Returns the index on the whole mesh of one of these points. */
    public int representative(int index) {
        return representatives[Checks.index(this, index)];
    }

    /** Returns the index here of the star that holds a point of the whole mesh. */
    public int starOf(int zoneIndex) {
        return starOf[Checks.index(zone, zoneIndex)];
    }

    /** Returns the number of points in a star. */
    public int multiplicity(int index) {
        return multiplicities[Checks.index(this, index)];
    }

    @Override
    public int size() {
        return representatives.length;
    }

    @Override
    public KPoint point(int index) {
        return zone.point(representative(index));
    }

    @Override
    public int locate(KPoint k) {
        return starOf[zone.locate(k)];
    }

    @Override
    public double volume(int index) {
        return (double) multiplicity(index) / zone.size();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IrreducibleZone that && zone.equals(that.zone) && Arrays.equals(starOf, that.starOf);
    }

    @Override
    public int hashCode() {
        return 31 * zone.hashCode() + size();
    }

    @Override
    public String toString() {
        return "IrreducibleZone(" + size() + " points of " + zone.describe() + ")";
    }
}
