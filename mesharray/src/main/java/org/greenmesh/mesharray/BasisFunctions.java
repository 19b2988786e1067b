package org.greenmesh.mesharray;

import java.util.Optional;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.ParticleHole;

/** The functions φₗ(τ) that a {@link SampledBasis} expands in. They are real, immutable and thread-safe. */
public interface BasisFunctions {

    /** Returns the mesh with a point for each function. */
    ImaginaryMesh<?> coefficientMesh();

    /** Returns the real matrix φₗ(τᵢ), with a row for each time. */
    Matrix at(ImTime times);

    /** Returns the complex matrix ∫₀^β exp(iωₙτ) φₗ(τ) dτ, with a row for each frequency. */
    Matrix at(ImFreq frequencies);

    /** Returns the number of functions that do not vanish for 0 &lt; τ &lt; β, as a constant in frequency does. */
    default int sizeInTime() {
        return coefficientMesh().size();
    }

    /** Returns the symmetry that all the functions share. Without one, their span must include its own reflection. */
    default ParticleHole symmetry() {
        return ParticleHole.NONE;
    }

    /** Returns the size of coefficient l for a typical function of order 1. Regularisation measures it in this unit. */
    default double typicalCoefficient(int l) {
        return 1;
    }

    /** Returns the real matrix that turns the coefficients on a related mesh into these, if there is one. */
    default Optional<Matrix> fromCoefficients(ImaginaryMesh<?> other) {
        return Optional.empty();
    }

    /** Returns the kernels that a mesh of poles defines. */
    static BasisFunctions of(DLRFreq poles) {
        return new PoleFunctions(poles);
    }
}
