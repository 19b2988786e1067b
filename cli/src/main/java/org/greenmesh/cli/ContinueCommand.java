package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.solvers.continuation.ContinuationMethod;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.greenmesh.solvers.continuation.ContinuationResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "continue",
        sortOptions = false,
        header = "Continue imaginary-axis data to a spectrum, from an ACFlow configuration.")
@SuppressWarnings("NullAway.Init") // picocli sets the required parameter
final class ContinueCommand implements Callable<Integer> {
    @Mixin
    Console console = new Console();

    @Parameters(paramLabel = "ac.toml", description = "The configuration. Its files are found beside it.")
    Path file;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "In place of the configuration's: " + AcflowMethods.NAMES + ".")
    @Nullable
    String solver;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the stochastic methods (default: ${DEFAULT-VALUE}).")
    long seed;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: beside the configuration).")
    @Nullable
    Path out;

    @Override
    public Integer call() throws IOException {
        Config root = AcflowProblem.open(file);
        Config base = root.get("BASE");
        String name = (solver == null
                        ? base.get("solver")
                        : new Config(file, "--solver", new com.fasterxml.jackson.databind.node.TextNode(solver)))
                .choice(AcflowMethods.NAMES);
        ContinuationMethod method = AcflowMethods.read(root, name, seed);
        ContinuationProblem problem = AcflowProblem.read(base);
        double norm = root.get("StochOM").get("norm").number(-1);
        problem = name.equals("StochOM") && norm > 0 ? problem.withNorm(norm) : problem;
        boolean writes = base.get("fwrite").flag(true) && console.isRoot();
        Path folder = out != null ? out : file.toAbsolutePath().resolveSibling("");
        if (writes) {
            ArchiveInput.checkWritable(Files.createDirectories(folder).resolve("continuation.h5"));
        }
        ContinuationResult result = method.solve(problem, console.progress(), console.team());
        String quantity = result.isDividedByOmega() ? "A/omega" : "A";
        console.line(
                "%s: chi^2 = %.4g for each of %d equations; the integral of %s is %.6g",
                name,
                result.reducedChiSquared(),
                result.residuals().length,
                quantity,
                result.spectrum().integrate().getReal());
        if (result.isPoorFit()) {
            console.warn(
                    "this is a poor fit, and the spectrum should not be trusted. Check the error bars, the window wmin to wmax, that the mesh resolves pi/beta near 0, ktype, and that a self-energy's constant is removed");
        }
        if (!base.get("offdiag").flag(false)
                && result.spectrum().min() < -0.05 * result.spectrum().max()) {
            console.warn("the spectrum is clearly negative in places, so the data are too noisy for " + name
                    + "; try MaxEnt");
        }
        if (writes) {
            new AcflowOutput(folder, problem, result).write(name);
            store(folder.resolve("continuation.h5"), name, quantity, problem, result);
            plot(folder.resolve("continuation.png"), name, result);
            console.line("written to %s", Console.printable(folder.toString()));
        }
        return 0;
    }

    private void store(
            Path archive, String name, String quantity, ContinuationProblem problem, ContinuationResult result)
            throws IOException {
        Map<String, Object> content = new TreeMap<>(Map.of(
                "input",
                problem.data(),
                "spectrum",
                result.spectrum(),
                "spectrum_is",
                quantity,
                "retarded",
                result.retarded(),
                "rebuilt",
                result.rebuilt(),
                "chi2",
                result.reducedChiSquared(),
                "poor_fit",
                result.isPoorFit(),
                "diagnostics",
                result.diagnostics(),
                "seed",
                seed));
        result.errorBand().ifPresent(band -> content.put("spectrum_errors", band));
        Archive.update(archive, writer -> writer.put(name, content));
    }

    private static void plot(Path image, String name, ContinuationResult result) throws IOException {
        MeshArray spectrum = result.spectrum();
        double[] omega = spectrum.mesh(ReFreq.class).values();
        Plot curve = new Plot(name, "\u03c9", result.isDividedByOmega() ? "A(\u03c9)/\u03c9" : "A(\u03c9)")
                .line("spectrum", omega, spectrum.toArray());
        result.errorBand()
                .ifPresent(band -> curve.dashed(
                                "+ error", omega, spectrum.plus(band).toArray())
                        .dashed("\u2212 error", omega, spectrum.minus(band).toArray()));
        double[] residuals = result.residuals();
        Figure.write(
                image,
                List.of(
                        curve,
                        new Plot(
                                        String.format(Locale.ROOT, "\u03c7\u00b2 = %.3g", result.reducedChiSquared()),
                                        "equation (real parts first)",
                                        "(rebuilt \u2212 input)/\u03c3")
                                .line(
                                        "residual",
                                        IntStream.range(0, residuals.length)
                                                .asDoubleStream()
                                                .toArray(),
                                        residuals)));
    }
}
