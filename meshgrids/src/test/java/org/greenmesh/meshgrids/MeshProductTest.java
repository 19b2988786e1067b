package org.greenmesh.meshgrids;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class MeshProductTest {
    private final MeshProduct product = MeshProduct.of(IndexMesh.of(2), Grid.uniform(0, 1, 3));

    @Test
    void lastFactorVariesFastest() {
        assertEquals(List.of(1, 0.5), product.point(4));
        assertEquals(4, product.locate(List.of(1, 0.6)));
        assertArrayEquals(new int[] {1, 1}, product.factorIndices(4));
        assertEquals(0.25, product.volume(3));
        assertEquals(2, product.volume());
    }

    @Test
    void aPartKeepsItsPointsAndVolumes() {
        Mesh<List<Object>> part = product.select(5, 1);
        assertEquals(List.of(product.point(5), product.point(1)), part.points());
        assertEquals(1, part.locate(List.of(0, 0.5)));
        assertEquals(0.75, part.volume());
        assertEquals(product.select(1), part.select(1));
        assertThrows(IllegalArgumentException.class, () -> part.locate(List.of(0, 0.0)));
    }

    @Test
    void refusesWrongComponentsAndHugeProducts() {
        assertThrows(IllegalArgumentException.class, () -> product.locate(List.of(0.5, 1)));
        assertThrows(IllegalArgumentException.class, () -> product.index(1));
        assertThrows(
                IllegalArgumentException.class, () -> MeshProduct.of(IndexMesh.of(1 << 16), IndexMesh.of(1 << 16)));
    }
}
