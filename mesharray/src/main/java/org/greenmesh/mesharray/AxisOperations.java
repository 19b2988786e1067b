package org.greenmesh.mesharray;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.linalg.BatchedProduct;
import org.greenmesh.linalg.StridedVectors;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Stencil;

/** Linear maps along one axis: weighted sums, stencils and matrices. */
final class AxisOperations {
    private AxisOperations() {}

    static MeshArray weightedSum(MeshArray array, int axis, IntToDoubleFunction weight) {
        Mesh<?> mesh = array.mesh(axis);
        MeshArray weights = Tabulation.real(List.of(mesh), i -> weight.applyAsDouble(i[0]));
        MeshArray result = MeshArray.allocate(array.layout.meshesWithout(axis), array.isComplex());
        int[] others =
                IntStream.range(0, array.rank()).filter(other -> other != axis).toArray();
        Walk.over(
                result.layout.broadcast(array.meshes(), others),
                array.layout,
                weights.layout.broadcast(array.meshes(), new int[] {axis}),
                accumulate(result, array, weights.data));
        return result;
    }

    private static Walk.Kernel accumulate(MeshArray result, MeshArray array, double[] weights) {
        double[] out = result.data;
        double[] in = array.data;
        boolean complex = array.isComplex();
        return (count, o, oStep, p, pStep, w, wStep) -> {
            for (int i = 0; i < count; i++, o += oStep, p += pStep, w += wStep) {
                out[o] += weights[w] * in[p];
                if (complex) {
                    out[o + 1] += weights[w] * in[p + 1];
                }
            }
        };
    }

    /** Gives the axis a new mesh, whose point i is the stencil {@code row(i)} applied to the old axis. */
    static MeshArray stencils(MeshArray array, int axis, Mesh<?> target, IntFunction<Stencil> row) {
        MeshArray result = MeshArray.allocate(array.layout.meshesWith(axis, target), array.isComplex());
        Layout in = array.layout;
        Layout out = result.layout;
        Walk walk = new Walk(
                Layout.without(in.shape, axis),
                Layout.without(out.strides, axis),
                Layout.without(in.strides, axis),
                new int[in.rank()]);
        double[] weight = new double[1];
        Walk.Kernel kernel = accumulate(result, array, weight);
        for (int i = 0; i < target.size(); i++) {
            Stencil stencil = row.apply(i);
            for (int term = 0; term < stencil.size(); term++) {
                int index = in.checkIndex(axis, stencil.index(term));
                weight[0] = stencil.weight(term);
                walk.run(i * out.strides[axis], in.offset + index * in.strides[axis], 0, kernel);
            }
        }
        return result;
    }

    static MeshArray take(MeshArray array, int axis, Mesh<?> target, IntUnaryOperator source) {
        MeshArray result = MeshArray.allocate(array.layout.meshesWith(axis, target), array.isComplex());
        Layout in = array.layout;
        int[] places = IntStream.range(0, target.size())
                .map(i -> in.checkIndex(axis, source.applyAsInt(i)) * in.strides[axis])
                .toArray();
        int[] outer = Arrays.copyOf(in.shape, axis);
        int[] outStrides = Arrays.copyOfRange(result.layout.strides, axis + 1, in.rank());
        Walk inner = new Walk(
                Arrays.copyOfRange(in.shape, axis + 1, in.rank()),
                outStrides,
                Arrays.copyOfRange(in.strides, axis + 1, in.rank()),
                outStrides);
        Walk.Kernel copy = Elementwise.copier(result, array);
        int step = result.layout.strides[axis];
        int parts = array.isComplex() ? 2 : 1;
        new Walk(outer, result.layout.strides, in.strides, in.strides)
                .run(0, in.offset, 0, (count, o, oStep, p, pStep, unused, unusedStep) -> {
                    for (int line = 0; line < count; line++, o += oStep, p += pStep) {
                        if (step == parts) {
                            pick(array.data, p, places, result.data, o, parts);
                            continue;
                        }
                        for (int i = 0; i < places.length; i++) {
                            inner.run(o + i * step, p + places[i], 0, copy);
                        }
                    }
                });
        return result;
    }

    private static void pick(double[] in, int from, int[] places, double[] out, int to, int parts) {
        if (parts == 1) {
            for (int i = 0; i < places.length; i++) {
                out[to + i] = in[from + places[i]];
            }
            return;
        }
        for (int i = 0; i < places.length; i++) {
            int place = from + places[i];
            out[to + 2 * i + 1] = in[place + 1];
            out[to + 2 * i] = in[place];
        }
    }

    static MeshArray stencil(MeshArray array, int axis, Stencil stencil) {
        return stencils(array, axis, IndexMesh.of(1), i -> stencil).fix(axis, 0);
    }

    static ContinuousMesh continuous(MeshArray array, int axis) {
        if (array.mesh(axis) instanceof ContinuousMesh mesh) {
            return mesh;
        }
        throw new IllegalArgumentException("axis " + axis + " is not continuous, but " + array.mesh(axis));
    }

    /** Tells whether two meshes sample the same variable: they differ in their points alone. */
    static boolean sameVariable(Mesh<?> a, Mesh<?> b) {
        if (a instanceof ImaginaryMesh<?> first && b instanceof ImaginaryMesh<?> second) {
            return a.getClass() == b.getClass()
                    && first.beta() == second.beta()
                    && first.statistics() == second.statistics();
        }
        return a.getClass() == b.getClass();
    }

    /** Writes the product along an axis into a target that is the input itself or does not overlap it. */
    static void multiply(BatchedProduct product, MeshArray input, int axis, MeshArray target) {
        if (target.isComplex() && !input.isComplex() && !product.isComplex()) {
            multiply(product, input, axis, target.real());
            target.imaginary().fill(0);
        } else if (!product.apply(
                vectors(input, axis), vectors(target, axis), Layout.without(input.layout.shape, axis))) {
            if (input.data != target.data) {
                FiniteCheck.require(input, "the input");
            }
            throw new IllegalArgumentException("the input is so large that its transform overflows");
        }
    }

    private static StridedVectors vectors(MeshArray array, int axis) {
        Layout layout = array.layout;
        return StridedVectors.of(
                array.data,
                array.isComplex(),
                layout.offset,
                layout.strides[axis],
                Layout.without(layout.strides, axis));
    }
}
