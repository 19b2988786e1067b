package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some points of a mesh that has no smaller mesh of its own kind, as {@link Mesh#select} gives. Cells keep their volume.
 *
 * @param <P> the type of a point
 */
public final class SubMesh<P> implements Mesh<P> {
    private final Mesh<P> parent;
    private final int[] indices;
    private final Map<Integer, Integer> positions = new HashMap<>();

    SubMesh(Mesh<P> parent, int[] indices) {
        this.parent = parent;
        this.indices = indices.clone();
        for (int i = 0; i < indices.length; i++) {
            positions.put(indices[i], i);
        }
    }

    /** Returns the whole mesh. */
    public Mesh<P> parent() {
        return parent;
    }

    /** Returns the position in the whole mesh of each point. */
    public int[] indices() {
        return indices.clone();
    }

    @Override
    public int size() {
        return indices.length;
    }

    @Override
    public P point(int index) {
        return parent.point(inParent(index));
    }

    @Override
    public int locate(P point) {
        Integer position = positions.get(parent.locate(point));
        if (position == null) {
            throw new IllegalArgumentException(point + " is not on " + this);
        }
        return position;
    }

    @Override
    public double volume(int index) {
        return parent.volume(inParent(index));
    }

    @Override
    public double weight(int index) {
        return parent.weight(inParent(index));
    }

    @Override
    public Mesh<P> select(int... selected) {
        return parent.select(Arrays.stream(selected).map(this::inParent).toArray());
    }

    private int inParent(int index) {
        return indices[Checks.index(this, index)];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SubMesh<?> that && parent.equals(that.parent) && Arrays.equals(indices, that.indices);
    }

    @Override
    public int hashCode() {
        return 31 * parent.hashCode() + Arrays.hashCode(indices);
    }

    @Override
    public String toString() {
        return "Part(" + Labels.list(indices.length, i -> "#" + indices[i]) + " of " + parent + ")";
    }
}
