package org.greenmesh.mesharray;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.Mesh;

/** Fills new arrays from functions of their indices, in row-major order on the calling thread. */
final class Tabulation {
    private static final int MAX_KEPT_POINTS = 1 << 20;

    private Tabulation() {}

    /** Returns a mesh's points, made once if they will be asked for many times. */
    static <P> List<P> points(Mesh<P> mesh) {
        return mesh.size() <= MAX_KEPT_POINTS ? new ArrayList<>(mesh.points()) : mesh.points();
    }

    static MeshArray complex(List<? extends Mesh<?>> meshes, Function<int[], Complex> function) {
        MeshArray array = MeshArray.allocate(meshes, true);
        int[] indices = new int[meshes.size()];
        int place = 0;
        do {
            Complex value = function.apply(indices);
            if (hasNaN(value)) {
                throw notANumber(array, indices);
            }
            array.data[place++] = value.getReal();
            array.data[place++] = value.getImaginary();
        } while (array.layout.advance(indices));
        return array;
    }

    static MeshArray real(List<? extends Mesh<?>> meshes, ToDoubleFunction<int[]> function) {
        MeshArray array = MeshArray.allocate(meshes, false);
        int[] indices = new int[meshes.size()];
        int place = 0;
        do {
            double value = function.applyAsDouble(indices);
            if (Double.isNaN(value)) {
                throw notANumber(array, indices);
            }
            array.data[place++] = value;
        } while (array.layout.advance(indices));
        return array;
    }

    static IllegalArgumentException notANumber(MeshArray array, int[] indices) {
        return new IllegalArgumentException("the value is NaN at " + array.layout.describe(indices));
    }

    /** Unlike {@link Complex#isNaN()}, it is true of (∞, NaN), which a division by zero gives. */
    static boolean hasNaN(Complex value) {
        return Double.isNaN(value.getReal()) || Double.isNaN(value.getImaginary());
    }
}
