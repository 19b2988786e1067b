package org.example.clifford;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.operators.Algebra;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Term;
import org.junit.jupiter.api.Test;

/** Adds algebras from outside the library's package. */
class CliffordAlgebraTest {

    /** {γₐ, γᵦ} = 2ηₐᵦ. Dirac's generators have η = (+, −, −, −), and Majorana's have η = 1. */
    private record Clifford(@Override String name, boolean lorentzian) implements Algebra {
        private int metric(Generator generator) {
            return lorentzian && !generator.indices().equals(Indices.of(0)) ? -1 : 1;
        }

        Expression<Complex> gamma(int index) {
            return Expression.of(new Generator(this, 0, Indices.of(index)));
        }

        @Override
        public String symbol(int kind) {
            return "gamma";
        }

        @Override
        public List<Term<Complex>> swap(Generator left, Generator right) {
            return List.of(Term.of(-1, right, left));
        }

        @Override
        public Optional<List<Term<Complex>>> simplify(List<Generator> product) {
            return product.size() == 2 ? Optional.of(List.of(Term.of(metric(product.get(0))))) : Optional.empty();
        }

        @Override
        public Term<Complex> adjoint(Generator generator) {
            return Term.of(metric(generator), generator);
        }
    }

    @Test
    void diracMatricesObeyTheirIdentities() {
        Clifford dirac = new Clifford("Dirac", true);
        Expression<Complex> five = dirac.gamma(0)
                .times(dirac.gamma(1))
                .times(dirac.gamma(2))
                .times(dirac.gamma(3))
                .times(Complex.I);
        assertEquals(Operators.constant(1), five.power(2));
        assertEquals(five, five.adjoint());
        for (int nu = 0; nu < 4; nu++) {
            Expression<Complex> gamma = dirac.gamma(nu);
            assertEquals(0, five.anticommutator(gamma).termCount());
            assertEquals(
                    gamma.times(-2),
                    Operators.sum(
                            4,
                            mu -> dirac.gamma(mu)
                                    .times(gamma)
                                    .times(dirac.gamma(mu))
                                    .times(mu == 0 ? 1 : -1)));
        }
    }

    @Test
    void aKitaevChainOfMajoranasHasAZeroMode() {
        Clifford majorana = new Clifford("Majorana", false);
        Expression<Complex> h = Operators.sum(
                5,
                j -> majorana.gamma(2 * j + 1).times(majorana.gamma(2 * j + 2)).times(Complex.I));
        assertEquals(0, h.commutator(majorana.gamma(0)).termCount());
        assertThrows(IllegalArgumentException.class, () -> HilbertSpace.of(h));
        Expression<Complex> fermionic = h.substitute(generator -> {
            int index = (int) generator.indices().values().get(0);
            return Operators.c(index / 2)
                    .times(index % 2 == 0 ? Complex.ONE : Complex.I)
                    .plusAdjoint();
        });
        assertArrayEquals(
                new double[] {-5, -5},
                Eigensolver.hermitian(HilbertSpace.of(fermionic).all().compile(fermionic))
                        .lowest(1)
                        .values(),
                1e-12);
    }
}
