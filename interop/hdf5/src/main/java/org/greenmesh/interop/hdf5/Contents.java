package org.greenmesh.interop.hdf5;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lists an archive, reading no large data. */
final class Contents {
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Long, String> seen = new HashMap<>();

    private Contents() {}

    static List<Entry> from(Node top) {
        Contents contents = new Contents();
        contents.add(top);
        return List.copyOf(contents.entries);
    }

    private void members(Node group) {
        Collection<String> names = ObjectReader.kind(group) == Entry.Kind.LIST
                ? group.links().keySet().stream()
                        .sorted(Comparator.comparing(String::length).thenComparing(name -> name))
                        .toList()
                : group.links().keySet();
        for (String name : names) {
            if (group.links().get(name) instanceof Link.Soft soft) {
                entries.add(new Entry(group.pathOf(name), Entry.Kind.LINK, soft.path()));
            } else {
                visit(group, name);
            }
        }
    }

    private void visit(Node parent, String relative) {
        String path = parent.pathOf(relative);
        int before = entries.size();
        try {
            parent.storage.guard(path, () -> add(parent.resolve(relative)));
        } catch (ArchiveFormatException e) {
            entries.subList(before, entries.size()).clear();
            entries.add(new Entry(path, e.unknown ? Entry.Kind.UNKNOWN : Entry.Kind.DAMAGED, e.reason));
        }
    }

    private Entry add(Node node) {
        Entry.Kind kind = ObjectReader.kind(node);
        String earlier =
                kind == Entry.Kind.GROUP || kind == Entry.Kind.LIST ? seen.putIfAbsent(node.address, node.path) : null;
        Entry entry = earlier != null
                ? new Entry(node.path, Entry.Kind.LINK, earlier)
                : new Entry(node.path, kind, describe(node, kind));
        entries.add(entry);
        if (entry.kind() == Entry.Kind.GROUP || entry.kind() == Entry.Kind.LIST) {
            members(node);
        } else if (entry.kind() == Entry.Kind.BLOCK_FUNCTION) {
            List<List<String>> names = FunctionLayout.blockNames(node);
            if (names.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b)
                            > node.links().size()
                    && !node.has("matrix_vec")) {
                throw node.error("it has more names than blocks");
            }
            FunctionLayout.blockKeys(names).forEach(key -> visit(node, FunctionLayout.blockPath(node, names, key)));
        }
        return entry;
    }

    private static String describe(Node node, Entry.Kind kind) {
        return switch (kind) {
            case FUNCTION -> FunctionLayout.read(node).toString();
            case BLOCK_FUNCTION ->
                FunctionLayout.blockNames(node).stream().map(List::toString).collect(Collectors.joining(" x "));
            case MESH -> MeshLayout.read(node).toString();
            case BASIS -> BasisLayout.describe(node);
            case OPERATOR -> OperatorLayout.read(node).termCount() + " terms";
            case VALUE -> describeValue(node);
            default -> node.tag();
        };
    }

    private static String describeValue(Node node) {
        Class<?> type = PlainReader.elementType(node, node.dataset().getDataType());
        boolean numeric = Element.of(node.dataset().getDataType()).isPresent();
        int[] shape = numeric ? Numbers.of(node).shape : node.dataset().getDimensions();
        if (shape.length > 0) {
            return (numeric && Numbers.of(node).complex ? "complex" : type.getSimpleName()) + Arrays.toString(shape);
        }
        Object value = node.value();
        return value instanceof String text ? '"' + Names.shortened(text) + '"' : value.toString();
    }
}
