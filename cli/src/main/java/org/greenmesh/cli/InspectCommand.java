package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.hdf5.ArchiveFormatException;
import org.greenmesh.interop.hdf5.Entry;
import org.greenmesh.interop.hdf5.StoredArray;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", header = "Print the tree of an HDF5 archive, with meshes and shapes.")
@SuppressWarnings("NullAway.Init") // picocli sets the required parameter
final class InspectCommand implements Callable<Integer> {
    @Mixin
    Console console = new Console();

    @Parameters(paramLabel = "FILE", description = "The archive.")
    Path file;

    @Option(
            names = "--json",
            description = "Print an array with the path, meshes, shape and sumAbs of each Green's function.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        int status = 0;
        List<Map<String, Object>> functions = new ArrayList<>();
        try (Archive archive = Archive.open(file)) {
            for (Entry entry : archive.entries("/").stream().skip(1).toList()) {
                if (!json) {
                    print(entry);
                } else if (entry.kind() == Entry.Kind.UNKNOWN) {
                    console.note("skipped " + entry.path() + ": " + entry.description());
                } else if (entry.kind() == Entry.Kind.FUNCTION) {
                    try {
                        functions.add(summary(entry.path(), archive.stored(entry.path())));
                    } catch (ArchiveFormatException e) {
                        console.note(String.valueOf(e.getMessage()));
                        status = 1;
                    }
                }
                if (entry.kind() == Entry.Kind.DAMAGED) {
                    console.note(file + ", at " + entry.path() + ": " + entry.description());
                    status = 1;
                }
            }
        }
        if (json) {
            console.json(functions);
        }
        return status;
    }

    private static Map<String, Object> summary(String path, StoredArray function) throws IOException {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("path", path);
        summary.put("meshes", function.meshes().stream().map(Object::toString).toList());
        summary.put("shape", function.shape());
        summary.put("sumAbs", function.sumAbs());
        return summary;
    }

    private void print(Entry entry) {
        String[] names = entry.path().split("/", -1);
        String text = switch (entry.kind()) {
            case GROUP, LIST -> "/  " + entry.description();
            case BLOCK_FUNCTION -> "/  blocks " + entry.description();
            case OPERATOR -> "  operator of " + entry.description();
            case LINK -> " -> " + entry.description();
            case UNKNOWN -> "  skipped: " + entry.description();
            case DAMAGED -> "  damaged: " + entry.description();
            default -> "  " + entry.description();
        };
        console.line(
                "%s%s",
                "  ".repeat(names.length - 2),
                Console.printable(names[names.length - 1] + text).stripTrailing());
    }
}
