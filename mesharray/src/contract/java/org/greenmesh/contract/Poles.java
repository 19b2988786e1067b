package org.greenmesh.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.function.Executable;

/** Closed forms, written without the library's kernels, and assertions that the tests share. */
public final class Poles {
    private Poles() {}

    /** −exp(−ωτ)/(1 + exp(−βω)): a fermionic level, or a bosonic one of weight tanh(βω/2). */
    public static double inTime(double beta, double omega, double tau) {
        return omega >= 0
                ? -Math.exp(-omega * tau) / (1 + Math.exp(-beta * omega))
                : -Math.exp(omega * (beta - tau)) / (1 + Math.exp(beta * omega));
    }

    public static Complex inFrequency(double omega, Matsubara w) {
        double weight = w.statistics() == Statistics.FERMION ? 1 : Math.tanh(w.beta() * omega / 2);
        return omega == 0 && w.omega() == 0
                ? Complex.ofCartesian(-w.beta() / 2, 0)
                : level(omega, w).multiply(weight);
    }

    public static Complex level(double energy, Matsubara w) {
        return Complex.ONE.divide(w.z().subtract(energy));
    }

    public static MeshArray level(double energy, ImFreq mesh) {
        return MeshArray.tabulate(mesh, w -> level(energy, w));
    }

    public static MeshArray inTime(Grid poles, ImTime times) {
        return MeshArray.tabulateReal(poles, times, (omega, tau) -> inTime(times.beta(), omega, tau));
    }

    public static MeshArray inFrequency(Grid poles, ImFreq frequencies) {
        return MeshArray.tabulate(poles, frequencies, Poles::inFrequency);
    }

    /** Poles all over [−wmax, wmax], evenly and logarithmically spaced. */
    public static Grid everywhere(double beta, double wmax, int count) {
        return Grid.of(DoubleStream.concat(
                        Arrays.stream(Grid.logarithmic(Math.min(1e-2 / beta, wmax / 10), wmax, count)
                                .values()),
                        Arrays.stream(Grid.uniform(0, wmax, count / 4).values()))
                .flatMap(omega -> DoubleStream.of(omega, 0.0 - omega))
                .distinct()
                .toArray());
    }

    public static ImTime denseTimes(ImaginaryBasis basis) {
        return ImTime.of(
                basis.beta(),
                basis.statistics(),
                DoubleStream.concat(
                                Arrays.stream(Grid.logarithmic(
                                                Math.min(1e-3 / basis.wmax(), basis.beta() / 100),
                                                basis.beta() / 2,
                                                400)
                                        .values()),
                                Arrays.stream(
                                        Grid.uniform(0, basis.beta() / 2, 100).values()))
                        .flatMap(tau -> DoubleStream.of(tau, basis.beta() - tau))
                        .distinct()
                        .toArray());
    }

    public static void assertClose(MeshArray expected, MeshArray actual, double tolerance) {
        assertEquals(expected.meshes(), actual.meshes());
        assertEquals(0, expected.minus(actual).maxAbs(), tolerance);
    }

    public static void assertRefused(Executable call, String... words) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        for (String word : words) {
            assertTrue(message.contains(word), message);
        }
    }
}
