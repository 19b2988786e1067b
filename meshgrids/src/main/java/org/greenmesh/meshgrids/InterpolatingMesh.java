package org.greenmesh.meshgrids;

/**
 * A mesh that can estimate a function between its points.
 *
 * @param <P> the type of a point
 */
public interface InterpolatingMesh<P> extends Mesh<P> {

    /**
     * Returns the weights with which f(point) ≈ Σ wᵢ f(pᵢ).
     *
     * @throws IllegalArgumentException if the point is outside the range that the mesh covers
     */
    Stencil interpolation(P point);
}
