package org.greenmesh.interop.hdf5;

import java.util.List;
import java.util.Map;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.operators.Expression;
import org.jspecify.annotations.Nullable;

/** Drafts any object, by its Java type. */
final class ObjectWriter {
    final MeshLayout meshes = new MeshLayout();

    Draft draft(@Nullable Object value, int depth) {
        checkDepth(depth);
        if (value == null) {
            throw new IllegalArgumentException("null cannot be stored");
        } else if (value instanceof MeshArray array) {
            return FunctionLayout.write(array.meshes(), DraftDataset.of(array), meshes);
        } else if (value instanceof BlockFunction blocks) {
            return FunctionLayout.writeBlocks(blocks, meshes);
        } else if (value instanceof Mesh<?> mesh) {
            return meshes.write(mesh);
        } else if (value instanceof ImaginaryBasis basis) {
            return meshes.writeBasis(basis);
        } else if (value instanceof Expression<?> operator) {
            return OperatorLayout.write(operator);
        } else if (value instanceof Matrix matrix) {
            Draft dataset = DraftDataset.of(MeshArray.of(matrix));
            dataset.attribute(Names.TYPE, "Matrix");
            return dataset;
        } else if (value instanceof List<?> items) {
            return DraftGroup.numbered(
                    "List", items.stream().map(item -> draft(item, depth + 1)).toList());
        } else if (value instanceof Map<?, ?> map) {
            return map(map, depth);
        } else if (value instanceof Entry skipped) {
            throw new IllegalArgumentException(skipped.path() + " was skipped when it was read ("
                    + skipped.description() + "), and cannot be stored");
        } else if (PlainWriter.elementType(value).isEmpty()) {
            throw new IllegalArgumentException(
                    "a " + value.getClass().getName() + " cannot be stored; put its parts in a Map");
        }
        return PlainWriter.dataset(value);
    }

    static void checkDepth(int depth) {
        if (depth > Node.MAX_DEPTH) {
            throw new IllegalArgumentException("groups would be nested past the limit of " + Node.MAX_DEPTH);
        }
    }

    private DraftGroup map(Map<?, ?> map, int depth) {
        DraftGroup group = DraftGroup.tagged("Dict");
        if (map.keySet().stream().allMatch(String.class::isInstance)) {
            map.forEach((key, item) -> group.put((String) key, draft(item, depth + 1)));
        } else {
            group.attribute(Names.TYPE, ObjectReader.PAIRS);
            map.forEach((key, item) -> group.put(
                    Integer.toString(group.members.size()),
                    new DraftGroup().put("key", draft(key, depth + 2)).put("val", draft(item, depth + 2))));
        }
        return group;
    }
}
