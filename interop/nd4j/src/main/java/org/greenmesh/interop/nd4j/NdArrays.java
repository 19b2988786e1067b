package org.greenmesh.interop.nd4j;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Copies between {@link MeshArray} and {@link INDArray}. ND4J has no complex type, so Re and Im are a last axis of 2. */
public final class NdArrays {
    private NdArrays() {}

    /** Returns a copy, in double precision. */
    public static INDArray of(MeshArray array) {
        long[] shape = shape(array.meshes(), array.isComplex());
        return shape.length == 0
                ? Nd4j.scalar(DataType.DOUBLE, array.getReal())
                : Nd4j.createFromArray(array.toArray()).reshape('c', shape);
    }

    /** Returns a copy of a tensor or view of any numeric type and order. It is complex if it has a last axis of 2 beyond the meshes. */
    public static MeshArray toMeshArray(INDArray tensor, Mesh<?>... meshes) {
        return toMeshArray(tensor, List.of(meshes));
    }

    /** Returns a copy of a tensor or view of any numeric type and order. It is complex if it has a last axis of 2 beyond the meshes. */
    public static MeshArray toMeshArray(INDArray tensor, List<? extends Mesh<?>> meshes) {
        boolean complex = isComplex(tensor.shape(), meshes);
        double[] values = tensor.dup('c')
                .castTo(DataType.DOUBLE)
                .reshape('c', new long[] {tensor.length()})
                .toDoubleVector();
        Mesh<?>[] axes = meshes.toArray(Mesh<?>[]::new);
        return complex ? MeshArray.wrap(values, axes) : MeshArray.wrapReal(values, axes);
    }

    static long[] shape(List<? extends Mesh<?>> meshes, boolean complex) {
        return LongStream.concat(meshes.stream().mapToLong(Mesh::size), complex ? LongStream.of(2) : LongStream.empty())
                .toArray();
    }

    static boolean isComplex(long[] shape, List<? extends Mesh<?>> meshes) {
        boolean complex = shape.length > meshes.size();
        if (!Arrays.equals(shape, shape(meshes, complex))) {
            throw new IllegalArgumentException(
                    "a tensor on " + meshes + " has the shape " + Arrays.toString(shape(meshes, false))
                            + ", with a further 2 if it is complex, but this one has " + Arrays.toString(shape));
        }
        return complex;
    }
}
