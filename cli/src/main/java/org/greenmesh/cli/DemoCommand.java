package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Statistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", header = "Solve the SYK model at beta = 1e4 and plot it.")
final class DemoCommand implements Callable<Integer> {
    private static final double BETA = 1e4;

    @Mixin
    Console console = new Console();

    @Option(names = "--plot", paramLabel = "FILE", description = "Where to write the plot (default: ${DEFAULT-VALUE}).")
    Path plot = Path.of("syk.png");

    @Option(names = "--basis", paramLabel = "dlr|ir", description = "The basis to solve in (default: dlr).")
    BasisKind kind = BasisKind.DLR;

    @Option(
            names = "--out",
            paramLabel = "FILE.h5",
            description = "Store G_tau, G_iw and the basis in the group syk of this archive.")
    @Nullable
    Path out;

    @Option(names = "--start", paramLabel = "FILE.h5", description = "Start from the solution in such an archive.")
    @Nullable
    Path start;

    private MeshArray guess(ImaginaryBasis basis) throws IOException {
        if (start == null) {
            return SpectralModel.pole(0).on(basis.imTime());
        }
        try (Archive in = Archive.open(start)) {
            return in.basis("syk/G_tau").toImTime(in.array("syk/G_tau"), basis.imTime());
        }
    }

    @Override
    public Integer call() throws IOException {
        Figure.check(plot);
        ImaginaryBasis basis = kind.create(BETA, Statistics.FERMION, 10, 1e-14);
        SykSolution syk = SykSolution.solve(basis, guess(basis));
        if (out != null) {
            Archive.update(
                    out,
                    archive -> archive.put("syk/basis", basis)
                            .put("syk/G_tau", syk.g().toComplex())
                            .put("syk/G_iw", basis.toImFreq(syk.g())));
        }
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
        new Plot("SYK model at \u03b2J = 10 000", "\u03c4J", "\u2212G(\u03c4)")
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
