package org.greenmesh.mesharray.iteration;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.NotConvergedException;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Matsubara;
import org.junit.jupiter.api.Test;

class FixedPointTest {
    private final ImFreq frequencies = ImFreq.positive(20, FERMION, 10);
    private final MeshArray z = MeshArray.tabulate(frequencies, Matsubara::z);

    private final MeshArray exact =
            MeshArray.tabulate(frequencies, w -> Complex.ofCartesian(0, 2 * (w.omega() - Math.hypot(w.omega(), 1))));

    @Test
    void bothMixersFindTheSemicircleAndAndersonIsFaster() {
        List<Double> heard = new ArrayList<>();
        FixedPoint driver = FixedPoint.defaults().withTolerance(1e-13).withMixer(Mixer.linear(0.1));
        FixedPoint.Result<MeshArray> linear = driver.withListener((iteration, residual) -> heard.add(residual))
                .solve(MeshArray.zerosReal(frequencies), this::bethe);
        FixedPoint.Result<MeshArray> anderson =
                driver.withMixer(Mixer.anderson(8, 0.1)).solve(z.reciprocal(), this::bethe);
        assertClose(exact, linear.orElseThrow(), 1e-13);
        assertClose(exact, anderson.orElseThrow(), 1e-13);
        assertEquals(linear.iterations(), heard.size());
        assertTrue(
                2 * anderson.iterations() < linear.iterations(),
                anderson.iterations() + " against " + linear.iterations());
    }

    @Test
    void andersonSolvesALinearProblemInItsDimension() {
        BlockFunction guess = BlockFunction.of(List.of("a", "b"), name -> MeshArray.zerosReal());
        FixedPoint.Result<BlockFunction> result = FixedPoint.defaults()
                .withMixer(Mixer.anderson(5, 1))
                .solve(
                        guess,
                        x -> BlockFunction.of(
                                List.of("b", "a"),
                                name -> name.equals("a")
                                        ? x.get("b").times(3).plusElementwise(1)
                                        : x.get("a").times(-2)));
        assertEquals(1.0 / 7, result.orElseThrow().get("a").getReal(), 1e-13);
        assertEquals(4, result.iterations());
        assertFalse(result.value().get("a").isComplex());
    }

    @Test
    void failureIsNeverTakenForConvergence() {
        FixedPoint.Result<MeshArray> slow = FixedPoint.defaults()
                .withMixer(Mixer.linear(1e-12))
                .withMaxIterations(5)
                .solve(z, this::bethe);
        assertFalse(slow.converged());
        assertEquals(5, slow.iterations());
        assertThrows(NotConvergedException.class, slow::orElseThrow);
        assertFalse(FixedPoint.defaults()
                .solve(z.times(0), g -> g.dividedBy(g.copy()))
                .converged());
        assertRefused(() -> FixedPoint.defaults().solve(z, g -> g.sum(0)), "unequal meshes");
    }

    private MeshArray bethe(MeshArray g) {
        return z.minus(g.times(0.25)).reciprocal();
    }
}
