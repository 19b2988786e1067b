package org.greenmesh.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** The states that an operator leads to from one state, with terms that cancel there taken together. */
final class Transitions {
    private static final double CANCELLED = 1e-13;

    private final Map<Long, List<Weighted>> byChange = new LinkedHashMap<>();

    /** Matrix elements this small are the rounding errors of other coefficients. */
    private double negligible;

    private record Weighted(Monomial monomial, Complex coefficient) {}

    Transitions(HilbertSpace space, Iterable<Term<Complex>> terms) {
        for (Term<Complex> term : terms) {
            negligible = Math.max(negligible, 1e-15 * term.coefficient().abs());
            Monomial.Signed signed = Monomial.of(space, term.factors());
            byChange.computeIfAbsent(signed.monomial().change(), key -> new ArrayList<>())
                    .add(new Weighted(signed.monomial(), term.coefficient().multiply(signed.sign())));
        }
    }

    /** Visits the number in the target of each state reached, and refuses one that is not there. */
    void forEach(long state, Sector target, IntConsumer reached) {
        byChange.forEach((change, terms) -> {
            double real = 0;
            double imaginary = 0;
            double size = 0;
            for (Weighted term : terms) {
                double amplitude = term.monomial.amplitude(state);
                real += amplitude * term.coefficient.getReal();
                imaginary += amplitude * term.coefficient.getImaginary();
                size += Math.abs(amplitude)
                        * (Math.abs(term.coefficient.getReal()) + Math.abs(term.coefficient.getImaginary()));
            }
            if (Math.abs(real) + Math.abs(imaginary) > Math.max(CANCELLED * size, negligible)) {
                int index = target.indexOf(state + change);
                if (index < 0) {
                    throw new IllegalArgumentException("the operator leaves the sector: "
                            + describe(target.space(), state, state + change) + " with the amplitude "
                            + Math.hypot(real, imaginary) + ", which leads outside " + target
                            + ". Compile it with a target sector, partition a larger one, or prune rounding errors");
                }
                reached.accept(index);
            }
        });
    }

    private static String describe(HilbertSpace space, long from, long to) {
        int[] before = space.levels(from);
        int[] after = space.levels(to);
        return "from the state " + Arrays.toString(before) + " it "
                + (from == to
                        ? "changes nothing"
                        : IntStream.range(0, before.length)
                                .filter(m -> before[m] != after[m])
                                .mapToObj(m -> (after[m] > before[m] ? "raises " : "lowers ")
                                        + space.modes().get(m))
                                .collect(Collectors.joining(" and ")));
    }
}
