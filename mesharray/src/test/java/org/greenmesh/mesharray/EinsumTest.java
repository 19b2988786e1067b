package org.greenmesh.mesharray;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.IndexMesh;
import org.junit.jupiter.api.Test;

class EinsumTest {

    @Property(seed = "1", tries = 30)
    void contractionsEqualExplicitSums(
            @ForAll @IntRange(min = 1, max = 11) int n, @ForAll boolean left, @ForAll boolean right) {
        Grid k = Grid.uniform(0, 1, 3);
        IndexMesh i = IndexMesh.of(n);
        IndexMesh j = IndexMesh.of(n + 1);
        MeshArray a = random(1, left, i, k, j, i);
        MeshArray b = random(2, right, k, i, j, j);
        assertClose(
                MeshArray.tabulate(
                        j,
                        k,
                        i,
                        (d, q, x) -> MeshArray.tabulate(
                                        j,
                                        i,
                                        (y, c) -> a.get(x, k.locate(q), y, c).multiply(b.get(k.locate(q), c, y, d)))
                                .sum()),
                Einsum.of("akbc,kcbd->dka", a, b),
                1e-13);
        assertClose(a.matrices(0, 3).trace().sum(k), Einsum.of("akba->b", a), 1e-13);
        assertClose(
                b.matrixProduct(b.fix(0, 0).fix(0, 0)),
                Einsum.of("...ab, bc -> ...ac", b, b.fix(0, 0).fix(0, 0)),
                1e-13);
        assertClose(
                a.sum().multiply(b.sum()),
                Einsum.of("cd,efgh->", a.sum(0).sum(0), b).get(),
                1e-9);
    }

    @Test
    void badPatternsAreExplained() {
        MeshArray a = random(1, true, IndexMesh.of(2), IndexMesh.of(3));
        assertRefused(() -> Einsum.of("ab,bc->ac", a, a), "'b'", "IndexMesh(3)", "IndexMesh(2)");
        assertRefused(() -> Einsum.of("ab", a), "->");
        assertRefused(() -> Einsum.of("abc->a", a), "2 axes");
        assertRefused(() -> Einsum.of("ab->c", a), "occur");
        assertRefused(() -> Einsum.of("a1->a", a), "letters");
        assertRefused(() -> Einsum.of("...a->a", a), "lacks the ...");
    }

    @Test
    void aLetterRepeatedInTheResultFillsADiagonal() {
        MeshArray vector = MeshArray.wrapReal(new double[] {2, 3}, IndexMesh.of(2));
        assertEquals(Matrix.diagonal(2, 3), Einsum.of("a->aa", vector).toMatrix());
        assertEquals(
                Matrix.diagonal(10, 15), Einsum.of("a,b->aa", vector, vector).toMatrix());
    }
}
