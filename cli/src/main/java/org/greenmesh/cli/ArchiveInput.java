package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.hdf5.Entry;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.io.SafeFile;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;
import org.jspecify.annotations.Nullable;

/** Finds what a command is to read in an archive. */
final class ArchiveInput {
    private ArchiveInput() {}

    /** Returns the path given, or else that of the only function. */
    static String path(Archive archive, @Nullable String given, String option) throws IOException {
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
                            ? "the archive holds no function that can be read; inspect lists it, and " + option
                                    + " names a dataset"
                            : "name one of the archive's functions with " + option + ": "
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

    /**
     * Stores values with their error bars. Unless told to, it replaces only a function at a path that the user named, and none
     * whose error bars would be lost.
     */
    static void store(Path file, String path, boolean named, boolean replace, Object values, Optional<MeshArray> errors)
            throws IOException {
        boolean stale = clears(file, errorsOf(path), errors.isPresent() && named, replace) && errors.isEmpty();
        clears(file, path, named, replace);
        Archive.update(file, out -> {
            if (stale) {
                out.remove(errorsOf(path));
            }
            out.put(path, values);
            if (errors.isPresent()) {
                out.put(errorsOf(path), errors.get());
            }
        });
    }

    private static boolean clears(Path file, String path, boolean expected, boolean replace) throws IOException {
        if (!Archive.isHdf5(file)) {
            return false;
        }
        try (Archive old = Archive.open(file)) {
            boolean taken = old.contains(path);
            if (taken
                    && !replace
                    && !(expected
                            && List.of(Entry.Kind.FUNCTION, Entry.Kind.BLOCK_FUNCTION)
                                    .contains(kind(old, path)))) {
                throw new IllegalArgumentException(
                        file + " already has " + path + "; choose another path, or give --replace to drop it");
            }
            return taken;
        }
    }

    /** Refuses options that say something else than the file does. */
    static void checkOptions(MeshArray values, @Nullable Double beta, boolean boson, @Nullable Class<?> type) {
        for (Mesh<?> mesh : values.meshes()) {
            if (mesh instanceof ImaginaryMesh<?> thermal
                    && ((beta != null && beta != thermal.beta())
                            || (boson && thermal.statistics() != Statistics.BOSON))) {
                throw new IllegalArgumentException("--beta or --boson contradicts the file, which has " + mesh);
            }
        }
        if (type != null && values.meshes().stream().noneMatch(type::isInstance)) {
            throw new IllegalArgumentException("--from contradicts the file, which has " + values.meshes());
        }
    }

    /** Refuses, before long work, a file that its results could not go into. */
    static void checkWritable(Path archive) throws IOException {
        SafeFile.check(archive);
        if (Files.exists(archive) && Files.size(archive) > 0) {
            Archive.open(archive).close();
        }
    }
}
