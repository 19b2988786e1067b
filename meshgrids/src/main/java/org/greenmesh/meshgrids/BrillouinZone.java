package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regular mesh of wave vectors, with reduced coordinates kⱼ = (mⱼ + sⱼ)/Nⱼ for mⱼ = 0 … Nⱼ − 1 and a shift sⱼ. It is
 * one axis, on which the last mⱼ varies fastest. All look-ups are periodic. Each point has the volume 1/N, so an
 * integral is the average over the zone.
 */
public final class BrillouinZone implements InterpolatingMesh<KPoint> {
    private static final double ON_MESH = 1e-7;

    private final Lattice lattice;
    private final int[] sizes;
    private final double[] shifts;
    private final int size;

    private BrillouinZone(Lattice lattice, int[] sizes, double[] shifts) {
        lattice.checkDimension(sizes.length);
        double count = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (Arrays.stream(sizes).anyMatch(n -> n < 1) || count > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("the sizes " + Arrays.toString(sizes)
                    + " must be positive, and their product within the limit of " + Integer.MAX_VALUE);
        }
        this.lattice = lattice;
        this.sizes = sizes.clone();
        this.shifts = lattice.checked(shifts);
        this.size = (int) count;
    }

    /** Returns the Γ-centred mesh, whose first point is k = 0, with a size for each direction. */
    public static BrillouinZone of(Lattice lattice, int... sizes) {
        return new BrillouinZone(lattice, sizes, new double[sizes.length]);
    }

    /** Returns the Monkhorst-Pack mesh kⱼ = (2mⱼ + 1 − Nⱼ)/2Nⱼ, which is symmetric about Γ and avoids it for even Nⱼ. */
    public static BrillouinZone monkhorstPack(Lattice lattice, int... sizes) {
        return new BrillouinZone(
                lattice,
                sizes,
                Arrays.stream(sizes).mapToDouble(n -> (1 - n) / 2.0).toArray());
    }

    /** Returns the mesh of these sizes with the given shifts from Γ, in units of the mesh's spacing. */
    public BrillouinZone withShift(double... steps) {
        return new BrillouinZone(lattice, sizes, steps);
    }

    /** Returns the Γ-centred mesh of these sizes, on which the differences of this mesh's points lie. */
    public BrillouinZone gammaCentered() {
        return of(lattice, sizes);
    }

    /** Returns the sites that a Fourier transform of this mesh lives on. */
    public RealSpace realSpace() {
        return new RealSpace(this);
    }

    /** Returns the lattice. */
    public Lattice lattice() {
        return lattice;
    }

    /** Returns Nⱼ for each direction. */
    public int[] sizes() {
        return sizes.clone();
    }

    /** Returns sⱼ for each direction. */
    public double[] shifts() {
        return shifts.clone();
    }

    @Override
    public int size() {
        return size;
    }

    int[] steps(int index) {
        int[] steps = new int[sizes.length];
        for (int j = sizes.length - 1, rest = Checks.index(this, index); j >= 0; rest /= sizes[j], j--) {
            steps[j] = rest % sizes[j];
        }
        return steps;
    }

    int wrap(IntToLongFunction step) {
        int index = 0;
        for (int j = 0; j < sizes.length; j++) {
            index = index * sizes[j] + Math.floorMod(step.applyAsLong(j), sizes[j]);
        }
        return index;
    }

    private double position(KPoint k, int direction) {
        return k.reduced(direction) * sizes[direction] - shifts[direction];
    }

    @Override
    public KPoint point(int index) {
        int[] steps = steps(index);
        double[] reduced = new double[sizes.length];
        Arrays.setAll(reduced, j -> (steps[j] + shifts[j]) / sizes[j]);
        return new KPoint(lattice, reduced);
    }

    /** {@inheritDoc} Cells are parallelepipeds: each reduced coordinate is rounded on its own. */
    @Override
    public int locate(KPoint k) {
        lattice.checkSame(k.lattice());
        return wrap(j -> Math.round(position(k, j)));
    }

    /** Tells whether a wave vector is a point of this mesh, up to a reciprocal lattice vector. */
    public boolean contains(KPoint k) {
        lattice.checkSame(k.lattice());
        for (int j = 0; j < sizes.length; j++) {
            if (Math.abs(position(k, j) - Math.rint(position(k, j))) > ON_MESH) {
                return false;
            }
        }
        return true;
    }

    /** Returns the index of a wave vector that must be on this mesh, such as {@code k.plus(q)}. */
    public int indexOf(KPoint k) {
        if (!contains(k)) {
            throw new IllegalArgumentException(k + " is not on " + this);
        }
        return locate(k);
    }

    /** Returns the index of k + q, for the index of k on this mesh and that of q on {@link #gammaCentered()}. */
    public int plus(int k, int q) {
        Checks.index(this, k);
        Checks.index(this, q);
        int index = 0;
        for (int j = sizes.length - 1, stride = 1; j >= 0; stride *= sizes[j], j--) {
            index += stride * (int) (((long) (k / stride) + q / stride) % sizes[j]);
        }
        return index;
    }

    /**
     * Returns the index of −k.
     *
     * @throws IllegalArgumentException if a shift other than a multiple of 1/2 puts it off the mesh
     */
    public int negate(int k) {
        int index = 0;
        for (int j = sizes.length - 1, stride = 1, rest = Checks.index(this, k);
                j >= 0;
                stride *= sizes[j], rest /= sizes[j], j--) {
            if (2 * shifts[j] != Math.rint(2 * shifts[j])) {
                return indexOf(point(k).negate());
            }
            index += stride * Math.floorMod(-(rest % sizes[j]) - (long) (2 * shifts[j]), sizes[j]);
        }
        return index;
    }

    /** Returns the operations of the lattice's point group that map this mesh onto itself. */
    public List<PointOperation> pointGroup() {
        return lattice.pointGroup().stream().filter(this::isKeptBy).toList();
    }

    boolean isKeptBy(PointOperation operation) {
        KPoint first = point(0);
        return IntStream.rangeClosed(0, sizes.length)
                .mapToObj(direction -> first.with(j -> first.reduced(j) + (j == direction ? 1.0 / sizes[j] : 0)))
                .allMatch(k -> contains(operation.apply(k)));
    }

    /** Returns one point of each star under {@link #pointGroup()}, with its weight. */
    public IrreducibleZone irreducible() {
        return irreducible(pointGroup());
    }

    /** Returns one point of each star under the group that these operations generate, with its weight. */
    public IrreducibleZone irreducible(List<PointOperation> generators) {
        return new IrreducibleZone(this, generators);
    }

    @Override
    public double volume(int index) {
        Checks.index(this, index);
        return 1.0 / size;
    }

    /** {@inheritDoc} It is periodic, and linear in each reduced coordinate. */
    @Override
    public Stencil interpolation(KPoint k) {
        lattice.checkSame(k.lattice());
        int[] indices = new int[1 << sizes.length];
        double[] weights = new double[indices.length];
        for (int c = 0; c < indices.length; c++) {
            int corner = c;
            indices[c] = wrap(j -> (long) Math.floor(position(k, j)) + ((corner >> j) & 1));
            weights[c] = 1;
            for (int j = 0; j < sizes.length; j++) {
                double fraction = position(k, j) - Math.floor(position(k, j));
                weights[c] *= ((corner >> j) & 1) == 1 ? fraction : 1 - fraction;
            }
        }
        return Stencil.of(indices, weights);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BrillouinZone that
                && Arrays.equals(sizes, that.sizes)
                && Arrays.equals(shifts, that.shifts)
                && lattice.equals(that.lattice);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(sizes) + lattice.hashCode();
    }

    String describe() {
        return Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(" x "))
                + (Arrays.stream(shifts).allMatch(s -> s == 0) ? "" : ", shifted by " + Labels.tuple(shifts)) + ", "
                + lattice;
    }

    @Override
    public String toString() {
        return "BrillouinZone(" + describe() + ")";
    }
}
