package org.greenmesh.interop.nd4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Svd;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.nd4j.autodiff.samediff.SDIndex;
import org.nd4j.autodiff.samediff.SDVariable;

/**
 * The transforms of an {@link ImaginaryBasis} as SameDiff operations. Each is one product with a constant matrix, or two
 * for a fit, so gradients flow through it. The input is on the basis's nodes or coefficients.
 */
public final class DifferentiableBasis {
    private final ImaginaryBasis basis;
    private final OptionalInt namedAxis;

    private DifferentiableBasis(ImaginaryBasis basis, OptionalInt namedAxis) {
        this.basis = basis;
        this.namedAxis = namedAxis;
    }

    /** Returns the operations of a basis. */
    public static DifferentiableBasis of(ImaginaryBasis basis) {
        return new DifferentiableBasis(basis.along(0), OptionalInt.empty());
    }

    /** Returns these operations on a given axis, for variables in which several fit. */
    public DifferentiableBasis along(int axis) {
        return new DifferentiableBasis(basis, OptionalInt.of(axis));
    }

    /** Returns g on the τ nodes. */
    public MeshVariable toImTime(MeshVariable g) {
        return toImTime(g, basis.imTime());
    }

    /** Returns g on any times. */
    public MeshVariable toImTime(MeshVariable g, ImTime target) {
        int axis = axis(g);
        return apply(basis.toImTime(units(g.meshes().get(axis)), target).toMatrix(), g, axis, target);
    }

    /** Returns g on the Matsubara nodes. */
    public MeshVariable toImFreq(MeshVariable g) {
        return toImFreq(g, basis.imFreq());
    }

    /** Returns g on any Matsubara frequencies. */
    public MeshVariable toImFreq(MeshVariable g, ImFreq target) {
        int axis = axis(g);
        return apply(basis.toImFreq(units(g.meshes().get(axis)), target).toMatrix(), g, axis, target);
    }

    /** Returns −G(β⁻), which has no temporal axis. */
    public MeshVariable density(MeshVariable g) {
        MeshVariable end = toImTime(g, ImTime.of(basis.beta(), basis.statistics(), basis.beta()));
        List<Mesh<?>> meshes = new ArrayList<>(g.meshes());
        meshes.remove(axis(g));
        long[] shape = NdArrays.shape(meshes, end.isComplex());
        // SameDiff cannot differentiate a sum along an axis of length 1, nor reshape to a scalar.
        SDVariable dropped = shape.length == 0
                ? end.variable().get(SDIndex.point(0))
                : end.variable().reshape(shape);
        return new MeshVariable(dropped.neg(), meshes, end.isComplex());
    }

    /** Returns the coefficients of g. */
    public MeshVariable fit(MeshVariable g) {
        int axis = axis(g);
        Mesh<?> nodes = g.meshes().get(axis);
        if (nodes.equals(basis.coefficientMesh())) {
            return g;
        }
        // The inverse is too ill-conditioned to be one matrix, so it goes as the two factors of a decomposition.
        MeshArray functions = units(basis.coefficientMesh());
        Matrix values = (nodes instanceof ImTime ? basis.toImTime(functions) : basis.toImFreq(functions)).toMatrix();
        Matrix weights = Matrix.diagonal(IntStream.range(0, values.rows())
                .mapToDouble(i -> nodes instanceof ImFreq frequencies
                        ? Math.max(
                                1,
                                Math.abs(2 * frequencies.n(i)
                                        + basis.statistics().zeta()))
                        : 1)
                .toArray());
        Svd svd = weights.times(values).svd();
        double[] singular = svd.singularValues();
        double floor = 5e-17 * singular[0];
        Matrix projection = Matrix.diagonal(Arrays.stream(singular)
                        .map(s -> s / (s * s + floor * floor))
                        .toArray())
                .times(svd.u().adjoint())
                .times(weights);
        return apply(svd.v(), apply(projection, g, axis, IndexMesh.of(singular.length)), axis, basis.coefficientMesh());
    }

    private int axis(MeshVariable g) {
        List<Mesh<?>> own = List.of(basis.imTime(), basis.imFreq(), basis.coefficientMesh());
        int[] axes = IntStream.range(0, g.meshes().size())
                .filter(axis -> namedAxis.orElse(axis) == axis
                        && own.contains(g.meshes().get(axis)))
                .toArray();
        if (axes.length != 1) {
            throw new IllegalArgumentException(
                    axes.length > 1
                            ? "the axes " + Arrays.toString(axes) + " all fit the basis; name one with along(axis)"
                            : (namedAxis.isEmpty()
                                            ? "no axis of " + g.meshes() + " is"
                                            : "axis " + namedAxis.getAsInt() + " of " + g.meshes() + " is not")
                                    + " one of the basis's meshes, " + own);
        }
        return axes[0];
    }

    private static MeshArray units(Mesh<?> mesh) {
        return MeshArray.of(Matrix.identity(mesh.size())).withMesh(0, mesh);
    }

    /** Brings the axis next to that of Re and Im, where a complex matrix acts as a real one of twice the size. */
    private static MeshVariable apply(Matrix matrix, MeshVariable g, int axis, Mesh<?> target) {
        boolean complex = g.isComplex() || matrix.isComplex();
        int in = g.isComplex() ? 2 : 1;
        int out = complex ? 2 : 1;
        Matrix real = Matrix.tabulateReal(
                in * matrix.columns(),
                out * matrix.rows(),
                (j, i) -> j % in == i % out
                        ? matrix.getReal(i / out, j / in)
                        : (i % out - j % in) * matrix.getImaginary(i / out, j / in));
        List<Mesh<?>> meshes = new ArrayList<>(g.meshes());
        meshes.set(axis, target);
        long before = meshes.subList(0, axis).stream().mapToLong(Mesh::size).reduce(1, Math::multiplyExact);
        long after = meshes.subList(axis + 1, meshes.size()).stream()
                .mapToLong(Mesh::size)
                .reduce(1, Math::multiplyExact);
        SDVariable rows = g.variable()
                .reshape(before, matrix.columns(), after, in)
                .permute(0, 2, 1, 3)
                .reshape(before * after, real.rows());
        SDVariable product = rows.mmul(g.variable().getSameDiff().constant(NdArrays.of(MeshArray.of(real))));
        return new MeshVariable(
                product.reshape(before, after, target.size(), out)
                        .permute(0, 2, 1, 3)
                        .reshape(NdArrays.shape(meshes, complex)),
                meshes,
                complex);
    }
}
