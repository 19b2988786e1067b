package org.greenmesh.solvers.embedding;

/** The part of the interaction that the bands of a density functional already hold. Below, N = N↑ + N↓ on M orbitals. */
@FunctionalInterface
public interface DoubleCounting {
    /**
     * What is taken away.
     *
     * @param up the potential of spin up
     * @param down that of spin down
     * @param energy the energy
     */
    record Value(double up, double down, double energy) {}

    /** Returns the value at the impurity's present filling. */
    Value at(int orbitals, double up, double down);

    /** Returns none. */
    static DoubleCounting none() {
        return (orbitals, up, down) -> new Value(0, 0, 0);
    }

    /** Returns the fully localised limit, Vₛ = U(N − ½) − J(Nₛ − ½). */
    static DoubleCounting fullyLocalized(double u, double j) {
        return (orbitals, up, down) -> new Value(
                u * (up + down - 0.5) - j * (up - 0.5),
                u * (up + down - 0.5) - j * (down - 0.5),
                u * (up + down) * (up + down - 1) / 2 - j * (up * (up - 1) + down * (down - 1)) / 2);
    }

    /** Returns that around mean field, Vₛ = U(N − Nₛ/M) − J·Nₛ(1 − 1/M). */
    static DoubleCounting aroundMeanField(double u, double j) {
        return (orbitals, up, down) -> {
            double exchange = (u + (orbitals - 1) * j) / orbitals;
            return new Value(
                    u * (up + down) - exchange * up,
                    u * (up + down) - exchange * down,
                    (u * (up + down) * (up + down) - exchange * (up * up + down * down)) / 2);
        };
    }

    /** Returns Held's, V = Ū(N − ½) with Ū = [U + (M − 1)(2U − 5J)]/(2M − 1). */
    static DoubleCounting held(double u, double j) {
        return (orbitals, up, down) -> fullyLocalized((u + (orbitals - 1) * (2 * u - 5 * j)) / (2 * orbitals - 1), 0)
                .at(orbitals, up, down);
    }

    /** Returns this rule with its potential held at that of a nominal N, and its energy continued linearly from there. */
    default DoubleCounting atNominal(double filling) {
        return (orbitals, up, down) -> {
            Value fixed = at(orbitals, filling / 2, filling / 2);
            return new Value(fixed.up, fixed.down, fixed.energy + fixed.up * (up + down - filling));
        };
    }
}
