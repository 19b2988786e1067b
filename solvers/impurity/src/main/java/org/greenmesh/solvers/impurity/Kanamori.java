package org.greenmesh.solvers.impurity;

import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Operators;

/**
 * Kanamori's interaction with each strength on its own, as in EDIpack. It is rotationally invariant for U′ = U − 2J and
 * equal {@code hund}, {@code spinFlip} and {@code pairHopping}.
 *
 * @param u U of each orbital, for n↑n↓
 * @param uPrime U′, between opposite spins in different orbitals
 * @param hund J, by which equal spins repel less
 * @param spinFlip the factor of Σ c†ₐ↑c†_b↓cₐ↓c_b↑ over a ≠ b
 * @param pairHopping the factor of Σ c†ₐ↑c†ₐ↓c_b↓c_b↑ over a ≠ b
 */
public record Kanamori(List<Double> u, double uPrime, double hund, double spinFlip, double pairHopping) {
    /** The operators that the strengths multiply. */
    public enum Part {
        SAME_ORBITAL,
        OPPOSITE_SPINS,
        EQUAL_SPINS,
        SPIN_FLIP,
        PAIR_HOPPING
    }

    /** Copies the list. */
    public Kanamori {
        if (u.size() > 200) {
            throw new IllegalArgumentException("an interaction takes up to 200 orbitals, but got " + u.size());
        }
        u = List.copyOf(u);
    }

    /** Returns the rotationally invariant interaction. */
    public static Kanamori of(int orbitals, double u, double j) {
        return new Kanamori(Collections.nCopies(orbitals, u), u - 2 * j, j, j, j);
    }

    /** Returns one part with the strength 1. The averages of the last four are EDIpack's Dust, Dund, Dse and Dph. */
    public Expression<Complex> operator(Part part) {
        String up = Hamiltonians.UP;
        String down = Hamiltonians.DOWN;
        return Operators.sum(
                u.size(),
                a -> Operators.sum(
                        u.size(),
                        b -> (a == b) != (part == Part.SAME_ORBITAL)
                                ? Operators.constant(0)
                                : switch (part) {
                                    case SAME_ORBITAL, OPPOSITE_SPINS ->
                                        Operators.n(up, a).times(Operators.n(down, b));
                                    case EQUAL_SPINS ->
                                        Operators.n(up, a)
                                                .times(Operators.n(up, b))
                                                .plus(Operators.n(down, a).times(Operators.n(down, b)))
                                                .times(0.5);
                                    case SPIN_FLIP ->
                                        Operators.cDag(up, a)
                                                .times(Operators.cDag(down, b))
                                                .times(Operators.c(down, a))
                                                .times(Operators.c(up, b));
                                    case PAIR_HOPPING ->
                                        Operators.cDag(up, a)
                                                .times(Operators.cDag(down, a))
                                                .times(Operators.c(down, b))
                                                .times(Operators.c(up, b));
                                }));
    }

    /** Returns the whole interaction. */
    public Expression<Complex> operator() {
        return Operators.sum(
                        u.size(),
                        a -> Operators.n(Hamiltonians.UP, a)
                                .times(Operators.n(Hamiltonians.DOWN, a))
                                .times(u.get(a).doubleValue()))
                .plus(operator(Part.OPPOSITE_SPINS).times(uPrime))
                .plus(operator(Part.EQUAL_SPINS).times(uPrime - hund))
                .plus(operator(Part.SPIN_FLIP).times(spinFlip))
                .plus(operator(Part.PAIR_HOPPING).times(pairHopping));
    }
}
