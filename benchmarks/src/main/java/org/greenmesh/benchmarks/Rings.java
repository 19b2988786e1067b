package org.greenmesh.benchmarks;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;

/** The models of the operator benchmarks. */
final class Rings {
    private Rings() {}

    static Expression<Complex> heisenberg(int sites) {
        return Hamiltonians.heisenberg(Hamiltonians.ring(sites, 1), 0.5);
    }

    static Expression<Complex> hubbard(int sites) {
        return Hamiltonians.hubbard(Hamiltonians.ring(sites, -1), 4);
    }
}
