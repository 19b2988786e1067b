package org.greenmesh.interop.hdf5;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;

/** All that defines a DLR, with none of the cost of building it. */
record DlrNodes(DLRFreq poles, ImTime times, ImFreq frequencies, double wmax, double eps) {
    private static final String POLES = "greenmesh_poles";
    private static final String TIMES = "greenmesh_times";
    private static final String INDICES = "greenmesh_n";

    static DlrNodes of(Dlr dlr) {
        return new DlrNodes(dlr.coefficientMesh(), dlr.imTime(), dlr.imFreq(), dlr.wmax(), dlr.eps());
    }

    Dlr toBasis() {
        return Dlr.of(poles, times, frequencies, wmax, eps);
    }

    Mesh<?> mesh(String tag) {
        return tag.equals(TriqsDlr.TIMES) ? times : tag.equals(TriqsDlr.FREQUENCIES) ? frequencies : poles;
    }

    double[] poleValues() {
        return IntStream.range(0, poles.size()).mapToDouble(poles::value).toArray();
    }

    long[] indices() {
        return IntStream.range(0, frequencies.size()).mapToLong(frequencies::n).toArray();
    }

    /** TRIQS's nodes are divided by β, which rounds them, so ours go beside them. */
    void attachTo(DraftGroup mesh) {
        mesh.attribute(POLES, poleValues());
        mesh.attribute(TIMES, times.values());
        mesh.attribute(INDICES, indices());
    }

    static boolean isStoredExactly(Node mesh) {
        return mesh.attributes().containsKey(POLES);
    }

    /** Reads any of TRIQS's three DLR meshes. */
    static DlrNodes read(Node mesh) {
        Thermal thermal = Thermal.read(mesh);
        double beta = thermal.beta();
        boolean exact = isStoredExactly(mesh);
        double[] poles = exact
                ? (double[]) mesh.attribute(POLES).orElseThrow()
                : Arrays.stream(mesh.reals("dlr_freq"))
                        .map(omega -> omega / beta)
                        .toArray();
        double[] times = exact
                ? (double[]) mesh.attribute(TIMES).orElseThrow()
                : Arrays.stream(mesh.child("dlr_it").reals("it"))
                        .map(t -> t < 0 ? Math.fma(beta, t, beta) : beta * t)
                        .toArray();
        long[] n = exact
                ? (long[]) mesh.attribute(INDICES).orElseThrow()
                : Arrays.stream(mesh.child("dlr_if").integers("if"))
                        .asLongStream()
                        .toArray();
        Statistics statistics = thermal.statistics();
        return new DlrNodes(
                DLRFreq.of(beta, statistics, poles),
                ImTime.of(beta, statistics, times),
                ImFreq.of(beta, statistics, n),
                mesh.real("w_max"),
                mesh.real("eps"));
    }
}
