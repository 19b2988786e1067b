package org.greenmesh.solvers.impurity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.jspecify.annotations.Nullable;

/**
 * G and Σ of Ψ = (c₀ … cₙ₋₁, c†₀ … c†ₙ₋₁). Operators that a conserved number or parity tells apart are computed apart, and
 * those that follow from others by adjoints or by the exchange of spins are not computed.
 */
final class Propagators {
    private final LowStates states;
    private final List<Generator> psi;
    private final List<List<Integer>> classes;
    private final Map<List<Integer>, PoleBlock> plain = new HashMap<>();
    private @Nullable List<Poles.Part> selfEnergy;

    Propagators(LowStates states) {
        this.states = states;
        List<Generator> annihilators = states.sectors.problem.flavours().stream()
                .map(Terms::annihilator)
                .toList();
        psi = Stream.concat(annihilators.stream(), annihilators.stream().map(Terms::adjoint))
                .toList();
        classes = List.copyOf(IntStream.range(0, psi.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> states.sectors.signature(List.of(psi.get(i))), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private List<Poles.Part> assemble(Function<List<Integer>, Poles.Part> compute) {
        List<Poles.Part> parts = new ArrayList<>();
        Consumer<Poles.Part> offer = part -> {
            if (parts.stream().allMatch(known -> Collections.disjoint(known.numbers(), part.numbers()))) {
                parts.add(part);
            }
        };
        for (List<Integer> members : classes) {
            if (parts.stream().noneMatch(known -> known.numbers().contains(members.get(0)))) {
                Poles.Part part = compute.apply(members);
                for (Poles.Part each : List.of(
                        part,
                        new Poles.Part(
                                mapped(members, Terms::adjoint),
                                part.poles().mirrored(),
                                part.constant().transpose().times(-1)))) {
                    offer.accept(each);
                    if (states.isSpinSymmetric()) {
                        offer.accept(new Poles.Part(
                                mapped(each.numbers(), states.sectors::flipped), each.poles(), each.constant()));
                    }
                }
            }
        }
        return parts;
    }

    private List<Integer> mapped(List<Integer> members, UnaryOperator<Generator> image) {
        return members.stream().map(i -> psi.indexOf(image.apply(psi.get(i)))).toList();
    }

    private List<Expression<Complex>> creators(List<Integer> members) {
        return members.stream()
                .map(i -> Expression.of(Terms.adjoint(psi.get(i))))
                .toList();
    }

    private PoleBlock lehmann(List<Integer> members, List<Expression<Complex>> operators, String stage) {
        return Excitations.of(
                states, operators, states.sectors.change(List.of(Terms.adjoint(psi.get(members.get(0))))), true, stage);
    }

    synchronized List<Poles.Part> green() {
        return assemble(members -> new Poles.Part(
                members, plain.computeIfAbsent(members, key -> lehmann(key, creators(key), "Green's function"))));
    }

    synchronized List<Poles.Part> selfEnergy() {
        if (selfEnergy == null) {
            ImpurityProblem problem = states.sectors.problem;
            for (Generator generator : problem.interaction().generators()) {
                if (Terms.isFermion(generator) && !problem.flavours().contains(generator.indices())) {
                    throw new IllegalArgumentException("the mode " + generator.indices()
                            + " interacts, so a self-energy needs it to be part of the impurity");
                }
            }
            selfEnergy = assemble(members -> {
                List<Expression<Complex>> creators = creators(members);
                PoleBlock both = lehmann(
                        members,
                        Stream.concat(creators.stream(), creators.stream().map(problem.interaction()::commutator))
                                .toList(),
                        "self-energy");
                plain.putIfAbsent(members, both.first(members.size()));
                PoleBlock.Split split =
                        both.thinned(Math.PI / states.settings.beta).selfEnergy();
                return new Poles.Part(members, split.poles(), split.constant());
            });
        }
        return selfEnergy;
    }
}
