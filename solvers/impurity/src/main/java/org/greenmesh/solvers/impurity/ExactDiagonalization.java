package org.greenmesh.solvers.impurity;

import java.util.List;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * Solves an {@link ImpurityProblem}, in the sectors of whatever it conserves. Immutable.
 *
 * <pre>{@code
 * ImpuritySolution solution = ExactDiagonalization.atBeta(50).solve(model.problem());
 * MeshArray sigma = solution.selfEnergy().on(frequencies);
 * }</pre>
 */
public final class ExactDiagonalization {
    final double beta;
    final boolean zeroTemperature;
    final double cutoff;
    final double tolerance;
    final int lanczosSteps;
    final int denseLimit;
    final List<List<Integer>> sectors;
    final Progress progress;
    final Team team;

    private ExactDiagonalization(
            double beta,
            boolean zeroTemperature,
            double cutoff,
            double tolerance,
            int lanczosSteps,
            int denseLimit,
            List<List<Integer>> sectors,
            Progress progress,
            Team team) {
        require(beta > 0 && beta < 1e100, "beta must be positive and finite, but is " + beta);
        require(cutoff >= 1e-16 && cutoff <= 0.1, "the cutoff must be from 1e-16 to 0.1, but is " + cutoff);
        require(tolerance >= 1e-15 && tolerance <= 0.1, "the tolerance must be from 1e-15 to 0.1, but is " + tolerance);
        require(
                lanczosSteps >= 0 && denseLimit >= 1,
                "the steps cannot be negative, and the dense limit must be positive");
        this.beta = beta;
        this.zeroTemperature = zeroTemperature;
        this.cutoff = cutoff;
        this.tolerance = tolerance;
        this.lanczosSteps = lanczosSteps;
        this.denseLimit = denseLimit;
        this.sectors = sectors;
        this.progress = progress;
        this.team = team;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /** Returns the solver for an inverse temperature. */
    public static ExactDiagonalization atBeta(double beta) {
        return new ExactDiagonalization(beta, false, 1e-12, 1e-12, 0, 400, List.of(), Progress.none(), Team.alone());
    }

    /** Returns this solver at T = 0, where states within 10⁻⁹ of the lowest weigh equally. β sets the frequencies, and in χ(0) gives an excitation Δ the factor (1 − exp(−βΔ))/Δ, which is β if it is elastic. */
    public ExactDiagonalization atZeroTemperature() {
        return new ExactDiagonalization(
                beta, true, cutoff, tolerance, lanczosSteps, denseLimit, sectors, progress, team);
    }

    /** Sets the Boltzmann weight that all dropped states together may have; 10⁻¹² by default. */
    public ExactDiagonalization withCutoff(double cutoff) {
        return new ExactDiagonalization(
                beta, zeroTemperature, cutoff, tolerance, lanczosSteps, denseLimit, sectors, progress, team);
    }

    /** Sets the accuracy of each state's share of a function at the lowest Matsubara frequency; 10⁻¹² by default. */
    public ExactDiagonalization withTolerance(double tolerance) {
        return new ExactDiagonalization(
                beta, zeroTemperature, cutoff, tolerance, lanczosSteps, denseLimit, sectors, progress, team);
    }

    /** Sets the least length of a Lanczos run. The imaginary axis needs none; a few hundred resolve spectra on the real axis. */
    public ExactDiagonalization withLanczosSteps(int steps) {
        return new ExactDiagonalization(
                beta, zeroTemperature, cutoff, tolerance, steps, denseLimit, sectors, progress, team);
    }

    /** Sets the size up to which a sector is diagonalised in full; 400 by default. So is one of up to 10 000 of which much is needed. */
    public ExactDiagonalization withDenseLimit(int states) {
        return new ExactDiagonalization(
                beta, zeroTemperature, cutoff, tolerance, lanczosSteps, states, sectors, progress, team);
    }

    /** Keeps only states of these sectors, named as {@link Conserved} says. With none given, as by default, all count. */
    public ExactDiagonalization withSectors(List<List<Integer>> names) {
        return new ExactDiagonalization(
                beta,
                zeroTemperature,
                cutoff,
                tolerance,
                lanczosSteps,
                denseLimit,
                names.stream().map(List::copyOf).distinct().toList(),
                progress,
                team);
    }

    /** Sets a listener, which also hears of what the solution computes later. */
    public ExactDiagonalization withListener(Progress progress) {
        return new ExactDiagonalization(
                beta, zeroTemperature, cutoff, tolerance, lanczosSteps, denseLimit, sectors, progress, team);
    }

    /** Shares sectors and Lanczos runs among processes. All must then ask the solution for the same things, in the same order. */
    public ExactDiagonalization withTeam(Team team) {
        return new ExactDiagonalization(
                beta, zeroTemperature, cutoff, tolerance, lanczosSteps, denseLimit, sectors, progress, team);
    }

    /**
     * Finds the states that count. Functions and observables are computed when the solution is asked for them.
     *
     * @throws IllegalArgumentException with an estimate, if the problem is too large for memory
     */
    public ImpuritySolution solve(ImpurityProblem problem) {
        return new ImpuritySolution(new LowStates(new Sectors(problem), this));
    }
}
