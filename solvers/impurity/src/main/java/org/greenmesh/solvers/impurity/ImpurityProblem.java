package org.greenmesh.solvers.impurity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.operators.Algebra;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Term;

/**
 * A Hamiltonian of fermions and at most one phonon, with the modes that are its impurity. Immutable.
 *
 * <p>The impurity's modes are its <em>flavours</em>. With M orbitals, flavour a + M·s is orbital a with spin s, up first.
 */
public final class ImpurityProblem {
    private final Expression<Complex> hamiltonian;
    private final Expression<Complex> interaction;
    private final List<Indices> flavours;
    private final int quanta;
    /** Fermions that count even if H does not mention them. */
    final List<Indices> idle;

    private ImpurityProblem(
            Expression<Complex> hamiltonian,
            Expression<Complex> interaction,
            List<Indices> flavours,
            int quanta,
            List<Indices> idle) {
        this.idle = idle;
        this.hamiltonian = hamiltonian;
        this.interaction = interaction;
        this.flavours = flavours;
        this.quanta = quanta;
    }

    /**
     * Returns the problem of a Hamiltonian. Its interaction is every term but the constant and those of two fermions.
     *
     * @throws IllegalArgumentException if it is not Hermitian, has a term with an odd number of fermions, or has other modes
     *     than fermions and one boson; or if a flavour comes twice or is not in it
     */
    public static ImpurityProblem of(Expression<?> hamiltonian, List<Indices> flavours) {
        Expression<Complex> h = hamiltonian.over(Ring.complex());
        Set<Indices> known = h.generators().stream()
                .filter(Terms::isFermion)
                .map(Generator::indices)
                .collect(Collectors.toCollection(TreeSet::new));
        for (Indices flavour : flavours) {
            if (!known.contains(flavour)) {
                throw new IllegalArgumentException("the Hamiltonian has no fermion " + flavour + ", only " + known);
            }
        }
        return ofFreeFlavours(h, flavours);
    }

    /** As {@link #of}, but a flavour that the Hamiltonian does not mention is a free level at zero energy. */
    public static ImpurityProblem ofFreeFlavours(Expression<?> hamiltonian, List<Indices> flavours) {
        Expression<Complex> h = hamiltonian.over(Ring.complex());
        if (flavours.isEmpty() || Set.copyOf(flavours).size() != flavours.size()) {
            throw new IllegalArgumentException(
                    "the impurity needs at least one mode, and distinct ones, but has " + flavours);
        }
        Expression<Complex> difference = h.minus(h.adjoint()).prune(1e-12 * Terms.size(h));
        if (difference.termCount() > 0) {
            throw new IllegalArgumentException("the Hamiltonian is not Hermitian: H - H^+ has the terms "
                    + Expression.of(
                            Ring.complex(), difference.terms().stream().limit(4).toList()));
        }
        for (Term<Complex> term : h) {
            if (term.factors().stream().filter(Terms::isFermion).count() % 2 != 0) {
                throw new IllegalArgumentException("the term " + term.factors() + " has an odd number of fermions");
            }
        }
        List<Generator> others = h.generators().stream()
                .filter(generator -> !Terms.isFermion(generator))
                .toList();
        if (others.stream()
                .anyMatch(other -> !other.algebra().equals(Algebra.bosons())
                        || !other.indices().equals(others.get(0).indices()))) {
            throw new IllegalArgumentException(
                    "beside fermions there may be one boson, but the Hamiltonian has " + others);
        }
        Expression<Complex> exact = h.plusAdjoint().times(0.5);
        return new ImpurityProblem(
                exact,
                exact.filter(term -> !term.factors().isEmpty() && !Terms.isQuadratic(term)),
                List.copyOf(flavours),
                -1,
                List.of());
    }

    /** Returns the problem whose phonon holds up to so many quanta. A problem with a phonon needs that. */
    public ImpurityProblem withPhononQuanta(int most) {
        if (most < 0 || most > 10_000 || phonon().isEmpty()) {
            throw new IllegalArgumentException(
                    phonon().isEmpty()
                            ? "the Hamiltonian has no boson"
                            : "a phonon holds from 0 to 10000 quanta, not " + most);
        }
        return new ImpurityProblem(hamiltonian, interaction, flavours, most, idle);
    }

    /** Returns the same Hamiltonian, with a quadratic part of it counted as interaction, and so as part of Σ. */
    ImpurityProblem withShiftInInteraction(Expression<Complex> shift) {
        return new ImpurityProblem(hamiltonian, interaction.plus(shift), flavours, quanta, idle);
    }

    /** Returns the problem that has these fermions even if H does not mention them. Each then doubles every degeneracy. */
    public ImpurityProblem withIdleModes(List<Indices> modes) {
        return new ImpurityProblem(hamiltonian, interaction, flavours, quanta, List.copyOf(modes));
    }

    /** Returns H. */
    public Expression<Complex> hamiltonian() {
        return hamiltonian;
    }

    /** Returns the part of H that Σ stands for. */
    public Expression<Complex> interaction() {
        return interaction;
    }

    /** Returns the labels of the impurity's modes. */
    public List<Indices> flavours() {
        return flavours;
    }

    /** Returns what H conserves. Bath modes take the spin of the flavours that they hop to. */
    public Conserved conserved() {
        return new Sectors(this).conserved;
    }

    /** Returns the number of states in the largest sector. */
    public double largestSector() {
        return new Sectors(this)
                .dimensions.values().stream().mapToDouble(size -> size).max().orElseThrow();
    }

    int orbitals() {
        if (flavours.size() % 2 != 0) {
            throw new IllegalArgumentException(
                    "this needs both spins of each orbital, but the impurity has " + flavours.size() + " modes");
        }
        return flavours.size() / 2;
    }

    Optional<Indices> phonon() {
        return hamiltonian.generators().stream()
                .filter(generator -> !Terms.isFermion(generator))
                .map(Generator::indices)
                .findFirst();
    }

    int quanta() {
        if (quanta < 0 && phonon().isPresent()) {
            throw new IllegalArgumentException("the Hamiltonian has a boson, so the problem needs withPhononQuanta");
        }
        return Math.max(quanta, 0);
    }
}
