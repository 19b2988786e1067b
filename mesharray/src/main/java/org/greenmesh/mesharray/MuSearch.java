package org.greenmesh.mesharray;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Brackets the chemical potential of a filling, then closes in on it by Brent's method. */
final class MuSearch {
    private static final int MAX_EVALUATIONS = 200;

    private MuSearch() {}

    static LatticeSum.Filled run(
            ImaginaryBasis basis, double target, double start, DoubleFunction<LatticeSum.Filled> evaluate) {
        Map<Double, LatticeSum.Filled> seen = new HashMap<>();
        DoubleFunction<LatticeSum.Filled> at = mu -> seen.computeIfAbsent(mu, evaluate::apply);
        DoubleUnaryOperator excess = mu -> at.apply(mu).filling() - target;
        double direction = excess.applyAsDouble(start) > 0 ? -1 : 1;
        double near = start;
        double far = start;
        // Steps stay short of wmax, since the density is meaningless once the bands have left the basis.
        for (double step = basis.wmax() / 256;
                direction * excess.applyAsDouble(far) < 0;
                step = Math.min(2 * step, basis.wmax() / 8)) {
            if (Math.abs(far - start) > 2 * basis.wmax()) {
                throw new IllegalArgumentException("the filling " + target + " cannot be reached for mu from " + start
                        + " to " + far + "; raise wmax=" + basis.wmax() + ", or check that Sigma is causal");
            }
            near = far;
            far += direction * step;
        }
        double mu = near == far
                ? near
                : new BrentSolver(1e-15, 1e-14 / basis.beta(), basis.eps() / 10)
                        .solve(MAX_EVALUATIONS, excess::applyAsDouble, Math.min(near, far), Math.max(near, far));
        LatticeSum.Filled found = at.apply(mu);
        double error = basis.errorEstimate(found.localGreen());
        if (error > Math.min(0.1, Math.max(1000 * basis.eps(), 1e-6))) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "at mu=%.6g the basis holds G only to %.1e, so its filling cannot be trusted; raise wmax=%s, or eps if Sigma is noisy",
                    mu,
                    error,
                    basis.wmax()));
        }
        return found;
    }
}
