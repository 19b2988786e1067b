package org.greenmesh.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.io.SafeFile;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the self-consistent commands share: checkpoints, stopping, reporting and plots. */
@SuppressWarnings("NullAway.Init") // picocli sets the required parameter
abstract class LoopCommand implements Callable<Integer> {
    private static final int NOT_CONVERGED = 3;

    @Mixin
    Console console = new Console();

    @Parameters(
            paramLabel = "CONFIG.toml",
            description = "The configuration. The archive and the plots are written beside it, under its name.")
    Path file;

    @Option(
            names = "--json",
            description = "Print one object with the results. The iterations then go to standard error.")
    boolean json;

    @Option(names = "--resume", description = "Go on from the checkpoint, if there is one.")
    boolean resume;

    final String name;
    private Map<String, String> parameters = Map.of();
    private boolean resuming;
    private boolean stopped;

    /** What a finished loop shows. Σ is that of the first impurity. */
    record Outcome(
            boolean converged,
            List<Double> residuals,
            Map<String, Object> values,
            MeshArray selfEnergy,
            Optional<MeshArray> spectrum) {}

    LoopCommand(String name) {
        this.name = name;
    }

    abstract Outcome solve(LatticeConfig config, Optional<Path> checkpoint) throws IOException;

    private Path beside(String ending) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ending);
    }

    private Path archive() {
        return beside("." + name + ".h5");
    }

    @Override
    public final Integer call() throws IOException {
        LatticeConfig config = LatticeConfig.read(file, name.equals("risb"));
        parameters = config.parameters(name.equals("dmft"));
        resuming = console.agreed(resume && Files.exists(archive()));
        if (resuming) {
            checkParameters();
        }
        SafeFile.check(archive());
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Thread onSignal = new Thread(() -> {
            worker.interrupt();
            try {
                ended.await(20, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            return report(config, solve(config, resuming ? Optional.of(archive()) : Optional.empty()));
        } catch (IOException | RuntimeException e) {
            if (!Thread.interrupted()) {
                throw e;
            }
            console.note("interrupted; " + archive()
                    + " has the last whole iteration, if there was one, and --resume goes on from it");
            return NOT_CONVERGED;
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            } catch (IllegalStateException shuttingDown) {
                // The hook is running, and has been released.
            }
        }
    }

    private void checkParameters() throws IOException {
        try (Archive old = Archive.open(archive())) {
            Map<?, ?> stored = old.read("parameters", Map.class);
            for (Object key : Stream.concat(parameters.keySet().stream(), stored.keySet().stream())
                    .toList()) {
                if (!Objects.equals(stored.get(key), parameters.get(key.toString()))) {
                    throw new IllegalArgumentException(archive() + " is a checkpoint of other parameters: " + key
                            + " was " + Objects.toString(stored.get(key), "not set") + ", and is "
                            + parameters.getOrDefault(key.toString(), "not set")
                            + ". Run without --resume to start afresh");
                }
            }
        }
    }

    /** Stores a checkpoint, reports the iteration, and tells whether to go on. */
    final boolean iterated(
            List<Double> residuals,
            double mu,
            double[] density,
            double[] doubleOccupancy,
            double[] weight,
            Archive.Content state) {
        try {
            if (console.isRoot()) {
                if (residuals.size() == 1 && Files.exists(archive())) {
                    Files.move(archive(), beside("." + name + ".previous.h5"), StandardCopyOption.REPLACE_EXISTING);
                }
                Archive.write(archive(), out -> state.writeTo(out.put("parameters", parameters)));
            }
            String line = String.format(
                    Locale.ROOT,
                    "iteration %3d  change %.2e  mu %.6f  n %s  d %s  Z %s",
                    residuals.size(),
                    residuals.get(residuals.size() - 1),
                    mu,
                    shown(density),
                    shown(doubleOccupancy),
                    shown(weight));
            console.live(line, json);
            stopped = console.agreed(console.isRoot() && Files.deleteIfExists(beside(".stop")));
            return !stopped;
        } catch (IOException e) {
            throw new UncheckedIOException(e.toString(), e);
        }
    }

    private static String shown(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.format(Locale.ROOT, "%.5f", value))
                .collect(Collectors.joining(" "));
    }

    static double[] joined(int count, IntFunction<double[]> part) {
        return IntStream.range(0, count)
                .mapToObj(part)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    static ImFreq frequencies(LatticeConfig config) {
        return ImFreq.positive(config.problem().beta(), Statistics.FERMION, (int)
                Math.max(64, Math.min(4096, 2 * config.problem().beta())));
    }

    private int report(LatticeConfig config, Outcome outcome) throws IOException {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("converged", outcome.converged);
        results.put("iterations", outcome.residuals.size());
        results.putAll(outcome.values);
        results.put(
                "sigma_imag",
                IntStream.range(0, 8)
                        .mapToDouble(n -> outcome.selfEnergy.getImaginary(n, 0, 0))
                        .toArray());
        if (console.isRoot()) {
            Map<String, Object> stored = new LinkedHashMap<>(results);
            stored.put("Sigma_iw", outcome.selfEnergy);
            outcome.spectrum.ifPresent(spectrum -> stored.put("A_kw", spectrum));
            Archive.update(archive(), out -> out.put("results", stored));
        }
        if (json) {
            console.json(results);
        } else {
            results.forEach((key, value) ->
                    console.line("%-22s %s", key, value instanceof double[] numbers ? shown(numbers) : value));
        }
        if (console.isRoot()) {
            plot(config, outcome);
        }
        if (!outcome.converged) {
            console.note((stopped
                            ? "stopped by " + beside(".stop")
                            : "not converged after " + outcome.residuals.size() + " iterations")
                    + "; " + archive() + " is kept, and --resume goes on from it");
        }
        return outcome.converged ? 0 : NOT_CONVERGED;
    }

    private void plot(LatticeConfig config, Outcome outcome) throws IOException {
        new Plot(name + ": convergence", "iteration", "greatest change")
                .logarithmicY()
                .line(
                        "change",
                        IntStream.rangeClosed(1, outcome.residuals.size())
                                .asDoubleStream()
                                .toArray(),
                        outcome.residuals.stream()
                                .mapToDouble(change -> Math.max(change, 1e-16))
                                .toArray())
                .write(beside("." + name + ".convergence.png"));
        MeshArray sigma = outcome.selfEnergy.matrices().diagonal();
        PlotAxis axis = PlotAxis.of(sigma.mesh(0));
        List<Plot> parts = List.of(
                new Plot(name + ": self-energy", axis.label(), "Re \u03a3"), new Plot(" ", axis.label(), "Im \u03a3"));
        for (int a = 0; a < sigma.mesh(1).size(); a++) {
            parts.get(0)
                    .line(
                            "[" + a + ", " + a + "]",
                            axis.grid().values(),
                            sigma.fix(1, a).real().toArray());
            parts.get(1)
                    .line(
                            "[" + a + ", " + a + "]",
                            axis.grid().values(),
                            sigma.fix(1, a).imaginary().toArray());
        }
        Figure.write(beside("." + name + ".sigma.png"), parts);
        if (outcome.spectrum.isPresent()) {
            MeshArray spectrum = outcome.spectrum.get();
            PlotAxis k = PlotAxis.of(spectrum.mesh(0));
            new Plot("log\u2081\u2080(1 + A(k, \u03c9))", k.label(), "\u03c9 \u2212 \u03bc")
                    .marked(k.marks())
                    .colours(new ColourMap(
                            k.grid(),
                            spectrum.mesh(ReFreq.class).grid(),
                            spectrum.mapReal(a -> Math.log10(1 + Math.max(0, a)))))
                    .write(beside("." + name + ".spectrum.png"));
        } else if (outcome.converged && config.path().isPresent()) {
            console.note(
                    "this solver does not know the real axis, so there is no A(k, omega); continue its self-energy instead");
        }
    }
}
