package org.greenmesh.mesharray.fourier;

import java.util.Arrays;

/** The Legendre polynomials Pₗ, and their Fourier integrals ∫₋₁¹ exp(ixt) Pₗ(t) dt = 2iˡ jₗ(x). */
public final class LegendrePolynomials {
    private LegendrePolynomials() {}

    /** Returns P₀(x) … for {@code count} degrees. */
    public static double[] values(double x, int count) {
        double[] p = room(count);
        for (int l = 0; l < count; l++) {
            p[l] = l == 0 ? 1 : l == 1 ? x : ((2 * l - 1) * x * p[l - 1] - (l - 1) * p[l - 2]) / l;
        }
        return p;
    }

    /** Returns the spherical Bessel functions j₀(x) … for {@code count} degrees, at any real x. */
    public static double[] sphericalBessel(double x, int count) {
        return sphericalBessel(x, Math.sin(x), Math.cos(x), count);
    }

    /** Returns the same, given sin x and cos x. A caller that knows them exactly loses nothing to the rounding of a large x. */
    public static double[] sphericalBessel(double x, double sin, double cos, int count) {
        double[] j = Arrays.copyOf(room(count), Math.max(count, 2));
        double size = Math.abs(x);
        if (size < 1e-100) {
            j[0] = 1;
            j[1] = x / 3;
            return Arrays.copyOf(j, count);
        }
        // The recurrence is stable upwards while l < |x|. Beyond, ratios come from its continued fraction.
        int upward = (int) Math.min(j.length - 1, size);
        double ratio = 0;
        for (int l = upward < j.length - 1 ? j.length + 30 + (int) (6 * Math.cbrt(size)) : 0; l > upward; l--) {
            ratio = x / (2 * l + 1 - x * ratio);
            if (l < j.length) {
                j[l] = ratio;
            }
        }
        j[0] = sin / x;
        for (int l = 1; l < j.length; l++) {
            j[l] = l > upward ? j[l] * j[l - 1] : l == 1 ? (j[0] - cos) / x : (2 * l - 1) / x * j[l - 1] - j[l - 2];
        }
        return Arrays.copyOf(j, count);
    }

    private static double[] room(int count) {
        if (count < 0 || count > 1 << 20) {
            throw new IllegalArgumentException(count + " degrees are outside the limits of 0 and " + (1 << 20));
        }
        return new double[count];
    }
}
