package org.greenmesh.interop.hdf5;

import io.jhdf.AbstractNode;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.NodeType;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.ObjectReferenceCountMessage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A group or dataset of an open file. */
final class Node {
    static final int MAX_DEPTH = 100;
    private static final int MAX_SOFT_LINKS = 16;

    final Storage storage;
    final String path;
    final long address;
    final ObjectHeader header;
    private final @Nullable Node parent;
    private final int depth;
    private @Nullable Map<String, Link> links;
    private @Nullable Map<String, Attribute> attributes;

    private Node(Storage storage, String path, long address, @Nullable Node parent) {
        this.storage = storage;
        this.path = path;
        this.address = address;
        this.parent = parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
        if (depth > MAX_DEPTH) {
            throw new ArchiveFormatException(
                    storage.file, path, "groups are nested past the limit of " + MAX_DEPTH, false, null);
        }
        this.header = storage.guard(path, () -> ObjectHeader.readObjectHeader(storage, address));
    }

    static Node root(Storage storage) {
        return new Node(storage, "/", storage.root, null);
    }

    boolean isDataset() {
        return header.hasMessageOfType(DataSpaceMessage.class);
    }

    boolean isGroup() {
        return !isDataset() && !header.hasMessageOfType(DataTypeMessage.class);
    }

    /** Tells whether more than one name leads here. */
    boolean isShared() {
        return header instanceof ObjectHeader.ObjectHeaderV1 old
                ? old.getReferenceCount() > 1
                : header.getMessagesOfType(ObjectReferenceCountMessage.class).stream()
                        .anyMatch(count -> count.getReferenceCount() > 1);
    }

    synchronized Map<String, Link> links() {
        if (links == null) {
            links = isGroup() ? guard(() -> Link.listed(storage, header)) : Map.of();
        }
        return links;
    }

    boolean has(String name) {
        return links().containsKey(name);
    }

    String pathOf(String name) {
        return (path.equals("/") ? "" : path) + "/" + name;
    }

    Node child(String name) {
        return child(name, new int[] {MAX_SOFT_LINKS});
    }

    private Node child(String name, int[] hopsLeft) {
        Link link = links().get(name);
        if (link instanceof Link.Hard hard) {
            return new Node(storage, pathOf(name), hard.address(), this);
        }
        if (link instanceof Link.Soft soft) {
            if (hopsLeft[0]-- == 0) {
                throw unknown("soft links form a loop");
            }
            return new Node(storage, pathOf(name), resolve(soft.path(), hopsLeft).address, this);
        }
        if (link instanceof Link.External external) {
            throw new ArchiveFormatException(
                    storage.file,
                    pathOf(name),
                    "a link to " + external.path() + " in the file " + external.file() + ", which is not followed",
                    true,
                    null);
        }
        List<String> names = links().keySet().stream().limit(20).toList();
        throw error("there is no member '" + name + "'"
                + (names.isEmpty() ? "" : ", only " + names + (links().size() > 20 ? " and more" : "")));
    }

    Node resolve(String relative) {
        return resolve(relative, new int[] {MAX_SOFT_LINKS});
    }

    private Node resolve(String relative, int[] hopsLeft) {
        Node node = this;
        while (relative.startsWith("/") && node.parent != null) {
            node = node.parent;
        }
        for (String name : Names.split(relative)) {
            node = node.child(name, hopsLeft);
        }
        return node;
    }

    synchronized Map<String, Attribute> attributes() {
        if (attributes == null) {
            attributes = guard(() -> new TreeMap<>(
                    new AbstractNode(storage, address, path, NoParent.INSTANCE) {
                        @Override
                        public NodeType getType() {
                            return NodeType.GROUP;
                        }
                    }.getAttributes()));
        }
        return attributes;
    }

    Optional<Object> attribute(String name) {
        return Optional.ofNullable(attributes().get(name)).map(found -> guard(() -> PlainReader.read(this, found)));
    }

    /** Returns a string attribute, or "". */
    String text(String attribute) {
        return attribute(attribute)
                .filter(String.class::isInstance)
                .map(Object::toString)
                .orElse("");
    }

    /** Returns the type that TRIQS or GreenMesh has tagged it with, or "". */
    String tag() {
        return text(attributes().containsKey(Names.FORMAT) ? Names.FORMAT : Names.OLD_FORMAT);
    }

    DatasetBase dataset() {
        if (!isDataset()) {
            throw error("a dataset is expected, but this is a group");
        }
        return guard(() -> (DatasetBase) DatasetLoader.createDataset(storage, header, path, NoParent.INSTANCE));
    }

    Object value() {
        return guard(() -> PlainReader.read(this));
    }

    <T> T value(String name, Class<T> type) {
        Node member = child(name);
        Object value = member.value();
        if (!type.isInstance(value)) {
            throw member.error("expected " + type.getSimpleName() + ", but found "
                    + value.getClass().getSimpleName());
        }
        return type.cast(value);
    }

    double real(String name) {
        return value(name, Number.class).doubleValue();
    }

    int integer(String name) {
        double value = real(name);
        if (value != (int) value) {
            throw error("'" + name + "' must be an integer below 2^31, but is " + value(name, Number.class));
        }
        return (int) value;
    }

    /** Returns a numeric dataset of any width and rank, row-major. */
    double[] reals(String name) {
        return Numbers.of(child(name)).readReals();
    }

    int[] integers(String name) {
        double[] values = reals(name);
        if (Arrays.stream(values).anyMatch(value -> value != (int) value)) {
            throw error("'" + name + "' must hold integers below 2^31");
        }
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }

    /** Returns the members 0, 1, … of a group, which must have no others. */
    List<Node> numbered() {
        return IntStream.range(0, links().size())
                .mapToObj(i -> child(Integer.toString(i)))
                .toList();
    }

    /** Returns strings that are stored as an array or as a list. */
    List<String> strings(String name) {
        Node member = child(name);
        return member.isGroup()
                ? member.numbered().stream()
                        .map(item -> item.value().toString())
                        .toList()
                : List.of(value(name, String[].class));
    }

    <T> T guard(Supplier<T> work) {
        return storage.guard(path, work);
    }

    ArchiveFormatException error(String reason) {
        return new ArchiveFormatException(storage.file, path, reason, false, null);
    }

    ArchiveFormatException unknown(String reason) {
        return new ArchiveFormatException(storage.file, path, reason, true, null);
    }
}
