package org.greenmesh.mesharray;

import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.RealSpace;

/** f(−x) on a mesh that holds the negative of each of its points: f(−k), f(−R) or f(−iω). */
public final class Inversion {
    private Inversion() {}

    /** Returns f(−x) along the only axis that has this mesh. */
    public static MeshArray along(MeshArray f, Mesh<?> mesh) {
        return along(f, f.axisOf(mesh));
    }

    /** Returns f(−x) along a {@link BrillouinZone}, {@link RealSpace} or {@link ImFreq} axis. */
    public static MeshArray along(MeshArray f, int axis) {
        Mesh<?> mesh = f.mesh(axis);
        if (mesh instanceof BrillouinZone zone) {
            return f.take(axis, zone, zone::negate);
        }
        if (mesh instanceof ImFreq frequencies) {
            return f.take(
                    axis,
                    frequencies,
                    i -> frequencies.locate(frequencies.point(i).negate()));
        }
        if (!(mesh instanceof RealSpace sites)) {
            throw new IllegalArgumentException("axis " + axis + " is " + mesh + ", which has no inversion"
                    + (mesh instanceof ImTime ? "; a basis's reflect gives f(beta - tau)" : ""));
        }
        MeshArray folded = f.take(axis, sites, sites.zone().gammaCentered()::negate);
        if (sites.zone().equals(sites.zone().gammaCentered())) {
            return folded;
        }
        return folded.times(
                MeshArray.tabulate(sites, site -> sites.phase(site.negate())).broadcastTo(f.meshes(), axis));
    }

    /** Returns the mean of a function and its adjoint at −iω and −R. */
    static MeshArray hermitianPart(MeshArray g, MeshArray adjoint) {
        MeshArray image = adjoint;
        for (int axis = 0; axis < g.rank(); axis++) {
            if (g.mesh(axis) instanceof ImFreq || g.mesh(axis) instanceof RealSpace) {
                image = along(image, axis);
            }
        }
        return g.plus(image).multiplyInPlace(0.5);
    }
}
