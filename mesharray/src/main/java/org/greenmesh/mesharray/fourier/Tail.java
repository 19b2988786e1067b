package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/**
 * The expansion G(iω) ≈ Σₖ mₖ/(iω)ᵏ at high frequency. The moment m₀ is a constant such as a Hartree term, and mₖ for
 * k ≥ 1 is ∫ωᵏ⁻¹A(ω)dω, so m₁ = 1 for a one-particle Green's function. Each moment is an array on the function's other
 * axes, or on some of them. Immutable.
 */
public final class Tail {
    static final int MAX_ORDER = 8;

    private final List<MeshArray> moments;
    private final double error;

    Tail(List<MeshArray> moments, double error) {
        if (moments.isEmpty() || moments.size() > MAX_ORDER + 1) {
            throw new IllegalArgumentException(
                    "a tail has from 1 to " + (MAX_ORDER + 1) + " moments, but got " + moments.size());
        }
        this.moments = moments.stream()
                .map(moment -> moment.requireFinite().copy().readOnly())
                .toList();
        this.error = error;
    }

    /** Returns the tail with the exact moments m₀, m₁, … For a matrix on the last two axes they multiply the identity. */
    public static Tail of(double... moments) {
        return new Tail(
                Arrays.stream(moments)
                        .mapToObj(moment -> MeshArray.zerosReal().fill(moment))
                        .toList(),
                0);
    }

    /** Returns the tail with the exact moments m₀, m₁, … */
    public static Tail of(List<MeshArray> moments) {
        return new Tail(moments, 0);
    }

    /** Fits all moments along the only {@link ImFreq} axis. */
    public static Tail fit(MeshArray g) {
        return fit(g, g.axisOf(ImFreq.class));
    }

    /**
     * Fits all moments to the upper half of the frequencies of an axis, up to the order at which the fit is most stable.
     * Frequencies of one sign alone mean real moments.
     */
    public static Tail fit(MeshArray g, int axis) {
        return TailFit.of(g, axis, List.of());
    }

    /** Fits the moments that follow known ones, along the only {@link ImFreq} axis. */
    public static Tail fit(MeshArray g, Tail known) {
        return fit(g, g.axisOf(ImFreq.class), known);
    }

    /** Fits the moments that follow known ones, along an axis. */
    public static Tail fit(MeshArray g, int axis, Tail known) {
        return TailFit.of(g, axis, known.moments);
    }

    /** Returns the highest k. */
    public int order() {
        return moments.size() - 1;
    }

    /** Returns mₖ, read-only. */
    public MeshArray moment(int k) {
        if (k < 0 || k > order()) {
            throw new IllegalArgumentException("this tail has the moments 0 to " + order() + ", not " + k);
        }
        return moments.get(k);
    }

    /**
     * Returns the error of the fit, or 0 for given moments: the greater of its misfit and of the change in a leading term
     * when the order is raised by 2, relative to G at high frequency. It is of order 1 if G has no such tail there.
     */
    public double error() {
        return error;
    }

    /** Returns some moments along an axis that replaces one of g's. Those past the order are zero. */
    static MeshArray stack(List<MeshArray> moments, MeshArray g, int axis, int from, int count) {
        List<Mesh<?>> meshes = Axes.replaced(g, axis, IndexMesh.of(count));
        MeshArray stacked =
                moments.stream().anyMatch(MeshArray::isComplex) ? MeshArray.zeros(meshes) : MeshArray.zerosReal(meshes);
        for (int k = from; k < Math.min(moments.size(), from + count); k++) {
            MeshArray moment = moments.get(k);
            MeshArray slot = stacked.fix(axis, k - from);
            boolean identity = moment.rank() == 0 && moment.maxAbs() > 0 && !g.isScalarValued();
            (identity ? slot.matrices().diagonal() : slot).assign(moment);
        }
        return stacked;
    }

    List<MeshArray> moments() {
        return moments;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Tail(order %d, error %.2g)", order(), error);
    }
}
