package org.greenmesh.interop.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Statistics;

/** Rebuilds a uniform imaginary-axis mesh, and its β, from points that a file has rounded. */
final class RoundedGrid {
    private final Path file;
    private final double[] points;
    private final IntUnaryOperator line;

    RoundedGrid(Path file, double[] points, IntUnaryOperator line) {
        this.file = file;
        this.points = points;
        this.line = line;
    }

    /** Times from 0 to β. */
    ImTime times(Statistics statistics, OptionalDouble beta) {
        double last = requirePositiveEnd();
        ImTime mesh = ImTime.uniform(beta.orElse(last), statistics, points.length);
        check(mesh::value, "uniform times from 0 to beta=" + mesh.beta());
        return mesh;
    }

    /** The first frequencies. The last fixes β best, and of the β that it allows the shortest decimal is taken. */
    ImFreq frequencies(Statistics statistics, OptionalDouble beta) {
        double last = requirePositiveEnd();
        double estimate = (2.0 * (points.length - 1) + statistics.zeta()) * Math.PI / last;
        double slack = estimate * Math.max(0.51 * BigDecimal.valueOf(last).ulp().doubleValue() / last, 1e-12);
        double shortest = IntStream.rangeClosed(1, 17)
                .mapToDouble(digits ->
                        new BigDecimal(estimate).round(new MathContext(digits)).doubleValue())
                .filter(candidate -> Math.abs(candidate - estimate) <= Math.min(slack, 1e-6 * estimate))
                .findFirst()
                .orElse(estimate);
        ImFreq mesh = ImFreq.positive(beta.orElse(shortest), statistics, points.length);
        check(i -> mesh.point(i).omega(), "the first " + statistics + " frequencies at beta=" + mesh.beta());
        return mesh;
    }

    private double requirePositiveEnd() {
        if (points.length < 2 || !(points[points.length - 1] > 0)) {
            throw new TextFormatException(
                    file,
                    line.applyAsInt(points.length - 1),
                    "a function needs at least 2 ascending points, the last of them readable");
        }
        return points[points.length - 1];
    }

    /** A point that is lost passes, as the mesh supplies it. */
    void check(IntToDoubleFunction expected, String mesh) {
        for (int i = 0; i < points.length; i++) {
            if (Math.abs(points[i] - expected.applyAsDouble(i)) > GreenColumns.rounding(points[i])) {
                throw new TextFormatException(
                        file,
                        line.applyAsInt(i),
                        "the point " + points[i] + " should be " + expected.applyAsDouble(i) + " for " + mesh);
            }
        }
    }
}
