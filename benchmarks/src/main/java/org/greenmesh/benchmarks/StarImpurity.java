package org.greenmesh.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.impurity.Bath;
import org.greenmesh.solvers.impurity.ExactDiagonalization;
import org.greenmesh.solvers.impurity.ImpurityModel;
import org.greenmesh.solvers.impurity.ImpuritySolution;
import org.greenmesh.solvers.impurity.Kanamori;

/** Prints the seconds that the ground state and G of a half-filled impurity take in a new JVM, and again; then the energy. */
public final class StarImpurity {
    private StarImpurity() {}

    /** Takes the number of sites, and how often to solve. */
    public static void main(String[] args) {
        int sites = Integer.parseInt(args[0]);
        double energy = 0;
        for (int run = Integer.parseInt(args[1]); run > 0; run--) {
            long start = System.nanoTime();
            double[] couplings = new double[sites - 1];
            Arrays.fill(couplings, 1 / Math.sqrt(sites - 1));
            ImpurityModel model = ImpurityModel.of(
                            Bath.ofLevels(Grid.uniform(-2, 2, sites - 1).values(), couplings))
                    .withInteraction(Kanamori.of(1, 2, 0).operator())
                    .withHartreeShift(true);
            ImpuritySolution solution = ExactDiagonalization.atBeta(1000)
                    .atZeroTemperature()
                    .withSectors(List.of(List.of(sites / 2, sites / 2)))
                    .solve(model.problem());
            solution.green().on(ImFreq.positive(1000, Statistics.FERMION, 4096));
            energy = solution.groundEnergy();
            System.out.println((System.nanoTime() - start) * 1e-9);
        }
        System.out.println(energy);
    }
}
