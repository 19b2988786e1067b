package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.text.ColumnWriter;
import org.greenmesh.interop.text.Measurement;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        sortOptions = false,
        header = "Move a function from a text file into an HDF5 archive, or back.",
        description = "An archive keeps all else that it holds. Error bars are kept beside a function, as PATH_errors.")
@SuppressWarnings("NullAway.Init") // picocli sets the required parameters
final class ConvertCommand implements Callable<Integer> {
    @Mixin
    Console console = new Console();

    @Parameters(index = "0", paramLabel = "IN", description = "A text file or an archive.")
    Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "An archive if IN is text, and else a text file.")
    Path out;

    @Option(
            names = "--path",
            paramLabel = "PATH",
            description = "The function in the archive (default: the only one when reading, G when writing).")
    @Nullable
    String path;

    @Option(
            names = "--from",
            paramLabel = "KIND",
            description = "What the text holds: ${COMPLETION-CANDIDATES}. The last three are recognised without it.")
    @Nullable
    TextKind kind;

    @Option(names = "--beta", paramLabel = "B", description = "Inverse temperature.")
    @Nullable
    Double beta;

    @Option(names = "--boson", description = "Bosonic statistics, for imfreq and imtime.")
    boolean boson;

    @Option(names = "--replace", description = "Replace whatever the archive has at that path.")
    boolean replace;

    @Override
    public Integer call() throws IOException {
        if (Archive.isHdf5(in) || ArchiveInput.isArchiveName(in)) {
            toText();
        } else {
            toArchive();
        }
        return 0;
    }

    private void toArchive() throws IOException {
        Files.size(in);
        if (!ArchiveInput.isArchiveName(out) && !Archive.isHdf5(out)) {
            throw new IllegalArgumentException(
                    in + " is text, so " + out + " must be an archive, whose name ends in .h5 or .hdf5");
        }
        Optional<TextKind> guess = TextKind.guess(in);
        TextKind layout = guess.filter(TextKind.GREENMESH::equals)
                .filter(own -> kind != TextKind.TABLE)
                .or(() -> Optional.ofNullable(kind))
                .or(() -> guess)
                .orElseThrow(() -> console.usage(
                        "say what " + in + " holds with --from, one of " + Arrays.toString(TextKind.values())));
        Measurement data = layout.read(in, beta, boson ? Statistics.BOSON : Statistics.FERMION);
        data.lost().stream()
                .limit(10)
                .forEach(lost -> console.note("warning: the value in line " + lost.line() + ", column " + lost.column()
                        + " was lost to asterisks, and is stored as NaN"));
        ArchiveInput.checkOptions(
                data.values(),
                beta,
                boson,
                kind == TextKind.IMFREQ
                        ? ImFreq.class
                        : kind == TextKind.IMTIME ? ImTime.class : kind == TextKind.REFREQ ? ReFreq.class : null);
        String place = Objects.requireNonNullElse(path, "G");
        ArchiveInput.store(out, place, path != null, replace, data.values(), data.errors());
        console.line(
                "%s",
                Console.printable(out + ": " + place + " on " + data.values().meshes()
                        + (data.errors().isPresent() ? ", with " + ArchiveInput.errorsOf(place) : "")));
    }

    private void toText() throws IOException {
        if (ArchiveInput.isArchiveName(out) || Archive.isHdf5(out)) {
            throw new IllegalArgumentException(out + " is an archive's name, but " + in + " would be written as text");
        }
        try (Archive archive = Archive.open(in)) {
            String place = ArchiveInput.path(archive, path, "--path");
            Map<Path, String> files = new LinkedHashMap<>();
            for (String block : ArchiveInput.blocks(archive, place)) {
                Path file =
                        block.equals(place) ? out : TextKind.beside(out, block.substring(block.lastIndexOf('/') + 1));
                files.put(files.containsKey(file) ? TextKind.beside(out, "block" + files.size()) : file, block);
            }
            if (archive.contains(ArchiveInput.errorsOf(place))) {
                files.put(TextKind.beside(out, "errors"), ArchiveInput.errorsOf(place));
            }
            for (Map.Entry<Path, String> file : files.entrySet()) {
                ColumnWriter.write(file.getKey(), archive.array(file.getValue()));
                console.line("%s", Console.printable(file.getKey() + ": " + file.getValue()));
            }
        }
    }
}
