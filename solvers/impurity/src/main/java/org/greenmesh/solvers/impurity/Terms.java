package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Algebra;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Term;

/** Questions about the terms of an expression. */
final class Terms {
    private Terms() {}

    static boolean isFermion(Generator generator) {
        return generator.algebra().equals(Algebra.fermions());
    }

    static boolean isQuadratic(Term<?> term) {
        return term.factors().size() == 2 && term.factors().stream().allMatch(Terms::isFermion);
    }

    /** Tells whether a term is a product of fermions' densities, or a constant. */
    static boolean isDensity(Term<?> term) {
        return term.factors().stream()
                .allMatch(factor -> isFermion(factor) && term.factors().contains(adjoint(factor)));
    }

    static Generator adjoint(Generator generator) {
        return generator.withKind(Algebra.RAISING + Algebra.LOWERING - generator.kind());
    }

    static Generator annihilator(Indices mode) {
        return new Generator(Algebra.fermions(), Algebra.LOWERING, mode);
    }

    static double size(Expression<Complex> expression) {
        return expression.terms().stream()
                .mapToDouble(term -> term.coefficient().abs())
                .max()
                .orElse(0);
    }

    static boolean isReal(Expression<Complex> expression) {
        return expression.terms().stream().allMatch(term -> term.coefficient().getImaginary() == 0);
    }

    /** Returns h in [Ψᵢ, H] = Σ hᵢⱼΨⱼ for the quadratic terms, where each Ψ is an annihilator or a creator. */
    static Matrix oneBody(Expression<Complex> hamiltonian, List<Generator> psi) {
        Complex[][] h = new Complex[psi.size()][psi.size()];
        Arrays.stream(h).forEach(row -> Arrays.fill(row, Complex.ZERO));
        for (Term<Complex> term : hamiltonian.filter(Terms::isQuadratic)) {
            for (int order = 0; order < 2; order++) {
                int i = psi.indexOf(adjoint(term.factors().get(order)));
                int j = psi.indexOf(term.factors().get(1 - order));
                if (i >= 0 && j >= 0) {
                    h[i][j] = h[i][j].add(term.coefficient().multiply(1 - 2 * order));
                }
            }
        }
        return Matrix.of(h);
    }

    /** Returns Σ hᵢⱼ Ψᵢ†Ψⱼ in normal order, without the constant that ordering gives. */
    static Expression<Complex> quadratic(Matrix h, List<Generator> psi) {
        return Expression.of(
                        Ring.complex(),
                        IntStream.range(0, psi.size() * psi.size())
                                .mapToObj(e -> new Term<>(
                                        h.get(e / psi.size(), e % psi.size()),
                                        List.of(adjoint(psi.get(e / psi.size())), psi.get(e % psi.size()))))
                                .toList())
                .filter(Terms::isQuadratic);
    }
}
