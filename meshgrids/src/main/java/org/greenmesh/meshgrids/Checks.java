package org.greenmesh.meshgrids;

import java.util.BitSet;

/** The argument checks that meshes share. */
final class Checks {
    static final int MAX_STORED_POINTS = 1 << 26;

    private Checks() {}

    static double beta(double beta) {
        if (!(beta > 0 && Double.isFinite(beta))) {
            throw new IllegalArgumentException("beta must be positive and finite, but is " + beta);
        }
        return beta;
    }

    static int size(long size, int least) {
        if (size < least) {
            throw new IllegalArgumentException(
                    "this mesh needs at least " + least + (least == 1 ? " point" : " points") + ", but got " + size);
        }
        if (size > MAX_STORED_POINTS) {
            throw new IllegalArgumentException(
                    "a mesh of " + size + " points is past the limit of " + MAX_STORED_POINTS);
        }
        return (int) size;
    }

    /** Checks a size whose points are yet to be made, with the bytes that each takes meanwhile. */
    static int size(long size, int least, int bytesEach) {
        size(size, least);
        if ((double) size * bytesEach > 0.9 * Runtime.getRuntime().maxMemory()) {
            throw new IllegalArgumentException("a mesh of " + size + " points needs " + ((size * bytesEach) >> 20)
                    + " MiB of memory, past the heap's limit; raise it with -Xmx");
        }
        return (int) size;
    }

    static void interval(double min, double max) {
        if (!(min < max && Double.isFinite(max - min))) {
            throw new IllegalArgumentException("need finite bounds with min < max, but got [" + min + ", " + max + "]");
        }
    }

    static int index(Mesh<?> mesh, int index) {
        if (index < 0 || index >= mesh.size()) {
            throw new IllegalArgumentException("index " + index + " is outside " + mesh);
        }
        return index;
    }

    /** Checks a selection of positions, and tells whether it is the whole mesh in its own order. */
    static boolean selectsAll(Mesh<?> mesh, int[] indices) {
        if (indices.length == 0) {
            throw new IllegalArgumentException("a selection from " + mesh + " needs at least 1 point");
        }
        BitSet seen = new BitSet();
        boolean all = indices.length == mesh.size();
        for (int i = 0; i < indices.length; i++) {
            if (seen.get(index(mesh, indices[i]))) {
                throw new IllegalArgumentException("index " + indices[i] + " of " + mesh + " is selected twice");
            }
            seen.set(indices[i]);
            all &= indices[i] == i;
        }
        return all;
    }
}
