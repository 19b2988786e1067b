package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.hdf5.Entry;
import org.greenmesh.interop.text.ColumnWriter;
import org.greenmesh.interop.text.Measurement;
import org.greenmesh.mesharray.Fit;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LegendreTransform;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "transform",
        sortOptions = false,
        sortSynopsis = false,
        header = "Move a function between imaginary time and frequency.",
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

    @Parameters(
            paramLabel = "FILE",
            description = "An HDF5 archive; or columns omega, Re, Im[, sigma[, sigma of Im]], or tau, G[, sigma].")
    Path file;

    @Option(
            names = "--path",
            paramLabel = "PATH",
            description = "The function or block function in the archive, if it has several.")
    @Nullable
    String path;

    @Option(names = "--from", paramLabel = "imfreq|imtime", description = "What the columns hold.")
    @Nullable
    Domain from;

    @Option(names = "--to", required = true, paramLabel = "imtime|imfreq", description = "What to print.")
    Domain to;

    @Option(names = "--beta", paramLabel = "B", description = "Inverse temperature of the columns.")
    @Nullable
    Double beta;

    @Option(names = "--boson", description = "The columns are bosonic.")
    boolean boson;

    @Option(
            names = "--wmax",
            paramLabel = "W",
            description = "The spectrum lies in [-W, W]. Not needed for a function that is stored with its basis.")
    @Nullable
    Double wmax;

    @Option(names = "--eps", paramLabel = "E", description = "Accuracy of the basis (default: ${DEFAULT-VALUE}).")
    double eps = 1e-10;

    @Option(
            names = "--points",
            paramLabel = "N",
            description =
                    "Give N uniform times from 0 to beta, or the first N frequencies (default: ${DEFAULT-VALUE}).")
    int points = 101;

    @Option(names = "--basis", paramLabel = "dlr|ir", description = "The basis to fit in (default: dlr).")
    BasisKind kind = BasisKind.DLR;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write to this file: into an archive if its name ends in .h5 or .hdf5, and else as columns.")
    @Nullable
    Path out;

    @Option(
            names = "--out-path",
            paramLabel = "PATH",
            description = "The place in that archive (default: the input's path, or G, followed by _tau or _iw).")
    @Nullable
    String outPath;

    @Option(names = "--replace", description = "Replace whatever the archive has at that path.")
    boolean replace;

    private final List<Runnable> report = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        int least = to == Domain.IMTIME ? 2 : 1;
        if (points < least || points > MAX_POINTS) {
            throw new IllegalArgumentException(
                    "--points must be from " + least + " to " + MAX_POINTS + ", but is " + points);
        }
        if (outPath != null && !writesArchive()) {
            throw console.usage("--out-path needs --out with an archive");
        }
        String name = "G";
        Object result;
        if (Archive.isHdf5(file) || ArchiveInput.isArchiveName(file)) {
            try (Archive archive = Archive.open(file)) {
                name = ArchiveInput.path(archive, path, "--path");
                result = fromArchive(archive, name);
            }
        } else {
            result = transform(fromText(), Optional.empty());
        }
        if (out != null && writesArchive()) {
            ArchiveInput.store(
                    out,
                    Objects.requireNonNullElse(
                            outPath,
                            name.replaceAll("^/+|/+$", "").replace('/', '_') + (to == Domain.IMTIME ? "_tau" : "_iw")),
                    outPath != null,
                    replace,
                    result,
                    Optional.empty());
        } else if (out != null) {
            ColumnWriter.write(out, (MeshArray) result);
        }
        report.forEach(Runnable::run);
        if (out == null) {
            print((MeshArray) result);
        }
        return 0;
    }

    private boolean writesArchive() throws IOException {
        return out != null && (ArchiveInput.isArchiveName(out) || Archive.isHdf5(out));
    }

    private Measurement fromText() throws IOException {
        Optional<TextKind> guess = TextKind.guess(file);
        if (guess.isPresent()) {
            return guess.get().read(file, beta, Statistics.FERMION);
        }
        if (from == null || beta == null) {
            throw console.usage("Missing required option: columns need " + (from == null ? "--from" : "--beta"));
        }
        return (from == Domain.IMFREQ ? TextKind.IMFREQ : TextKind.IMTIME)
                .read(file, beta, boson ? Statistics.BOSON : Statistics.FERMION);
    }

    private Object fromArchive(Archive archive, String name) throws IOException {
        if (ArchiveInput.kind(archive, name) != Entry.Kind.BLOCK_FUNCTION) {
            String errors = ArchiveInput.errorsOf(name);
            return transform(
                    new Measurement(
                            archive.array(name),
                            archive.contains(errors) ? Optional.of(archive.array(errors)) : Optional.empty()),
                    archive.stored(name).basis());
        }
        List<String> blocks = ArchiveInput.blocks(archive, name);
        if (!writesArchive()) {
            throw new IllegalArgumentException(
                    "a block function goes only to an archive; give --out FILE.h5, or --path with one of " + blocks);
        }
        Deque<Optional<ImaginaryBasis>> bases = new ArrayDeque<>();
        for (String block : blocks) {
            bases.add(archive.stored(block).basis());
        }
        return archive.blocks(name).map(block -> transform(new Measurement(block, Optional.empty()), bases.remove()));
    }

    private MeshArray transform(Measurement data, Optional<ImaginaryBasis> stored) {
        MeshArray values = data.values();
        if (values.meshes().stream().filter(ImaginaryMesh.class::isInstance).count() != 1) {
            throw new IllegalArgumentException(
                    "the function must have one axis of imaginary time, frequency or coefficients, but has "
                            + values.meshes());
        }
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) values.mesh(values.axisOf(ImaginaryMesh.class));
        ArchiveInput.checkOptions(
                values, beta, boson, from == null ? null : from == Domain.IMFREQ ? ImFreq.class : ImTime.class);
        ImTime times = ImTime.uniform(mesh.beta(), mesh.statistics(), to == Domain.IMTIME ? points : 2);
        if (mesh instanceof LegendreMesh) {
            return to == Domain.IMTIME
                    ? LegendreTransform.toImTime(values, times)
                    : LegendreTransform.toImFreq(values, frequencies(mesh, values, 0));
        }
        DoubleFunction<ImaginaryBasis> bases = bound -> kind.create(mesh.beta(), mesh.statistics(), bound, eps);
        ImaginaryBasis basis = stored.orElseGet(() -> {
            if (wmax == null) {
                throw console.usage("Missing required option: --wmax, as the function is stored with no basis");
            }
            return bases.apply(wmax);
        });
        report.add(() -> console.line("# %s", basis));
        double noise = 100 * basis.eps() * values.maxAbs();
        if (stored.isEmpty() && (mesh instanceof ImTime || mesh instanceof ImFreq)) {
            FitReview.checkPoints(mesh);
            Fit fit = basis.fit(values, data.fitOptions());
            List<String> warnings = FitReview.warnings(data, fit, basis, bases);
            report.add(() -> console.line("# %d points: %s", mesh.size(), fit));
            report.add(() -> warnings.forEach(console::warn));
            values = fit.coefficients();
            noise += 5 * fit.uncertainty();
        }
        return to == Domain.IMTIME
                ? basis.toImTime(values, times)
                : basis.toImFreq(values, frequencies(mesh, basis.toImTime(values), noise));
    }

    /** The negative frequencies follow from the positive ones only if G(τ) is real. An archive always gets both, as in TRIQS. */
    private ImFreq frequencies(ImaginaryMesh<?> mesh, MeshArray inTime, double noise) {
        boolean both = (out != null && ArchiveInput.isArchiveName(out))
                || inTime.imaginary().maxAbs() > noise + 1e-10 * inTime.maxAbs();
        return both
                ? ImFreq.uniform(mesh.beta(), mesh.statistics(), points)
                : ImFreq.positive(mesh.beta(), mesh.statistics(), points);
    }

    private void print(MeshArray result) throws IOException {
        if (result.rank() > 1) {
            ColumnWriter.write(console.spec.commandLine().getOut(), result);
            return;
        }
        console.line("# %21s %23s %23s", to == Domain.IMTIME ? "tau" : "omega", "Re", "Im");
        for (int i = 0; i < result.size(); i++) {
            Object point = result.mesh(0).point(i);
            console.line(
                    "%23.15e %23.15e %23.15e",
                    point instanceof Matsubara w ? (Object) w.omega() : point,
                    result.getReal(i),
                    result.getImaginary(i));
        }
    }
}
