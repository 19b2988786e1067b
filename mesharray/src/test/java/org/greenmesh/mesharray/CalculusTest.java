package org.greenmesh.mesharray;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalculusTest {
    private final IndexMesh waves = IndexMesh.of(3);

    private MeshArray waves(ContinuousMesh mesh) {
        return MeshArray.tabulate(mesh, waves, (x, m) -> Complex.ofCis((m + 1) * x));
    }

    private double[] errors(Grid grid, boolean axisFirst) {
        MeshArray f = axisFirst ? waves(grid) : waves(grid).permute(1, 0).copy();
        MeshArray ik = MeshArray.tabulate(waves, m -> Complex.ofCartesian(0, m + 1));
        MeshArray integral = ik.map(z -> z.multiply(2).exp().subtract(z.exp()).divide(z));
        Grid dense = Grid.uniform(1, 2, 997);
        return new double[] {
            f.integrate().minus(integral).maxAbs(),
            f.derivative().minus(f.times(ik)).maxAbs(),
            f.resample(dense)
                    .minus(axisFirst ? waves(dense) : waves(dense).permute(1, 0))
                    .maxAbs()
        };
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void polynomialGridsReachRoundingError(boolean axisFirst) {
        for (Grid grid :
                List.of(Grid.chebyshev(1, 2, 20), Grid.gaussLegendre(1, 2, 20), Grid.denseNear(1, 2, 0.1, 14, 1.3))) {
            assertArrayEquals(new double[3], errors(grid, axisFirst), 1e-11);
        }
    }

    @Test
    void linearGridsConvergeAtSecondOrder() {
        for (IntFunction<Grid> grid :
                List.<IntFunction<Grid>>of(n -> Grid.uniform(1, 2, n), n -> Grid.logarithmic(1, 2, n))) {
            double[] coarse = errors(grid.apply(41), true);
            double[] fine = errors(grid.apply(81), true);
            for (int k = 0; k < 3; k++) {
                assertEquals(4, coarse[k] / fine[k], 0.2);
            }
        }
    }

    @Test
    void theAxisMustBeClear() {
        Grid x = Grid.gaussLegendre(0, 1, 3);
        ImTime times = ImTime.uniform(2, FERMION, 5);
        MeshArray f = MeshArray.tabulateReal(x, times, (a, tau) -> a * a * tau);
        assertRefused(f::integrate, "ambiguous");
        assertEquals(2.0 / 3, f.integrate(x).integrate().getReal(), 1e-15);
        assertEquals(0.25 * 0.3, f.interpolate(x, 0.5).interpolate(0.3).getReal(), 1e-15);
        assertRefused(() -> f.resample(ImTime.uniform(1, FERMION, 3)), "beta=1", "beta=2");
        assertRefused(() -> f.interpolate(1, 2.5), "outside");
        assertClose(f.fix(1, 2), f.derivative(1).fix(1, 0), 1e-15);
    }
}
