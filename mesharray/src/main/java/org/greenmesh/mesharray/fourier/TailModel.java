package org.greenmesh.mesharray.fourier;

import java.util.Arrays;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.BasisFunctions;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;

/**
 * A few poles with the moments m₁ … m₈ of a tail, whose transform is known in closed form. Unlike the powers 1/(iω)ᵏ
 * themselves, they stay small at low frequency.
 */
final class TailModel {
    private static final int POLES = Tail.MAX_ORDER;
    /** Poles this far below the highest frequency add their own ninth moment at 30⁻⁸, which is 10⁻¹². */
    private static final double BELOW_TOP = 30;

    private final DLRFreq poles;
    private final int axis;
    private final MeshArray coefficients;

    TailModel(Tail tail, MeshArray g, int axis, double top) {
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) g.mesh(axis);
        double width = width(tail, g, axis, top);
        Grid unit = Grid.chebyshev(-1, 1, POLES);
        this.axis = axis;
        poles = DLRFreq.of(
                mesh.beta(),
                mesh.statistics(),
                Arrays.stream(unit.values()).map(x -> x * width).toArray());
        Matrix inverse = Matrix.tabulateReal(POLES, POLES, (k, j) -> Math.pow(unit.value(j), k))
                .inverse();
        boolean fermion = mesh.statistics() == Statistics.FERMION;
        Matrix toCoefficients = Matrix.tabulateReal(
                POLES,
                POLES,
                (j, k) -> inverse.getReal(j, k)
                        / Math.pow(width, k)
                        / (fermion ? 1 : Math.tanh(mesh.beta() * poles.value(j) / 2)));
        coefficients = Tail.stack(tail.moments(), g, axis, 1, POLES).transform(axis, toCoefficients, poles);
    }

    /** Poles much closer together than the spectrum is wide would need huge weights, which cancel and leave rounding errors. */
    private static double width(Tail tail, MeshArray g, int axis, double top) {
        double size = (g.mesh(axis) instanceof ImFreq mesh
                        ? Axes.scale(g, axis, MeshArray.tabulate(mesh, Matsubara::z))
                        : g)
                .maxAbs();
        double width = top / BELOW_TOP;
        for (int k = 2; k <= tail.order() && size > 0; k++) {
            width = Math.max(width, Math.pow(tail.moment(k).maxAbs() / size, 1.0 / (k - 1)));
        }
        return Math.max(Math.min(width, top / 4), 1 / ((ImaginaryMesh<?>) g.mesh(axis)).beta());
    }

    MeshArray on(ImTime times) {
        return coefficients.transform(axis, BasisFunctions.of(poles).at(times), times);
    }

    MeshArray on(ImFreq frequencies) {
        return coefficients.transform(axis, BasisFunctions.of(poles).at(frequencies), frequencies);
    }
}
