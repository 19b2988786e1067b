package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Statistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", header = "Solve the SYK model at beta = 1e4 and plot it.")
final class DemoCommand implements Callable<Integer> {
    private static final double BETA = 1e4;

    @Mixin
    Console console = new Console();

    @Option(
            names = "--plot",
            paramLabel = "FILE.png",
            description = "Where to write the plot (default: ${DEFAULT-VALUE}).")
    Path plot = Path.of("syk.png");

    @Option(names = "--basis", paramLabel = "dlr|ir", description = "The basis to solve in (default: dlr).")
    BasisKind kind = BasisKind.DLR;

    @Override
    public Integer call() throws IOException {
        ImaginaryBasis basis = kind.create(BETA, Statistics.FERMION, 10, 1e-14);
        SykSolution syk = SykSolution.solve(basis);
        console.line("SYK model, J = 1, on %s", basis);
        console.line("converged in %d iterations%n", syk.iterations());
        console.line("%10s %18s %18s", "tau/beta", "G(tau)", "conformal");
        for (double fraction : new double[] {0.0001, 0.001, 0.01, 0.1, 0.25, 0.5}) {
            double tau = fraction * BETA;
            console.line(
                    "%10.4f %18.13f %18.13f",
                    fraction, basis.atTime(syk.g(), tau).getReal(), SykSolution.conformal(BETA, tau));
        }

        ImTime times = ImTime.of(BETA, Statistics.FERMION, Grid.logarithmic(0.01, BETA / 2, 300));
        new LinePlot("SYK model at \u03b2J = 10 000", "\u03c4J", "\u2212G(\u03c4)")
                .logarithmic()
                .line(
                        "GreenMesh",
                        times.values(),
                        basis.toImTime(syk.g(), times).negate().toArray())
                .dashed(
                        "conformal",
                        times.values(),
                        MeshArray.tabulateReal(times, tau -> -SykSolution.conformal(BETA, tau))
                                .toArray())
                .write(plot);
        console.line("%nplot: %s", plot.toAbsolutePath());
        return 0;
    }
}
