package org.greenmesh.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;

/**
 * The orbitals of an atomic shell, or some of them, as combinations of the spherical harmonics Yₗₘ with Condon and
 * Shortley's phases. Its electrons have the labels of {@link Hamiltonians}. Immutable.
 */
public final class Shell {
    private static final double ROUNDING = 1e-14;

    private final int l;
    /** Row a holds ⟨Yₗₘ|a⟩ for m = −l … l. */
    private final Matrix orbitals;

    private Shell(int l, Matrix orbitals) {
        this.l = l;
        this.orbitals = orbitals;
    }

    /** Returns the shell whose orbital a is Yₗₘ with m = a − l, for l = 0 to 4. */
    public static Shell spherical(int l) {
        if (l < 0 || l > 4) {
            throw new IllegalArgumentException("l must be from 0 to 4, but is " + l);
        }
        return new Shell(l, Matrix.identity(2 * l + 1));
    }

    /** Returns the shell of real harmonics with m = −l … l: y, z, x for l = 1, and xy, yz, z², xz, x² − y² for l = 2. */
    public static Shell cubic(int l) {
        return spherical(l).withOrbitals(Matrix.tabulate(2 * l + 1, 2 * l + 1, (row, column) -> {
            int m = row - l;
            if (Math.abs(column - l) != Math.abs(m) || m == 0) {
                return row == column ? Complex.ONE : Complex.ZERO;
            }
            double size = Math.sqrt(0.5) * (column > l && m % 2 != 0 ? -1 : 1);
            return m > 0 ? Complex.ofCartesian(size, 0) : Complex.ofCartesian(0, column > l ? -size : size);
        }));
    }

    /** Returns the shell whose orbital a is Σᵦ combinations(a, b) times orbital b of this one. The rows must be orthonormal. */
    public Shell withOrbitals(Matrix combinations) {
        if (!(combinations
                        .times(combinations.adjoint())
                        .minus(Matrix.identity(combinations.rows()))
                        .maxAbs()
                < 1e-10)) {
            throw new IllegalArgumentException("the rows that define orbitals must be orthonormal");
        }
        return new Shell(l, combinations.times(orbitals));
    }

    /** Returns the number of orbitals. */
    public int size() {
        return orbitals.rows();
    }

    /** Returns the orbital angular momentum L, with its {@code squared()}, projected onto these orbitals. */
    public Spin angularMomentum() {
        Matrix raising = Matrix.tabulateReal(
                2 * l + 1, 2 * l + 1, (i, j) -> i == j + 1 ? Math.sqrt((2.0 * l - j) * (j + 1)) : 0);
        Matrix z = Matrix.tabulateReal(2 * l + 1, 2 * l + 1, (i, j) -> i == j ? i - l : 0);
        return new Spin(Hamiltonians.hopping(inOrbitals(raising)), Hamiltonians.hopping(inOrbitals(z)));
    }

    private Matrix inOrbitals(Matrix spherical) {
        Matrix rotated = orbitals.adjoint().transpose().times(spherical).times(orbitals.transpose());
        return Matrix.tabulate(size(), size(), (a, b) -> cleaned(rotated.get(a, b), 1));
    }

    private static Complex cleaned(Complex value, double scale) {
        return Complex.ofCartesian(
                Math.abs(value.getReal()) < ROUNDING * scale ? 0 : value.getReal(),
                Math.abs(value.getImaginary()) < ROUNDING * scale ? 0 : value.getImaginary());
    }

    /** Returns the Coulomb interaction for U = F⁰ and Hund's J, with F⁴/F² = 0.63 for d, and 0.668 and F⁶/F² = 0.494 for f. */
    public Expression<Complex> slaterFromUJ(double u, double j) {
        return switch (l) {
            case 0 -> slater(u);
            case 1 -> slater(u, 5 * j);
            case 2 -> slater(u, 14 * j / 1.63, 0.63 * 14 * j / 1.63);
            case 3 -> {
                double f2 = 6435 * j / (286 + 195 * 0.668 + 250 * 0.494);
                yield slater(u, f2, 0.668 * f2, 0.494 * f2);
            }
            default ->
                throw new IllegalArgumentException("there are no customary ratios for l=" + l + "; give the integrals");
        };
    }

    /** Returns the Coulomb interaction with the radial integrals F⁰, F², … F²ˡ. */
    public Expression<Complex> slater(double... integrals) {
        if (integrals.length != l + 1) {
            throw new IllegalArgumentException(
                    "a shell with l=" + l + " has " + (l + 1) + " Slater integrals, but got " + integrals.length);
        }
        // V = Σ Fᵏ C_kq(1) C_kq(2)†, with the matrices of the tensors C_kq between orbitals.
        List<Matrix> tensors = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (int k = 0; k <= 2 * l; k += 2) {
            for (int q = -k; q <= k; q++) {
                tensors.add(inOrbitals(tensor(k, q)));
                weights.add(integrals[k / 2]);
            }
        }
        double scale = Arrays.stream(integrals).map(Math::abs).sum();
        return Hamiltonians.interaction(
                        size(),
                        (a, b, c, d) -> cleaned(
                                IntStream.range(0, tensors.size())
                                        .mapToObj(t -> tensors.get(t)
                                                .get(a, c)
                                                .multiply(
                                                        tensors.get(t).get(d, b).conj())
                                                .multiply(weights.get(t)))
                                        .reduce(Complex.ZERO, Complex::add),
                                scale))
                .prune(ROUNDING * scale);
    }

    private Matrix tensor(int k, int q) {
        return Matrix.tabulateReal(
                2 * l + 1,
                2 * l + 1,
                (i, j) -> i - j != q
                        ? 0
                        : ((i - l) % 2 == 0 ? 1 : -1) * (2 * l + 1) * threeJ(k, 0, 0) * threeJ(k, l - i, q));
    }

    /** Racah's formula for the symbol (l k l; m q −m−q). */
    private double threeJ(int k, int m, int q) {
        double sum = 0;
        for (int t = 0; t <= k; t++) {
            int[] arguments = {t, k - t, l - m - t, k + q - t, l - k + m + t, t - q};
            if (Arrays.stream(arguments).allMatch(x -> x >= 0)) {
                sum += (t % 2 == 0 ? 1 : -1) / factorials(arguments);
            }
        }
        double root = Math.sqrt(factorials(k, k, 2 * l - k, l + m, l - m, k + q, k - q, l + m + q, l - m - q)
                / factorials(2 * l + k + 1));
        return ((l - k + m + q) % 2 == 0 ? 1 : -1) * root * sum;
    }

    private static double factorials(int... arguments) {
        return Arrays.stream(arguments)
                .flatMap(x -> IntStream.rangeClosed(1, x))
                .asDoubleStream()
                .reduce(1, (a, b) -> a * b);
    }
}
