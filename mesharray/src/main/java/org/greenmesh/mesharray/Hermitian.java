package org.greenmesh.mesharray;

import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.RealSpace;

/**
 * The Hermiticity of a Green's function: G(τ)† = G(τ), G(iω)† = G(−iω) and G(R)† = G(−R).
 *
 * <p>On all other axes, basis coefficients and k among them, it holds point by point. So on real frequencies it suits a
 * spectral function, and not a retarded one.
 */
public final class Hermitian {
    private Hermitian() {}

    /**
     * Returns the Hermitian part of a scalar function, or of a matrix function on the last two axes.
     *
     * @throws IllegalArgumentException if a mesh lacks the negative of a frequency; see {@link ImaginaryBasis#hermitianPart}
     */
    public static MeshArray part(MeshArray g) {
        return average(g, MatrixFunction.isScalar(g) ? g.conjugate() : g.adjoint());
    }

    /** Returns the Hermitian part of a matrix function on two named axes. */
    public static MeshArray part(MeshArray g, int rowAxis, int columnAxis) {
        return average(g, g.matrices(rowAxis, columnAxis).adjoint());
    }

    private static MeshArray average(MeshArray g, MeshArray adjoint) {
        MeshArray image = adjoint;
        for (int axis = 0; axis < g.rank(); axis++) {
            if (g.mesh(axis) instanceof ImFreq || g.mesh(axis) instanceof RealSpace) {
                image = Inversion.along(image, axis);
            }
        }
        return g.plus(image).multiplyInPlace(0.5);
    }
}
