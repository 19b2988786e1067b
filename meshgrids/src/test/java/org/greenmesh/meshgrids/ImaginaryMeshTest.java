package org.greenmesh.meshgrids;

import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class ImaginaryMeshTest {
    private static Matsubara fermion(long n) {
        return new Matsubara(10, FERMION, n);
    }

    private static Matsubara boson(long n) {
        return new Matsubara(10, BOSON, n);
    }

    @Test
    void lastUniformTimeIsExactlyBeta() {
        ImTime times = ImTime.uniform(30, FERMION, 100_001);
        assertEquals(30.0, times.value(100_000));
        assertEquals(-0.0474258731775668, DLRFreq.of(30, FERMION, 0.1).timeKernel(0, times.value(100_000)), 1e-16);
    }

    @Test
    void frequencyArithmeticKeepsStatistics() {
        assertEquals(fermion(1), boson(2).minus(fermion(0)));
        assertEquals(boson(1), fermion(0).plus(fermion(0)));
        assertEquals(fermion(-1), fermion(0).negate());
        assertEquals(4, ImFreq.uniform(10, FERMION, 3).locate(boson(2).minus(fermion(0))));
        assertEquals(3, ImFreq.uniform(10, BOSON, 3).locate(fermion(0).plus(fermion(0))));
        assertThrows(
                IllegalArgumentException.class,
                () -> ImFreq.uniform(10, FERMION, 3).locate(boson(1)));
        assertThrows(IllegalArgumentException.class, () -> fermion(0).plus(new Matsubara(20, BOSON, 0)));
    }

    @Property(seed = "2")
    void indicesAddAsFrequenciesDo(@ForAll int m, @ForAll Statistics first, @ForAll int n, @ForAll Statistics second) {
        Matsubara a = new Matsubara(10, first, m);
        Matsubara b = new Matsubara(10, second, n);
        assertEquals(a.omega() + b.omega(), a.plus(b).omega(), 1e-6);
        assertEquals(a, a.plus(b).minus(b));
    }

    @Test
    void frequenciesMayComeInAnyOrder() {
        ImFreq mesh = ImFreq.of(10, FERMION, 1_000_000_000_000L, 7, -2, 0);
        for (int i = 0; i < mesh.size(); i++) {
            assertEquals(i, mesh.locate(mesh.point(i)));
        }
        assertFalse(mesh.contains(fermion(1)));
        assertEquals(
                ImFreq.of(10, BOSON, 2, 1, 0), ImFreq.positive(10, BOSON, 3).select(2, 1, 0));
        assertEquals(5, ImFreq.uniform(10, BOSON, 3).size());
        assertEquals(0.6, ImFreq.uniform(10, FERMION, 3).volume(), 1e-15);
    }

    @Test
    void timeCellsCoverTheWholeInterval() {
        ImTime times = ImTime.of(10, FERMION, 1, 2, 6);
        assertEquals(10, times.volume(), 1e-15);
        assertEquals(2, times.locate(10.0));
        assertThrows(IllegalArgumentException.class, () -> times.locate(10.5));
        assertThrows(IllegalArgumentException.class, () -> ImTime.of(10, FERMION, 11));
        assertThrows(IllegalArgumentException.class, () -> ImTime.uniform(Double.NaN, FERMION, 11));
    }

    @Test
    void meshesAreValues() {
        ImTime times = ImTime.uniform(10, FERMION, 3);
        assertEquals(times, ImTime.of(10, FERMION, 0, 5, 10));
        assertEquals(times.hashCode(), ImTime.of(10, FERMION, 0, 5, 10).hashCode());
        assertNotEquals(times, times.withStatistics(BOSON));
        assertNotEquals(ImFreq.positive(10, FERMION, 3), ImFreq.positive(20, FERMION, 3));
        assertEquals("ImTime(beta=10, FERMION, 3 points: 0, 5, 10)", times.toString());
    }

    @Test
    void kernelNeverOverflows() {
        DLRFreq pole = DLRFreq.of(100, FERMION, -10);
        assertEquals(-1, pole.timeKernel(0, 100));
        assertEquals(-0.3678794412, pole.timeKernel(0, 99.9), 1e-10);
        assertEquals(0, pole.timeKernel(0, 0), 0);
    }

    @Property(seed = "3")
    void frequencyKernelIsTheFourierIntegralOfTheTimeKernel(
            @ForAll Statistics statistics,
            @ForAll ParticleHole symmetry,
            @ForAll @DoubleRange(min = -3, max = 3) double omega,
            @ForAll @IntRange(min = -3, max = 3) int n) {
        DLRFreq pole = DLRFreq.of(4, statistics, symmetry, symmetry == ParticleHole.NONE ? omega : Math.abs(omega));
        Grid grid = Grid.gaussLegendre(0, 4, 50);
        Complex sum = Complex.ZERO;
        for (int i = 0; i < grid.size(); i++) {
            Complex phase = Complex.ofCis(new Matsubara(4, statistics, n).omega() * grid.value(i));
            sum = sum.add(phase.multiply(grid.weight(i) * pole.timeKernel(0, grid.value(i))));
        }
        assertEquals(0, sum.subtract(pole.frequencyKernel(0, n)).abs(), 1e-13);
    }
}
