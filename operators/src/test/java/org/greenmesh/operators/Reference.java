package org.greenmesh.operators;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/** The tables of other programs, whose rows start with a model and its number of sites. */
final class Reference {
    private Reference() {}

    static List<String[]> rows(String table) throws IOException {
        String folder = System.getProperty("reference.dir");
        assumeTrue(folder != null, "needs -Dreference.dir");
        List<String[]> rows = Files.readAllLines(Path.of(folder, "bases", table)).stream()
                .filter(line -> line.startsWith("h"))
                .map(line -> line.split("\t", -1))
                .toList();
        assertEquals(6, rows.size());
        return rows;
    }

    static Expression<Complex> ring(String[] row) {
        int sites = Integer.parseInt(row[1]);
        return row[0].equals("hubbard")
                ? Hamiltonians.hubbard(Hamiltonians.ring(sites, -1), 4)
                : Hamiltonians.heisenberg(Hamiltonians.ring(sites, 1), 0.5);
    }
}
