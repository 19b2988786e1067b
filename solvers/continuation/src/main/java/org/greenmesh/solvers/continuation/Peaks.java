package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.greenmesh.linalg.Matrix;

/** δ peaks on sites, sampled with the probability exp(−b·χ²). A move updates χ² from the change alone, and allocates nothing. */
final class Peaks {
    private static final int SHIFT = 0;
    private static final int PAIR = 1;
    private static final int TRANSFER = 2;

    final int[] places;
    final double[] amplitudes;
    /** The accepted and the tried moves of each kind: one peak, two peaks, weight. */
    final double[] counts = new double[6];

    private final Sites sites;
    private final SplittableRandom random;
    private final boolean movesWeight;
    private final int rank;
    private final double[] residual;
    private final double[] trial;
    /** The reach of each kind of move, as a share of its greatest. */
    private final double[] reaches = {1, 1, 1};

    private double square;

    Peaks(Sites sites, int count, boolean movesWeight, SplittableRandom random) {
        this.sites = sites;
        this.random = random;
        this.movesWeight = movesWeight;
        rank = sites.kernel.rank;
        residual = new double[rank];
        trial = new double[rank];
        places = new int[count];
        amplitudes = new double[count];
        int negatives = sites.omegas.length > sites.positive ? count / 2 : 0;
        double excess = negatives == 0 ? 0 : sites.kernel.space.scale / 2 + Math.abs(sites.norm);
        for (int i = 0; i < count; i++) {
            places[i] = i < negatives
                    ? random.nextInt(sites.positive, sites.omegas.length)
                    : random.nextInt(sites.positive);
            amplitudes[i] = i < negatives ? -excess / negatives : (sites.norm + excess) / (count - negatives);
        }
        refresh();
    }

    /** Takes over the peaks of another, and with {@code exchange} gives it these. */
    void take(Peaks other, boolean exchange) {
        for (int i = 0; i < places.length; i++) {
            int place = places[i];
            double amplitude = amplitudes[i];
            places[i] = other.places[i];
            amplitudes[i] = other.amplitudes[i];
            other.places[i] = exchange ? place : places[i];
            other.amplitudes[i] = exchange ? amplitude : amplitudes[i];
        }
        if (exchange) {
            other.refresh();
        } else {
            System.arraycopy(other.reaches, 0, reaches, 0, reaches.length);
        }
        refresh();
    }

    /** Computes χ² afresh, against the drift of rounding. */
    void refresh() {
        for (int k = 0; k < rank; k++) {
            residual[k] = -sites.kernel.space.target[k];
        }
        for (int i = 0; i < places.length; i++) {
            for (int k = 0; k < rank; k++) {
                residual[k] += amplitudes[i] * sites.table[places[i] * rank + k];
            }
        }
        square = Cholesky.dot(residual, residual);
    }

    double chiSquared() {
        return sites.kernel.space.floor + square;
    }

    void addTo(double[] weights, int offset, double factor) {
        for (int i = 0; i < places.length; i++) {
            weights[offset + places[i]] += factor * amplitudes[i];
        }
    }

    /** Cools from far above χ² down to b, with a number of moves for each factor of e. */
    void anneal(double from, double to, long movesEach) {
        for (double b = from; b < to; b *= 1.25) {
            Checks.interrupt();
            sample(b, movesEach / 4 + 1, true);
            refresh();
        }
    }

    /** Makes moves, and returns the mean χ². With {@code tune} their reaches adapt, which breaks detailed balance. */
    double sample(double b, long moves, boolean tune) {
        double sum = 0;
        for (long move = 0; move < moves; move++) {
            int kind = places.length == 1 ? SHIFT : random.nextInt(movesWeight ? 3 : 2);
            boolean accepted = move(kind, b);
            counts[2 * kind] += accepted ? 1 : 0;
            counts[2 * kind + 1]++;
            if (tune) {
                reaches[kind] = Math.max(
                        kind == TRANSFER ? 1e-14 : 2.0 / sites.omegas.length,
                        Math.min(1, reaches[kind] * (accepted ? 1.03 : 0.98)));
            }
            sum += square;
        }
        return sites.kernel.space.floor + sum / moves;
    }

    private boolean move(int kind, double b) {
        int i = random.nextInt(places.length);
        int j = kind == SHIFT ? i : (i + 1 + random.nextInt(places.length - 1)) % places.length;
        double u = 2 * random.nextDouble() - 1;
        // The cube makes most steps short and a few long.
        double step = reaches[kind] * u * u * u;
        int toI = places[i];
        int toJ = places[j];
        double newI = amplitudes[i];
        double newJ = amplitudes[j];
        if (kind == TRANSFER) {
            double moved = step * (newI * newJ > 0 ? Math.abs(newI + newJ) : sites.kernel.space.scale / places.length);
            newI += moved;
            newJ -= moved;
        } else {
            double distance = Math.copySign(Math.ceil(Math.abs(step) * sites.positive), u);
            double ratio = -newI / newJ;
            if (kind == PAIR && Math.abs(distance * ratio) > sites.positive) {
                return false;
            }
            toI += (int) distance;
            toJ += kind == PAIR ? (int) Math.rint(distance * ratio) : 0;
        }
        if (!fits(i, toI, newI) || !fits(j, toJ, newJ)) {
            return false;
        }
        double next = kind == SHIFT
                ? tryOne(amplitudes[i], places[i] * rank, toI * rank)
                : tryTwo(i, toI * rank, newI, j, toJ * rank, newJ);
        double cost = b * (next - square);
        if (cost > 0 && (cost > 30 || random.nextDouble() >= Math.exp(-cost))) {
            return false;
        }
        System.arraycopy(trial, 0, residual, 0, rank);
        square = next;
        places[j] = toJ;
        amplitudes[j] = newJ;
        places[i] = toI;
        amplitudes[i] = newI;
        return true;
    }

    private boolean fits(int peak, int place, double amplitude) {
        return amplitudes[peak] > 0
                ? amplitude > 0 && place >= 0 && place < sites.positive
                : amplitude < 0 && place >= sites.positive && place < sites.omegas.length;
    }

    private double tryOne(double amplitude, int from, int to) {
        double[] table = sites.table;
        double sum = 0;
        for (int k = 0; k < trial.length; k++) {
            double value = residual[k] + amplitude * (table[to + k] - table[from + k]);
            trial[k] = value;
            sum += value * value;
        }
        return sum;
    }

    private double tryTwo(int i, int toI, double newI, int j, int toJ, double newJ) {
        double[] table = sites.table;
        int fromI = places[i] * rank;
        int fromJ = places[j] * rank;
        double oldI = amplitudes[i];
        double oldJ = amplitudes[j];
        double sum = 0;
        for (int k = 0; k < trial.length; k++) {
            double value = residual[k]
                    + (newI * table[toI + k] - oldI * table[fromI + k])
                    + (newJ * table[toJ + k] - oldJ * table[fromJ + k]);
            trial[k] = value;
            sum += value * value;
        }
        return sum;
    }

    /** Returns the acceptance rates, as a row, from the counts that end each of some arrays. */
    static Matrix acceptance(List<double[]> runs) {
        IntToDoubleFunction total =
                i -> runs.stream().mapToDouble(run -> run[run.length - 6 + i]).sum();
        return Matrix.tabulateReal(
                1, 3, (row, kind) -> total.applyAsDouble(2 * kind) / Math.max(1, total.applyAsDouble(2 * kind + 1)));
    }

    double[] withCounts(double[]... parts) {
        return Stream.concat(Stream.of(parts), Stream.of(counts))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
