package org.greenmesh.meshgrids;

/**
 * Real times t.
 *
 * @param grid the times and their rule
 */
public record ReTime(@Override Grid grid) implements ContinuousMesh {

    /** Returns the mesh of these distinct times, in the order given. */
    public static ReTime of(double... times) {
        return new ReTime(Grid.of(times));
    }

    /** Returns the mesh of a grid, with that grid's rule. */
    public static ReTime of(Grid grid) {
        return new ReTime(grid);
    }

    /** Returns at least 2 equally spaced times, both bounds included. */
    public static ReTime uniform(double min, double max, int size) {
        return of(Grid.uniform(min, max, size));
    }

    @Override
    public ReTime select(int... indices) {
        return of(grid.select(indices));
    }

    @Override
    public String toString() {
        return "ReTime(" + grid.describe() + ")";
    }
}
