package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The consistent-constraints move. It cuts the rectangles into disjoint ones, and fits all heights at once under penalties
 * on negative heights, slopes and curvatures. Each penalty adjusts itself until it costs about as much as noise does.
 */
final class ConsistentHeights {
    private static final int ROUNDS = 40;

    private ConsistentHeights() {}

    /** Rewrites the rectangles, and returns their number. They stay as they are if the heights do not settle. */
    static int refit(CellKernel kernel, double[] boxes, int count, SplittableRandom random) {
        double[] edges = edges(kernel, boxes, count, random);
        int n = edges.length - 1;
        int rank = kernel.rank;
        double norm = kernel.sites.norm;
        double stiff =
                Math.sqrt(Cholesky.dot(kernel.sites.kernel.space.target, kernel.sites.kernel.space.target)) * 30 / norm;
        double[][] rows = new double[rank + 1][n];
        double[] heights = new double[n];
        for (int j = 0; j < n; j++) {
            double width = edges[j + 1] - edges[j];
            double[] column = new double[rank];
            kernel.add(column, new double[] {edges[j], edges[j + 1], width}, 0, 1);
            for (int k = 0; k <= rank; k++) {
                rows[k][j] = k < rank ? column[k] : stiff * width;
            }
            for (int at = 0; at < 3 * count; at += 3) {
                heights[j] += Math.max(0, Math.min(edges[j + 1], boxes[at + 1]) - Math.max(edges[j], boxes[at]))
                        * boxes[at + 2]
                        / (boxes[at + 1] - boxes[at])
                        / width;
            }
        }
        double[] target = Arrays.copyOf(kernel.sites.kernel.space.target, rank + 1);
        target[rank] = stiff * norm;
        boolean[] pinned = new boolean[n];
        double strength = 1 + 3 * random.nextDouble();
        for (int round = 0; round < ROUNDS; round++) {
            heights = solve(rows, target, penalties(edges, heights, strength, norm / kernel.length), pinned);
            double lowest = Arrays.stream(heights).min().orElseThrow();
            if (lowest >= 0 && round > 1) {
                return write(boxes, edges, heights, norm);
            }
            for (int j = 0; j < n; j++) {
                pinned[j] |= heights[j] < 0.3 * lowest && heights[j] < 0;
            }
        }
        return count;
    }

    /** Takes a random choice of the rectangles' ends, and some even ones so that no stretch is left whole. */
    private static double[] edges(CellKernel kernel, double[] boxes, int count, SplittableRandom random) {
        int room = boxes.length / 3;
        int even = room / 3;
        double shift = random.nextDouble();
        double[] all = DoubleStream.concat(
                        IntStream.range(0, room - 1 - even)
                                .mapToDouble(i -> boxes[3 * random.nextInt(count) + random.nextInt(2)]),
                        IntStream.range(0, even).mapToDouble(i -> (i + shift) * kernel.length / even))
                .sorted()
                .toArray();
        DoubleStream.Builder edges = DoubleStream.builder().add(0);
        double last = 0;
        for (double edge : all) {
            if (edge - last > kernel.length / 1000 && kernel.length - edge > kernel.length / 1000) {
                edges.add(edge);
                last = edge;
            }
        }
        return edges.add(kernel.length).build().toArray();
    }

    /** Returns the bands [diagonal, first, second] of the penalties' matrix. */
    private static double[][] penalties(double[] edges, double[] heights, double strength, double typical) {
        int n = heights.length;
        double[][] bands = new double[3][n];
        for (int j = 0; j < n; j++) {
            double size = Math.abs(heights[j]) + 0.05 * typical;
            bands[0][j] += Math.pow(0.3 * strength / size, 2);
            if (j + 1 < n) {
                double next = 2 / (edges[j + 2] - edges[j]);
                addSquare(bands, j, heights, strength, size, -1, 1, 0);
                if (j + 2 < n) {
                    double after = 2 / (edges[j + 3] - edges[j + 1]);
                    addSquare(
                            bands, j, heights, strength, 0.3 * size, next / (next + after), -1, after / (next + after));
                }
            }
        }
        return bands;
    }

    private static void addSquare(
            double[][] bands, int j, double[] heights, double strength, double size, double a, double b, double c) {
        double weight = Math.pow(
                strength / (Math.abs(a * heights[j] + b * heights[j + 1] + (c == 0 ? 0 : c * heights[j + 2])) + size),
                2);
        bands[0][j] += weight * a * a;
        bands[0][j + 1] += weight * b * b;
        bands[1][j] += weight * a * b;
        if (c != 0) {
            bands[0][j + 2] += weight * c * c;
            bands[1][j + 1] += weight * b * c;
            bands[2][j] += weight * a * c;
        }
    }

    /** Minimises |K·h − target|² + hᵀ·P·h with some h held at 0, as h = P⁻¹Kᵀ(K·P⁻¹·Kᵀ + 1)⁻¹·target. */
    private static double[] solve(double[][] rows, double[] target, double[][] bands, boolean[] pinned) {
        int n = pinned.length;
        double[] inverse = new double[n + 2];
        double[] first = new double[n + 2];
        double[] second = new double[n + 2];
        for (int j = 0; j < n; j++) {
            inverse[j + 2] =
                    pinned[j] ? 0 : 1 / Math.sqrt(bands[0][j] - first[j + 1] * first[j + 1] - second[j] * second[j]);
            first[j + 2] = (bands[1][j] - first[j + 1] * second[j + 1]) * inverse[j + 2];
            second[j + 2] = bands[2][j] * inverse[j + 2];
        }
        double[][] scaled = new double[rows.length][n + 2];
        double[][] gram = new double[rows.length][rows.length];
        for (int k = 0; k < rows.length; k++) {
            double[] y = scaled[k];
            for (int j = 0; j < n; j++) {
                y[j + 2] = (rows[k][j] - first[j + 1] * y[j + 1] - second[j] * y[j]) * inverse[j + 2];
            }
            for (int l = 0; l <= k; l++) {
                gram[k][l] = Cholesky.dot(y, scaled[l]) + (k == l ? 1 : 0);
            }
        }
        double[] multipliers = target.clone();
        Cholesky.solve(gram, multipliers);
        double[] heights = new double[n + 2];
        for (int j = n - 1; j >= 0; j--) {
            double sum = -first[j + 2] * heights[j + 1] - second[j + 2] * heights[j + 2];
            for (int k = 0; k < rows.length; k++) {
                sum += multipliers[k] * scaled[k][j + 2];
            }
            heights[j] = sum * inverse[j + 2];
        }
        return Arrays.copyOf(heights, n);
    }

    private static int write(double[] boxes, double[] edges, double[] heights, double norm) {
        double total = IntStream.range(0, heights.length)
                .mapToDouble(j -> heights[j] * (edges[j + 1] - edges[j]))
                .sum();
        int count = 0;
        for (int j = 0; j < heights.length; j++) {
            if (heights[j] > 0) {
                boxes[3 * count] = edges[j];
                boxes[3 * count + 1] = edges[j + 1];
                boxes[3 * count++ + 2] = heights[j] * (edges[j + 1] - edges[j]) * norm / total;
            }
        }
        return count;
    }
}
