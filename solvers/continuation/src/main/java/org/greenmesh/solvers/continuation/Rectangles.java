package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** One run of stochastic optimisation: a sum of rectangles, changed by Mishchenko's seven moves. A move allocates nothing. */
final class Rectangles {
    private static final int MOVES_PER_STEP = 8;
    private static final int STEPS_PER_REFIT = 250;

    private final CellKernel kernel;
    private final StochOM options;
    private final SplittableRandom random;
    private final double leastArea;
    /** The left end, right end and area of each. */
    private final double[] boxes;

    private final double[] saved;
    private final double[] residual;
    private final double[] trial;
    /** What a move puts in place of one or two rectangles. */
    private final double[] offer = new double[6];

    private int count;
    private double chiSquared;

    Rectangles(CellKernel kernel, StochOM options, SplittableRandom random) {
        this.kernel = kernel;
        this.options = options;
        this.random = random;
        leastArea = options.leastArea * kernel.sites.norm;
        boxes = new double[3 * options.rectangles];
        saved = new double[boxes.length];
        residual = new double[kernel.rank];
        trial = new double[kernel.rank];
        count = random.nextInt(options.rectangles / 4, options.rectangles / 2) + 1;
        for (int i = 0; i < count; i++) {
            place(boxes, 3 * i, kernel.sites.norm / count);
        }
        refresh();
    }

    private void place(double[] target, int at, double area) {
        double least = Math.min(options.leastWidth, kernel.length / 4);
        double width = least * Math.pow(kernel.length / 2 / least, random.nextDouble());
        target[at] = random.nextDouble() * (kernel.length - width);
        target[at + 1] = target[at] + width;
        target[at + 2] = area;
    }

    private void refresh() {
        Arrays.setAll(residual, k -> -kernel.sites.kernel.space.target[k]);
        for (int i = 0; i < count; i++) {
            kernel.add(residual, boxes, 3 * i, 1);
        }
        chiSquared = kernel.sites.kernel.space.floor + Cholesky.dot(residual, residual);
    }

    /** Returns χ², and then the rectangles. Each step may go uphill on its way, and the best state is kept. */
    double[] optimize() {
        double best = Double.POSITIVE_INFINITY;
        int bestCount = 0;
        // The true spectrum has this χ², on average. A fit below it only follows the noise.
        double good = kernel.sites.kernel.space.floor + kernel.rank;
        for (int step = 0; step <= options.steps && best > good; step++) {
            if (options.consistentConstraints && step % STEPS_PER_REFIT == 10) {
                count = ConsistentHeights.refit(kernel, boxes, count, random);
                refresh();
            }
            double exponent = step % 2 == 0 ? 1 + random.nextDouble() : 1e3;
            for (int move = 0; move < MOVES_PER_STEP && step > 0; move++) {
                move(exponent * (chiSquared < 100 * kernel.sites.kernel.space.floor ? 100 : 1));
            }
            if (chiSquared < best) {
                best = chiSquared;
                bestCount = count;
                System.arraycopy(boxes, 0, saved, 0, 3 * count);
            } else if (step % 2 == 1 && chiSquared > 1.05 * best) {
                count = bestCount;
                System.arraycopy(saved, 0, boxes, 0, 3 * count);
                refresh();
            }
        }
        return DoubleStream.concat(DoubleStream.of(best), Arrays.stream(saved, 0, 3 * bestCount))
                .toArray();
    }

    private void move(double exponent) {
        int i = 3 * random.nextInt(count);
        int j = count == 1 ? i : (i + 3 + 3 * random.nextInt(count - 1)) % (3 * count);
        double width = boxes[i + 1] - boxes[i];
        double share = random.nextDouble();
        double step = (2 * share - 1) * Math.scalb(1.0, -random.nextInt(10));
        int kind = random.nextInt(7);
        boolean takesTwo = kind >= 4;
        boolean givesTwo = kind >= 2 && kind <= 4;
        if ((takesTwo && i == j) || (givesTwo && !takesTwo && 3 * count == boxes.length)) {
            return;
        }
        System.arraycopy(boxes, i, offer, 0, 3);
        System.arraycopy(boxes, takesTwo ? j : i, offer, 3, 3);
        switch (kind) {
            case 0, 1 -> { // shift, and change of width
                offer[0] += step * (kind == 0 ? kernel.length / 4 : -width / 2);
                offer[1] += step * (kind == 0 ? kernel.length / 4 : width / 2);
            }
            case 2 -> { // insert
                place(offer, 3, leastArea + Math.abs(step) * boxes[i + 2]);
                offer[2] -= offer[5];
            }
            case 3 -> { // split, keeping the centre of weight
                double part = random.nextDouble();
                offer[2] *= part;
                offer[5] -= offer[2];
                for (int end = 0; end < 2; end++) {
                    offer[end] += step * width * (1 - part);
                    offer[3 + end] -= step * width * part;
                }
            }
            case 4 -> { // change of height
                offer[2] += step * boxes[j + 2];
                offer[5] -= step * boxes[j + 2];
            }
            case 5 -> offer[2] += offer[5]; // remove
            default -> { // merge
                offer[2] += offer[5];
                for (int end = 0; end < 2; end++) {
                    offer[end] += (offer[3 + end] - offer[end]) * offer[5] / offer[2];
                }
            }
        }
        if (fits(0, i) && (!givesTwo || fits(3, takesTwo ? j : -1))) {
            decide(i, takesTwo ? j : -1, givesTwo, exponent);
        }
    }

    /** A rectangle that a refit made smaller than the limits may stay so. */
    private boolean fits(int at, int old) {
        return offer[at] >= 0
                && offer[at + 1] <= kernel.length
                && offer[at + 1] - offer[at]
                        >= Math.min(options.leastWidth, old < 0 ? kernel.length : 0.999 * (boxes[old + 1] - boxes[old]))
                && offer[at + 2] >= Math.min(leastArea, old < 0 ? leastArea : boxes[old + 2]);
    }

    private void decide(int i, int j, boolean givesTwo, double exponent) {
        System.arraycopy(residual, 0, trial, 0, trial.length);
        kernel.add(trial, boxes, i, -1);
        kernel.add(trial, offer, 0, 1);
        if (j >= 0) {
            kernel.add(trial, boxes, j, -1);
        }
        if (givesTwo) {
            kernel.add(trial, offer, 3, 1);
        }
        double next = kernel.sites.kernel.space.floor + Cholesky.dot(trial, trial);
        if (next > chiSquared
                && (exponent * (next - chiSquared) > 30 * next
                        || random.nextDouble() >= Math.pow(chiSquared / next, exponent))) {
            return;
        }
        chiSquared = next;
        System.arraycopy(trial, 0, residual, 0, trial.length);
        System.arraycopy(offer, 0, boxes, i, 3);
        if (givesTwo) {
            System.arraycopy(offer, 3, boxes, j >= 0 ? j : 3 * count++, 3);
        } else if (j >= 0) {
            System.arraycopy(boxes, 3 * --count, boxes, j, 3);
        }
    }
}
