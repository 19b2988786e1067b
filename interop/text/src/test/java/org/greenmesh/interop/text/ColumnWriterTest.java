package org.greenmesh.interop.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.junit.jupiter.api.Test;

class ColumnWriterTest {

    @Property(seed = "1", tries = 30)
    void valuesReadBackBitForBit(@ForAll long seed) throws IOException {
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 3, 2);
        double[] values = new SplittableRandom(seed)
                .longs()
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .limit(24)
                .toArray();
        Path file = Files.createTempFile("columns", ".dat");
        ColumnWriter.write(file, MeshArray.wrap(values, zone, IndexMesh.of(2)));
        ColumnTable table = ColumnTable.read(file);
        Files.delete(file);
        assertEquals(6, table.columns());
        assertEquals(2.0 / 3, table.column(0)[5]);
        assertArrayEquals(
                values,
                IntStream.range(0, 24)
                        .mapToDouble(i -> table.column(2 + i % 4)[i / 4])
                        .toArray());
    }

    @Test
    void aNameWithALineBreakStaysInItsComment() throws IOException {
        KPath path = KPath.of(Lattice.chain().withPoint("X\n1 2", 0.5), 2, "G", "X\n1 2");
        StringBuilder text = new StringBuilder();
        ColumnWriter.write(text, MeshArray.zerosReal(path));
        assertEquals(
                List.of("0.0 0.0", "0.5 0.0"),
                text.toString().lines().filter(line -> !line.startsWith("#")).toList());
    }
}
