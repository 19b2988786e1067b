package org.greenmesh.mesharray.fourier;

import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;

/**
 * The density −G(β⁻) on meshes that need no basis, without the temporal axis. For a matrix-valued function, element
 * (i, j) is −Gᵢⱼ(β⁻) = ⟨c†ⱼ cᵢ⟩, as in {@link ImaginaryBasis#density(MeshArray)}.
 */
public final class Density {
    private Density() {}

    /** Returns the density along the only {@link ImaginaryMesh} axis. */
    public static MeshArray of(MeshArray g) {
        return of(g, g.axisOf(ImaginaryMesh.class));
    }

    /** Returns the density from times that include β, Legendre coefficients, or uniform frequencies with a fitted tail. */
    public static MeshArray of(MeshArray g, int axis) {
        ImaginaryMesh<?> mesh = Axes.mesh(g, axis, ImaginaryMesh.class);
        if (mesh instanceof ImTime times) {
            if (times.grid().max() != times.beta()) {
                throw new IllegalArgumentException(
                        "the density needs tau = beta, which " + times + " lacks; a Dlr can fit such data");
            }
            return g.interpolate(axis, times.beta()).negate();
        }
        return of(
                mesh instanceof ImFreq
                        ? MatsubaraFourier.toImTime(g, axis, ends(mesh))
                        : LegendreTransform.toImTime(g, axis, ends(mesh)),
                axis);
    }

    /** Returns the density along the only {@link ImFreq} axis, with a given tail. */
    public static MeshArray of(MeshArray g, Tail tail) {
        int axis = g.axisOf(ImFreq.class);
        return of(MatsubaraFourier.toImTime(g, axis, ends(g.mesh(ImFreq.class)), tail), axis);
    }

    /** Returns ∫ dω A(ω)/(exp(βω) ± 1) of a retarded function on a {@link ReFreq}, with A from {@link Spectral#spectralFunction}. */
    public static MeshArray ofRetarded(MeshArray g, double beta, Statistics statistics) {
        int axis = g.axisOf(ReFreq.class);
        return Spectral.toImTime(Spectral.spectralFunction(g), axis, ImTime.of(beta, statistics, beta))
                .fix(axis, 0)
                .negate();
    }

    private static ImTime ends(ImaginaryMesh<?> mesh) {
        return ImTime.uniform(mesh.beta(), mesh.statistics(), 2);
    }
}
