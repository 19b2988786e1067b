package org.greenmesh.meshgrids;

/**
 * Real frequencies ω.
 *
 * @param grid the frequencies and their rule
 */
public record ReFreq(@Override Grid grid) implements ContinuousMesh {

    /** Returns the mesh of these distinct frequencies, in the order given. */
    public static ReFreq of(double... omegas) {
        return new ReFreq(Grid.of(omegas));
    }

    /** Returns the mesh of a grid, with that grid's rule. */
    public static ReFreq of(Grid grid) {
        return new ReFreq(grid);
    }

    /** Returns at least 2 equally spaced frequencies, both bounds included. */
    public static ReFreq uniform(double min, double max, int size) {
        return of(Grid.uniform(min, max, size));
    }

    @Override
    public ReFreq select(int... indices) {
        return of(grid.select(indices));
    }

    @Override
    public String toString() {
        return "ReFreq(" + grid.describe() + ")";
    }
}
