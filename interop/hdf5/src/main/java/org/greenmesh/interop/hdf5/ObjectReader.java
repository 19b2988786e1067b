package org.greenmesh.interop.hdf5;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads any object, by its tag. An object that has several names is read once. */
final class ObjectReader {
    static final String PAIRS = "pairs";

    private final Map<Long, Object> finished = new HashMap<>();
    private final Set<Long> started = new HashSet<>();

    static Entry.Kind kind(Node node) {
        String tag = node.tag();
        if (tag.equals(node.isDataset() ? OperatorLayout.TRIQS : OperatorLayout.OWN)) {
            return Entry.Kind.OPERATOR;
        } else if (node.isDataset()) {
            return Entry.Kind.VALUE;
        } else if (!node.isGroup()) {
            throw node.unknown("a named datatype");
        } else if (FunctionLayout.isFunction(tag)) {
            return Entry.Kind.FUNCTION;
        } else if (FunctionLayout.isBlocks(tag)) {
            return Entry.Kind.BLOCK_FUNCTION;
        } else if (tag.equals(BasisLayout.DLR)
                || tag.equals(BasisLayout.IR)
                || (TriqsDlr.isTag(tag) && node.text(Names.TYPE).equals("Dlr"))) {
            return Entry.Kind.BASIS;
        } else if (MeshLayout.isTag(tag)) {
            return Entry.Kind.MESH;
        }
        return isList(tag) ? Entry.Kind.LIST : Entry.Kind.GROUP;
    }

    private static boolean isList(String tag) {
        return List.of("List", "Tuple", "PythonListWrap", "PythonTupleWrap").contains(tag)
                || tag.startsWith("std::vector<");
    }

    /** Tells whether a group with this tag is one object, whose members make no sense alone. */
    static boolean isComposite(String tag) {
        return FunctionLayout.isFunction(tag)
                || FunctionLayout.isBlocks(tag)
                || MeshLayout.isTag(tag)
                || isList(tag)
                || tag.startsWith(Names.OWN);
    }

    Object read(Node node) {
        Object value = finished.get(node.address);
        if (value == null) {
            if (!started.add(node.address)) {
                throw node.unknown("a link to a group that contains it");
            }
            try {
                value = node.guard(() -> decode(node));
            } finally {
                started.remove(node.address);
            }
            finished.put(node.address, value);
        }
        return value;
    }

    private Object decode(Node node) {
        return switch (kind(node)) {
            case FUNCTION -> FunctionLayout.read(node).load();
            case BLOCK_FUNCTION -> FunctionLayout.readBlocks(node);
            case MESH -> MeshLayout.read(node);
            case BASIS -> BasisLayout.read(node);
            case OPERATOR -> OperatorLayout.read(node);
            case LIST ->
                IntStream.range(0, node.links().size())
                        .mapToObj(i -> member(node, Integer.toString(i)))
                        .toList();
            case VALUE ->
                switch (node.text(Names.TYPE)) {
                    case "MeshArray" -> FunctionLayout.read(node).load();
                    case "Matrix" -> FunctionLayout.read(node).load().toMatrix();
                    default -> node.value();
                };
            default -> map(node);
        };
    }

    private Map<Object, Object> map(Node node) {
        Map<Object, Object> members = new LinkedHashMap<>();
        if (node.text(Names.TYPE).equals(PAIRS)) {
            node.numbered().forEach(pair -> members.put(member(pair, "key"), member(pair, "val")));
        } else {
            node.links().keySet().forEach(name -> members.put(name, member(node, name)));
        }
        return Collections.unmodifiableMap(members);
    }

    private Object member(Node group, String name) {
        try {
            return read(group.child(name));
        } catch (ArchiveFormatException e) {
            if (!e.unknown && !(group.links().get(name) instanceof Link.Soft)) {
                throw e;
            }
            return new Entry(group.pathOf(name), Entry.Kind.UNKNOWN, e.reason);
        }
    }
}
