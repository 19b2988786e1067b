package org.greenmesh.dlr;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The candidates from which poles and nodes are chosen. They resolve the kernel, and grow only as log Λ. */
final class FineGrids {
    private static final int POINTS_PER_PANEL = 24;
    private static final int DENSE_FREQUENCIES = 128;
    private static final double FREQUENCY_RATIO = 1.02;

    private FineGrids() {}

    /** From 0 to ωmax, both included. */
    static double[] poles(double beta, double wmax) {
        return dyadic(wmax, octaves(beta * wmax));
    }

    /** From 0 to β/2, both included. Each is rounded so that β − τ is exact. */
    static double[] times(double beta, double wmax) {
        return Arrays.stream(dyadic(beta / 2, octaves(beta * wmax / 4)))
                .map(tau -> beta - (beta - tau))
                .toArray();
    }

    /** The first Matsubara indices, then ever fewer up to a frequency far beyond ωmax. */
    static long[] frequencies(double beta, double wmax) {
        double last = Math.max(8 * beta * wmax, 2 * DENSE_FREQUENCIES);
        return LongStream.concat(
                        LongStream.range(0, DENSE_FREQUENCIES),
                        DoubleStream.iterate(DENSE_FREQUENCIES, n -> n < last, n -> n * FREQUENCY_RATIO)
                                .mapToLong(Math::round))
                .toArray();
    }

    private static int octaves(double ratio) {
        return Math.max(1, Math.getExponent(ratio) + 1);
    }

    /** Chebyshev-Lobatto points on panels that halve towards 0. */
    private static double[] dyadic(double top, int panels) {
        double[] points = new double[panels * POINTS_PER_PANEL + 1];
        for (int panel = 0; panel < panels; panel++) {
            double right = Math.scalb(top, panel + 1 - panels);
            double width = panel == 0 ? right : right / 2;
            for (int i = 1; i <= POINTS_PER_PANEL; i++) {
                points[panel * POINTS_PER_PANEL + i] =
                        right - width * (1 + StrictMath.cos(Math.PI * i / POINTS_PER_PANEL)) / 2;
            }
        }
        return points;
    }
}
