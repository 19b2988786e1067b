package org.greenmesh.interop.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;

/** An array that goes into an archive along its first axis, from front to back. Made by {@link ArchiveWriter#slices}. */
public final class SliceWriter {
    private final ArchiveWriter owner;
    private final String path;
    private final List<Mesh<?>> meshes;
    private final boolean complex;
    private final Sink sink;
    private int written;

    SliceWriter(ArchiveWriter owner, String path, List<? extends Mesh<?>> meshes, boolean complex, Sink sink) {
        this.owner = owner;
        this.path = path;
        this.meshes = List.copyOf(meshes);
        this.complex = complex;
        this.sink = sink;
    }

    /**
     * Writes the next index of the first axis, from an array on the other meshes. An array with all axes writes as many
     * indices as it has; its first mesh must be that {@linkplain Mesh#select part} of the whole.
     */
    public SliceWriter append(MeshArray slice) throws IOException {
        ByteBuffer scratch = owner.open().scratch;
        boolean several = slice.rank() == meshes.size();
        int count = several ? slice.mesh(0).size() : 1;
        if (count > meshes.get(0).size() - written) {
            throw new IllegalArgumentException(
                    path + " has " + meshes.get(0).size() + " slices, and " + written + " are written already");
        }
        List<Mesh<?>> expected = new ArrayList<>(meshes.subList(1, meshes.size()));
        if (several) {
            expected.add(
                    0,
                    meshes.get(0)
                            .select(IntStream.range(written, written + count).toArray()));
        }
        requireLike(expected, slice.meshes(), slice.isComplex() && !complex);
        DraftDataset.stream(complex && !slice.isComplex() ? slice.toComplex() : slice, sink, scratch);
        written += count;
        return this;
    }

    static void requireLike(List<Mesh<?>> stored, List<Mesh<?>> given, boolean complexIntoReal) {
        if (!stored.equals(given)) {
            throw new IllegalArgumentException("the meshes must be " + stored + ", but are " + given);
        }
        if (complexIntoReal) {
            throw new IllegalArgumentException("a real array cannot take complex values");
        }
    }

    void requireComplete() {
        if (written < meshes.get(0).size()) {
            throw new IllegalStateException("only " + written + " of the "
                    + meshes.get(0).size() + " slices of " + path + " were written, so the archive is not");
        }
    }
}
