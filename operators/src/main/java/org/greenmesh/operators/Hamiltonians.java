package org.greenmesh.operators;

import static org.greenmesh.operators.Operators.n;
import static org.greenmesh.operators.Operators.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;

/** Common models and observables. Electrons have the labels ({@link #UP} or {@link #DOWN}, orbital), from orbital 0. */
public final class Hamiltonians {
    /** The first index of an electron with spin up. */
    public static final String UP = "up";
    /** The first index of an electron with spin down. */
    public static final String DOWN = "down";

    private static final List<String> SPINS = List.of(UP, DOWN);

    private Hamiltonians() {}

    /** Returns the labels (spin, 0) … (spin, orbitals − 1). */
    public static List<Indices> modes(String spin, int orbitals) {
        Memory.require(80.0 * orbitals, "a list of " + orbitals + " modes");
        return IntStream.range(0, orbitals)
                .mapToObj(orbital -> Indices.of(spin, orbital))
                .toList();
    }

    /** Returns the symmetric matrix that has a value on each of the bonds of a closed chain of at least 3 sites. */
    public static Matrix ring(int sites, double value) {
        if (sites < 3) {
            throw new IllegalArgumentException("a ring needs at least 3 sites, but got " + sites);
        }
        return Matrix.tabulateReal(sites, sites, (i, j) -> (i + 1) % sites == j || (j + 1) % sites == i ? value : 0);
    }

    private static Generator fermion(int kind, Indices label) {
        return new Generator(Algebra.fermions(), kind, label);
    }

    /** Returns Σ hᵢⱼ c†ᵢcⱼ over fermions with these labels. */
    public static Expression<Complex> hopping(Matrix h, List<Indices> modes) {
        if (h.rows() != modes.size() || h.columns() != modes.size()) {
            throw new IllegalArgumentException(
                    "a " + h.rows() + " x " + h.columns() + " matrix does not fit " + modes.size() + " modes");
        }
        int size = modes.size();
        return Expression.of(
                Ring.complex(),
                IntStream.range(0, size * size)
                        .filter(e -> h.get(e / size, e % size).abs() != 0)
                        .mapToObj(e -> new Term<>(
                                h.get(e / size, e % size),
                                List.of(
                                        fermion(Algebra.RAISING, modes.get(e / size)),
                                        fermion(Algebra.LOWERING, modes.get(e % size)))))
                        .toList());
    }

    /** Returns Σ hᵢⱼ c†ᵢcⱼ for both spins. */
    public static Expression<Complex> hopping(Matrix h) {
        return sum(2, s -> hopping(h, modes(SPINS.get(s), h.rows())));
    }

    /** Returns the coefficients hᵢⱼ of c†ᵢcⱼ among these modes. All other terms are left out, interactions too. */
    public static Matrix hoppingMatrix(Expression<?> expression, List<Indices> modes) {
        Map<List<Generator>, Complex> terms = expression.over(Ring.complex()).terms().stream()
                .collect(Collectors.toMap(Term::factors, Term::coefficient));
        Matrix h = Matrix.tabulate(
                modes.size(),
                modes.size(),
                (i, j) -> terms.getOrDefault(
                        List.of(fermion(Algebra.RAISING, modes.get(i)), fermion(Algebra.LOWERING, modes.get(j))),
                        Complex.ZERO));
        Matrix real = Matrix.tabulateReal(h.rows(), h.rows(), h::getReal);
        return h.minus(real).maxAbs() == 0 ? real : h;
    }

    /** Returns Σ hᵢⱼ c†ᵢcⱼ for both spins, plus U Σ n↑n↓. The usual sign is hᵢⱼ = −t. */
    public static Expression<Complex> hubbard(Matrix h, double u) {
        return hopping(h).plus(sum(h.rows(), i -> n(UP, i).times(n(DOWN, i))).times(u));
    }

    /** Returns Σ Jᵢⱼ Sᵢ·Sⱼ over i &lt; j, for a real symmetric J and spins of one length with the labels 0, 1, … */
    public static Expression<Complex> heisenberg(Matrix couplings, double spin) {
        int sites = couplings.rows();
        if (couplings.isComplex()
                || sites != couplings.columns()
                || couplings.minus(couplings.transpose()).maxAbs() > 0
                || IntStream.range(0, sites).anyMatch(i -> couplings.getReal(i, i) != 0)) {
            throw new IllegalArgumentException("the couplings must be a real symmetric matrix with a zero diagonal");
        }
        return sum(
                sites,
                j -> sum(
                        j,
                        i -> couplings.getReal(i, j) == 0
                                ? Operators.constant(0)
                                : Operators.spin(spin, i)
                                        .dot(Operators.spin(spin, j))
                                        .times(couplings.getReal(i, j))));
    }

    /** The elements ⟨ab|V|cd⟩ of an interaction that conserves the spin of each electron. */
    @FunctionalInterface
    public interface Interaction {
        /** Returns the amplitude for c → a and d → b. */
        Complex element(int a, int b, int c, int d);
    }

    /** Returns ½ Σ ⟨ab|V|cd⟩ c†ₐₛ c†ᵦₜ c_dₜ c_cₛ over orbitals and the spins s and t. */
    public static Expression<Complex> interaction(int orbitals, Interaction v) {
        if (orbitals < 1 || orbitals > 200) {
            throw new IllegalArgumentException("an interaction takes from 1 to 200 orbitals, but got " + orbitals);
        }
        List<Term<Complex>> terms = new ArrayList<>();
        for (int index = 0; index < Math.pow(orbitals, 4); index++) {
            int[] i = {
                index / orbitals / orbitals / orbitals,
                index / orbitals / orbitals % orbitals,
                index / orbitals % orbitals,
                index % orbitals
            };
            Complex half = v.element(i[0], i[1], i[2], i[3]).divide(2);
            for (int spins = 0; spins < 4 && half.abs() != 0; spins++) {
                String s = SPINS.get(spins / 2);
                String t = SPINS.get(spins % 2);
                terms.add(new Term<>(
                        half,
                        List.of(
                                fermion(Algebra.RAISING, Indices.of(s, i[0])),
                                fermion(Algebra.RAISING, Indices.of(t, i[1])),
                                fermion(Algebra.LOWERING, Indices.of(t, i[3])),
                                fermion(Algebra.LOWERING, Indices.of(s, i[2])))));
            }
        }
        return Expression.of(Ring.complex(), terms);
    }

    /**
     * Returns Kanamori's interaction: U within an orbital, U′ between opposite and U′ − J between equal spins in different
     * ones, and spin flip and pair hopping of size J. It is rotationally invariant for U′ = U − 2J.
     */
    public static Expression<Complex> kanamori(int orbitals, double u, double uPrime, double j) {
        return interaction(
                orbitals,
                (a, b, c, d) -> Complex.ofCartesian(
                        a == c && b == d ? (a == b ? u : uPrime) : (a == d && b == c) || (a == b && c == d) ? j : 0,
                        0));
    }

    /** Returns the electrons' number for one spin. */
    public static Expression<Complex> number(String spin, int orbitals) {
        return sum(orbitals, i -> n(spin, i));
    }

    /** Returns the electrons' total number N. */
    public static Expression<Complex> number(int orbitals) {
        return number(UP, orbitals).plus(number(DOWN, orbitals));
    }

    /** Returns the spin of the electrons in one orbital. */
    public static Spin electronSpin(int orbital) {
        return new Spin(
                Operators.cDag(UP, orbital).times(Operators.c(DOWN, orbital)),
                n(UP, orbital).minus(n(DOWN, orbital)).times(0.5));
    }

    /** Returns the electrons' total spin, with its {@code z()} and {@code squared()}. */
    public static Spin totalSpin(int orbitals) {
        return Spin.sum(orbitals, Hamiltonians::electronSpin);
    }
}
