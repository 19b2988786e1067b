package org.greenmesh.interop.nd4j;

import java.util.Arrays;
import java.util.List;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * A SameDiff variable with a mesh for each axis.
 *
 * @param variable the variable, in double precision
 * @param meshes its meshes
 * @param isComplex whether it has a last axis for Re and Im beyond the meshes
 */
public record MeshVariable(SDVariable variable, List<Mesh<?>> meshes, boolean isComplex) {
    /** Checks the type, and the shape if SameDiff knows it yet. A transform checks it in any case when it runs. */
    public MeshVariable {
        meshes = List.copyOf(meshes);
        if (variable.dataType() != DataType.DOUBLE) {
            throw new IllegalArgumentException("the variable " + variable.name() + " is " + variable.dataType()
                    + ", which would spoil a basis's accuracy; make it DOUBLE");
        }
        long[] shape = variable.getShape();
        if (shape != null
                && Arrays.stream(shape).allMatch(size -> size >= 0)
                && NdArrays.isComplex(shape, meshes) != isComplex) {
            throw new IllegalArgumentException("the variable " + variable.name() + " of shape " + Arrays.toString(shape)
                    + " is not " + (isComplex ? "complex" : "real") + " on " + meshes);
        }
    }

    /** Labels a real variable. */
    public static MeshVariable ofReal(SDVariable variable, Mesh<?>... meshes) {
        return new MeshVariable(variable, List.of(meshes), false);
    }

    /** Labels a variable whose last axis is Re and Im. */
    public static MeshVariable ofComplex(SDVariable variable, Mesh<?>... meshes) {
        return new MeshVariable(variable, List.of(meshes), true);
    }

    /** Adds a trainable variable to a graph, starting at these values. */
    public static MeshVariable of(SameDiff graph, String name, MeshArray values) {
        return new MeshVariable(graph.var(name, NdArrays.of(values)), values.meshes(), values.isComplex());
    }

    /** Runs the graph, which must need no placeholder, and returns this variable's values. */
    public MeshArray evaluate() {
        return NdArrays.toMeshArray(variable.eval(), meshes);
    }
}
