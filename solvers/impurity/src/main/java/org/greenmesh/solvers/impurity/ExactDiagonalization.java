package org.greenmesh.solvers.impurity;

import java.util.List;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/**
 * Solves an {@link ImpurityProblem}, in the sectors of whatever it conserves. Immutable.
 *
 * <pre>{@code
 * ImpuritySolution solution = ExactDiagonalization.at(50).solve(model.problem());
 * MeshArray sigma = solution.selfEnergy().on(frequencies);
 * }</pre>
 */
public final class ExactDiagonalization {
    private final Settings settings;

    record Settings(
            double beta,
            boolean zeroTemperature,
            double cutoff,
            double tolerance,
            int lanczosSteps,
            int denseLimit,
            List<List<Integer>> sectors,
            Progress progress,
            Team team) {}

    private ExactDiagonalization(Settings settings) {
        require(
                settings.beta > 0 && settings.beta < 1e100,
                "beta must be positive and finite, but is " + settings.beta);
        require(
                settings.cutoff >= 1e-16 && settings.cutoff <= 0.1,
                "the cutoff must be from 1e-16 to 0.1, but is " + settings.cutoff);
        require(
                settings.tolerance >= 1e-15 && settings.tolerance <= 0.1,
                "the tolerance must be from 1e-15 to 0.1, but is " + settings.tolerance);
        require(
                settings.lanczosSteps >= 0 && settings.denseLimit >= 1,
                "the steps cannot be negative, and the dense limit must be positive");
        this.settings = settings;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /** Returns the solver for an inverse temperature. */
    public static ExactDiagonalization at(double beta) {
        return of(beta, false);
    }

    /** Returns the solver for T = 0, where states within 10⁻⁹ of the lowest weigh equally. β sets the frequencies, and in χ(0) gives an excitation Δ the factor (1 − exp(−βΔ))/Δ, which is β if it is elastic. */
    public static ExactDiagonalization groundState(double beta) {
        return of(beta, true);
    }

    private static ExactDiagonalization of(double beta, boolean cold) {
        return new ExactDiagonalization(
                new Settings(beta, cold, 1e-12, 1e-12, 0, 400, List.of(), Progress.none(), Team.alone()));
    }

    /** Sets the Boltzmann weight that all dropped states together may have; 10⁻¹² by default. */
    public ExactDiagonalization withCutoff(double cutoff) {
        Settings s = settings;
        return new ExactDiagonalization(new Settings(
                s.beta,
                s.zeroTemperature,
                cutoff,
                s.tolerance,
                s.lanczosSteps,
                s.denseLimit,
                s.sectors,
                s.progress,
                s.team));
    }

    /** Sets the accuracy of each state's share of a function at the lowest Matsubara frequency; 10⁻¹² by default. */
    public ExactDiagonalization withTolerance(double tolerance) {
        Settings s = settings;
        return new ExactDiagonalization(new Settings(
                s.beta,
                s.zeroTemperature,
                s.cutoff,
                tolerance,
                s.lanczosSteps,
                s.denseLimit,
                s.sectors,
                s.progress,
                s.team));
    }

    /** Sets the least length of a Lanczos run. The imaginary axis needs none; a few hundred resolve spectra on the real axis. */
    public ExactDiagonalization withLanczosSteps(int steps) {
        Settings s = settings;
        return new ExactDiagonalization(new Settings(
                s.beta, s.zeroTemperature, s.cutoff, s.tolerance, steps, s.denseLimit, s.sectors, s.progress, s.team));
    }

    /** Sets the size up to which a sector is diagonalised in full; 400 by default. So is one of up to 10 000 of which much is needed. */
    public ExactDiagonalization withDenseLimit(int states) {
        Settings s = settings;
        return new ExactDiagonalization(new Settings(
                s.beta,
                s.zeroTemperature,
                s.cutoff,
                s.tolerance,
                s.lanczosSteps,
                states,
                s.sectors,
                s.progress,
                s.team));
    }

    /** Keeps only states of these sectors, named as {@link Conserved} says. With none given, as by default, all count. */
    public ExactDiagonalization withSectors(List<List<Integer>> names) {
        Settings s = settings;
        return new ExactDiagonalization(new Settings(
                s.beta,
                s.zeroTemperature,
                s.cutoff,
                s.tolerance,
                s.lanczosSteps,
                s.denseLimit,
                names.stream().map(List::copyOf).distinct().toList(),
                s.progress,
                s.team));
    }

    /** Sets a listener, which also hears of what the solution computes later. */
    public ExactDiagonalization withProgress(Progress progress) {
        Settings s = settings;
        return new ExactDiagonalization(new Settings(
                s.beta,
                s.zeroTemperature,
                s.cutoff,
                s.tolerance,
                s.lanczosSteps,
                s.denseLimit,
                s.sectors,
                progress,
                s.team));
    }

    /** Shares sectors and Lanczos runs among processes. All must then ask the solution for the same things, in the same order. */
    public ExactDiagonalization withTeam(Team team) {
        Settings s = settings;
        return new ExactDiagonalization(new Settings(
                s.beta,
                s.zeroTemperature,
                s.cutoff,
                s.tolerance,
                s.lanczosSteps,
                s.denseLimit,
                s.sectors,
                s.progress,
                team));
    }

    /**
     * Finds the states that count. Functions and observables are computed when the solution is asked for them.
     *
     * @throws IllegalArgumentException with an estimate, if the problem is too large for memory
     */
    public ImpuritySolution solve(ImpurityProblem problem) {
        return new ImpuritySolution(new LowStates(new Sectors(problem), settings));
    }
}
