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

    private record Weighted(Monomial monomial, Complex coefficient) {}

    Transitions(HilbertSpace space, Iterable<Term<Complex>> terms) {
        for (Term<Complex> term : terms) {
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
            if (Math.abs(real) + Math.abs(imaginary) > CANCELLED * size) {
                int index = target.indexOf(state + change);
                if (index < 0) {
                    throw new IllegalArgumentException("the operator leaves the sector: "
                            + describe(target.space(), state, state + change) + ", which leads outside " + target
                            + ". If it changes a conserved number, name the sector that it leads to");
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
