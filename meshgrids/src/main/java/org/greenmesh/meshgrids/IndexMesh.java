package org.greenmesh.meshgrids;

import org.jspecify.annotations.Nullable;

/** The integers 0 … n − 1, for orbitals, spins and other labels. Each has volume 1. */
public final class IndexMesh implements Mesh<Integer> {
    private final int size;

    private IndexMesh(int size) {
        this.size = size;
    }

    /** Returns the mesh 0 … size − 1. */
    public static IndexMesh of(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("an IndexMesh needs at least 1 point, but got " + size);
        }
        return new IndexMesh(size);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Integer point(int index) {
        return Checks.index(this, index);
    }

    @Override
    public int locate(Integer point) {
        return Checks.index(this, point);
    }

    @Override
    public double volume(int index) {
        Checks.index(this, index);
        return 1;
    }

    /** {@inheritDoc} The points are numbered from 0 again, so that a block of a matrix is a matrix. */
    @Override
    public IndexMesh select(int... indices) {
        return Checks.selectsAll(this, indices) ? this : of(indices.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IndexMesh that && size == that.size;
    }

    @Override
    public int hashCode() {
        return size;
    }

    @Override
    public String toString() {
        return "IndexMesh(" + size + ")";
    }
}
