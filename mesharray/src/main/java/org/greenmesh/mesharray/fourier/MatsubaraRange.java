package org.greenmesh.mesharray.fourier;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;

/** What the transforms need to know of the extent of a mesh of frequencies. */
final class MatsubaraRange {
    private MatsubaraRange() {}

    static double top(ImFreq mesh) {
        return mesh.points().stream()
                .mapToDouble(w -> Math.abs(w.omega()))
                .max()
                .orElseThrow();
    }

    static boolean isOneSided(ImFreq mesh) {
        return mesh.points().stream().noneMatch(w -> w.omega() < 0)
                || mesh.points().stream().noneMatch(w -> w.omega() > 0);
    }

    /** Extends data on frequencies of one sign by G(−iω) = G(iω)*. */
    static MeshArray withBothSigns(MeshArray g, int axis) {
        ImFreq mesh = (ImFreq) g.mesh(axis);
        if (!isOneSided(mesh)) {
            return g;
        }
        int rank = g.rank();
        if (rank > 2
                && g.mesh(rank - 1) instanceof IndexMesh
                && g.mesh(rank - 1).equals(g.mesh(rank - 2))
                && g.minus(g.matrices().transpose()).maxAbs() > 1e-3 * g.maxAbs()) {
            throw new IllegalArgumentException(
                    "frequencies of one sign mean a real G(tau), but this matrix is not symmetric, so its G(tau) is"
                            + " complex; give frequencies of both signs");
        }
        ImFreq both = ImFreq.of(
                mesh.beta(),
                mesh.statistics(),
                mesh.points().stream()
                        .flatMapToLong(w -> LongStream.of(w.n(), w.negate().n()))
                        .distinct()
                        .sorted()
                        .toArray());
        MeshArray extended = g.take(
                        axis,
                        both,
                        i -> mesh.locate(
                                mesh.contains(both.point(i))
                                        ? both.point(i)
                                        : both.point(i).negate()))
                .toComplex();
        extended.imaginary()
                .multiplyInPlace(MeshArray.tabulateReal(both, w -> mesh.contains(w) ? 1 : -1)
                        .broadcastTo(extended.meshes(), axis));
        return extended;
    }

    /** Refuses a mesh with gaps, or with more frequencies of one sign than of the other. */
    static void requireComplete(ImFreq mesh) {
        long last = IntStream.range(0, mesh.size()).mapToLong(mesh::n).max().orElseThrow();
        long first = IntStream.range(0, mesh.size()).mapToLong(mesh::n).min().orElseThrow();
        if (first != -last - mesh.statistics().zeta() || mesh.size() != last - first + 1) {
            throw new IllegalArgumentException(
                    "an FFT needs every frequency up to the highest, as ImFreq.uniform and ImFreq.positive give, but got "
                            + mesh + "; a Dlr transforms sparse frequencies");
        }
    }
}
