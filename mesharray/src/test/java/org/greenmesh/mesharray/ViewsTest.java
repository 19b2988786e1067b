package org.greenmesh.mesharray;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.MeshProduct;
import org.junit.jupiter.api.Test;

class ViewsTest {
    private final Grid grid = Grid.uniform(0, 4, 5);
    private final ImFreq frequencies = ImFreq.uniform(10, FERMION, 3);
    private final IndexMesh orbitals = IndexMesh.of(3);

    private static MeshArray randomView(MeshArray array, SplittableRandom random) {
        MeshArray view = array;
        for (int step = 0; step < 4; step++) {
            int axis = random.nextInt(view.rank());
            int size = view.shape()[axis];
            int from = random.nextInt(size);
            view = switch (random.nextInt(5)) {
                case 0 -> view.rank() > 1 ? view.fix(axis, from) : view;
                case 1 -> view.slice(axis, from, size, random.nextInt(1, 3));
                case 2 -> view.slice(axis, from, -1, -random.nextInt(1, 3));
                case 3 -> view.isComplex() && random.nextBoolean() ? view.imaginary() : view;
                default -> {
                    int rank = view.rank();
                    yield view.permute(
                            IntStream.range(0, rank).map(k -> (k + axis) % rank).toArray());
                }
            };
        }
        return view;
    }

    @Property(seed = "1", tries = 300)
    void aViewBehavesAsItsCopy(@ForAll long seed, @ForAll boolean complex) {
        MeshArray array = random(seed, complex, grid, frequencies, orbitals, IndexMesh.of(2));
        MeshArray view = randomView(array, new SplittableRandom(seed));
        MeshArray copy = MeshArray.tabulateIndexed(view.meshes(), view::get);
        List<UnaryOperator<MeshArray>> operations = List.of(
                MeshArray::copy,
                MeshArray::conjugate,
                MeshArray::abs,
                a -> a.times(a).minus(copy),
                a -> a.plusElementwise(3).reciprocal(),
                a -> a.map(Complex::exp),
                a -> a.sum(0),
                a -> a.mean(a.rank() - 1),
                a -> a.transform(
                        0, Matrix.tabulate(2, a.shape()[0], (i, j) -> Complex.ofCis(i + 2 * j)), IndexMesh.of(2)));
        operations.forEach(operation -> assertClose(operation.apply(copy), operation.apply(view), 1e-14));
        assertClose(copy.sum(), view.sum(), 1e-14);
        assertEquals(copy.norm(), view.norm(), 1e-13);

        double before = array.real().sumAbs() + array.imaginary().sumAbs();
        double inView = view.real().sumAbs() + view.imaginary().sumAbs();
        view.fill(0);
        assertEquals(before - inView, array.real().sumAbs() + array.imaginary().sumAbs(), 1e-11);
    }

    @Test
    void slicesCarryThePointsOfTheirValues() {
        MeshArray g = MeshArray.tabulate(grid, frequencies, (x, w) -> w.z().add(x));
        MeshArray part = g.slice(0, 1, 5, 2).slice(1, 5, -1, -2);
        assertEquals(List.of(Grid.of(1, 3), ImFreq.of(10, FERMION, 2, 0, -2)), part.meshes());
        assertClose(MeshArray.tabulate(Grid.of(1, 3), part.mesh(ImFreq.class), (x, w) -> w.z().add(x)), part, 0);
        assertEquals(
                g.get(2, 3),
                g.at(grid, 2.1).at(frequencies, new Matsubara(10, FERMION, 0)).get());
    }

    @Test
    void mergeAndSplitAreInverseViews() {
        MeshArray a = random(2, true, grid, frequencies, orbitals);
        MeshArray merged = a.merge(1, 2);
        assertEquals(List.of(grid, MeshProduct.of(frequencies, orbitals)), merged.meshes());
        merged.set(new int[] {1, 4 * 3 + 2}, 7.5);
        assertEquals(7.5, a.getReal(1, 4, 2));
        assertClose(a.permute(1, 2, 0), merged.permute(1, 0).split(0), 0);
        assertRefused(() -> a.permute(1, 0, 2).merge(0, 1), "copy()");
        assertRefused(() -> a.split(0), "no MeshProduct");
    }

    @Test
    void readOnlyViewsRefuseEveryWrite() {
        MeshArray a = random(3, true, grid, orbitals);
        MeshArray view = a.readOnly().fix(0, 1).real();
        assertThrows(UnsupportedOperationException.class, () -> view.set(new int[] {0}, 1.0));
        assertThrows(UnsupportedOperationException.class, () -> view.fill(1));
        assertThrows(UnsupportedOperationException.class, () -> view.addInPlace(view));
        a.set(new int[] {1, 0}, 5.0);
        assertEquals(5, view.getReal(0));
        assertFalse(view.copy().isReadOnly());
    }

    @Test
    void badViewsAreRefused() {
        MeshArray a = random(4, false, grid, orbitals);
        assertRefused(() -> a.fix(2, 0), "no axis 2");
        assertRefused(() -> a.get(5, 0), "index 5", "axis 0");
        assertRefused(() -> a.get(0), "rank 2");
        assertRefused(() -> a.slice(0, 2, 2), "empty");
        assertRefused(() -> a.slice(0, 0, 3, 0), "steps of 0");
        assertRefused(() -> a.permute(0, 0), "once");
        assertRefused(() -> a.withMesh(0, orbitals), "another size");
    }

    @Test
    void textShowsAxesPointsAndValues() {
        MeshArray g = MeshArray.tabulate(ImFreq.positive(10, FERMION, 2), w -> Complex.ofCartesian(w.n() - 0.5, -2));
        assertEquals("""
                complex MeshArray, 2
                  axis 0: ImFreq(beta=10, FERMION, 2 points: n=0, 1)
                  (n=0)  -0.50000000 - 2.0000000i
                  (n=1)   0.50000000 - 2.0000000i""", g.toString());
        assertEquals(
                13,
                MeshArray.zeros(IndexMesh.of(1000), grid, orbitals)
                        .toString()
                        .lines()
                        .count());
    }
}
