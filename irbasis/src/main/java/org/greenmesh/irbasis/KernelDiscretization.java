package org.greenmesh.irbasis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.greenmesh.linalg.Threads;

/**
 * The singular functions of a kernel on given panels. Its parts K(t, y) ± K(t, −y) hold the even and the odd functions,
 * and are needed only for t ≤ 1/2 and y ≥ 0.
 */
final class KernelDiscretization {
    /** The functions past the last of a basis, whose roots are its nodes; a full augmentation needs all of them. */
    static final int SPARE = 6;

    private static final double DOUBLE_NOISE = 4e-16;
    private static final double DOUBLE_DOUBLE_NOISE = 3e-31;
    private static final double FUNCTION_ACCURACY = 1e-13;

    final Panels times;
    final Panels energies;
    /** Descending in s. */
    final List<Mode> modes = new ArrayList<>();
    /** The number of modes with s ≥ ε·s₀. */
    final int size;

    private final double noise;

    /** A singular value, and the Legendre coefficients of u(t) and v(y), which are normalised on the whole intervals. */
    @SuppressWarnings("ArrayRecordComponent")
    record Mode(double s, int parity, double[] u, double[] v) {}

    private record Candidate(double s, int parity, GradedSvd svd, int index) {}

    KernelDiscretization(Kernel kernel, double eps, boolean precise, Panels times, Panels energies) {
        this.times = times;
        this.energies = energies;
        double[][][] high = new double[2][times.nodeCount()][energies.nodeCount()];
        double[][][] low = new double[2][precise ? times.nodeCount() : 0][energies.nodeCount()];
        sample(kernel, precise, high, low);
        double greatest = Stream.of(high)
                .flatMap(Stream::of)
                .mapToDouble(CrossApproximation::maxAbs)
                .max()
                .orElseThrow();
        if (greatest == 0) {
            throw new IllegalArgumentException("the kernel " + kernel + " is zero");
        }
        noise = Math.max(precise ? DOUBLE_DOUBLE_NOISE : DOUBLE_NOISE, eps * FUNCTION_ACCURACY / 10);
        GradedSvd[] parts = new GradedSvd[2];
        Threads.forEach(2, part -> {
            CrossApproximation cross = new CrossApproximation(high[part], precise ? low[part] : null);
            cross.run(noise * greatest, (precise ? DOUBLE_DOUBLE_NOISE : DOUBLE_NOISE) * greatest, 2 * SPARE);
            parts[part] = new GradedSvd(cross);
        });
        List<Candidate> all = IntStream.range(0, 2)
                .boxed()
                .flatMap(part -> IntStream.range(0, parts[part].rank())
                        .mapToObj(k -> new Candidate(parts[part].value(k), 1 - 2 * part, parts[part], k)))
                .sorted(Comparator.comparingDouble(Candidate::s).reversed())
                .toList();
        double first = all.get(0).s();
        size = (int)
                all.stream().filter(candidate -> candidate.s() >= eps * first).count();
        double trusted = 30 * (precise ? DOUBLE_DOUBLE_NOISE : DOUBLE_NOISE) * first;
        all.stream()
                .limit(size + SPARE)
                .filter(candidate -> candidate.s() > trusted)
                .forEachOrdered(candidate -> modes.add(mode(candidate)));
    }

    /** Fills in the even and the odd part, scaled by the roots of the quadrature weights. */
    private void sample(Kernel kernel, boolean precise, double[][][] high, double[][][] low) {
        DD[] ts = times.nodes();
        DD[] ys = energies.nodes();
        double[] rowWeights = times.rootWeights();
        double[] columnWeights = energies.rootWeights();
        Threads.forEach(ts.length, i -> {
            for (int j = 0; j < ys.length; j++) {
                DD plus = precise
                        ? ((Kernel.Precise) kernel).value(ts[i], ys[j])
                        : DD.of(kernel.value(ts[i].hi(), ys[j].hi()));
                DD minus = precise
                        ? ((Kernel.Precise) kernel).value(ts[i], ys[j].negate())
                        : DD.of(kernel.value(ts[i].hi(), -ys[j].hi()));
                // Rounded weights only rescale rows and columns, but a rounded product of two would raise the rank.
                DD weight = DD.ofProduct(rowWeights[i], columnWeights[j]);
                for (int part = 0; part < 2; part++) {
                    DD entry = (part == 0 ? plus.add(minus) : plus.subtract(minus)).multiply(weight);
                    if (!entry.isFinite()) {
                        throw new IllegalArgumentException(
                                "the kernel " + kernel + " is not finite at t=" + ts[i].hi() + ", |y|=" + ys[j].hi());
                    }
                    high[part][i][j] = entry.hi();
                    if (precise) {
                        low[part][i][j] = entry.lo();
                    }
                }
            }
        });
    }

    private Mode mode(Candidate candidate) {
        double[] u = times.coefficients(candidate.svd().leftVector(candidate.index()));
        double[] v = energies.coefficients(candidate.svd().rightVector(candidate.index()));
        double atZero = IntStream.range(0, Panels.ORDER)
                .mapToDouble(k -> k % 2 == 0 ? u[k] : -u[k])
                .sum();
        double factor = Math.copySign(Math.sqrt(0.5), atZero * candidate.parity());
        return new Mode(
                candidate.s(),
                candidate.parity(),
                Arrays.stream(u).map(x -> factor * x).toArray(),
                Arrays.stream(v).map(x -> factor * x).toArray());
    }

    /** Tells whether the last Legendre coefficients on a panel show that some function of the basis is not resolved. */
    boolean isTooCoarse(Panels panels, Function<Mode, double[]> function, int panel) {
        int end = (panel + 1) * Panels.ORDER;
        return modes.stream().limit(size).anyMatch(mode -> {
            double tail = Math.hypot(function.apply(mode)[end - 1], function.apply(mode)[end - 2]);
            return tail * Math.sqrt(panels.halfWidth(panel) / Panels.ORDER)
                    > Math.max(10 * FUNCTION_ACCURACY, 10 * noise * modes.get(0).s() / mode.s());
        });
    }
}
