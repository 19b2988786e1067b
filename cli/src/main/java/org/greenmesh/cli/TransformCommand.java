package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import org.greenmesh.interop.text.GreenColumns;
import org.greenmesh.interop.text.Measurement;
import org.greenmesh.mesharray.Fit;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "transform",
        sortOptions = false,
        sortSynopsis = false,
        header = "Move columns of data between imaginary time and frequency.",
        description = {
            "Fits the data, weighted by their error bars and regularised to their noise, and prints the columns point, Re, Im."
                    + " Every other line starts with #. Data on omega >= 0 alone mean a real G(tau)."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the required options
final class TransformCommand implements Callable<Integer> {
    private static final int MAX_POINTS = 10_000_000;

    enum Domain {
        IMFREQ,
        IMTIME;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Mixin
    Console console = new Console();

    @Parameters(paramLabel = "FILE", description = "Columns omega, Re, Im[, sigma[, sigma of Im]], or tau, G[, sigma].")
    Path file;

    @Option(names = "--from", required = true, paramLabel = "imfreq|imtime", description = "What the file holds.")
    Domain from;

    @Option(names = "--to", required = true, paramLabel = "imtime|imfreq", description = "What to print.")
    Domain to;

    @Mixin
    BasisOptions options = new BasisOptions();

    @Option(
            names = "--points",
            paramLabel = "N",
            description =
                    "Print N uniform times from 0 to beta, or the first N frequencies (default: ${DEFAULT-VALUE}).")
    int points = 101;

    @Option(names = "--basis", paramLabel = "dlr|ir", description = "The basis to fit in (default: dlr).")
    BasisKind kind = BasisKind.DLR;

    @Override
    public Integer call() throws IOException {
        int least = to == Domain.IMTIME ? 2 : 1;
        if (points < least || points > MAX_POINTS) {
            throw new IllegalArgumentException(
                    "--points must be from " + least + " to " + MAX_POINTS + ", but is " + points);
        }
        Statistics statistics = options.statistics();
        double beta = options.beta;
        DoubleFunction<ImaginaryBasis> bases = bound -> kind.create(beta, statistics, bound, options.eps);
        ImaginaryBasis basis = bases.apply(options.wmax);
        Measurement data = from == Domain.IMFREQ
                ? GreenColumns.readImFreq(file, beta, statistics)
                : GreenColumns.readImTime(file, beta, statistics);
        FitReview.checkPoints(data);
        Fit fit = basis.fit(data.values(), data.fitOptions());
        List<String> warnings = FitReview.warnings(data, fit, basis, bases);
        MeshArray result = to == Domain.IMTIME
                ? basis.toImTime(fit.coefficients(), ImTime.uniform(beta, statistics, points))
                : basis.toImFreq(fit.coefficients(), ImFreq.positive(beta, statistics, points));

        console.line("# %s", basis);
        console.line("# %d points: %s", data.values().size(), fit);
        warnings.forEach(console::warn);
        console.line("# %21s %23s %23s", to == Domain.IMTIME ? "tau" : "omega", "Re", "Im");
        for (int i = 0; i < points; i++) {
            Object point = result.mesh(0).point(i);
            console.line(
                    "%23.15e %23.15e %23.15e",
                    point instanceof Matsubara w ? (Object) w.omega() : point,
                    result.getReal(i),
                    result.getImaginary(i));
        }
        return 0;
    }
}
