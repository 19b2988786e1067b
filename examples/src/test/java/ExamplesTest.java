import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExamplesTest {

    @Test
    void singleLevelHasTheFermiOccupation() throws Exception {
        Output output = Output.of(SingleLevel::main);
        assertEquals(0, output.value("error in G(tau)"), 1e-11);
        assertEquals(1 / (Math.exp(5) + 1), output.value("density"), 1e-11);
    }

    @Test
    void electronGasMatchesTheClosedFormAndSommerfeld() throws Exception {
        Output output = Output.of(ElectronGas::main);
        assertEquals(0, output.value("error in G(k, tau)"), 1e-11);
        double x = Math.PI / 100;
        assertEquals(
                (1 + x * x / 8 + 7 * Math.pow(x, 4) / 640) / (3 * Math.PI * Math.PI), output.value("density"), 1e-11);
    }

    @Test
    void sykApproachesTheConformalLimitAsOneOverBeta() throws Exception {
        for (double beta : new double[] {1e3, 1e4}) {
            Output output = Output.of(Syk::main, Double.toString(beta));
            assertEquals(0.53, beta * (1 - output.value("G(0.5 beta)") / output.value("conformal G(0.5 beta)")), 0.005);
        }
    }

    @Test
    void sykMatchesTheReferenceValues() throws Exception {
        String reference = System.getProperty("reference.dir");
        assumeTrue(reference != null, "needs -Dreference.dir");
        List<String> rows = Files.readAllLines(Path.of(reference, "bases", "syk.tsv")).stream()
                .filter(line -> line.startsWith("1"))
                .toList();
        assertEquals(3, rows.size());
        for (String row : rows) {
            String[] cells = row.split("\t", -1);
            Output output = Output.of(Syk::main, cells[0]);
            List<String> fractions = List.of("0.5", "0.25", "0.1", "0.01");
            for (int i = 0; i < fractions.size(); i++) {
                assertEquals(Double.parseDouble(cells[i + 1]), output.value("G(" + fractions.get(i) + " beta)"), 1e-10);
            }
        }
    }
}
