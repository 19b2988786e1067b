package org.greenmesh.operators;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** A spin of one length. Its products reduce to (2S + 1)² independent ones, so equal operators are equal expressions. */
record SpinAlgebra(int twiceSpin) implements Algebra {

    double spin() {
        return twiceSpin / 2.0;
    }

    @Override
    public String name() {
        return "spin " + (twiceSpin % 2 == 0 ? Integer.toString(twiceSpin / 2) : twiceSpin + "/2");
    }

    @Override
    public String symbol(int kind) {
        return (kind == RAISING ? "S+" : kind == LOWERING ? "S-" : "Sz")
                + (twiceSpin == 1 ? "" : "[" + name().substring(5) + "]");
    }

    @Override
    public List<Term<Complex>> swap(Generator left, Generator right) {
        Term<Complex> exchanged = Term.of(1, right, left);
        if (!left.indices().equals(right.indices())) {
            return List.of(exchanged);
        }
        return List.of(
                exchanged,
                left.kind() == LOWERING
                        ? Term.of(-2, left.withKind(Z))
                        : Term.of(right.kind() == RAISING ? 1 : -1, right));
    }

    @Override
    public Optional<List<Term<Complex>>> simplify(List<Generator> product) {
        Generator first = product.get(0);
        Generator z = first.withKind(Z);
        if (product.equals(List.of(first.withKind(RAISING), first.withKind(LOWERING)))) {
            return Optional.of(List.of(Term.of(spin() * (spin() + 1)), Term.of(1, z), Term.of(-1, z, z)));
        }
        if (product.size() != twiceSpin + 1) {
            return Optional.empty();
        }
        // S±ᵃ leaves alive only 2S + 1 − a values m, so S±ᵃ·Π(S_z − m) = 0 removes the highest power of S_z.
        int power = Collections.frequency(product, z);
        double[] polynomial = new double[power + 1];
        polynomial[0] = 1;
        for (int k = 0; k < power; k++) {
            double m = first.kind() == RAISING ? k - spin() : spin() - k;
            for (int c = k + 1; c >= 0; c--) {
                polynomial[c] = (c > 0 ? polynomial[c - 1] : 0) - m * polynomial[c];
            }
        }
        return Optional.of(IntStream.range(0, power)
                .mapToObj(c -> new Term<>(
                        Complex.ofCartesian(-polynomial[c], 0), product.subList(0, product.size() - power + c)))
                .toList());
    }

    @Override
    public Term<Complex> adjoint(Generator generator) {
        return Term.of(
                1, generator.kind() == Z ? generator : generator.withKind(RAISING + LOWERING - generator.kind()));
    }
}
