package org.greenmesh.interop.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    @Test
    void theReaderRebuildsTheMeshes(@TempDir Path place) throws IOException {
        Path file = place.resolve("g.dat");
        for (Mesh<?> mesh : List.of(
                ImFreq.uniform(0.1, Statistics.BOSON, 9),
                ImTime.uniform(1e-5, Statistics.FERMION, 4),
                ReFreq.of(1),
                LegendreMesh.of(2, Statistics.FERMION, 3),
                IndexMesh.of(12))) {
            MeshArray g =
                    MeshArray.tabulateIndexed(List.of(mesh, IndexMesh.of(2)), i -> Complex.ofCis(i[0] + 0.1 * i[1]));
            for (MeshArray array : List.of(g, g.real())) {
                ColumnWriter.write(file, array);
                assertEquals(array.meshes(), ColumnReader.read(file).meshes());
                assertArrayEquals(array.toArray(), ColumnReader.read(file).toArray());
            }
        }
        List<String> lines = Files.readAllLines(file);
        Files.write(file, lines.subList(0, lines.size() - 1));
        assertTrue(assertThrows(TextFormatException.class, () -> ColumnReader.read(file))
                .getMessage()
                .contains("12 rows"));
    }
}
