package org.greenmesh.cli;

import org.greenmesh.mesharray.Dyson;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.mesharray.iteration.FixedPoint;
import org.greenmesh.mesharray.iteration.Mixer;

/** The demo's model: Σ(τ) = G(τ)² G(β − τ) and G(iω) = 1/(iω − Σ(iω)), at half filling. */
record SykSolution(MeshArray g, int iterations) {

    static SykSolution solve(ImaginaryBasis basis, MeshArray guess) {
        MeshArray free = SpectralModel.pole(0).on(basis.imFreq());
        FixedPoint.Result<MeshArray> result = FixedPoint.defaults()
                .withMixer(Mixer.linear(0.25))
                .withTolerance(1e-12)
                .solve(guess.real(), g -> {
                    MeshArray next = basis.toImTime(Dyson.green(free, basis.toImFreq(g.mapReal(x -> x * x * x))))
                            .real();
                    return next.plus(basis.reflect(next)).times(0.5);
                });
        return new SykSolution(result.orElseThrow(), result.iterations());
    }

    /** The limit of large βJ, away from the ends of the interval. */
    static double conformal(double beta, double tau) {
        return -Math.pow(Math.PI, 0.25) / Math.sqrt(2 * beta * Math.sin(Math.PI * tau / beta));
    }
}
