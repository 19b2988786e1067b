package org.greenmesh.mesharray;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.SingularMatrixException;
import org.greenmesh.linalg.Svd;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.junit.jupiter.api.Test;

class MatrixFunctionTest {
    private final ImFreq frequencies = ImFreq.uniform(10, FERMION, 3);
    private final Grid grid = Grid.uniform(0, 1, 4);
    private final IndexMesh two = IndexMesh.of(2);
    private final IndexMesh three = IndexMesh.of(3);

    @Property(seed = "1")
    void everyPointMatchesLapack(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 24) int n, @ForAll boolean complex) {
        MeshArray a = random(seed, complex, grid, IndexMesh.of(n), IndexMesh.of(n));
        MeshArray b = random(seed + 1, true, IndexMesh.of(n), three);
        for (int i = 0; i < grid.size(); i++) {
            Matrix m = a.fix(0, i).toMatrix();
            assertClose(
                    MeshArray.of(m.inverse()),
                    a.inverse().fix(0, i),
                    1e-14 * m.svd().conditionNumber() * m.inverse().maxAbs());
            assertClose(MeshArray.of(m.times(b.toMatrix())), a.matrixProduct(b).fix(0, i), 1e-13);
            assertClose(MeshArray.of(m.adjoint()), a.adjoint().fix(0, i), 0);
            assertClose(m.trace(), a.trace().get(i), 1e-14);
            assertClose(
                    m.determinant(),
                    a.matrices().determinant().get(i),
                    1e-13 * Math.max(1, m.determinant().abs()));
        }
        assertEquals(complex, a.inverse().isComplex());
    }

    @Property(seed = "2")
    void inversesOfHardMatricesLeaveASmallResidual(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 4) int n,
            @ForAll @IntRange(max = 13) int digits,
            @ForAll @IntRange(min = -170, max = 170) int scale) {
        Svd svd =
                random(seed, true, IndexMesh.of(n), IndexMesh.of(n)).toMatrix().svd();
        Matrix singular = Matrix.diagonal(IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(10, i == 0 ? scale : scale - digits))
                .toArray());
        MeshArray a = MeshArray.of(svd.u().times(singular).times(svd.v().adjoint()));
        assertEquals(0, a.matrixProduct(a.inverse()).plusIdentity(-1).maxAbs(), 1e-14 * Math.pow(10, digits));
    }

    @Test
    void namedAxesAndViewsGiveTheSameResult() {
        MeshArray last = random(1, true, frequencies, grid, three, three);
        MeshArray sigma = random(2, true, frequencies, three, three);
        MeshArray first = last.permute(3, 0, 2, 1).copy();
        MatrixFunction named = first.matrices(2, 0);
        assertClose(last.inverse().permute(3, 0, 2, 1), named.inverse(), 0);
        assertClose(
                sigma.matrixProduct(last).permute(3, 0, 2, 1), sigma.matrices().times(named), 0);
        assertClose(last.trace(), named.trace(), 0);
        assertClose(Dyson.green(last, sigma).permute(3, 0, 2, 1), Dyson.green(named, sigma.matrices()), 0);
        assertRefused(first::inverse, "matrices(rowAxis, columnAxis)");
        assertRefused(() -> Dyson.green(first, first), "ambiguous");
    }

    @Test
    void matricesMayBeRectangular() {
        IndexMesh five = IndexMesh.of(5);
        MeshArray left = random(1, true, grid, three, five);
        MeshArray middle = random(2, false, frequencies, grid, five, five);
        MeshArray product =
                middle.matrices().sandwich(left.matrices(), left.adjoint().matrices());
        assertClose(Einsum.of("kab,wkbc,kdc->wkad", left, middle, left.conjugate()), product, 1e-14);
        Matrix p = Matrix.of(new Complex[][] {{Complex.ONE, Complex.I}});
        assertEquals(
                Complex.ofCartesian(7, 0),
                MeshArray.of(Matrix.diagonal(3, 4))
                        .matrices()
                        .sandwich(p, p.adjoint())
                        .get(0, 0));
        assertRefused(() -> left.matrixProduct(left), "IndexMesh(5)", "IndexMesh(3)");
        assertRefused(left::inverse, "square");
    }

    @Test
    void addingAScalarHasTwoNames() {
        MeshArray x = MeshArray.of(Matrix.of(new double[][] {{0, 1}, {1, 0}}));
        assertArrayEquals(new double[] {2, 1, 1, 2}, x.plusIdentity(2).toArray());
        assertArrayEquals(new double[] {2, 3, 3, 2}, x.plusElementwise(2).toArray());
        x.matrices().addIdentityInPlace(2);
        assertArrayEquals(new double[] {2, 1, 1, 2}, x.toArray());
    }

    @Test
    void aSingularMatrixNamesItsPoint() {
        MeshArray a = MeshArray.tabulateReal(Grid.of(0.5, 2, 3), three, three, (x, i, j) -> i.equals(j) ? x : 2);
        String message = assertThrows(SingularMatrixException.class, a::inverse).getMessage();
        assertTrue(message.contains("index [1], point [2.0]"), message);
        assertRefused(() -> a.dividedBy(0).inverse(), "infinity", "[0.5]");
    }

    @Test
    void dysonEliminatesABathLevel() {
        Matrix h = Matrix.of(new Complex[][] {
            {Complex.ONE, Complex.ofCartesian(0.2, 0.7)}, {Complex.ofCartesian(0.2, -0.7), Complex.ZERO}
        });
        MeshArray z = MeshArray.tabulate(frequencies, Matsubara::z);
        MeshArray full = MeshArray.of(h)
                .negate()
                .broadcastTo(List.of(frequencies, two, two))
                .matrices()
                .plusIdentity(z)
                .inverse();
        MeshArray g0 = z.plusElementwise(-1).reciprocal();
        assertClose(full.fix(2, 0).fix(1, 0), Dyson.green(g0, z.reciprocal().times(0.53)), 1e-14);
        assertClose(full, Dyson.green(z.reciprocal(), MeshArray.of(h)), 1e-14);
        assertClose(MeshArray.of(h).broadcastTo(full.meshes()), Dyson.selfEnergy(z.reciprocal(), full), 1e-14);
        assertClose(
                z.reciprocal().times(0.53), Dyson.selfEnergy(g0, full.fix(2, 0).fix(1, 0)), 1e-14);
        MeshArray inTime = MeshArray.zeros(ImTime.uniform(10, FERMION, 5));
        assertRefused(() -> Dyson.green(inTime, inTime), "only in frequency");
        assertRefused(() -> Dyson.selfEnergy(z, z.times(0)), "n=");
    }

    @Test
    void hermitianPartPairsOppositeFrequencies() {
        MeshArray g = random(3, true, frequencies, two, two);
        assertClose(
                g.get(1, 0, 1).add(g.get(4, 1, 0).conj()).divide(2),
                g.hermitianPart().get(1, 0, 1),
                0);
        assertClose(g.hermitianPart(), g.hermitianPart().hermitianPart(), 0);
        assertRefused(() -> g.slice(0, 3, 6).hermitianPart(), "n=-1");
    }
}
