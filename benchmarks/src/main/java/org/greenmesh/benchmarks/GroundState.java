package org.greenmesh.benchmarks;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Sector;

/** Prints the energy of the half-filled Hubbard ring of 12 sites, and the seconds it takes from nothing, then once more. */
public final class GroundState {
    private GroundState() {}

    /** Takes no arguments. */
    public static void main(String[] args) {
        long start = System.nanoTime();
        double energy = solve();
        long first = System.nanoTime();
        solve();
        System.out.println(energy + " " + (first - start) * 1e-9 + " " + (System.nanoTime() - first) * 1e-9);
    }

    private static double solve() {
        Expression<Complex> h = Rings.hubbard(12);
        Sector sector = HilbertSpace.of(h)
                .where(Hamiltonians.number(Hamiltonians.UP, 12), 6)
                .where(Hamiltonians.number(Hamiltonians.DOWN, 12), 6)
                .sector();
        return Eigensolver.hermitian(sector.compile(h)).lowest(1).values()[0];
    }
}
