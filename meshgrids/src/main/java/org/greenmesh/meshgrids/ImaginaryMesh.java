package org.greenmesh.meshgrids;

/**
 * An axis that carries a function of imaginary time: as values in τ, as values in iω, or as coefficients.
 *
 * @param <P> the type of a point
 */
public interface ImaginaryMesh<P> extends Mesh<P> {

    /** Returns the inverse temperature. */
    double beta();

    /** Returns the statistics. */
    Statistics statistics();
}
