package org.greenmesh.meshgrids;

/** A short weighted sum over positions of a mesh: Σₜ {@code weight(t)} · f({@code index(t)}). */
public final class Stencil {
    private final int[] indices;
    private final double[] weights;

    private Stencil(int[] indices, double[] weights) {
        this.indices = indices;
        this.weights = weights;
    }

    /** Returns the sum with one weight for each position. */
    public static Stencil of(int[] indices, double[] weights) {
        if (indices.length != weights.length) {
            throw new IllegalArgumentException(
                    "a stencil of " + indices.length + " positions got " + weights.length + " weights");
        }
        return new Stencil(indices.clone(), weights.clone());
    }

    /** Returns the number of terms. */
    public int size() {
        return indices.length;
    }

    /** Returns the position on the mesh that a term reads. */
    public int index(int term) {
        return indices[term];
    }

    /** Returns a term's weight. */
    public double weight(int term) {
        return weights[term];
    }
}
