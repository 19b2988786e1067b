package org.greenmesh.linalg;

/**
 * Many vectors inside one {@code double[]}. Element e of the vector with batch indices (b₀, b₁, …) is at
 * {@code offset + e·stride + Σ bₖ·batchStrides[k]}, and its imaginary part, if any, follows it. Nothing is copied.
 */
public final class StridedVectors {
    final double[] data;
    final boolean complex;
    final int offset;
    final int stride;
    final int[] batchStrides;

    private StridedVectors(double[] data, boolean complex, int offset, int stride, int[] batchStrides) {
        this.data = data;
        this.complex = complex;
        this.offset = offset;
        this.stride = stride;
        this.batchStrides = batchStrides;
    }

    /** Describes vectors in an array. The offset and all strides count doubles. */
    public static StridedVectors of(double[] data, boolean complex, int offset, int stride, int... batchStrides) {
        return new StridedVectors(data, complex, offset, stride, batchStrides.clone());
    }
}
