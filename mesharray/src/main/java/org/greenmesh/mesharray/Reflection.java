package org.greenmesh.mesharray;

import java.util.Arrays;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.ParticleHole;

/** τ → β − τ for a function on one of a basis's own meshes. */
final class Reflection {
    private Reflection() {}

    /** Returns a new array, on the same mesh where that is exact and on the τ nodes otherwise. */
    static MeshArray of(Transforms basis, MeshArray g, int axis) {
        FiniteCheck.require(g, "the input");
        ParticleHole symmetry = basis.functions.symmetry();
        if (symmetry != ParticleHole.NONE) {
            return g.times(symmetry == ParticleHole.EVEN ? 1 : -1);
        }
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) g.mesh(axis);
        if (Transforms.isMirrored(mesh)) {
            MeshArray reversed = g.view(g.layout.mirrored(axis));
            return Transforms.mirrorSign(mesh) > 0 ? reversed.copy() : reversed.negate();
        }
        if (!(mesh instanceof ImTime) && basis.functions.sizeInTime() < basis.coefficients.size()) {
            return of(basis, basis.to(g, axis, basis.frequencies), axis);
        }
        ImTime times = basis.times;
        if (Transforms.isMirrored(times)) {
            return of(basis, basis.to(g, axis, times), axis);
        }
        double[] opposite =
                Arrays.stream(times.values()).map(tau -> times.beta() - tau).toArray();
        return basis.to(g, axis, ImTime.of(times.beta(), times.statistics(), opposite))
                .withMesh(axis, times);
    }
}
