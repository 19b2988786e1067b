package org.greenmesh.interop.hdf5;

import io.jhdf.dataset.DatasetBase;
import java.util.Arrays;
import java.util.List;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/** A dataset of real or complex numbers. Its shape leaves out an axis of real and imaginary parts. */
final class Numbers {
    final Node node;
    final Element element;
    final boolean complex;
    final int[] shape;

    private Numbers(Node node) {
        this.node = node;
        DatasetBase dataset = node.dataset();
        element = Element.of(dataset.getDataType())
                .orElseThrow(() -> node.unknown("it holds no numbers of a known type"));
        long[] stored = dataset.getDimensionsAsLong();
        if (Arrays.stream(stored).anyMatch(size -> size < 0 || size > Integer.MAX_VALUE)) {
            throw node.error("the shape " + Arrays.toString(stored) + " is past the limit of " + Integer.MAX_VALUE
                    + " on an axis");
        }
        if (stored.length == 0 && dataset.getSize() == 0) {
            throw node.unknown("it has neither a shape nor a value");
        }
        boolean marked = node.attributes().containsKey(Names.COMPLEX) && !element.paired();
        if (marked && (stored.length == 0 || stored[stored.length - 1] != 2)) {
            throw node.error(
                    "it is marked as complex, but its shape " + Arrays.toString(stored) + " does not end in 2");
        }
        complex = marked || element.paired();
        shape = Arrays.copyOf(dataset.getDimensions(), stored.length - (marked ? 1 : 0));
    }

    static Numbers of(Node node) {
        return node.guard(() -> new Numbers(node));
    }

    double count() {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    List<Mesh<?>> indexMeshes() {
        return Arrays.stream(shape).<Mesh<?>>mapToObj(IndexMesh::of).toList();
    }

    double[] readReals() {
        if (complex) {
            throw node.error("real numbers are expected, but these are complex");
        }
        return readAll();
    }

    /** Returns all values, row-major and interleaved. */
    double[] readAll() {
        return node.guard(() -> {
            double length = count() * (complex ? 2 : 1);
            Memory.require(8 * length, "an array of shape " + Arrays.toString(shape));
            if (length > Integer.MAX_VALUE - 8) {
                throw node.error(
                        "the shape " + Arrays.toString(shape) + " is too large for one Java array; read slices of it");
            }
            double[] values = new double[(int) length];
            if (length > 0) {
                Mesh<?>[] meshes = indexMeshes().toArray(Mesh<?>[]::new);
                Hyperslab.read(
                        this,
                        Range.whole(shape),
                        complex ? MeshArray.wrap(values, meshes) : MeshArray.wrapReal(values, meshes));
            }
            return values;
        });
    }
}
