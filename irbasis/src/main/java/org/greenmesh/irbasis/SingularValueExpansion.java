package org.greenmesh.irbasis;

/**
 * The expansion K(t, y) = Σₗ uₗ(t) sₗ vₗ(y) of a {@link Kernel}, down to sₗ = ε·s₀. It is the costly part of an {@link
 * IrBasis}, and one serves both statistics and every β at its Λ. Immutable.
 *
 * <p>For ε ≥ 10⁻⁸ it works in double precision, unless Λ is so small that the functions which give the nodes are lost in
 * rounding; uₗ and vₗ are then right to about 10⁻¹⁵·s₀/sₗ. In double-double precision they are right to about 10⁻¹³.
 */
public final class SingularValueExpansion {
    private static final double LEAST_IN_DOUBLE = 1e-8;
    private static final int MAX_PANELS = 128;

    final KernelDiscretization result;
    private final Kernel kernel;
    private final double eps;

    private SingularValueExpansion(Kernel kernel, double eps, KernelDiscretization result) {
        this.kernel = kernel;
        this.eps = eps;
        this.result = result;
    }

    /**
     * Expands a kernel with Λ from 0.01 to 10⁷, to an ε from 10⁻¹⁵ to 10⁻².
     *
     * @throws IllegalArgumentException with the reason, if this accuracy cannot be reached
     */
    public static SingularValueExpansion of(Kernel kernel, double eps) {
        double lambda = kernel.lambda();
        if (!(lambda >= 0.01 * (1 - 1e-12) && lambda <= 1e7 * (1 + 1e-12))) {
            throw new IllegalArgumentException("beta * wmax must be from 0.01 to 1e7, but is " + lambda);
        }
        if (!(eps >= 1e-15 && eps <= 1e-2)) {
            throw new IllegalArgumentException(
                    "eps must be from 1e-15, the accuracy of a double, to 1e-2, but is " + eps);
        }
        boolean canBePrecise = kernel instanceof Kernel.Precise;
        if (eps < LEAST_IN_DOUBLE && !canBePrecise) {
            throw new IllegalArgumentException("eps=" + eps
                    + " cannot be reached in double precision, which serves down to 1e-8; implement Kernel.Precise");
        }
        checkSymmetry(kernel);
        KernelDiscretization result = refine(kernel, eps, eps < LEAST_IN_DOUBLE);
        if (eps >= LEAST_IN_DOUBLE && canBePrecise && result.modes.size() < result.size + KernelDiscretization.SPARE) {
            result = refine(kernel, eps, true);
        }
        return new SingularValueExpansion(kernel, eps, result);
    }

    private static void checkSymmetry(Kernel kernel) {
        for (double t : new double[] {0, 0.125, 0.5}) {
            for (double y : new double[] {-1, Math.min(0.3, 1 / kernel.lambda()), 0.7}) {
                double value = kernel.value(t, y);
                double mirrored = kernel.value(1 - t, -y);
                if (Math.abs(value - mirrored) > 1e-9 * (Math.abs(value) + Math.abs(kernel.value(0, 1)))) {
                    throw new IllegalArgumentException("a kernel needs K(1 - t, -y) = K(t, y), but at t=" + t + ", y="
                            + y + " they are " + mirrored + " and " + value);
                }
            }
        }
    }

    private static KernelDiscretization refine(Kernel kernel, double eps, boolean precise) {
        Panels times = Panels.dyadic(0.5, 4 / kernel.lambda());
        Panels energies = Panels.dyadic(1, 1 / kernel.lambda(), 0.875);
        while (Math.max(times.count(), energies.count()) <= MAX_PANELS
                && Math.min(times.narrowest(), energies.narrowest()) > 1e-3 / Math.max(kernel.lambda(), 10)) {
            KernelDiscretization result = new KernelDiscretization(kernel, eps, precise, times, energies);
            times = times.split(panel -> result.isTooCoarse(result.times, KernelDiscretization.Mode::u, panel));
            energies =
                    energies.split(panel -> result.isTooCoarse(result.energies, KernelDiscretization.Mode::v, panel));
            if (times.count() == result.times.count() && energies.count() == result.energies.count()) {
                return result;
            }
        }
        throw new IllegalArgumentException(
                "eps=" + eps + " cannot be reached: the kernel " + kernel + " is not smooth, or not accurate, enough");
    }

    /** Returns the kernel. */
    public Kernel kernel() {
        return kernel;
    }

    /** Returns the cut-off ε. */
    public double eps() {
        return eps;
    }

    /** Returns the number of singular values with sₗ ≥ ε·s₀. */
    public int size() {
        return result.size;
    }

    @Override
    public String toString() {
        return "SingularValueExpansion(" + kernel + ", eps=" + eps + ", size " + size() + ")";
    }
}
