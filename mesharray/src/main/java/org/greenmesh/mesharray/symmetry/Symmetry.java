package org.greenmesh.mesharray.symmetry;

/**
 * A rule that ties each element of an array to another: g[image] = relation(g[indices]). Different elements must have
 * different images.
 *
 * <pre>{@code
 * Symmetry antisymmetric = i -> {
 *     int row = i[0];
 *     i[0] = i[1];
 *     i[1] = row;
 *     return Relation.NEGATE;
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Symmetry {

    /** Overwrites an element's indices with those of its image, and returns how the image's value follows from its own. */
    Relation apply(int[] indices);
}
