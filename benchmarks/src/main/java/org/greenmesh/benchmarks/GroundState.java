package org.greenmesh.benchmarks;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Eigenpairs;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Sector;

/** Prints the seconds from nothing to the ground level of the half-filled Hubbard ring of 12 sites, and its energy. */
public final class GroundState {
    private GroundState() {}

    /** Takes no arguments. */
    public static void main(String[] args) {
        long start = System.nanoTime();
        Expression<Complex> h = Rings.hubbard(12);
        Sector sector = HilbertSpace.of(h)
                .where(Hamiltonians.number(Hamiltonians.UP, 12), 6)
                .where(Hamiltonians.number(Hamiltonians.DOWN, 12), 6)
                .sector();
        Eigenpairs ground = Eigensolver.hermitian(sector.compile(h)).lowest(1);
        System.out.println((System.nanoTime() - start) * 1e-9 + " " + ground.values()[0] + " " + ground.applications());
    }
}
