package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A wave vector on a lattice. It is not folded into the first zone. Made by {@link Lattice#kReduced} and its kin. */
public final class KPoint {
    private final Lattice lattice;
    private final double[] reduced;

    KPoint(Lattice lattice, double[] reduced) {
        this.lattice = lattice;
        this.reduced = reduced;
    }

    /** Returns the lattice. */
    public Lattice lattice() {
        return lattice;
    }

    /** Returns kⱼ in k = Σ kⱼ bⱼ. A whole zone is one unit. */
    public double reduced(int direction) {
        return reduced[lattice.checkDirection(direction)];
    }

    /** Returns a Cartesian component. On a square lattice of spacing 1, a whole zone is 2π. */
    public double cartesian(int component) {
        lattice.checkDirection(component);
        double sum = 0;
        for (int j = 0; j < reduced.length; j++) {
            sum += reduced[j] * lattice.reciprocal(j, component);
        }
        return sum;
    }

    /** Returns the Cartesian length. */
    public double norm() {
        return Math.sqrt(IntStream.range(0, reduced.length)
                .mapToDouble(c -> cartesian(c) * cartesian(c))
                .sum());
    }

    /** Returns the phase k·R, in radians. */
    public double dot(LatticeVector vector) {
        lattice.checkSame(vector.lattice());
        double turns = 0;
        for (int j = 0; j < reduced.length; j++) {
            turns += reduced[j] * vector.coordinate(j);
        }
        return 2 * Math.PI * turns;
    }

    /** Returns k + q. */
    public KPoint plus(KPoint other) {
        lattice.checkSame(other.lattice);
        return with(j -> reduced[j] + other.reduced[j]);
    }

    /** Returns k − q. */
    public KPoint minus(KPoint other) {
        return plus(other.negate());
    }

    /** Returns a multiple. */
    public KPoint times(double factor) {
        return with(j -> factor * reduced[j]);
    }

    /** Returns −k. */
    public KPoint negate() {
        return times(-1);
    }

    KPoint with(IntToDoubleFunction coordinate) {
        double[] coordinates = new double[reduced.length];
        Arrays.setAll(coordinates, coordinate);
        return lattice.kReduced(coordinates);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KPoint that && Arrays.equals(reduced, that.reduced) && lattice.equals(that.lattice);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(reduced);
    }

    @Override
    public String toString() {
        return "reduced k=" + Labels.tuple(reduced);
    }
}
