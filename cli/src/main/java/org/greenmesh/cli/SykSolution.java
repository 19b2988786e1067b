package org.greenmesh.cli;

import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;

/** The demo's model: Σ(τ) = G(τ)² G(β − τ) and G(iω) = 1/(iω − Σ(iω)), at half filling. */
record SykSolution(MeshArray g, int iterations) {

    static SykSolution solve(ImaginaryBasis basis) {
        MeshArray g = MeshArray.zerosReal(basis.imTime()).fill(-0.5);
        for (int iterations = 1; iterations <= 1000; iterations++) {
            MeshArray sigma = basis.toImFreq(g.mapReal(x -> x * x * x));
            MeshArray next = basis.toImTime(sigma.map(basis.imFreq(), (w, s) -> Complex.ONE.divide(w.z().subtract(s))))
                    .real();
            MeshArray change = next.plus(basis.reflect(next)).times(0.5).minus(g);
            if (change.maxAbs() < 1e-12) {
                return new SykSolution(g, iterations);
            }
            g.addInPlace(change.times(0.25));
        }
        throw new IllegalStateException("the SYK equations did not converge");
    }

    /** The limit of large βJ, away from the ends of the interval. */
    static double conformal(double beta, double tau) {
        return -Math.pow(Math.PI, 0.25) / Math.sqrt(2 * beta * Math.sin(Math.PI * tau / beta));
    }
}
