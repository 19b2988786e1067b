package org.greenmesh.mesharray.symmetry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.greenmesh.linalg.Eigenpairs;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;

class ArrayOperatorTest {
    private static final BrillouinZone ZONE = BrillouinZone.of(Lattice.square(), 6, 6);
    private static final ImFreq FREQUENCIES = ImFreq.uniform(5, Statistics.FERMION, 2);

    private static double dWave(KPoint k) {
        return Math.cos(k.cartesian(0)) - Math.cos(k.cartesian(1));
    }

    private static MeshArray random(long seed) {
        return MeshArray.wrap(new Random(seed).doubles(2L * 36 * 4, -1, 1).toArray(), ZONE, FREQUENCIES);
    }

    @Property(seed = "1", tries = 20)
    void vectorsAreOrthonormalCoordinatesOfTheSymmetricPart(@ForAll long seed, @ForAll boolean conjugating) {
        SymmetryGroup.Builder builder = SymmetryGroup.on(ZONE, FREQUENCIES).pointGroupLike(ArrayOperatorTest::dWave);
        SymmetryGroup group = (conjugating ? builder.hermitian() : builder.odd(FREQUENCIES)).build();
        ArrayOperator operator = group.operator(x -> x);
        MeshArray part = group.symmetrize(random(seed)).array();
        double[] vector = operator.vector(random(seed));
        assertEquals(!conjugating, operator.isComplex());
        assertEquals(0, operator.array(vector).minus(part).maxAbs(), 1e-15);
        assertEquals(
                part.norm(), Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum()), 1e-14);
    }

    @Test
    void aSeparableKernelHasItsFormFactorAsEigenfunction() {
        MeshArray d = MeshArray.tabulateReal(ZONE, ArrayOperatorTest::dWave);
        UnaryOperator<MeshArray> kernel = gap -> d.times(gap.times(d).mean(ZONE).get())
                .times(3)
                .plusElementwise(gap.mean(ZONE).get().multiply(7));
        for (SymmetryGroup.Builder builder :
                List.of(SymmetryGroup.on(ZONE), SymmetryGroup.on(ZONE).hermitian())) {
            ArrayOperator operator =
                    builder.pointGroupLike(ArrayOperatorTest::dWave).build().operator(kernel);
            for (Eigensolver solver : List.of(Eigensolver.hermitian(operator), Eigensolver.general(operator))) {
                Eigenpairs leading = solver.highest(1);
                assertEquals(3, leading.values()[0], 1e-12);
                assertEquals(
                        0,
                        operator.eigenfunction(leading, 0)
                                .real()
                                .abs()
                                .minus(d.abs().dividedBy(d.norm()))
                                .maxAbs(),
                        1e-10);
            }
        }
        assertEquals(
                7,
                Eigensolver.hermitian(SymmetryGroup.on(ZONE).build().operator(kernel))
                        .highest(1)
                        .values()[0],
                1e-12);
    }

    @Test
    void aFormFactorOfLowerSymmetryKeepsItsSubgroup() {
        MeshArray px = MeshArray.tabulateReal(ZONE, k -> Math.sin(k.cartesian(0)));
        SymmetryGroup group = SymmetryGroup.on(ZONE)
                .pointGroupLike(k -> Math.sin(k.cartesian(0)))
                .build();
        assertEquals(0, group.symmetrize(px).violation(), 1e-15);
        assertEquals(2 * 4, group.operator(x -> x).rows(), "kx = 1, 2 and ky = 0 to 3");
        assertEquals(
                0,
                SymmetryGroup.on(ZONE).even(ZONE).build().symmetrize(px).array().maxAbs(),
                1e-15);
        assertEquals(0, SymmetryGroup.on(ZONE).odd(ZONE).build().symmetrize(px).violation(), 1e-15);
    }

    @Test
    void badInputIsRefused() {
        assertThrows(
                IllegalArgumentException.class, () -> SymmetryGroup.on(ZONE).pointGroupLike(k -> 0));
        assertThrows(
                IllegalArgumentException.class, () -> SymmetryGroup.on(ZONE).even(FREQUENCIES));
        assertThrows(
                IllegalArgumentException.class,
                () -> SymmetryGroup.on(IndexMesh.of(2)).odd(IndexMesh.of(2)));
        SymmetryGroup real = SymmetryGroup.on(IndexMesh.of(2)).hermitian().build();
        assertThrows(
                IllegalArgumentException.class,
                () -> real.operator(x -> x.fix(0, 0)).apply(new double[2]));
        ArrayOperator rotation =
                real.operator(x -> x.transform(0, Matrix.of(new double[][] {{0, 1}, {-1, 0}}), IndexMesh.of(2)));
        Eigenpairs pairs = Eigensolver.general(rotation).largest(1);
        assertThrows(IllegalArgumentException.class, () -> rotation.eigenfunction(pairs, 0));
    }
}
