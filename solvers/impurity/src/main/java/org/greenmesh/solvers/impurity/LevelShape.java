package org.greenmesh.solvers.impurity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Operators;

/** The normal bath, or if its levels are {@code shared} among the orbitals, the hybrid one. */
record LevelShape(Phase phase, int orbitals, int levels, boolean shared) implements BathShape {
    LevelShape {
        if (orbitals < 1 || levels < 1 || (long) orbitals * levels > 1000) {
            throw new IllegalArgumentException(
                    "a bath needs at least 1 orbital and 1 level, and at most 1000 sites, but got " + orbitals + " and "
                            + levels);
        }
    }

    private record Parameter(Expression<Complex> term, DoubleUnaryOperator initial) {}

    @Override
    public int sites() {
        return orbitals + (shared ? levels : orbitals * levels);
    }

    /** Returns Σ c†ᵢcⱼ for one spin, or for both if they share their parameters. */
    static Expression<Complex> hop(Phase phase, int spin, int i, int j, boolean flip) {
        List<String> names = List.of(Hamiltonians.UP, Hamiltonians.DOWN);
        Expression<Complex> hop = Operators.sum(
                3 - phase.spins(),
                s -> Operators.cDag(names.get(spin + s), i)
                        .times(Operators.c(names.get(flip ? 1 - spin - s : spin + s), j)));
        return i == j ? hop : hop.plusAdjoint();
    }

    /** Evenly from −1 to 0 and mirrored. Two levels at 0 would be one too many, so they part. */
    static double position(int level, int levels) {
        int half = (levels - 1) / 2;
        int fromEnd = Math.min(level, levels - 1 - level);
        double size = levels == 2 ? 1 : fromEnd < half ? 1 - (double) fromEnd / half : levels % 2 == 0 ? 0.05 : 0;
        return 2 * level < levels - 1 ? -size : size;
    }

    static double coupling(int levels, double halfWidth) {
        return Math.max(0.1, 1 / Math.sqrt(levels)) * halfWidth / 2;
    }

    private List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        for (int level = 0; level < levels; level++) {
            double position = position(level, levels);
            for (int spin = 0; spin < phase.spins(); spin++) {
                for (int a = 0; a < orbitals; a++) {
                    int site = orbitals + (shared ? level : a * levels + level);
                    if (a == 0 || !shared) {
                        all.add(new Parameter(hop(phase, spin, site, site, false), width -> position * width));
                        if (phase == Phase.SUPERCONDUCTING) {
                            all.add(new Parameter(
                                    Operators.cDag(Hamiltonians.UP, site)
                                            .times(Operators.cDag(Hamiltonians.DOWN, site))
                                            .plusAdjoint(),
                                    width -> 0.01 * width));
                        }
                    }
                    all.add(new Parameter(hop(phase, spin, a, site, false), width -> coupling(levels, width)));
                    if (phase == Phase.SPIN_MIXING) {
                        all.add(new Parameter(hop(phase, spin, a, site, true), width -> coupling(levels, width)));
                    }
                }
            }
        }
        return all;
    }

    @Override
    public List<Expression<Complex>> terms() {
        return parameters().stream().map(Parameter::term).toList();
    }

    @Override
    public double[] initialParameters(double halfWidth) {
        return parameters().stream()
                .mapToDouble(parameter -> parameter.initial.applyAsDouble(halfWidth))
                .toArray();
    }
}
