package org.greenmesh.interop.hdf5;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.operators.Expression;
import org.jspecify.annotations.Nullable;

/**
 * An archive in the making, within {@link Archive#write} or {@link Archive#update}. Values are copied to the disk at once,
 * so they may change afterwards. A refused call changes nothing. It is for one thread.
 */
public final class ArchiveWriter {
    private final ObjectWriter objects = new ObjectWriter();
    private final List<SliceWriter> slices = new ArrayList<>();
    private final DraftGroup root;
    private final Space space;
    private boolean compress;
    private boolean closed;

    ArchiveWriter(DraftGroup root, Space space) {
        this.root = root;
        this.space = space;
        root.attribute(Names.VERSION, Archive.FORMAT_VERSION);
    }

    /**
     * Stores a value, in place of any that has this path, and makes the groups above it.
     *
     * @param path names between slashes
     * @param value a {@link MeshArray}, {@link BlockFunction}, {@link Mesh}, {@link Dlr}, {@link IrBasis}, {@link Expression},
     *     {@link Matrix}, number, {@link Complex}, boolean or string; a rectangular array of the last four; or a list or map
     * @throws IllegalArgumentException if the value or a name could not be read back
     */
    public ArchiveWriter put(String path, Object value) throws IOException {
        open();
        try {
            place(path, objects.draft(value, 0));
        } catch (ArchiveFormatException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot store " + Names.shortened(path) + ": " + e.getMessage(), e);
        }
        return this;
    }

    /** Starts an array that is too large for memory. All its slices must be written before the archive is complete. */
    public SliceWriter slices(String path, List<? extends Mesh<?>> meshes, boolean complex) throws IOException {
        open();
        if (meshes.isEmpty()) {
            throw new IllegalArgumentException("an array of slices needs at least 1 mesh");
        }
        DraftDataset data =
                DraftDataset.ofDoubles(meshes.stream().mapToInt(Mesh::size).toArray(), complex, (sink, scratch) -> {});
        place(path, FunctionLayout.write(meshes, data, objects.meshes));
        slices.add(new SliceWriter(this, path, meshes, complex, data.sink()));
        return slices.get(slices.size() - 1);
    }

    /**
     * Stores later arrays on the nodes or coefficients of a basis together with that basis, and those of a DLR as TRIQS's
     * DLR functions. A mesh alone does not know its basis. To {@link #put} a basis does the same.
     */
    public ArchiveWriter using(ImaginaryBasis basis) {
        objects.meshes.add(basis);
        return this;
    }

    /** As {@link #using}, with the basis of a stored function or mesh. TRIQS then finds the meshes equal to those it wrote. */
    public ArchiveWriter usingBasisOf(Archive source, String path) throws IOException {
        return source.withNode(path, node -> {
            if (ObjectReader.kind(node) == Entry.Kind.BASIS && !TriqsDlr.isTag(node.tag())) {
                return using(BasisLayout.read(node));
            }
            objects.meshes.addStored(Archive.meshWithBasis(node));
            return this;
        });
    }

    /** Says whether later arrays of 4 kB or more are shuffled and deflated. At first they are not. */
    public ArchiveWriter compressing(boolean on) {
        compress = on;
        return this;
    }

    /** Sets an attribute of a group, or of what this writer has stored, to a scalar, a string or an array of up to 64 000 bytes. */
    public ArchiveWriter attribute(String path, String name, Object value) {
        open();
        byte[] encoded = PlainWriter.attribute(Names.checkAttribute(name), value);
        List<String> names = Names.split(path);
        Draft target = root;
        if (!names.isEmpty()) {
            DraftGroup parent = parentOfExisting(path);
            target = Objects.requireNonNull(parent.members.computeIfPresent(
                    last(names), (key, member) -> member instanceof Kept kept ? kept.reopen() : member));
        }
        target.attributes.put(name, encoded);
        return this;
    }

    /** Removes an object, with all in it. */
    public ArchiveWriter remove(String path) {
        open();
        release(parentOfExisting(path).members.remove(last(Names.split(path))));
        return this;
    }

    private static String last(List<String> names) {
        if (names.isEmpty()) {
            throw new IllegalArgumentException("the path needs a name");
        }
        return names.get(names.size() - 1);
    }

    private DraftGroup parentOfExisting(String path) {
        List<String> names = Names.split(path);
        String name = last(names);
        DraftGroup parent = parent(names, false);
        if (!parent.members.containsKey(name)) {
            throw new IllegalArgumentException("the archive has no " + path);
        }
        return parent;
    }

    private DraftGroup parent(List<String> names, boolean create) {
        DraftGroup group = root;
        for (String name : names.subList(0, names.size() - 1)) {
            Draft member = group.members.get(name);
            member = member instanceof Kept kept ? kept.reopen() : member == null && create ? new DraftGroup() : member;
            if (!(member instanceof DraftGroup next) || ObjectReader.isComposite(next.tag)) {
                throw new IllegalArgumentException(
                        member == null
                                ? "the archive has no group '" + name + "'"
                                : "'" + name + "' is no plain group, and can only be replaced as a whole");
            }
            group.members.put(name, next);
            group = next;
        }
        return group;
    }

    private void place(String path, Draft draft) throws IOException {
        List<String> names = Names.split(path);
        String name = last(names);
        names.forEach(Names::check);
        ObjectWriter.checkDepth(names.size() + draft.depth());
        release(parent(names, true).members.put(name, draft));
        closed = true; // until the data are whole, so that a failure that the caller swallows still stops the archive
        draft.writeData(space, compress);
        closed = false;
    }

    private void release(@Nullable Draft replaced) {
        if (replaced instanceof Kept kept) {
            kept.release(space);
        } else if (replaced instanceof DraftGroup group) {
            group.members.values().forEach(this::release);
        }
    }

    Space open() {
        if (closed || space.hasFailed()) {
            throw new IllegalStateException("this archive is finished, or a write to it has failed");
        }
        return space;
    }

    /** Writes the headers, and returns the address of the root's. */
    long finish() throws IOException {
        open();
        closed = true;
        slices.forEach(SliceWriter::requireComplete);
        return root.writeHeader(space).address();
    }
}
