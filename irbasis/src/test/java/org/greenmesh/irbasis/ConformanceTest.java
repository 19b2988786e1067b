package org.greenmesh.irbasis;

import static org.greenmesh.meshgrids.Statistics.BOSON;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.DLRFreq;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares with tables from sparse-ir, whose headers state their own accuracy. */
class ConformanceTest {

    @ParameterizedTest
    @CsvSource({"10, 8, 1e-6, 5e-10", "100, 10, 1e-10, 1e-12", "1000, 100, 1e-14, 1e-10"})
    void matchesSparseIr(double beta, double wmax, double eps, double accuracy) throws IOException {
        assumeTrue(System.getProperty("reference.dir") != null, "needs -Dreference.dir");
        IrBasis fermions = IrBasis.of(beta, FERMION, wmax, eps);
        IrBasis bosons = IrBasis.of(beta, BOSON, fermions.expansion());

        String[] summary = rows("summary", beta).get(0);
        assertEquals(number(summary, 3), fermions.size());
        assertEquals(1, fermions.singularValues()[0] / number(summary, 4), 1e-14);
        assertEquals(1, fermions.accuracy() / number(summary, 5), 1e-6);
        assertEquals(number(summary, 7), fermions.imFreq().size());
        assertEquals(number(summary, 8), bosons.imFreq().size());
        double[] conditions = {
            fermions.conditionNumber(fermions.imTime()),
            fermions.conditionNumber(fermions.imFreq()),
            bosons.conditionNumber(bosons.imFreq()),
            fermions.conditionNumber(fermions.positiveImFreq()),
            bosons.conditionNumber(bosons.positiveImFreq())
        };
        for (int i = 0; i < conditions.length; i++) {
            assertEquals(1, conditions[i] / number(summary, 9 + i), 0.05, "condition number " + i);
        }
        for (String[] row : rows("singular-values", beta)) {
            assertEquals(
                    number(row, 5),
                    fermions.significance()[(int) number(row, 3)],
                    Math.max(1e-15, 1e-10 * number(row, 5)));
        }
        for (String name : List.of("u", "v")) {
            for (String[] row : rows(name, beta)) {
                PiecewiseLegendre f =
                        name.equals("u") ? fermions.u((int) number(row, 3)) : fermions.v((int) number(row, 3));
                double size =
                        Arrays.stream(f.knots()).map(f).map(Math::abs).max().orElseThrow();
                assertEquals(
                        number(row, 5),
                        f.applyAsDouble(number(row, 4)),
                        accuracy * size,
                        name + " " + String.join(" ", row));
            }
        }
        for (String[] row : rows("uhat", beta)) {
            Complex value = (row[3].equals("F") ? fermions : bosons).uHat((int) number(row, 4), Long.parseLong(row[5]));
            assertEquals(
                    0,
                    value.subtract(Complex.ofCartesian(number(row, 7), number(row, 8)))
                            .abs(),
                    accuracy * Math.sqrt(beta),
                    String.join(" ", row));
        }
        DLRFreq poles = fermions.poles();
        for (String[] row : rows("sampling-points", beta)) {
            int i = (int) number(row, 4);
            switch (row[3]) {
                case "tau" -> assertEquals(number(row, 5), fermions.imTime().value(i), accuracy * beta);
                case "omega" -> assertEquals(number(row, 5), poles.value(i), accuracy * wmax);
                default ->
                    assertEquals(
                            Long.parseLong(row[5]),
                            (row[3].equals("n_fermion") ? fermions : bosons)
                                    .imFreq()
                                    .n(i));
            }
        }
    }

    private static double number(String[] row, int column) {
        return Double.parseDouble(row[column]);
    }

    private static List<String[]> rows(String table, double beta) throws IOException {
        List<String[]> rows =
                Files.readAllLines(Path.of(System.getProperty("reference.dir"), "bases", "ir-" + table + ".tsv"))
                        .stream()
                        .filter(line -> line.startsWith((int) beta + "\t"))
                        .map(line -> line.split("\t", -1))
                        .toList();
        assertFalse(rows.isEmpty());
        return rows;
    }
}
