package org.greenmesh.mesharray;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.greenmesh.linalg.SingularMatrixException;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.junit.jupiter.api.Test;

class BlockFunctionTest {
    private static final List<String> SPINS = List.of("up", "down");
    private final IndexMesh two = IndexMesh.of(2);

    private BlockFunction blocks(double betaUp, double betaDown) {
        return BlockFunction.of(
                SPINS,
                s -> random(
                        s.length(), true, ImFreq.uniform(s.equals("up") ? betaUp : betaDown, FERMION, 2), two, two));
    }

    @Test
    void aMeshMismatchInAnyBlockLeavesAllUnchanged() {
        BlockFunction target = blocks(10, 10);
        assertRefused(() -> target.assign(blocks(10, 20).times(2)), "down", "beta=10", "beta=20");
        assertRefused(() -> target.addInPlace(blocks(10, 20)), "down", "beta=10", "beta=20");
        assertEquals(0, target.minus(blocks(10, 10)).maxAbs());
    }

    @Test
    void blocksPairByNameAndMayBeSwapped() {
        BlockFunction g = blocks(10, 10);
        assertEquals(0, g.minus(BlockFunction.of(List.of("down", "up"), g::get)).maxAbs());
        assertEquals(
                0,
                g.inverse()
                        .matrixProduct(g)
                        .map(block -> block.plusIdentity(-1))
                        .maxAbs(),
                1e-13);
        g.assign(BlockFunction.of(SPINS, s -> g.get(s.equals("up") ? "down" : "up")));
        assertClose(blocks(10, 10).get("up"), g.get("down"), 0);
        assertRefused(() -> g.plus(BlockFunction.of(List.of("up"), g::get)), "unequal blocks");
        assertThrows(SingularMatrixException.class, () -> g.times(0).inverse());
    }

    @Test
    void twoIndicesGiveABlockForEachPair() {
        BlockFunction g = blocks(10, 10);
        BlockFunction chi = BlockFunction.of(SPINS, SPINS, (a, b) -> g.get(a).times(g.get(b)));
        assertClose(g.sumOfBlocks().times(g.sumOfBlocks()), chi.sumOfBlocks(), 1e-14);
        assertEquals(List.of("up", "down"), List.copyOf(chi.blocks().keySet()).get(1));
        assertRefused(() -> chi.get("up"), "no block");
    }
}
