package org.greenmesh.operators;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;

/** Creation and annihilation operators, in normal order. */
record Ladder(@Override String name, String letter, int exchangeSign) implements Algebra {
    static final Ladder FERMION = new Ladder("fermion", "c", -1);
    static final Ladder BOSON = new Ladder("boson", "a", 1);

    @Override
    public String symbol(int kind) {
        return kind == RAISING ? letter + "Dag" : letter;
    }

    @Override
    public int compare(Generator a, Generator b) {
        return a.kind() != b.kind()
                ? Integer.compare(a.kind(), b.kind())
                : a.indices().compareTo(b.indices()) * (a.kind() == RAISING ? 1 : -1);
    }

    @Override
    public List<Term<Complex>> swap(Generator left, Generator right) {
        Term<Complex> exchanged = Term.of(exchangeSign, right, left);
        return left.indices().equals(right.indices()) ? List.of(exchanged, Term.of(1)) : List.of(exchanged);
    }

    @Override
    public Optional<List<Term<Complex>>> simplify(List<Generator> product) {
        return exchangeSign < 0 && Set.copyOf(product).size() < product.size()
                ? Optional.of(List.of())
                : Optional.empty();
    }

    @Override
    public Term<Complex> adjoint(Generator generator) {
        return Term.of(1, generator.withKind(RAISING + LOWERING - generator.kind()));
    }
}
