package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.greenmesh.mesharray.MeshArray;

/** Shapes of default models. A problem scales its model, and any other function serves too. */
public final class DefaultModels {
    private DefaultModels() {}

    /** Returns 1. */
    public static DoubleUnaryOperator flat() {
        return omega -> 1;
    }

    /** Returns Σ exp(−(ω − s)²/Γ²) over some centres s, or 0 if none is given. */
    public static DoubleUnaryOperator gauss(double gamma, double... centres) {
        return peaks(x -> Math.exp(-x * x / (gamma * gamma)), centres);
    }

    /** Returns Σ 1/((ω − s)² + Γ²) over some centres s, or 0 if none is given. */
    public static DoubleUnaryOperator lorentz(double gamma, double... centres) {
        return peaks(x -> 1 / (x * x + gamma * gamma), centres);
    }

    /** Returns ω²·exp(−Γω), for ω ≥ 0. */
    public static DoubleUnaryOperator riseDecay(double gamma) {
        return omega -> omega < 0 ? Double.NaN : omega * omega * Math.exp(-gamma * omega);
    }

    /** Returns the interpolant of a real function on one axis. */
    public static DoubleUnaryOperator tabulated(MeshArray values) {
        MeshArray copy = values.copy();
        return omega -> copy.interpolate(omega).getReal();
    }

    private static DoubleUnaryOperator peaks(DoubleUnaryOperator shape, double[] centres) {
        double[] places = centres.length == 0 ? new double[1] : centres.clone();
        return omega -> Arrays.stream(places)
                .map(centre -> shape.applyAsDouble(omega - centre))
                .sum();
    }
}
