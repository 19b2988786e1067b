package org.greenmesh.mesharray;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Matsubara;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    private final Grid grid = Grid.uniform(0, 1, 4);
    private final IndexMesh orbitals = IndexMesh.of(3);
    private final ImFreq frequencies = ImFreq.uniform(10, FERMION, 2);

    @Property(seed = "1")
    void operationsMatchScalarArithmeticAndBroadcast(@ForAll long seed, @ForAll boolean left, @ForAll boolean right) {
        MeshArray a = random(seed, left, grid, orbitals, frequencies);
        MeshArray b = random(seed + 1, right, grid, frequencies).plusElementwise(2);
        Function<BinaryOperator<Complex>, MeshArray> expected =
                f -> MeshArray.tabulateIndexed(a.meshes(), i -> f.apply(a.get(i), b.get(i[0], i[2])));
        assertClose(expected.apply(Complex::add), a.plus(b), 0);
        assertClose(expected.apply((x, y) -> y.subtract(x)), b.minus(a), 0);
        assertClose(expected.apply(Complex::multiply), a.times(b), 1e-15);
        assertClose(expected.apply(Complex::divide), a.dividedBy(b), 1e-15);
        assertClose(
                a,
                a.toComplex().addInPlace(b).multiplyInPlace(b).divideInPlace(b).subtractInPlace(b),
                1e-14);
        assertEquals(left || right, a.plus(b).isComplex());
    }

    @Test
    void unequalMeshesAreNamedAndTheTargetIsUnchanged() {
        MeshArray target = random(1, true, orbitals, frequencies);
        MeshArray before = target.copy();
        MeshArray colder = random(2, true, orbitals, ImFreq.uniform(20, FERMION, 2));
        assertRefused(() -> target.addInPlace(colder), "axis 1", "beta=10", "beta=20");
        assertRefused(() -> target.assign(colder.fix(0, 0)), "beta=10", "beta=20");
        assertRefused(() -> target.real().assign(target), "real array");
        assertRefused(() -> target.fill(Double.NaN), "NaN");
        assertRefused(() -> target.set(new int[] {0, 0}, 1, Double.NaN), "NaN");
        assertClose(before, target, 0);
    }

    @Test
    void anAmbiguousBroadcastMustBeNamed() {
        MeshArray matrix = MeshArray.zerosReal(orbitals, orbitals);
        MeshArray vector = MeshArray.tabulateReal(orbitals, i -> i);
        assertRefused(() -> matrix.plus(vector), "ambiguous", "broadcastTo");
        assertEquals(2, matrix.plus(vector.broadcastTo(matrix.meshes(), 1)).getReal(0, 2));
        assertRefused(() -> matrix.sum(orbitals), "ambiguous");
    }

    @Test
    void overlappingOperandsAreReadBeforeTheyAreWritten() {
        MeshArray a = random(5, true, orbitals, orbitals);
        MeshArray expected = a.plus(a.permute(1, 0));
        assertClose(expected, a.addInPlace(a.permute(1, 0)), 0);
        expected = a.times(a.real());
        assertClose(expected, a.multiplyInPlace(a.real()), 0);
    }

    @Test
    void normsAndSumsSurviveExtremeScales() {
        MeshArray a = MeshArray.wrap(new double[] {3e200, 4e200, 0, 12e200}, IndexMesh.of(2));
        assertEquals(13e200, a.norm(), 1e186);
        assertEquals(12e200, a.maxAbs());
        assertEquals(17e200, a.sumAbs(), 1e186);
        assertClose(Complex.ONE, a.dividedBy(a).get(0), 1e-15);
        assertEquals(
                1,
                MeshArray.wrapReal(new double[] {1e30, 1, -1e30}, orbitals)
                        .sum()
                        .getReal());
        assertEquals(
                -1e30,
                MeshArray.wrapReal(new double[] {1e30, 1, -1e30}, orbitals).min());
        assertTrue(Double.isNaN(
                MeshArray.wrapReal(new double[] {1, Double.NaN, 2}, orbitals).maxAbs()));
    }

    @Test
    void mapSeesThePointOfItsMesh() {
        MeshArray sigma = random(6, true, grid, frequencies);
        MeshArray z = MeshArray.tabulate(frequencies, Matsubara::z);
        assertClose(
                z.minus(sigma).reciprocal(),
                sigma.map(frequencies, (w, s) -> Complex.ONE.divide(w.z().subtract(s))),
                1e-14);
    }

    @Test
    void fourTypedAxesAreTabulatedInRowMajorOrder() {
        MeshArray a = MeshArray.tabulateReal(
                orbitals, orbitals, orbitals, orbitals, (i, j, k, l) -> 27 * i + 9 * j + 3 * k + l);
        assertArrayEquals(IntStream.range(0, 81).asDoubleStream().toArray(), a.toArray());
    }

    @Test
    void badArraysAreRefusedAtOnce() {
        assertRefused(() -> MeshArray.tabulateReal(grid, x -> Math.sin(x) / x), "NaN", "point [0.0]");
        assertRefused(() -> MeshArray.zeros(IndexMesh.of(1 << 16), IndexMesh.of(1 << 16)), "limit");
        assertRefused(() -> MeshArray.zeros(IndexMesh.of(1_000_000_000)), "14.9 GiB", "-Xmx");
        assertRefused(() -> MeshArray.zeros(Collections.nCopies(33, IndexMesh.of(1))), "rank of 33");
        assertRefused(() -> MeshArray.tabulate(grid, x -> Complex.ONE.divide(Complex.ZERO)), "NaN");
        assertRefused(() -> MeshArray.zeros(ImFreq.of(1, FERMION, 0, 1, 5)).integrate(0), "gaps", "matsubaraSum");
        assertRefused(
                () -> MeshArray.zeros(BrillouinZone.of(Lattice.chain(), 4).irreducible())
                        .mean(0),
                "integrate");
        assertRefused(() -> MeshArray.wrap(new double[3], orbitals), "6 doubles");
    }
}
