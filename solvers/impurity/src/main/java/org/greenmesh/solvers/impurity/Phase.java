package org.greenmesh.solvers.impurity;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Indices;

/** Which symmetries a bath keeps, and so what the rows of its matrices are. M is the number of orbitals. */
public enum Phase {
    /** Both spins alike. Matrices are M × M. EDIpack's normal mode with one spin. */
    PARAMAGNETIC,
    /** Each spin on its own. Matrices are 2M × 2M, up first. EDIpack's normal mode with two spins. */
    MAGNETIC,
    /** Singlet pairing. Matrices are 2M × 2M on the Nambu spinor (c↑, c†↓). EDIpack's superc. */
    SUPERCONDUCTING,
    /** Spins mix. Matrices are 2M × 2M, up first. EDIpack's nonsu2. */
    SPIN_MIXING;

    /** Returns the number of spins that have parameters of their own. */
    public int spins() {
        return this == MAGNETIC || this == SPIN_MIXING ? 2 : 1;
    }

    /** Returns the size of a matrix for so many orbitals. */
    public int size(int orbitals) {
        return this == PARAMAGNETIC ? orbitals : 2 * orbitals;
    }

    /** Returns the operators that the rows stand for, on the sites {@code [from, to)}. */
    List<Generator> spinor(int from, int to) {
        return Stream.concat(
                        IntStream.range(from, to)
                                .mapToObj(site -> Terms.annihilator(Indices.of(Hamiltonians.UP, site))),
                        IntStream.range(from, this == PARAMAGNETIC ? from : to)
                                .mapToObj(site -> Terms.annihilator(Indices.of(Hamiltonians.DOWN, site)))
                                .map(c -> this == SUPERCONDUCTING ? Terms.adjoint(c) : c))
                .toList();
    }

    /** Returns the quadratic operator of a matrix of this phase, on the sites from a first one. */
    public Expression<Complex> operator(Matrix matrix, int firstSite) {
        if (matrix.rows() != matrix.columns() || (this != PARAMAGNETIC && matrix.rows() % 2 != 0)) {
            throw new IllegalArgumentException(
                    "a " + matrix.rows() + " x " + matrix.columns() + " matrix does not suit the phase " + this);
        }
        Expression<Complex> operator = Terms.quadratic(matrix, spinor(firstSite, firstSite + matrix.rows() / size(1)));
        return this != PARAMAGNETIC
                ? operator
                : operator.plus(operator.relabel(
                        label -> Indices.of(Hamiltonians.DOWN, label.values().get(1))));
    }

    /** Returns the average of a quadratic operator, given the density matrix ρᵢⱼ = ⟨Ψ†ⱼΨᵢ⟩ of this phase. */
    public Complex average(Expression<Complex> operator, Matrix density) {
        int sites = density.rows() / size(1);
        Matrix h = matrix(operator, sites);
        if (this == PARAMAGNETIC) {
            h = h.plus(matrix(
                    operator.relabel(label -> Indices.of(
                            label.values().get(0).equals(Hamiltonians.UP) ? Hamiltonians.DOWN : Hamiltonians.UP,
                            label.values().get(1))),
                    sites));
        }
        return h.times(density)
                .trace()
                .subtract(
                        this == SUPERCONDUCTING
                                ? h.block(sites, 2 * sites, sites, 2 * sites).trace()
                                : Complex.ZERO);
    }

    /** Returns the matrix of this phase of an operator's quadratic terms on the first sites. */
    public Matrix matrix(Expression<Complex> operator, int sites) {
        return Terms.oneBody(operator, spinor(0, sites));
    }
}
