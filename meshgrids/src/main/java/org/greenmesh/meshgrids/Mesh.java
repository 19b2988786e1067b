package org.greenmesh.meshgrids;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A finite, ordered set of points that can be an axis of an array. Implement it to add an axis of your own: it must be
 * immutable, and should define {@code equals}, {@code hashCode} and a one-line {@code toString}.
 *
 * @param <P> the type of a point
 */
public interface Mesh<P> {

    /** Returns the number of points, at least 1. */
    int size();

    /** Returns the point at a position from 0 to {@code size() - 1}. */
    P point(int index);

    /**
     * Returns the position of the cell that holds a point: the nearest point of a continuous mesh, the point itself on
     * a discrete one.
     *
     * @throws IllegalArgumentException if the point lies in no cell
     */
    int locate(P point);

    /** Returns the measure of one cell, that is, of all that {@link #locate} sends to this position. */
    double volume(int index);

    /** Returns the measure of all cells together. */
    default double volume() {
        return IntStream.range(0, size()).mapToDouble(this::volume).sum();
    }

    /** Returns wᵢ of the rule ∫f ≈ Σ wᵢ f(pᵢ). It is the cell's volume, unless the mesh has a rule of higher order. */
    default double weight(int index) {
        return volume(index);
    }

    /** Returns the mesh of the points at these distinct positions, in this order, and of this kind if possible. */
    default Mesh<P> select(int... indices) {
        return Checks.selectsAll(this, indices) ? this : new SubMesh<>(this, indices);
    }

    /** Returns the points in order, as an unmodifiable view. */
    default List<P> points() {
        return new AbstractList<>() {
            @Override
            public P get(int index) {
                return point(index);
            }

            @Override
            public int size() {
                return Mesh.this.size();
            }
        };
    }
}
