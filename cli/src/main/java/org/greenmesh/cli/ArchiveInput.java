package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.hdf5.Entry;
import org.greenmesh.mesharray.MeshArray;
import org.jspecify.annotations.Nullable;

/** Finds what a command is to read in an archive. */
final class ArchiveInput {
    private ArchiveInput() {}

    /** Returns the path given, or else that of the only function. */
    static String path(Archive archive, @Nullable String given) throws IOException {
        if (given != null) {
            return given;
        }
        List<String> paths = new ArrayList<>();
        for (Entry entry : archive.entries("/")) {
            boolean function = entry.kind() == Entry.Kind.FUNCTION || entry.kind() == Entry.Kind.BLOCK_FUNCTION;
            if (function
                    && paths.stream()
                            .noneMatch(path -> entry.path().startsWith(path + "/")
                                    || entry.path().equals(errorsOf(path)))) {
                paths.add(entry.path());
            }
        }
        if (paths.size() != 1) {
            throw new IllegalArgumentException(
                    paths.isEmpty()
                            ? "the archive holds no function; name a dataset with --path"
                            : "name one of the archive's functions with --path: "
                                    + paths.stream().limit(20).toList());
        }
        return paths.get(0);
    }

    /** Returns where the error bars of a function are kept. */
    static String errorsOf(String path) {
        return path.replaceFirst("/+$", "") + "_errors";
    }

    static Entry.Kind kind(Archive archive, String path) throws IOException {
        return archive.entries(path).get(0).kind();
    }

    /** Returns the paths of the blocks of a block function, or else the path itself. */
    static List<String> blocks(Archive archive, String path) throws IOException {
        List<Entry> entries = archive.entries(path);
        return entries.get(0).kind() == Entry.Kind.BLOCK_FUNCTION
                ? entries.stream().skip(1).map(Entry::path).toList()
                : List.of(path);
    }

    static boolean isArchiveName(Path file) {
        return file.toString().matches("(?is).*\\.(h5|hdf5|hdf)");
    }

    /** Stores values with their error bars, and takes away those of what they replace. */
    static void store(Path file, String path, Object values, Optional<MeshArray> errors) throws IOException {
        boolean stale = false;
        if (errors.isEmpty() && Archive.isHdf5(file)) {
            try (Archive old = Archive.open(file)) {
                stale = old.contains(errorsOf(path));
            }
        }
        if (stale) {
            throw new IllegalArgumentException(file + " has " + errorsOf(path)
                    + ", which would pass for the error bars of the new " + path + "; choose another path");
        }
        Archive.update(file, out -> {
            out.put(path, values);
            if (errors.isPresent()) {
                out.put(errorsOf(path), errors.get());
            }
        });
    }
}
