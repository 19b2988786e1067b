package org.greenmesh.operators;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;

/**
 * The commutation rules of a family of generators. Generators of different algebras commute. An implementation is an
 * immutable value, such as a record or an enum.
 *
 * <p>Each rule gives a sum of terms that equals a product and is nearer to the canonical order; the empty sum is zero.
 */
public interface Algebra {
    /** The kind of c†, a† and S₊. */
    int RAISING = 0;
    /** The kind of c, a and S₋. */
    int LOWERING = 1;
    /** The kind of S_z. */
    int Z = 2;

    /** Returns a name that no other algebra has. */
    String name();

    /** Returns how a kind of generator is printed. */
    String symbol(int kind);

    /** Defines the canonical order of this algebra's generators. By default it is by label, then by kind. */
    default int compare(Generator a, Generator b) {
        int order = a.indices().compareTo(b.indices());
        return order != 0 ? order : Integer.compare(a.kind(), b.kind());
    }

    /** Rewrites left·right, where left comes after right in the canonical order: usually as ±right·left plus shorter terms. */
    List<Term<Complex>> swap(Generator left, Generator right);

    /** Rewrites an ordered product of two or more generators with one label, such as c·c = 0, if it has a simpler form. */
    default Optional<List<Term<Complex>>> simplify(List<Generator> product) {
        return Optional.empty();
    }

    /** Returns a generator's adjoint. */
    Term<Complex> adjoint(Generator generator);

    /** Returns the algebra of c† and c, with all c† first, by ascending label, and then all c, by descending label. */
    static Algebra fermions() {
        return Ladder.FERMION;
    }

    /** Returns the algebra of a† and a, in the order of {@link #fermions()}. */
    static Algebra bosons() {
        return Ladder.BOSON;
    }

    /** Returns the algebra of S₊, S₋ and S_z for a spin 1/2, 1, 3/2, … On each site a product is S₊ᵃS_zᶜ or S₋ᵃS_zᶜ, a + c ≤ 2S; the rules that reduce to this are exact up to S = 9, and rounded beyond. */
    static Algebra spins(double spin) {
        if (!(spin >= 0.5 && spin <= 1000 && 2 * spin == Math.rint(2 * spin))) {
            throw new IllegalArgumentException("a spin must be a multiple of 1/2, from 1/2 to 1000, but is " + spin);
        }
        return new SpinAlgebra((int) (2 * spin));
    }
}
