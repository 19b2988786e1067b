package org.greenmesh.mesharray.fourier;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Mesh;

/** Steps that the transforms of this package share. */
final class Axes {
    private Axes() {}

    static List<Mesh<?>> replaced(MeshArray array, int axis, Mesh<?> mesh) {
        List<Mesh<?>> meshes = new ArrayList<>(array.meshes());
        meshes.set(axis, mesh);
        return meshes;
    }

    /** Multiplies by a function of one axis. */
    static MeshArray scale(MeshArray array, int axis, MeshArray factors) {
        return array.times(factors.broadcastTo(array.meshes(), axis));
    }

    /** Multiplies by a function of the index on one axis. */
    static MeshArray scale(MeshArray array, int axis, IntFunction<Complex> factor) {
        return scale(array, axis, MeshArray.tabulateIndexed(List.of(array.mesh(axis)), i -> factor.apply(i[0])));
    }

    /** Returns an axis's mesh, having checked its type and that the array is finite. */
    static <M> M mesh(MeshArray array, int axis, Class<M> type) {
        return typed(array.requireFinite(), axis, type);
    }

    static <M> M typed(MeshArray array, int axis, Class<M> type) {
        if (!type.isInstance(array.mesh(axis))) {
            throw new IllegalArgumentException(
                    "axis " + axis + " must be of type " + type.getSimpleName() + ", but is " + array.mesh(axis));
        }
        return type.cast(array.mesh(axis));
    }

    static void requireAlike(ImaginaryMesh<?> source, ImaginaryMesh<?> target) {
        if (source.beta() != target.beta() || source.statistics() != target.statistics()) {
            throw new IllegalArgumentException(
                    "beta and statistics must agree, but the input is on " + source + " and the target is " + target);
        }
    }

    /** Returns the spacing of a uniform mesh. */
    static double step(ContinuousMesh mesh) {
        if (!mesh.grid().isUniform()) {
            throw new IllegalArgumentException("this transform needs an ascending uniform mesh, but got " + mesh);
        }
        return (mesh.grid().max() - mesh.grid().min()) / (mesh.size() - 1);
    }

    static boolean spansBeta(ImTime times) {
        return times.grid().min() == 0 && times.grid().max() == times.beta();
    }
}
