package org.greenmesh.solvers.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.DD;

/**
 * All causal functions through some points. θ = (−G − i)/(−G + i) maps the upper half plane into the unit disk, and Schur's
 * recursion leaves one such function h free: θⱼ = (γⱼ + Bⱼθⱼ₊₁)/(1 + conj(γⱼ)Bⱼθⱼ₊₁), where Bⱼ vanishes at the j-th point.
 */
final class SchurInterpolant {
    private final List<Wide> nodes = new ArrayList<>();
    private final List<Wide> parameters = new ArrayList<>();

    /** Pick's criterion holds for the points so far just if every |γ| is below 1. Without {@code pick}, all points are taken. */
    SchurInterpolant(Map<Double, Complex> values, boolean pick) {
        for (Map.Entry<Double, Complex> point : values.entrySet()) {
            Wide z = Wide.of(Complex.ofCartesian(0, point.getKey()));
            Wide g = Wide.of(point.getValue());
            Wide theta = g.plus(Wide.I).over(g.minus(Wide.I));
            for (int j = 0; j < nodes.size(); j++) {
                theta = theta.minus(parameters.get(j))
                        .over(blaschke(j, z)
                                .times(Wide.ONE.minus(
                                        parameters.get(j).conjugate().times(theta))));
            }
            double excess = theta.norm().subtract(1).doubleValue();
            if (!Double.isFinite(excess) || (pick && excess > 1e-3)) {
                // The errors that end the recursion have been growing for some steps, and would show as peaks.
                int kept = (2 * nodes.size() + 2) / 3;
                nodes.subList(kept, nodes.size()).clear();
                parameters.subList(kept, parameters.size()).clear();
                break;
            }
            // On the unit circle, which a few poles reach up to the rounding of the data, the function is unique.
            boolean unique = excess > -1e-13 && excess <= 1e-3 && !nodes.isEmpty();
            nodes.add(z);
            parameters.add(unique ? theta.over(new Wide(theta.norm().sqrt(), DD.ZERO)) : theta);
            if (unique) {
                break;
            }
        }
        Checks.require(!nodes.isEmpty(), "the first frequency is not causal: Im G must be negative");
    }

    int size() {
        return nodes.size();
    }

    private Wide blaschke(int j, Wide z) {
        return z.minus(nodes.get(j)).over(z.minus(nodes.get(j).conjugate()));
    }

    /** G = (a·h + b)/(c·h + d) at one z. */
    record Moebius(Complex a, Complex b, Complex c, Complex d) {
        Complex at(Complex h) {
            return a.multiply(h).add(b).divide(c.multiply(h).add(d));
        }

        Complex slope(Complex h) {
            Complex below = c.multiply(h).add(d);
            return a.multiply(d).subtract(b.multiply(c)).divide(below.multiply(below));
        }
    }

    Moebius at(Complex point) {
        Wide z = Wide.of(point);
        // G = i(θ + 1)/(θ − 1).
        Wide[] m = {Wide.I, Wide.I, Wide.ONE, Wide.of(Complex.ONE.negate())};
        for (int j = 0; j < nodes.size(); j++) {
            Wide factor = blaschke(j, z);
            Wide gamma = parameters.get(j);
            for (int row = 0; row < 4; row += 2) {
                Wide left = m[row].plus(m[row + 1].times(gamma.conjugate())).times(factor);
                m[row + 1] = m[row].times(gamma).plus(m[row + 1]);
                m[row] = left;
            }
            Wide size = Wide.of(Complex.ofCartesian(
                    Math.scalb(
                            1.0,
                            -Math.getExponent(
                                    m[1].rounded().abs() + m[3].rounded().abs())),
                    0));
            Arrays.setAll(m, i -> m[i].times(size));
        }
        return new Moebius(m[0].rounded(), m[1].rounded(), m[2].rounded(), m[3].rounded());
    }
}
