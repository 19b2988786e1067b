package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A vector R = Σ Rᵢ aᵢ of a lattice. Made by {@link Lattice#vector}. */
public final class LatticeVector {
    private final Lattice lattice;
    private final int[] coordinates;

    LatticeVector(Lattice lattice, int[] coordinates) {
        this.lattice = lattice;
        this.coordinates = coordinates;
    }

    /** Returns the lattice. */
    public Lattice lattice() {
        return lattice;
    }

    /** Returns the integer Rᵢ. */
    public int coordinate(int direction) {
        return coordinates[lattice.checkDirection(direction)];
    }

    /** Returns a Cartesian component. */
    public double cartesian(int component) {
        lattice.checkDirection(component);
        return IntStream.range(0, coordinates.length)
                .mapToDouble(i -> coordinates[i] * lattice.basis(i, component))
                .sum();
    }

    /** Returns −R. */
    public LatticeVector negate() {
        return new LatticeVector(
                lattice, Arrays.stream(coordinates).map(Math::negateExact).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LatticeVector that
                && Arrays.equals(coordinates, that.coordinates)
                && lattice.equals(that.lattice);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(coordinates);
    }

    @Override
    public String toString() {
        return "R=" + Labels.tuple(Arrays.stream(coordinates).asDoubleStream().toArray());
    }
}
