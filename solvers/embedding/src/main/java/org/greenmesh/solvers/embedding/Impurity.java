package org.greenmesh.solvers.embedding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Expression;
import org.greenmesh.solvers.impurity.ImpurityModel;

/** A set of interacting orbitals, and the places in the cell that are equivalent to it and share its solution. Immutable. */
public final class Impurity {
    final Expression<Complex> interaction;
    final List<Place> places;
    final DoubleCounting doubleCounting;

    /** The projector has a row for each local orbital, and leaves out columns of zeros at its end. */
    record Place(Matrix projector, boolean flipped) {}

    private Impurity(Expression<Complex> interaction, List<Place> places, DoubleCounting doubleCounting) {
        this.interaction = interaction;
        this.places = places;
        this.doubleCounting = doubleCounting;
        if (places.stream().anyMatch(place -> place.projector.rows() != orbitals())) {
            throw new IllegalArgumentException(
                    "equivalent places must have the same number of orbitals, " + orbitals());
        }
        ImpurityModel.atom(orbitals()).withInteraction(interaction).problem();
    }

    /** Returns the impurity on some of the cell's orbitals. The interaction is on the modes ("up" or "down", 0 … M − 1). */
    public static Impurity of(Expression<Complex> interaction, int... orbitals) {
        return of(interaction, selection(orbitals));
    }

    /** Returns the impurity whose orbitals are the orthonormal rows of a projector. */
    public static Impurity of(Expression<Complex> interaction, Matrix projector) {
        return new Impurity(interaction, List.of(new Place(projector, false)), DoubleCounting.none());
    }

    private static Matrix selection(int[] orbitals) {
        if (orbitals.length == 0 || Arrays.stream(orbitals).anyMatch(orbital -> orbital < 0 || orbital > 100_000)) {
            throw new IllegalArgumentException(
                    "an impurity needs orbitals, counted from 0, but got " + Arrays.toString(orbitals));
        }
        return Matrix.tabulateReal(
                orbitals.length, Arrays.stream(orbitals).max().orElseThrow() + 1, (a, i) -> orbitals[a] == i ? 1 : 0);
    }

    /** Adds an equivalent place. */
    public Impurity alsoAt(int... orbitals) {
        return alsoAt(selection(orbitals), false);
    }

    /** Adds a place that is equivalent with its spins exchanged, as in an antiferromagnet. */
    public Impurity alsoFlippedAt(int... orbitals) {
        return alsoAt(selection(orbitals), true);
    }

    /** Adds an equivalent place by its projector. */
    public Impurity alsoAt(Matrix projector, boolean flipped) {
        return new Impurity(
                interaction,
                Stream.concat(places.stream(), Stream.of(new Place(projector, flipped)))
                        .toList(),
                doubleCounting);
    }

    /** Sets the double counting; none by default. */
    public Impurity withDoubleCounting(DoubleCounting rule) {
        return new Impurity(interaction, places, rule);
    }

    /**
     * Turns the orbitals of each place to those that diagonalise its local Hamiltonian, by ascending energy and with signs
     * that match those of the first. The interaction is then meant in that frame. Tilted octahedra become equivalent this way.
     */
    public Impurity inLocalFrames(Bands bands) {
        Matrix mean = bands.mean();
        Matrix square = Bands.average(bands.hamiltonian().matrixProduct(bands.hamiltonian()));
        List<Place> turned = new ArrayList<>();
        for (Place place : places) {
            Matrix p = padded(place.projector, bands.orbitals());
            Matrix local = p.times(mean).times(p.adjoint());
            Matrix real = Matrix.tabulateReal(orbitals(), orbitals(), local::getReal);
            Matrix frame = (local.minus(real).maxAbs() < 1e-5 ? real : local)
                    .hermitianEigen()
                    .vectors()
                    .adjoint()
                    .times(p);
            Matrix first = turned.isEmpty() ? frame : turned.get(0).projector;
            Matrix own = frame.times(square).times(frame.adjoint());
            Matrix wanted = first.times(square).times(first.adjoint());
            double[] signs = new double[orbitals()];
            Arrays.setAll(
                    signs,
                    a -> IntStream.range(0, a)
                                            .mapToDouble(b -> signs[b]
                                                    * own.get(a, b)
                                                            .multiply(wanted.get(b, a))
                                                            .getReal())
                                            .sum()
                                    < 0
                            ? -1
                            : 1);
            turned.add(new Place(Matrix.diagonal(signs).times(frame), place.flipped));
        }
        return new Impurity(interaction, turned, doubleCounting);
    }

    static Matrix padded(Matrix projector, int columns) {
        if (projector.columns() > columns) {
            throw new IllegalArgumentException("an impurity has the orbital " + (projector.columns() - 1)
                    + ", but the bands have only " + columns + ", counted from 0");
        }
        return Matrix.tabulate(
                projector.rows(), columns, (a, i) -> i < projector.columns() ? projector.get(a, i) : Complex.ZERO);
    }

    /** Returns the number of orbitals. */
    public int orbitals() {
        return places.get(0).projector.rows();
    }
}
