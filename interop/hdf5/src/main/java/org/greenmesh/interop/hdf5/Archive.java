package org.greenmesh.interop.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.io.SafeFile;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Ring;

/**
 * An HDF5 file of Green's functions and what goes with them, as TRIQS reads and writes it.
 *
 * <pre>{@code
 * Archive.write(file, out -> out.using(dlr).put("results/G", g).put("U", 4.0));
 * try (Archive in = Archive.open(file)) {
 *     MeshArray gt = in.basis("results/G").toImTime(in.array("results/G"));
 * }
 * }</pre>
 *
 * <p>Values come back bit for bit. Bad files throw {@link ArchiveFormatException}. Several threads may read one archive.
 */
public final class Archive implements AutoCloseable {
    static final int FORMAT_VERSION = 1;

    private final Node root;

    /** What goes into an archive. */
    public interface Content {
        /** Stores it. If this throws, the file stays as it was. */
        void writeTo(ArchiveWriter out) throws IOException;
    }

    private Archive(Node root) {
        this.root = root;
    }

    /** Opens a file for reading. It shows the file as it is now, even if an update replaces it. */
    public static Archive open(Path file) throws IOException {
        Storage storage = Storage.open(file);
        try {
            return storage.checked("/", () -> {
                Node root = Node.root(storage);
                Object version = root.attribute(Names.VERSION).orElse(FORMAT_VERSION);
                if (!(version instanceof Number number && number.doubleValue() == FORMAT_VERSION)) {
                    throw root.error("it has the format version " + version + ", and this GreenMesh reads only version "
                            + FORMAT_VERSION);
                }
                return new Archive(root);
            });
        } catch (IOException | RuntimeException e) {
            storage.close();
            throw e;
        }
    }

    /** Tells whether a file starts as HDF5 files do. */
    public static boolean isHdf5(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            for (long offset = 0; offset < channel.size(); offset = Math.max(512, 2 * offset)) {
                ByteBuffer signature = ByteBuffer.allocate(8);
                channel.read(signature, offset);
                if (signature.getLong(0) == 0x894844460d0a1a0aL) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Writes a new archive, in place of any file of that name. The old file stays whole until the new one is. */
    public static void write(Path file, Content content) throws IOException {
        SafeFile.replace(file, channel -> fill(new Space(channel, 64), new DraftGroup(), Superblocks.fresh(), content));
    }

    /**
     * Adds to or replaces within an archive, and keeps all else in it; or writes a new one if there is none. It works on a
     * copy, which is moved into place when it is complete.
     *
     * @throws ArchiveFormatException if something could not be kept
     * @throws IOException also if another writer has changed the file meanwhile
     */
    public static void update(Path file, Content content) throws IOException {
        SafeFile.update(file, channel -> {
            if (!Files.exists(file) || Files.size(file) == 0) {
                fill(new Space(channel, 64), new DraftGroup(), Superblocks.fresh(), content);
                return;
            }
            try (Archive old = open(file)) {
                ByteBuffer superblock = old.withNode("/", Superblocks::of);
                DraftGroup root = old.withNode("/", Kept::reopen);
                FileChannel source = old.root.storage.getFileChannel();
                long copied = 0;
                while (copied < source.size()) {
                    copied += source.transferTo(copied, source.size() - copied, channel);
                }
                fill(new Space(channel, copied), root, superblock, content);
            }
        });
    }

    private static void fill(Space space, DraftGroup root, ByteBuffer superblock, Content content) throws IOException {
        ArchiveWriter writer = new ArchiveWriter(root, space);
        content.writeTo(writer);
        long address = writer.finish();
        space.write(0, Superblocks.pointTo(superblock, address, space.end()));
    }

    <T> T withNode(String path, Function<Node, T> work) throws IOException {
        return root.storage.checked("/" + String.join("/", Names.split(path)), () -> work.apply(root.resolve(path)));
    }

    /** Lists an object and all in it, each group before its members and each block function before its blocks. */
    public List<Entry> entries(String path) throws IOException {
        return withNode(path, Contents::from);
    }

    /** Returns the names in a group. */
    public List<String> names(String path) throws IOException {
        return withNode(path, node -> List.copyOf(node.links().keySet()));
    }

    /** Tells whether a path names something. */
    public boolean contains(String path) throws IOException {
        List<String> names = Names.split(path);
        if (names.isEmpty()) {
            return true;
        }
        String above = String.join("/", names.subList(0, names.size() - 1));
        return contains(above) && withNode(above, node -> node.has(names.get(names.size() - 1)));
    }

    /** Reads an object, as the type that {@link Entry.Kind} names. A plain array is nested Java arrays. */
    public Object read(String path) throws IOException {
        return withNode(path, new ObjectReader()::read);
    }

    /** Reads an object that must be of a type, such as {@code String.class} or {@code double[][].class}. */
    public <T> T read(String path, Class<T> type) throws IOException {
        return withNode(path, node -> {
            Object value = new ObjectReader().read(node);
            if (!type.isInstance(value)) {
                throw node.error("this is a "
                        + (value instanceof Map
                                ? "Map"
                                : value instanceof List
                                        ? "List"
                                        : value.getClass().getSimpleName())
                        + ", not a " + type.getSimpleName());
            }
            return type.cast(value);
        });
    }

    /** Reads a real number of any width. */
    public double number(String path) throws IOException {
        return read(path, Number.class).doubleValue();
    }

    /** Reads a function as it is stored, or any numeric dataset as an array on index meshes. */
    public MeshArray array(String path) throws IOException {
        return stored(path).read();
    }

    /** Opens what {@link #array} reads, to read a slice of it or to read into a view. */
    public StoredArray stored(String path) throws IOException {
        return withNode(path, FunctionLayout::read);
    }

    /** Reads a block function. */
    public BlockFunction blocks(String path) throws IOException {
        return read(path, BlockFunction.class);
    }

    /** Reads an operator, with complex coefficients. */
    public Expression<Complex> operator(String path) throws IOException {
        Expression<?> operator = read(path, Expression.class);
        return operator.over(Ring.complex());
    }

    /** Reads a basis, or that which a function, block function or mesh was stored with. It has the stored nodes. */
    public ImaginaryBasis basis(String path) throws IOException {
        return withNode(
                path,
                node -> ObjectReader.kind(node) == Entry.Kind.BASIS
                        ? BasisLayout.read(node)
                        : MeshLayout.basis(meshWithBasis(node)).orElseThrow());
    }

    static Node meshWithBasis(Node node) {
        if (FunctionLayout.isBlocks(node.tag())) {
            List<List<String>> names = FunctionLayout.blockNames(node);
            return meshWithBasis(node.resolve(FunctionLayout.blockPath(
                    node, names, FunctionLayout.blockKeys(names).findFirst().orElseThrow())));
        }
        return (FunctionLayout.isFunction(node.tag())
                        ? FunctionLayout.read(node).meshWithBasis()
                        : Optional.of(node).filter(MeshLayout::hasBasis))
                .orElseThrow(() -> node.error("it was stored with no basis"));
    }

    /** Reads the attributes of an object, those of its layout too. An {@link Entry} stands for one of an unknown type. */
    public Map<String, Object> attributes(String path) throws IOException {
        return withNode(path, node -> {
            Map<String, Object> values = new TreeMap<>();
            for (String name : node.attributes().keySet()) {
                try {
                    values.put(name, node.attribute(name).orElseThrow());
                } catch (ArchiveFormatException e) {
                    values.put(
                            name, new Entry(node.path, e.unknown ? Entry.Kind.UNKNOWN : Entry.Kind.DAMAGED, e.reason));
                }
            }
            return Collections.unmodifiableMap(values);
        });
    }

    @Override
    public void close() {
        root.storage.close();
    }
}
