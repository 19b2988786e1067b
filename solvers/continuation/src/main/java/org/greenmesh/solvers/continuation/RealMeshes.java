package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ReFreq;

/** Real meshes that are dense near ω = 0. The fourth of ACFlow's is {@link ReFreq#uniform}. Below, u runs evenly from 0 to 1. */
public final class RealMeshes {
    private RealMeshes() {}

    /** Returns ωmax·tan((2u − 1)π/f)/tan(π/f), for f > 2; 2.1 is usual. */
    public static ReFreq tangent(double wmax, int size, double f) {
        Checks.require(f > 2, "a tangent mesh needs a parameter above 2, but got " + f);
        return mapped(-wmax, wmax, size, -Math.PI / f, Math.PI / f);
    }

    /** Returns tan π(u(1 − 2c) + c − ½), scaled to [−ωmax, ωmax], for c in (0, ½); 0.01 is usual. */
    public static ReFreq lorentz(double wmax, int size, double c) {
        return mapped(-wmax, wmax, size, -angle(c), angle(c));
    }

    /** Returns about the positive half of {@link #lorentz}, scaled to [0, ωmax]. */
    public static ReFreq halfLorentz(double wmax, int size, double c) {
        double step = 2 * angle(c) / (2 * size - 3);
        Checks.require(
                size > 2 && angle(c) + step < Math.PI / 2,
                "a half-Lorentz mesh with the parameter " + c + " needs more than " + size + " points");
        return mapped(0, wmax, size, step / 2, angle(c) + step);
    }

    private static double angle(double c) {
        Checks.require(c > 0 && c < 0.5, "a Lorentz mesh needs a parameter between 0 and 0.5, but got " + c);
        return Math.PI * (0.5 - c);
    }

    private static ReFreq mapped(double min, double max, int size, double from, double to) {
        Checks.require(max > 0, "wmax must be positive, but is " + max);
        double[] tangents = Arrays.stream(Grid.uniform(from, to, size).values())
                .map(Math::tan)
                .toArray();
        return ReFreq.of(Arrays.stream(tangents)
                .map(t -> min + (max - min) * ((t - tangents[0]) / (tangents[size - 1] - tangents[0])))
                .toArray());
    }
}
