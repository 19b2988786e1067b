package org.greenmesh.mesharray.symmetry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Eigenpairs;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;

/**
 * A linear map of the arrays that have the symmetries of a group. Made by {@link SymmetryGroup#operator}.
 *
 * <pre>{@code
 * ArrayOperator kernel = dWave.operator(gap -> vertex.times(gap));
 * Eigenpairs leading = Eigensolver.general(kernel).highest(1);
 * MeshArray gap = kernel.eigenfunction(leading, 0);
 * }</pre>
 *
 * <p>A vector has an element for each class that need not vanish, scaled so that it has the norm of its array. A
 * Hermitian map therefore gives a Hermitian operator. If a symmetry conjugates, only real multiples keep it; the
 * operator is then real, with an element for each free real or imaginary part.
 */
public final class ArrayOperator implements LinearOperator {
    private final SymmetryGroup group;
    private final UnaryOperator<MeshArray> map;
    private final boolean complex;

    /** The place of each double of a vector among the classes' interleaved values. */
    private final int[] places;

    private final double[] scales;

    ArrayOperator(SymmetryGroup group, Orbits orbits, UnaryOperator<MeshArray> map) {
        this.group = group;
        this.map = map;
        complex = IntStream.range(0, orbits.links.length)
                .allMatch(element -> group.factor(element, 0) == group.factor(element, 1));
        places = IntStream.range(0, Math.multiplyExact(2, group.classCount()))
                .filter(at -> group.factor(orbits.representatives[at / 2], at % 2) != 0)
                .toArray();
        int[] sizes = group.classSizes();
        scales = Arrays.stream(places)
                .mapToDouble(at -> Math.sqrt(sizes[at / 2]))
                .toArray();
    }

    @Override
    public int rows() {
        return complex ? places.length / 2 : places.length;
    }

    @Override
    public boolean isComplex() {
        return complex;
    }

    @Override
    public void applyInto(double[] x, double[] y) {
        checkVectors(x, y);
        System.arraycopy(vector(map.apply(array(x))), 0, y, 0, y.length);
    }

    /** Returns the vector of the symmetric part of an array, such as a solver can start from. */
    public double[] vector(MeshArray array) {
        double[] means = group.means(group.checkedData(array.isComplex() ? array : array.toComplex()), 2);
        return IntStream.range(0, places.length)
                .mapToDouble(i -> scales[i] * means[places[i]])
                .toArray();
    }

    /** Returns the complex array of a vector. */
    public MeshArray array(double[] vector) {
        if (vector.length != places.length) {
            throw new IllegalArgumentException(
                    "a vector of this operator has " + places.length + " doubles, but got " + vector.length);
        }
        double[] values = new double[2 * group.classCount()];
        for (int i = 0; i < places.length; i++) {
            values[places[i]] = vector[i] / scales[i];
        }
        return group.expand(values, true);
    }

    /**
     * Returns the array of an eigenvector, with the phase that makes the vector's greatest element positive.
     *
     * @throws IllegalArgumentException if the operator is real and no phase makes the vector so
     */
    public MeshArray eigenfunction(Eigenpairs pairs, int index) {
        double[] given = pairs.vector(index);
        MeshArray vector = MeshArray.wrap(
                given.length == rows() ? LinearOperator.complexVector(given) : given, IndexMesh.of(rows()));
        Complex greatest = IntStream.range(0, rows())
                .mapToObj(vector::get)
                .max(Comparator.comparingDouble(Complex::abs))
                .orElseThrow();
        vector.multiplyInPlace(greatest.conj().divide(greatest.abs()));
        if (!complex && vector.imaginary().maxAbs() > 1e-4 * greatest.abs()) {
            throw new IllegalArgumentException(
                    "the eigenvector of " + pairs.complexValues().get(index)
                            + " is complex, so no array with a conjugating symmetry holds it; leave that symmetry out");
        }
        return array((complex ? vector : vector.real()).toArray());
    }
}
