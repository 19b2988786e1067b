package org.greenmesh.mesharray.fourier;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.RealSpace;

/**
 * The FFT between wave vectors and lattice sites, for any mesh size:
 *
 * <pre>
 * f(k) = Σ_R exp(+ik·R) f(R),    f(R) = (1/N) Σₖ exp(−ik·R) f(k)
 * </pre>
 *
 * <p>These are the signs of Wannier90, so H(k) transforms into its hoppings. Results are complex.
 */
public final class LatticeFourier {
    private LatticeFourier() {}

    /** Returns f(R) along the only {@link BrillouinZone} axis. */
    public static MeshArray toRealSpace(MeshArray f) {
        return toRealSpace(f, f.axisOf(BrillouinZone.class));
    }

    /** Returns f(R) along an axis, on its zone's {@link BrillouinZone#realSpace()}. */
    public static MeshArray toRealSpace(MeshArray f, int axis) {
        BrillouinZone zone = Axes.typed(f, axis, BrillouinZone.class);
        return shifted(Fft.scaled(1.0 / zone.size(), f, axis, zone.realSpace(), -1, zone.sizes()), axis, zone, -1);
    }

    /** Returns f(k) along the only {@link RealSpace} axis. */
    public static MeshArray toMomentum(MeshArray f) {
        return toMomentum(f, f.axisOf(RealSpace.class));
    }

    /** Returns f(k) along an axis, on its {@link RealSpace#zone()}. */
    public static MeshArray toMomentum(MeshArray f, int axis) {
        BrillouinZone zone = Axes.typed(f, axis, RealSpace.class).zone();
        return Fft.along(shifted(f, axis, zone, 1), axis, zone, 1, zone.sizes());
    }

    private static MeshArray shifted(MeshArray inRealSpace, int axis, BrillouinZone zone, int sign) {
        if (zone.equals(zone.gammaCentered())) {
            return inRealSpace;
        }
        KPoint first = zone.point(0);
        return Axes.scale(
                inRealSpace, axis, MeshArray.tabulate(zone.realSpace(), site -> Complex.ofCis(sign * first.dot(site))));
    }
}
