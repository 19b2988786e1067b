package org.greenmesh.mesharray.fourier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Svd;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;

/** Least squares for the moments of a {@link Tail}, in units of the highest frequency. */
final class TailFit {
    private static final int MAX_POINTS = 512;
    /** The window has at least two points for each unknown. */
    private static final int LEAST_POINTS = 12;

    private final int axis;
    private final int known;
    private final ImFreq window;
    private final double top;
    private final double size;
    private final MeshArray rest;

    private TailFit(MeshArray g, int axis, List<MeshArray> knownMoments) {
        this.axis = axis;
        known = knownMoments.size();
        ImFreq mesh = (ImFreq) g.mesh(axis);
        top = MatsubaraRange.top(mesh);
        int[] high = IntStream.range(0, mesh.size())
                .filter(i -> Math.abs(mesh.point(i).omega()) >= top / 2)
                .toArray();
        if (high.length < LEAST_POINTS || top == 0) {
            throw new IllegalArgumentException("too few frequencies to fit a tail: " + mesh + " has under "
                    + LEAST_POINTS + " in its upper half, negatives included; give the moments");
        }
        // Thinning by |ω| keeps the window symmetric, and with it G(−iω) = G(iω)*.
        double[] magnitudes = Arrays.stream(high)
                .mapToDouble(i -> Math.abs(mesh.point(i).omega()))
                .distinct()
                .sorted()
                .toArray();
        int every = (high.length - 1) / MAX_POINTS + 1;
        int[] kept = Arrays.stream(high)
                .filter(i ->
                        Arrays.binarySearch(magnitudes, Math.abs(mesh.point(i).omega())) % every == 0)
                .toArray();
        window = mesh.select(kept);
        MeshArray data = g.take(axis, window, i -> kept[i]);
        rest = known == 0
                ? data
                : data.minus(Tail.stack(knownMoments, g, axis, 0, known)
                        .transform(
                                axis,
                                Matrix.tabulate(
                                        window.size(),
                                        known,
                                        (i, k) -> power(i, k).divide(Math.pow(top, k))),
                                window));
        size = Math.max(data.maxAbs(), Double.MIN_NORMAL);
    }

    static Tail of(MeshArray g, int axis, List<MeshArray> knownMoments) {
        boolean real = MatsubaraRange.isOneSided(Axes.mesh(g, axis, ImFreq.class));
        TailFit fit = new TailFit(MatsubaraRange.withBothSigns(g, axis), axis, knownMoments);
        int most = Math.min(Tail.MAX_ORDER + 1 - fit.known, fit.window.size() / 2 - 2);
        if (most < 1) {
            throw new IllegalArgumentException("all " + fit.known + " moments are known, so none is left to fit");
        }
        List<MeshArray> solutions =
                IntStream.rangeClosed(1, most + 2).mapToObj(fit::solve).toList();
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int count = Math.min(most, Math.max(1, 3 - fit.known)); count <= most; count++) {
            int leading = Math.min(count, 2);
            MeshArray solution = solutions.get(count - 1);
            double change = solution.slice(axis, 0, leading)
                    .minus(solutions.get(count + 1).slice(axis, 0, leading))
                    .maxAbs();
            double misfit = solution.transform(axis, fit.powers(count), fit.window)
                    .minus(fit.rest)
                    .maxAbs();
            if (Math.max(change, misfit) < least) {
                least = Math.max(change, misfit);
                best = count;
            }
        }
        List<MeshArray> moments = new ArrayList<>(knownMoments);
        for (int j = 0; j < best; j++) {
            MeshArray moment = solutions.get(best - 1).fix(axis, j).times(Math.pow(fit.top, fit.known + j));
            moments.add(real ? moment.real() : moment);
        }
        return new Tail(moments, least / fit.size);
    }

    /** (ω_top/iω)ᵏ, exactly real or imaginary. */
    private Complex power(int point, int k) {
        double modulus = Math.pow(top / window.point(point).omega(), k) * ((k + 1) % 4 < 2 ? 1 : -1);
        return k % 2 == 0 ? Complex.ofCartesian(modulus, 0) : Complex.ofCartesian(0, modulus);
    }

    private Matrix powers(int count) {
        return Matrix.tabulate(window.size(), count, (i, j) -> power(i, known + j));
    }

    /** The matrix is ill-conditioned, so its factors are applied one after the other. */
    private MeshArray solve(int count) {
        Svd svd = powers(count).svd();
        Matrix scaled = Matrix.diagonal(
                        Arrays.stream(svd.singularValues()).map(s -> 1 / s).toArray())
                .times(svd.u().adjoint());
        return rest.transform(axis, scaled, IndexMesh.of(count)).transform(axis, svd.v(), IndexMesh.of(count));
    }
}
