package org.greenmesh.solvers.continuation;

import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;

/** A way from imaginary-axis data to a spectrum. Implementations are immutable. */
public interface ContinuationMethod {
    /**
     * Solves a problem. Stochastic methods share their chains among a team.
     *
     * @throws IllegalArgumentException if the method does not suit the problem, or the data have the wrong sign
     */
    ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team);

    /** Solves a problem in this process, on all its threads. */
    default ContinuationResult solve(ContinuationProblem problem) {
        return solve(problem, Progress.none(), Team.alone());
    }
}
