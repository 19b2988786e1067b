package org.greenmesh.irbasis;

import java.util.List;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Stencil;

/** The coefficients of a tabulated spectral function. */
final class SpectralProjection {
    private SpectralProjection() {}

    static MeshArray of(IrFunctions functions, MeshArray spectrum, double eps) {
        int axis = spectrum.axisOf(ReFreq.class);
        Grid given = spectrum.mesh(ReFreq.class).grid();
        IrMesh mesh = functions.coefficientMesh();
        double wmax = functions.wmax;
        MeshArray outside = MeshArray.tabulateReal(ReFreq.of(given), omega -> Math.abs(omega) > wmax ? 1 : 0);
        double lost = spectrum.abs().times(outside).integrate(axis).maxAbs();
        if (lost > 100 * eps * spectrum.abs().integrate(axis).maxAbs() || given.min() >= wmax || given.max() <= -wmax) {
            throw new IllegalArgumentException(
                    "the spectrum has the weight " + lost + " outside [-wmax, wmax]; raise wmax=" + wmax);
        }
        Kernel kernel = functions.expansion.kernel();
        if (kernel.spectralFactor(mesh.statistics(), 0) == 0
                && given.min() <= 0
                && given.max() >= 0
                && spectrum.interpolate(axis, 0).maxAbs() > 1e-3 * spectrum.maxAbs()) {
            throw new IllegalArgumentException("a bosonic spectral function must vanish at omega=0");
        }
        Grid grid = functions
                .v(0)
                .quadrature(
                        given.edges(), Math.max(given.min(), -wmax), Math.min(given.max(), wmax), given.degree() + 8);
        double unit = Math.pow(wmax, kernel.energyPower());
        double[] weights = IntStream.range(0, grid.size())
                .mapToDouble(
                        i -> grid.weight(i) / (unit * kernel.spectralFactor(mesh.statistics(), grid.value(i) / wmax)))
                .toArray();
        int added = mesh.size() - functions.count;
        double[] projection = new double[Math.multiplyExact(mesh.size(), given.size())];
        List<PiecewiseLegendre> v =
                IntStream.range(0, functions.count).mapToObj(functions::v).toList();
        double[] s =
                IntStream.range(0, functions.count).mapToDouble(functions::s).toArray();
        for (int i = 0; i < grid.size(); i++) {
            Stencil stencil = given.interpolation(grid.value(i));
            for (int l = 0; l < functions.count; l++) {
                double factor = -s[l] * weights[i] * v.get(l).applyAsDouble(grid.value(i));
                for (int term = 0; term < stencil.size(); term++) {
                    projection[(added + l) * given.size() + stencil.index(term)] += factor * stencil.weight(term);
                }
            }
        }
        return spectrum.transform(axis, Matrix.copyOfReal(mesh.size(), given.size(), projection), mesh);
    }
}
