package org.greenmesh.meshgrids;

import org.apache.commons.numbers.complex.Complex;

/**
 * The sites Rⱼ = 0 … Nⱼ − 1 of the periodic cluster that is dual to a mesh of wave vectors, in the same order. Each has
 * volume 1. If that mesh is shifted, functions here are periodic only up to a phase: f(R + Nⱼaⱼ) = exp(−2πi sⱼ) f(R).
 *
 * @param zone the wave vectors
 */
public record RealSpace(BrillouinZone zone) implements Mesh<LatticeVector> {

    @Override
    public int size() {
        return zone.size();
    }

    @Override
    public LatticeVector point(int index) {
        return new LatticeVector(zone.lattice(), zone.steps(index));
    }

    /**
     * {@inheritDoc} A site outside the cluster is folded into it.
     *
     * @throws IllegalArgumentException if folding would change a function's value by a {@link #phase}
     */
    @Override
    public int locate(LatticeVector site) {
        if (phase(site).subtract(1).abs() > 1e-12) {
            throw new IllegalArgumentException(site + " is outside " + this
                    + ", whose functions are periodic only up to a phase; use fold and phase");
        }
        return fold(site);
    }

    /** Returns the index of a site's periodic image in the cluster. */
    public int fold(LatticeVector site) {
        zone.lattice().checkSame(site.lattice());
        return zone.wrap(site::coordinate);
    }

    /** Returns the factor in f(site) = phase · f(image), which is 1 for a Γ-centred zone. */
    public Complex phase(LatticeVector site) {
        zone.lattice().checkSame(site.lattice());
        int[] sizes = zone.sizes();
        double[] shifts = zone.shifts();
        double turns = 0;
        for (int j = 0; j < sizes.length; j++) {
            turns += shifts[j] * Math.floorDiv(site.coordinate(j), sizes[j]);
        }
        turns -= Math.rint(turns);
        return Math.abs(turns) == 0.5 ? Complex.ofCartesian(-1, 0) : Complex.ofCis(-2 * Math.PI * turns);
    }

    @Override
    public double volume(int index) {
        Checks.index(this, index);
        return 1;
    }

    @Override
    public String toString() {
        return "RealSpace(" + zone.describe() + ")";
    }
}
