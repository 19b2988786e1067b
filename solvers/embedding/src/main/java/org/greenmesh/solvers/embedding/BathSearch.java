package org.greenmesh.solvers.embedding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.greenmesh.linalg.Matrix;

/** Finds the Λᶜ at which an embedding has the quasiparticles' density. That is the maximum of the concave E(Λᶜ) − Tr Λᶜρ, which BFGS climbs. Its steps are sums of gradients, so they keep all symmetries. */
record BathSearch(Function<Matrix, RisbEmbedding> solver, Matrix density) {
    private static final int MOST_SOLVES = 100;

    record Point(Matrix levels, RisbEmbedding embedding, Matrix gradient) {}

    private record Step(Matrix moved, Matrix fall) {}

    Point at(Matrix levels) {
        RisbEmbedding embedding = solver.apply(levels);
        Matrix holes = embedding.holes();
        return new Point(levels, embedding, holes.hermitianPart().minus(density));
    }

    private static double dot(Matrix a, Matrix b) {
        return a.times(b).trace().getReal();
    }

    /** Returns the best point found. The scale is the energy over which the density changes. */
    Point from(Point start, double scale) {
        double goal = Math.max(1e-12, 1e-5 * start.gradient.maxAbs());
        List<Step> steps = new ArrayList<>();
        Point point = start;
        for (int solves = 0; solves < MOST_SOLVES && point.gradient.maxAbs() > goal; ) {
            Matrix direction = direction(point.gradient, steps, 4 * Math.max(scale, 1e-8));
            double slope = dot(direction, point.gradient);
            double low = 0;
            double high = Double.POSITIVE_INFINITY;
            for (double length = 1;
                    solves++ < MOST_SOLVES;
                    length = Double.isInfinite(high) ? 4 * low : (low + high) / 2) {
                Point trial = at(point.levels.plus(direction.times(length)));
                double left = dot(direction, trial.gradient) / slope;
                if (Math.abs(left) < 0.8) {
                    steps.add(new Step(direction.times(length), point.gradient.minus(trial.gradient)));
                    point = trial;
                    break;
                }
                low = left > 0 ? length : low;
                high = left > 0 ? high : length;
            }
        }
        return point;
    }

    /** Applies the inverse curvature that the steps have shown. */
    private static Matrix direction(Matrix gradient, List<Step> steps, double scale) {
        if (steps.isEmpty()) {
            return gradient.times(scale);
        }
        Step last = steps.get(steps.size() - 1);
        double curvature = dot(last.moved, last.fall);
        double along = dot(last.moved, gradient) / curvature;
        Matrix rest = direction(gradient.minus(last.fall.times(along)), steps.subList(0, steps.size() - 1), scale);
        return rest.plus(last.moved.times(along - dot(last.fall, rest) / curvature));
    }
}
