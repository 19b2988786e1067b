package org.greenmesh.operators;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;

/**
 * An operator that is compiled once and takes the values of its coefficients later. Made by {@link
 * Sector#compileParametric}. Immutable.
 *
 * @param <T> the type of the coefficients
 */
public final class ParametricOperator<T> {
    private final List<Term<T>> terms;
    private final BlockPlan plan;

    ParametricOperator(Expression<T> operator, Sector source, Sector target) {
        terms = operator.terms();
        plan = new BlockPlan(terms.stream().map(Term::factors).toList(), source, target);
    }

    /**
     * Returns the operator with a value for each coefficient, at about the cost of applying it once.
     *
     * @throws IllegalArgumentException if with these values it leads outside its target sector
     */
    public CompiledOperator at(Function<? super T, Complex> value) {
        List<Term<Complex>> numbers = terms.stream()
                .map(term -> new Term<>(Ring.complex().of(value.apply(term.coefficient())), term.factors()))
                .toList();
        if (!plan.leaking.isEmpty()) {
            Transitions transitions = new Transitions(plan.source.space(), numbers);
            plan.leaking.stream()
                    .forEach(block -> Arrays.stream(plan.source.lowers.get(block))
                            .forEach(lower ->
                                    transitions.forEach(plan.source.uppers[block] | lower, plan.target, index -> {})));
        }
        return new CompiledOperator(
                plan,
                numbers.stream()
                        .mapToDouble(term -> term.coefficient().getReal())
                        .toArray(),
                numbers.stream()
                        .mapToDouble(term -> term.coefficient().getImaginary())
                        .toArray());
    }
}
