package org.greenmesh.solvers.impurity;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Shell;

/**
 * An impurity problem from its parts, on the modes ({@code "up"} or {@code "down"}, site), where the orbitals are the first
 * sites. Immutable.
 *
 * <pre>{@code
 * ImpurityProblem problem = ImpurityModel.of(bath).withInteraction(Kanamori.of(1, 2, 0).operator()).withMu(1).problem();
 * }</pre>
 */
public final class ImpurityModel {
    /** The label of the phonon. */
    public static final String PHONON = "phonon";

    private final int orbitals;
    private final Map<Part, Expression<Complex>> parts;
    private final boolean shifted;
    private final int quanta;

    private enum Part {
        BATH,
        LEVELS,
        POTENTIAL,
        FIELD,
        INTERACTION,
        PHONON
    }

    private ImpurityModel(int orbitals, Map<Part, Expression<Complex>> parts, boolean shifted, int quanta) {
        this.orbitals = orbitals;
        this.parts = parts;
        this.shifted = shifted;
        this.quanta = quanta;
    }

    /** Returns the model of orbitals at zero energy with no bath and no interaction. */
    public static ImpurityModel atom(int orbitals) {
        if (orbitals < 1 || orbitals > 31) {
            throw new IllegalArgumentException("an impurity has from 1 to 31 orbitals, not " + orbitals);
        }
        return new ImpurityModel(orbitals, Map.of(), false, 0);
    }

    /** Returns the model of orbitals at zero energy in a bath, with no interaction. */
    public static ImpurityModel of(Bath bath) {
        return atom(bath.shape().orbitals()).with(Part.BATH, bath.hamiltonian());
    }

    private List<Indices> flavours() {
        return Stream.of(Hamiltonians.UP, Hamiltonians.DOWN)
                .flatMap(spin -> Hamiltonians.modes(spin, orbitals).stream())
                .toList();
    }

    private ImpurityModel with(Part part, Expression<Complex> operator) {
        for (Generator generator : operator.generators()) {
            if (part != Part.BATH
                    && (Terms.isFermion(generator) ? !flavours().contains(generator.indices()) : part != Part.PHONON)) {
                throw new IllegalArgumentException(
                        "the impurity has no mode for " + generator + ", only " + flavours());
            }
        }
        Map<Part, Expression<Complex>> changed = new TreeMap<>(parts);
        changed.put(part, operator);
        return new ImpurityModel(orbitals, changed, shifted, quanta);
    }

    private Expression<Complex> oneBody(Matrix matrix) {
        if (matrix.rows() != orbitals && matrix.rows() != 2 * orbitals) {
            throw new IllegalArgumentException("a matrix has " + orbitals + " rows for both spins alike, or "
                    + 2 * orbitals + " with spin up first, but this one has " + matrix.rows());
        }
        return (matrix.rows() == orbitals ? Phase.PARAMAGNETIC : Phase.SPIN_MIXING).operator(matrix, 0);
    }

    /** Sets the local Hamiltonian: M × M for both spins alike, or 2M × 2M over flavours. */
    public ImpurityModel withLevels(Matrix local) {
        return with(Part.LEVELS, oneBody(local));
    }

    /** Sets μ, which acts on the impurity alone. */
    public ImpurityModel withMu(double mu) {
        return with(Part.POTENTIAL, Hamiltonians.number(orbitals).times(-mu));
    }

    /** Sets further quadratic terms on the impurity, such as a spin or pair field. */
    public ImpurityModel withField(Expression<Complex> field) {
        return with(Part.FIELD, field);
    }

    /** Sets the interaction, such as that of {@link Kanamori}, {@link Hamiltonians#interaction} or {@link Shell#slater}. */
    public ImpurityModel withInteraction(Expression<Complex> interaction) {
        return with(Part.INTERACTION, interaction);
    }

    /** Makes each product of two densities in the interaction (n − ½)(n′ − ½), as EDIpack's HFMODE does. Half filling is then μ = 0, and Σ lacks that shift. */
    public ImpurityModel withHartreeShift(boolean on) {
        return new ImpurityModel(orbitals, parts, on, quanta);
    }

    /** Sets a Holstein phonon of up to so many quanta: ω₀b†b + (A + Σ gᵢⱼc†ᵢcⱼ)(b + b†), with g as in {@link #withLevels}. */
    public ImpurityModel withPhonon(int maxQuanta, double frequency, Matrix coupling, double force) {
        if (!(frequency > 0)) {
            throw new IllegalArgumentException("the phonon's frequency must be positive, but is " + frequency);
        }
        Expression<Complex> terms = Operators.aDag(PHONON)
                .times(Operators.a(PHONON))
                .times(frequency)
                .plus(oneBody(coupling).plus(force).times(Operators.a(PHONON).plusAdjoint()));
        return new ImpurityModel(orbitals, with(Part.PHONON, terms).parts, shifted, maxQuanta);
    }

    /** Returns what {@link #withHartreeShift} adds to H. */
    public Expression<Complex> hartreeShift() {
        return Expression.sum(
                Ring.complex(),
                parts.getOrDefault(Part.INTERACTION, Operators.constant(0)).terms().stream()
                        .filter(term -> shifted && term.factors().size() == 4 && Terms.isDensity(term))
                        .map(term -> Operators.n(term.factors().get(0).indices())
                                .plus(Operators.n(term.factors().get(1).indices()))
                                .times(-0.5)
                                .plus(0.25)
                                .times(term.coefficient()))
                        .toList());
    }

    /** Returns the problem. A bath site with neither energy nor coupling is not in it. */
    public ImpurityProblem problem() {
        Expression<Complex> inInteraction = parts.getOrDefault(Part.INTERACTION, Operators.constant(0))
                .filter(term -> term.factors().size() <= 2)
                .plus(hartreeShift());
        ImpurityProblem problem = ImpurityProblem.ofFreeFlavours(
                        Expression.sum(Ring.complex(), parts.values()).plus(hartreeShift()), flavours())
                .withShiftInInteraction(inInteraction);
        return parts.containsKey(Part.PHONON) ? problem.withPhononQuanta(quanta) : problem;
    }
}
