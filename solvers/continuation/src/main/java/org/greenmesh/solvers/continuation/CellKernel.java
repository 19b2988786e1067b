package org.greenmesh.solvers.continuation;

import java.util.List;

/** The kernel of a rectangle, from its running integral over fine cells. Places count along the cells that are not excluded. */
final class CellKernel {
    private static final int CELLS = 20_000;

    final Sites sites;
    final int rank;
    final double length;
    private final double step;
    private final double[] integrals;

    CellKernel(ContinuationProblem problem) {
        sites = Sites.of(problem, CELLS, List.of(), Sites.flat(problem));
        rank = sites.kernel.rank;
        step = (problem.mesh.grid().max() - problem.mesh.grid().min()) / CELLS;
        length = step * sites.positive;
        integrals = new double[(sites.positive + 2) * rank];
        for (int at = 0; at < sites.table.length; at++) {
            integrals[at + rank] = integrals[at] + step * sites.table[at];
        }
    }

    /** Adds a multiple of the data of the rectangle (left, right, area) that starts at an index. */
    void add(double[] sum, double[] boxes, int at, double sign) {
        double height = sign * boxes[at + 2] / (boxes[at + 1] - boxes[at]);
        int left = Math.min((int) (boxes[at] / step), sites.positive - 1);
        int right = Math.min((int) (boxes[at + 1] / step), sites.positive - 1);
        double intoLeft = boxes[at] - left * step;
        double intoRight = boxes[at + 1] - right * step;
        double[] table = sites.table;
        for (int k = 0, l = left * rank, r = right * rank; k < rank; k++) {
            sum[k] +=
                    height * (integrals[r + k] - integrals[l + k] + intoRight * table[r + k] - intoLeft * table[l + k]);
        }
    }

    /** Returns a share of the summed weight in each cell of some solutions, each of which is χ² followed by rectangles. */
    double[] weights(List<double[]> solutions, double share) {
        double[] jumps = new double[sites.positive + 2];
        for (double[] solution : solutions) {
            for (int at = 1; at < solution.length; at += 3) {
                for (int end = 0; end < 2; end++) {
                    double jump = (1 - 2 * end) * step * solution[at + 2] / (solution[at + 1] - solution[at]) * share;
                    double place = solution[at + end] / step;
                    jumps[(int) place] += jump * (1 - place % 1);
                    jumps[(int) place + 1] += jump * (place % 1);
                }
            }
        }
        double[] weights = new double[sites.positive];
        double running = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            running += jumps[cell];
            weights[cell] = running > 0 ? running : 0;
        }
        return weights;
    }

    /** Returns the frequency at a place. */
    double omega(double place) {
        int cell = Math.min((int) (place / step), sites.positive - 1);
        return sites.omegas[cell] + place - (cell + 0.5) * step;
    }
}
