package org.greenmesh.mesharray.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.PointOperation;
import org.greenmesh.meshgrids.RealSpace;

/**
 * The classes into which symmetries divide the elements of arrays on given meshes. The representative of a class is its
 * first element. Elements that the symmetries force to be zero, real or imaginary always come out so. Immutable; it
 * takes 5 to 9 bytes for each element.
 *
 * <pre>{@code
 * SymmetryGroup group = SymmetryGroup.on(zone, frequencies).pointGroup().hermitian().build();
 * MeshArray sigma = group.tabulate(i -> expensive(zone.point(i[0]), frequencies.point(i[1])));
 * }</pre>
 */
public final class SymmetryGroup {
    private final List<Mesh<?>> meshes;
    private final int[] shape;
    private final Orbits orbits;

    /**
     * The result of symmetrising.
     *
     * @param array the nearest array that has the symmetries: the mean over each class
     * @param violation the greatest modulus of the change to an element
     * @param place the indices of that element
     */
    public record Symmetrized(MeshArray array, double violation, List<Integer> place) {}

    private SymmetryGroup(List<Mesh<?>> meshes, List<Symmetry> symmetries) {
        this.meshes = meshes;
        shape = meshes.stream().mapToInt(Mesh::size).toArray();
        int size = (int) MeshArray.zerosReal().broadcastTo(meshes).size();
        Memory.require(5.0 * size, "a symmetry group of " + size + " elements");
        orbits = new Orbits(shape, size, symmetries);
        if (!orbits.triviallyZero && IntStream.range(0, classCount()).allMatch(this::vanishes)) {
            throw new IllegalArgumentException(
                    "the symmetries are contradictory: together they force every element to be zero");
        }
    }

    /** Starts a group for arrays on these meshes. */
    public static Builder on(Mesh<?>... meshes) {
        return on(List.of(meshes));
    }

    /** Starts a group for arrays on these meshes. */
    public static Builder on(List<? extends Mesh<?>> meshes) {
        return new Builder(List.copyOf(meshes));
    }

    /** Collects the generators of a group. Their products need not be given. */
    public static final class Builder {
        private final List<Mesh<?>> meshes;
        private final List<Symmetry> symmetries = new ArrayList<>();

        private Builder(List<Mesh<?>> meshes) {
            this.meshes = meshes;
        }

        /** Adds a symmetry of your own. */
        public Builder with(Symmetry symmetry) {
            symmetries.add(symmetry);
            return this;
        }

        /**
         * Adds the {@linkplain MeshArray#hermitianPart() Hermiticity} of a scalar, or of a matrix on the last two axes: A† = A at each k or
         * τ, and G(−iω) = G(iω)† and H(−R) = H(R)† on {@link ImFreq} and {@link RealSpace} axes.
         */
        public Builder hermitian() {
            return with(StandardSymmetries.adjoint(meshes, StandardSymmetries.lastMatrixAxes(meshes)));
        }

        /** Adds {@link #hermitian()} for a matrix on two named axes. */
        public Builder hermitian(int rowAxis, int columnAxis) {
            return with(StandardSymmetries.adjoint(meshes, rowAxis, columnAxis));
        }

        /**
         * Adds f(Sk) = f(k) for each operation S of the lattice's point group that keeps the meshes. S acts on all
         * {@link BrillouinZone} and {@link RealSpace} axes at once, and on no others: it does not rotate orbitals.
         */
        public Builder pointGroup() {
            return pointGroup(StandardSymmetries.sharedPointGroup(meshes), operation -> Relation.EQUAL);
        }

        /** Adds f(Sk) = character(S) f(k) for these operations, as for a d-wave gap. */
        public Builder pointGroup(List<PointOperation> operations, Function<PointOperation, Relation> character) {
            symmetries.addAll(StandardSymmetries.pointGroup(meshes, operations, character));
            return this;
        }

        /**
         * Adds the symmetry of a form factor, such as cos kx − cos ky: f(Sk) = ±f(k) for each operation that keeps the meshes,
         * and keeps or negates the form factor on the first zone.
         */
        public Builder pointGroupLike(ToDoubleFunction<KPoint> formFactor) {
            return pointGroup(
                    StandardSymmetries.sharedPointGroup(meshes), StandardSymmetries.character(meshes, formFactor));
        }

        /** Adds f(−x) = f(x) on the only axis with this mesh, which is an {@link ImFreq}, a zone or its sites. */
        public Builder even(Mesh<?> mesh) {
            return with(StandardSymmetries.inversion(meshes, mesh, Relation.EQUAL));
        }

        /** Adds f(−x) = −f(x), as {@link #even} does f(−x) = f(x). */
        public Builder odd(Mesh<?> mesh) {
            return with(StandardSymmetries.inversion(meshes, mesh, Relation.NEGATE));
        }

        /**
         * Finds the classes, calling each symmetry once for each element.
         *
         * @throws IllegalArgumentException if a symmetry leaves the array or merges two elements, or if the symmetries
         *     leave nothing but zeros
         */
        public SymmetryGroup build() {
            return new SymmetryGroup(meshes, symmetries);
        }
    }

    /** Returns the meshes of the arrays that this group acts on. */
    public List<Mesh<?>> meshes() {
        return meshes;
    }

    /** Returns the number of classes, those that must vanish included. */
    public int classCount() {
        return orbits.representatives.length;
    }

    /** Returns the class of an element. Classes are numbered in the row-major order of their representatives. */
    public int classOf(int... indices) {
        int element = indices.length == shape.length ? Orbits.flatten(shape, indices) : -1;
        if (element < 0) {
            throw new IllegalArgumentException(
                    Arrays.toString(indices) + " is out of the range " + Arrays.toString(shape));
        }
        return orbits.links[element];
    }

    /** Returns the indices of a class's representative. */
    public int[] representative(int classNumber) {
        return indices(orbits.representatives[IndexMesh.of(classCount()).locate(classNumber)]);
    }

    /** Returns the number of elements in each class. */
    public int[] classSizes() {
        int[] sizes = new int[classCount()];
        for (int classNumber : orbits.links) {
            sizes[classNumber]++;
        }
        return sizes;
    }

    private int[] indices(int element) {
        int[] indices = new int[shape.length];
        for (int axis = shape.length - 1, rest = element; axis >= 0; rest /= shape[axis], axis--) {
            indices[axis] = rest % shape[axis];
        }
        return indices;
    }

    private boolean vanishes(int classNumber) {
        int element = orbits.representatives[classNumber];
        return orbits.realFactor(element) == 0 && orbits.imaginaryFactor(element) == 0;
    }

    /** Returns the complex array of a function of the indices, which is called once for each class that need not vanish. */
    public MeshArray tabulate(Function<int[], Complex> function) {
        return expand(MeshArray.tabulate(
                IndexMesh.of(classCount()), c -> vanishes(c) ? Complex.ZERO : function.apply(representative(c))));
    }

    /** Returns the real array of a function of the indices, which is called once for each class with a real part. */
    public MeshArray tabulateReal(ToDoubleFunction<int[]> function) {
        return expand(MeshArray.tabulateReal(
                IndexMesh.of(classCount()),
                c -> orbits.realFactor(orbits.representatives[c]) == 0
                        ? 0
                        : function.applyAsDouble(representative(c))));
    }

    /**
     * Returns a linear map of complex arrays as an operator on those that have these symmetries, for an eigensolver. What
     * the map returns is projected on them.
     */
    public ArrayOperator operator(UnaryOperator<MeshArray> map) {
        return new ArrayOperator(this, orbits, map);
    }

    /** Returns the values at the representatives, on an {@link IndexMesh} of the classes. Only {@link #symmetrize} looks at the others. */
    public MeshArray reduce(MeshArray array) {
        checkMeshes(meshes, array);
        IndexMesh classes = IndexMesh.of(classCount());
        return array.isComplex()
                ? MeshArray.tabulate(classes, c -> array.get(representative(c)))
                : MeshArray.tabulateReal(classes, c -> array.getReal(representative(c)));
    }

    /** Returns the whole array from a value for each class, as {@link #reduce} gives them. */
    public MeshArray expand(MeshArray representatives) {
        checkMeshes(List.of(IndexMesh.of(classCount())), representatives);
        return expand(representatives.toArray(), representatives.isComplex());
    }

    MeshArray expand(double[] values, boolean complex) {
        int parts = complex ? 2 : 1;
        double[] data = new double[Math.multiplyExact(parts, orbits.links.length)];
        for (int element = 0; element < orbits.links.length; element++) {
            for (int part = 0; part < parts; part++) {
                data[parts * element + part] =
                        factor(element, part) * values[parts * orbits.links[element] + part] + 0.0;
            }
        }
        Mesh<?>[] axes = meshes.toArray(Mesh<?>[]::new);
        return complex ? MeshArray.wrap(data, axes) : MeshArray.wrapReal(data, axes);
    }

    int factor(int element, int part) {
        return part == 0 ? orbits.realFactor(element) : orbits.imaginaryFactor(element);
    }

    /** Returns a symmetric copy of a finite array, with the greatest violation and its place. */
    public Symmetrized symmetrize(MeshArray array) {
        int parts = array.isComplex() ? 2 : 1;
        double[] data = checkedData(array);
        double[] means = means(data, parts);
        int worst = 0;
        double greatest = 0;
        for (int element = 0; element < orbits.links.length; element++) {
            double square = 0;
            for (int part = 0; part < parts; part++) {
                double change = data[parts * element + part]
                        - factor(element, part) * means[parts * orbits.links[element] + part];
                square += change * change;
            }
            worst = square > greatest ? element : worst;
            greatest = Math.max(greatest, square);
        }
        return new Symmetrized(
                expand(means, array.isComplex()),
                Math.sqrt(greatest),
                Arrays.stream(indices(worst)).boxed().toList());
    }

    double[] checkedData(MeshArray array) {
        checkMeshes(meshes, array);
        return array.toArray();
    }

    double[] means(double[] data, int parts) {
        int[] sizes = classSizes();
        double[] means = new double[parts * sizes.length];
        for (int at = 0; at < data.length; at++) {
            if (!Double.isFinite(data[at])) {
                throw new IllegalArgumentException(
                        "the array is " + data[at] + " at " + Arrays.toString(indices(at / parts)));
            }
            means[parts * orbits.links[at / parts] + at % parts] += factor(at / parts, at % parts) * data[at];
        }
        Arrays.setAll(means, at -> means[at] / sizes[at / parts]);
        return means;
    }

    private static void checkMeshes(List<? extends Mesh<?>> expected, MeshArray array) {
        if (!array.meshes().equals(expected)) {
            throw new IllegalArgumentException(
                    "unequal meshes: the group takes " + expected + ", but the array has " + array.meshes());
        }
    }

    @Override
    public String toString() {
        return "SymmetryGroup(" + classCount() + " classes of " + orbits.links.length + " elements)";
    }
}
