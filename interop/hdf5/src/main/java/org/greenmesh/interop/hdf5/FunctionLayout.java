package org.greenmesh.interop.hdf5;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/** Arrays on meshes, and block functions. */
final class FunctionLayout {
    static final String GF = "Gf";
    static final String OWN = Names.OWN + "MeshArray";
    static final String OWN_BLOCKS = Names.OWN + "BlockFunction";
    private static final String NAMES = "block_names";
    private static final Pattern OLD_TAG =
            Pattern.compile("Gf((ImFreq|ImTime|ReFreq|ReTime|Legendre|BZ|CyclicLattice)(_x_\\w+?)*)(_s|Tv\\d)?");

    private FunctionLayout() {}

    static boolean isFunction(String tag) {
        return tag.equals(GF)
                || tag.equals(OWN)
                || (tag.length() < 200 && OLD_TAG.matcher(tag).matches());
    }

    static boolean isBlocks(String tag) {
        return List.of("BlockGf", "Block2Gf", "BlockMatrix", OWN_BLOCKS).contains(tag);
    }

    /** The last index meshes are TRIQS's target. An array with no other mesh is a bare dataset. */
    static Draft write(List<? extends Mesh<?>> meshes, DraftDataset data, MeshLayout layout) {
        int count = meshes.size();
        while (count > 0 && meshes.get(count - 1) instanceof IndexMesh) {
            count--;
        }
        if (count == 0) {
            data.attribute(Names.TYPE, "MeshArray");
            return data;
        }
        List<DraftGroup> components =
                meshes.subList(0, count).stream().map(layout::write).toList();
        DraftGroup mesh = components.get(0);
        if (count > 1) {
            mesh = DraftGroup.tagged(MeshLayout.PRODUCT);
            for (DraftGroup component : components) {
                mesh.put(MeshLayout.COMPONENT + mesh.members.size(), component);
            }
        }
        boolean triqs = components.stream().noneMatch(component -> component.tag.startsWith(Names.OWN));
        return DraftGroup.tagged(triqs ? GF : OWN).put("mesh", mesh).put("data", data);
    }

    static StoredArray read(Node node) {
        if (node.isDataset()) {
            Numbers numbers = Numbers.of(node);
            return new StoredArray(numbers, node.guard(numbers::indexMeshes), List.of());
        }
        if (!isFunction(node.tag())) {
            throw node.error("this is no array, but a group"
                    + (node.tag().isEmpty() ? "" : " of the type " + Names.shortened(node.tag())) + " with the members "
                    + node.links().keySet().stream().limit(20).toList());
        }
        Numbers numbers = Numbers.of(node.child("data"));
        Node mesh = node.child("mesh");
        List<Node> components = mesh.has(MeshLayout.COMPONENT + 0) ? MeshLayout.components(mesh) : List.of(mesh);
        Matcher old = OLD_TAG.matcher(node.tag());
        List<String> kinds = old.matches()
                ? List.of(old.group(1).replace("BZ", "BrillouinZone").split("_x_", -1))
                : List.of();
        int[] shape = numbers.shape;
        if (shape.length < components.size() || numbers.count() == 0) {
            throw node.error("its data of shape " + Arrays.toString(shape) + " cannot lie on " + components.size()
                    + " mesh(es)");
        }
        return new StoredArray(
                numbers,
                IntStream.range(0, shape.length)
                        .<Mesh<?>>mapToObj(axis -> axis >= components.size()
                                ? IndexMesh.of(shape[axis])
                                : MeshLayout.read(
                                        components.get(axis), axis < kinds.size() ? kinds.get(axis) : "", size -> {
                                            if (size != shape[axis]) {
                                                throw node.error("its data have the shape " + Arrays.toString(shape)
                                                        + ", but the mesh of axis " + axis + " has " + size
                                                        + " points");
                                            }
                                        }))
                        .toList(),
                components);
    }

    static DraftGroup writeBlocks(BlockFunction function, MeshLayout layout) {
        List<List<String>> names = function.names();
        Map<String, Draft> joined = new LinkedHashMap<>();
        List<Draft> blocks = new ArrayList<>();
        function.blocks().forEach((key, block) -> {
            blocks.add(write(block.meshes(), DraftDataset.of(block), layout));
            joined.put(String.join("_", key), blocks.get(blocks.size() - 1));
        });
        boolean triqs = joined.size() == blocks.size()
                && blocks.stream().allMatch(block -> block.tag.equals(GF))
                && joined.keySet().stream().allMatch(name -> Names.isValid(name) && !name.startsWith(NAMES));
        DraftGroup group = triqs
                ? DraftGroup.tagged(names.size() == 1 ? "BlockGf" : "Block2Gf")
                : DraftGroup.numbered(OWN_BLOCKS, blocks);
        for (int index = 0; index < names.size(); index++) {
            group.put(
                    names.size() == 1 ? NAMES : NAMES + (index + 1),
                    names.get(index).toArray(String[]::new));
        }
        if (triqs) {
            joined.forEach(group::put);
        }
        return group;
    }

    static List<List<String>> blockNames(Node node) {
        if (node.has(NAMES + 1) && !node.has(NAMES)) {
            return List.of(node.strings(NAMES + 1), node.strings(NAMES + 2));
        }
        if (node.has(NAMES) || !node.has("indices")) {
            return List.of(node.strings(NAMES));
        }
        // TRIQS 1.0 has a Python tuple, such as ('up', 'down').
        return List.of(Pattern.compile("'([^']*)'|\"([^\"]*)\"|(-?\\d+)")
                .matcher(node.value("indices", String.class))
                .results()
                .map(name -> name.group(name.group(1) != null ? 1 : name.group(2) != null ? 2 : 3))
                .toList());
    }

    /** Returns the path of a block below its function. */
    static String blockPath(Node node, List<List<String>> names, List<String> key) {
        int number = names.get(0).indexOf(key.get(0));
        return switch (node.tag()) {
            case OWN_BLOCKS ->
                Integer.toString(
                        key.size() == 1
                                ? number
                                : number * names.get(1).size() + names.get(1).indexOf(key.get(1)));
            case "BlockMatrix" -> "matrix_vec/" + number;
            default -> String.join("_", key);
        };
    }

    static BlockFunction readBlocks(Node node) {
        List<List<String>> names = blockNames(node);
        Map<List<String>, MeshArray> blocks = new HashMap<>();
        blockKeys(names)
                .forEach(key -> blocks.put(
                        key, read(node.resolve(blockPath(node, names, key))).load()));
        return names.size() == 1
                ? BlockFunction.of(names.get(0), name -> Objects.requireNonNull(blocks.get(List.of(name))))
                : BlockFunction.of(
                        names.get(0),
                        names.get(1),
                        (first, second) -> Objects.requireNonNull(blocks.get(List.of(first, second))));
    }

    static Stream<List<String>> blockKeys(List<List<String>> names) {
        return names.get(0).stream()
                .flatMap(first -> names.size() == 1
                        ? Stream.of(List.of(first))
                        : names.get(1).stream().map(second -> List.of(first, second)));
    }
}
