package org.greenmesh.solvers.impurity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.linalg.Threads;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Term;

/** The thermal states of a problem, and the functions that follow from them. Indices are flavours unless they are said to be orbitals. Thread-safe. */
public final class ImpuritySolution {
    private final LowStates states;
    private final Propagators propagators;
    private final int flavours;

    ImpuritySolution(LowStates states) {
        this.states = states;
        propagators = new Propagators(states);
        flavours = problem().flavours().size();
    }

    /** Returns the problem. */
    public ImpurityProblem problem() {
        return states.sectors.problem;
    }

    /** Returns β. */
    public double beta() {
        return states.settings.beta;
    }

    /** Returns E₀. */
    public double groundEnergy() {
        return states.ground;
    }

    /** Returns the number of states within 10⁻⁹ of E₀. */
    public int groundDegeneracy() {
        return states.occupied().stream()
                .mapToInt(name -> states.levels(name).countUpTo(states.ground + LowStates.DEGENERATE))
                .sum();
    }

    /** Returns the ascending energies of the kept states, under the names of their sectors. */
    public Map<List<Integer>, double[]> keptEnergies() {
        Map<List<Integer>, double[]> energies = new LinkedHashMap<>();
        states.occupied()
                .forEach(name -> energies.put(name, Arrays.copyOf(states.levels(name).energies, states.kept(name))));
        return energies;
    }

    /** Returns so many of the lowest energies, with their multiplicity, or all if there are fewer. It searches every sector again. */
    public double[] lowestEnergies(int count) {
        return states.lowest(count);
    }

    /** Returns Σ exp(−β(E − E₀)) over the kept states; at T = 0, the degeneracy. */
    public double shiftedPartitionFunction() {
        return states.partition;
    }

    /** Returns the Boltzmann weight of the dropped states. That of states which were not computed is a stochastic estimate. */
    public double droppedWeight() {
        return states.dropped;
    }

    /** Returns the thermal average of any operator on the problem's modes. */
    public Complex expectation(Expression<?> operator) {
        states.sectors.requireKnown(operator);
        Expression<Complex> diagonal =
                operator.over(Ring.complex()).filter(term -> Sectors.isZero(states.sectors.change(term.factors())));
        List<List<Integer>> occupied = states.occupied();
        Complex[] sums = new Complex[occupied.size()];
        Threads.forEach(sums.length, i -> {
            LinearOperator compiled = states.sectors.sector(occupied.get(i)).compile(diagonal);
            Levels levels = states.levels(occupied.get(i));
            sums[i] = IntStream.range(0, states.kept(occupied.get(i)))
                    .mapToObj(n -> compiled.element(levels.vectors.get(n), levels.vectors.get(n))
                            .multiply(states.weight(levels.energies[n])))
                    .reduce(Complex.ZERO, Complex::add);
        });
        return Arrays.stream(sums).reduce(Complex.ZERO, Complex::add);
    }

    /** Returns densities, order parameters, energies and other static quantities. */
    public Observables observables() {
        return new Observables(this, states);
    }

    private Poles nambu(List<Poles.Part> parts) {
        List<Integer> all = IntStream.range(0, 2 * flavours).boxed().toList();
        return new Poles(beta(), Statistics.FERMION, parts, all, all);
    }

    /** Returns Gᵢⱼ(τ) = −⟨T cᵢ(τ) c†ⱼ⟩. If Σ is wanted too, ask for that first: G then costs nothing. */
    public Poles green() {
        return nambu(propagators.green()).block(0, flavours, 0, flavours);
    }

    /** Returns Fᵢⱼ(τ) = −⟨T cᵢ(τ) cⱼ⟩. The block of up rows and down columns is the singlet F. */
    public Poles anomalousGreen() {
        return nambu(propagators.green()).block(0, flavours, flavours, 2 * flavours);
    }

    /**
     * Returns Σ = G₀⁻¹ − G⁻¹, with pairing the normal block of the Nambu matrix. It comes from the equation of motion, so it
     * is causal, exactly zero with no interaction, and accurate at any frequency.
     */
    public Poles selfEnergy() {
        return nambu(propagators.selfEnergy()).block(0, flavours, 0, flavours);
    }

    /** Returns the block of the Nambu Σ that stands where {@link #anomalousGreen()} does in G. */
    public Poles anomalousSelfEnergy() {
        return nambu(propagators.selfEnergy()).block(0, flavours, flavours, 2 * flavours);
    }

    /** Returns Σ on the Nambu spinor (c↑, c†↓) of the orbitals. */
    public Poles nambuSelfEnergy() {
        return spinor(propagators.selfEnergy());
    }

    /** Returns G on the Nambu spinor (c↑, c†↓) of the orbitals. */
    public Poles nambuGreen() {
        return spinor(propagators.green());
    }

    private Poles spinor(List<Poles.Part> parts) {
        int orbitals = problem().orbitals();
        List<Integer> numbers = IntStream.range(0, flavours)
                .mapToObj(i -> i < orbitals ? i : flavours + i)
                .toList();
        return new Poles(beta(), Statistics.FERMION, parts, numbers, numbers);
    }

    /** Returns χᵢⱼ(τ) = ⟨T Aᵢ†(τ) Aⱼ⟩ for operators with even numbers of fermions. The product of the averages is not subtracted. */
    public Poles susceptibility(List<Expression<Complex>> operators) {
        Map<Sectors.Signature, Map<Integer, List<Term<Complex>>>> classes = new LinkedHashMap<>();
        for (int i = 0; i < operators.size(); i++) {
            states.sectors.requireKnown(operators.get(i));
            for (Term<Complex> term : operators.get(i)) {
                if (term.factors().stream().filter(Terms::isFermion).count() % 2 != 0) {
                    throw new IllegalArgumentException(
                            "a susceptibility needs even numbers of fermions, but an operator has the term "
                                    + term.factors());
                }
                classes.computeIfAbsent(states.sectors.signature(term.factors()), key -> new TreeMap<>())
                        .computeIfAbsent(i, key -> new ArrayList<>())
                        .add(term);
            }
        }
        List<Poles.Part> parts = new ArrayList<>();
        classes.forEach((signature, members) -> parts.add(new Poles.Part(
                List.copyOf(members.keySet()),
                Excitations.of(
                        states,
                        members.values().stream()
                                .map(terms -> Expression.of(Ring.complex(), terms))
                                .toList(),
                        signature.change(),
                        false,
                        "susceptibility"))));
        List<Integer> all = IntStream.range(0, operators.size()).boxed().toList();
        return new Poles(beta(), states.isCold(), Statistics.BOSON, parts, all, all);
    }

    private Poles overOrbitals(IntFunction<Expression<Complex>> operator) {
        return susceptibility(
                IntStream.range(0, problem().orbitals()).mapToObj(operator).toList());
    }

    /** Returns χ of S_z = (n↑ − n↓)/2 between the orbitals. */
    public Poles spinSusceptibility() {
        return overOrbitals(
                a -> observables().bilinear(a, a, Observables.Channel.Z).times(0.5));
    }

    /** Returns χ of n↑ + n↓ between the orbitals. */
    public Poles chargeSusceptibility() {
        return overOrbitals(a -> observables().bilinear(a, a, Observables.Channel.CHARGE));
    }

    /** Returns χ of c↑c↓ between the orbitals. */
    public Poles pairSusceptibility() {
        return overOrbitals(a -> observables().pair(a, a));
    }

    /** Returns the 1 × 1 χ of Σ c†ₐₛ σₛₜ c_bₜ: the singlet exciton for {@code CHARGE}, and else a triplet. */
    public Poles excitonSusceptibility(int a, int b, Observables.Channel channel) {
        return susceptibility(List.of(observables().bilinear(a, b, channel)));
    }

    /** Returns the 1 × 1 χ of b + b†, which is minus the phonon's propagator D. */
    public Poles phononSusceptibility() {
        return susceptibility(List.of(Operators.a(observables().phononLabel()).plusAdjoint()));
    }
}
