package org.greenmesh.mesharray.fourier;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Matsubara;

/**
 * The FFT between uniform imaginary times from 0 to β and Matsubara frequencies. The {@link Tail} is transformed in
 * closed form and only the rest numerically, so with K moments the error falls as (E/ω_top)ᴷ, where E is the width of
 * the spectrum and ω_top the highest frequency. Frequencies of one sign alone mean a real G(τ).
 */
public final class MatsubaraFourier {
    private static final double MAX_TAIL_ERROR = 1e-2;
    private static final int END_POINTS = 8;

    private MatsubaraFourier() {}

    /** Returns G(τ) along the only {@link ImFreq} axis, with a fitted tail. */
    public static MeshArray toImTime(MeshArray g, ImTime times) {
        return toImTime(g, g.axisOf(ImFreq.class), times);
    }

    /**
     * Returns G(τ) along an axis, with a fitted tail.
     *
     * @throws IllegalArgumentException if the tail's error exceeds 0.01, as when G does not decay or is very noisy
     */
    public static MeshArray toImTime(MeshArray g, int axis, ImTime times) {
        Tail tail = Tail.fit(g, axis, Tail.of(0));
        // A small constant hides in the other moments, so it is looked for on its own.
        Tail free = Tail.fit(g, axis);
        return toImTime(g, axis, times, free.error() < tail.error() / 1000 && tail.error() > 1e-9 ? free : tail);
    }

    /** Returns G(τ) along the only {@link ImFreq} axis, with a given tail, whose constant must vanish. */
    public static MeshArray toImTime(MeshArray g, ImTime times, Tail tail) {
        return toImTime(g, g.axisOf(ImFreq.class), times, tail);
    }

    /** Returns G(τ) along an axis, with a given tail, whose constant must vanish. */
    public static MeshArray toImTime(MeshArray g, int axis, ImTime times, Tail tail) {
        ImFreq given = Axes.mesh(g, axis, ImFreq.class);
        Axes.requireAlike(given, times);
        int steps = steps(times);
        MeshArray full = MatsubaraRange.withBothSigns(g, axis);
        ImFreq mesh = (ImFreq) full.mesh(axis);
        MatsubaraRange.requireComplete(mesh);
        int edge = IntStream.range(0, mesh.size())
                .reduce((a, b) -> mesh.n(b) > mesh.n(a) ? b : a)
                .orElseThrow();
        checkTail(tail, full.fix(axis, edge).maxAbs());
        TailModel model = new TailModel(tail, full, axis, mesh.point(edge).omega());
        MeshArray rest = full.minus(model.on(mesh));
        checkRest(full, rest, axis, mesh.point(edge).omega());
        IndexMesh period = IndexMesh.of(steps);
        MeshArray folded = MeshArray.zeros(Axes.replaced(g, axis, period));
        for (int i = 0; i < mesh.size(); i++) {
            folded.fix(axis, Math.floorMod(mesh.n(i), steps)).addInPlace(rest.fix(axis, i));
        }
        int zeta = mesh.statistics().zeta();
        MeshArray sums = Fft.along(folded, axis, period, -1, steps).take(axis, times, j -> j % steps);
        MeshArray result = Axes.scale(sums, axis, j -> Complex.ofPolar(1 / mesh.beta(), -Math.PI * zeta * j / steps))
                .addInPlace(model.on(times));
        return MatsubaraRange.isOneSided(given) ? result.real().copy() : result;
    }

    /** Means over the highest frequencies, in which noise cancels, show what is left of m₀ and of m₁. */
    private static void checkRest(MeshArray g, MeshArray rest, int axis, double top) {
        ImFreq mesh = (ImFreq) g.mesh(axis);
        MeshArray z = MeshArray.tabulate(mesh, Matsubara::z);
        MeshArray window = MeshArray.tabulateReal(mesh, w -> Math.abs(w.omega()) >= 0.75 * top ? 1 : 0);
        MeshArray high = Axes.scale(rest, axis, window.dividedBy(window.sumAbs()));
        double size = Axes.scale(g, axis, z).maxAbs();
        if (high.sum(axis).maxAbs() * top > 0.5 * size
                || Axes.scale(high, axis, z).sum(axis).maxAbs() > 0.2 * size) {
            throw new IllegalArgumentException(
                    "the function does not approach the given tail by its highest frequency, " + top
                            + "; check the moments, subtract any constant, or add frequencies");
        }
    }

    private static void checkTail(Tail tail, double edgeSize) {
        if (tail.error() > MAX_TAIL_ERROR) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the function has no tail in powers of 1/(i omega): the fit's error is %.2g. Subtract any constant or growing part,"
                            + " or add frequencies; if it is noisy, give the moments",
                    tail.error()));
        }
        if (tail.moment(0).maxAbs() > Math.max(10 * tail.error(), 1e-10) * edgeSize) {
            throw new IllegalArgumentException(
                    "the function tends to a constant of size " + tail.moment(0).maxAbs()
                            + ", which is a delta function in tau; subtract Tail.fit(g).moment(0) first");
        }
    }

    /** Returns G(iω) along the only {@link ImTime} axis, with the tail taken from the derivatives at 0 and β. */
    public static MeshArray toImFreq(MeshArray g, ImFreq frequencies) {
        return toImFreq(g, g.axisOf(ImTime.class), frequencies);
    }

    /** Returns G(iω) along an axis, at any frequencies up to π/Δτ. */
    public static MeshArray toImFreq(MeshArray g, int axis, ImFreq frequencies) {
        return toImFreq(g, axis, frequencies, endTail(g, axis));
    }

    /** Returns G(iω) along the only {@link ImTime} axis, with a given tail. Its constant is added to the result. */
    public static MeshArray toImFreq(MeshArray g, ImFreq frequencies, Tail tail) {
        return toImFreq(g, g.axisOf(ImTime.class), frequencies, tail);
    }

    /** Returns G(iω) along an axis, with a given tail. Its constant is added to the result. */
    public static MeshArray toImFreq(MeshArray g, int axis, ImFreq frequencies, Tail tail) {
        ImTime times = Axes.mesh(g, axis, ImTime.class);
        Axes.requireAlike(times, frequencies);
        int steps = steps(times);
        double step = times.beta() / steps;
        if (MatsubaraRange.top(frequencies) * step > Math.PI * (1 + 1e-12)) {
            throw new IllegalArgumentException("too few times: " + times + " resolves frequencies only up to "
                    + Math.PI / step + ", not those of " + frequencies);
        }
        TailModel model = new TailModel(tail, g, axis, Math.PI / step);
        MeshArray rest = g.minus(model.on(times));
        MeshArray ends = rest.fix(axis, 0);
        ends.addInPlace(rest.fix(axis, steps).times(times.statistics().sign())).multiplyInPlace(0.5);
        IndexMesh period = IndexMesh.of(steps);
        int zeta = times.statistics().zeta();
        MeshArray phased = Axes.scale(
                rest.take(axis, period, j -> j), axis, j -> Complex.ofPolar(step, Math.PI * zeta * j / steps));
        return Fft.along(phased, axis, period, 1, steps)
                .take(axis, frequencies, i -> Math.floorMod(frequencies.n(i), steps))
                .addInPlace(model.on(frequencies))
                .addInPlace(Tail.stack(tail.moments(), g, axis, 0, 1).take(axis, frequencies, i -> 0));
    }

    /** Integration by parts gives mₖ₊₁ = (−1)ᵏ⁺¹[G⁽ᵏ⁾(0) ∓ G⁽ᵏ⁾(β)]; polynomials through the end points give the derivatives. */
    private static Tail endTail(MeshArray g, int axis) {
        ImTime times = Axes.mesh(g, axis, ImTime.class);
        int last = steps(times);
        double step = times.beta() / last;
        int count = Math.min(END_POINTS, times.size());
        IndexMesh orders = IndexMesh.of(count);
        Matrix taylor = Matrix.tabulateReal(
                        count,
                        count,
                        (j, k) -> Math.pow(j, k) / IntStream.rangeClosed(1, k).reduce(1, (a, b) -> a * b))
                .inverse();
        MeshArray start = g.take(axis, orders, j -> j).transform(axis, taylor, orders);
        MeshArray end = g.take(axis, orders, j -> last - j).transform(axis, taylor, orders);
        List<MeshArray> moments = new ArrayList<>(List.of(MeshArray.zerosReal()));
        for (int k = 0; k < count; k++) {
            MeshArray jump = end.fix(axis, k)
                    .times(times.statistics().sign())
                    .minus(start.fix(axis, k).times(k % 2 == 0 ? 1 : -1));
            moments.add(jump.dividedBy(Math.pow(step, k)));
        }
        return Tail.of(moments);
    }

    private static int steps(ImTime times) {
        if (!times.grid().isUniform() || !Axes.spansBeta(times)) {
            throw new IllegalArgumentException(
                    "an FFT needs uniform times from 0 to beta, but got " + times + "; a Dlr transforms any others");
        }
        return times.size() - 1;
    }
}
