package org.greenmesh.mesharray;

import java.util.ArrayList;
import java.util.List;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.RealSpace;

/**
 * Dyson's equation, G⁻¹ = G₀⁻¹ − Σ, at each point. It acts on matrices if the last two axes are {@link IndexMesh}es or
 * are named, and else on scalars. Either operand may lack axes, as a local Σ lacks k; one with no matrix axes is a
 * multiple of the identity. The functions must be in frequency and momentum, where the equation is a plain product.
 */
public final class Dyson {
    private Dyson() {}

    /** Returns G = (1 − G₀Σ)⁻¹G₀, which exists even where G₀ is singular. */
    public static MeshArray green(MeshArray g0, MeshArray sigma) {
        if (areScalars(g0, sigma)) {
            MeshArray denominator = g0.times(sigma).negate().plusElementwise(1);
            return g0.times(reciprocal(denominator, "1 - G0 Sigma"));
        }
        MeshArray bare = asMatrices(g0, sigma);
        MeshArray denominator = bare.matrixProduct(asMatrices(sigma, g0))
                .multiplyInPlace(-1)
                .matrices()
                .addIdentityInPlace(1);
        return denominator.inverse().matrixProduct(bare);
    }

    /** Returns Σ = G₀⁻¹ − G⁻¹. */
    public static MeshArray selfEnergy(MeshArray g0, MeshArray g) {
        return areScalars(g0, g)
                ? reciprocal(g0, "G0").minus(reciprocal(g, "G"))
                : asMatrices(g0, g).inverse().minus(asMatrices(g, g0).inverse());
    }

    /** Returns G for matrices on named axes, laid out like the operand with more axes, or like G₀. */
    public static MeshArray green(MatrixFunction g0, MatrixFunction sigma) {
        return MatrixFunction.onNamedAxes(g0, sigma, Dyson::green);
    }

    /** Returns Σ for matrices on named axes, laid out like the operand with more axes, or like G₀. */
    public static MeshArray selfEnergy(MatrixFunction g0, MatrixFunction g) {
        return MatrixFunction.onNamedAxes(g0, g, Dyson::selfEnergy);
    }

    private static boolean areScalars(MeshArray a, MeshArray b) {
        for (MeshArray array : List.of(a, b)) {
            for (Mesh<?> mesh : array.meshes()) {
                if (mesh instanceof ImaginaryMesh<?>
                        ? !(mesh instanceof ImFreq)
                        : mesh instanceof ReTime || mesh instanceof RealSpace) {
                    throw new IllegalArgumentException(
                            "Dyson's equation is a product only in frequency and momentum, but an axis is " + mesh);
                }
            }
        }
        boolean first = a.isScalarValued();
        return b.isScalarValued() && first;
    }

    private static MeshArray asMatrices(MeshArray array, MeshArray other) {
        if (!array.isScalarValued()) {
            return array;
        }
        List<Mesh<?>> meshes = new ArrayList<>(array.meshes());
        meshes.addAll(other.meshes().subList(other.rank() - 2, other.rank()));
        return MeshArray.zerosReal(meshes).matrices().plusIdentity(array);
    }

    private static MeshArray reciprocal(MeshArray array, String name) {
        FiniteCheck.require(array, name);
        MeshArray reciprocal = array.reciprocal();
        FiniteCheck.require(reciprocal, "the inverse of " + name);
        return reciprocal;
    }
}
