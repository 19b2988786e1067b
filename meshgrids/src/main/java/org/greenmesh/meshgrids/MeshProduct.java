package org.greenmesh.meshgrids;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Cartesian product of meshes as one axis, in row-major order: the last factor varies fastest. A point is the list
 * of the factors' points. Volumes and weights multiply.
 */
public final class MeshProduct implements Mesh<List<Object>> {
    private final List<Mesh<?>> factors;
    private final int size;

    private MeshProduct(List<Mesh<?>> factors) {
        if (factors.isEmpty()) {
            throw new IllegalArgumentException("a MeshProduct needs at least 1 factor");
        }
        long count = 1;
        for (Mesh<?> factor : factors) {
            count *= factor.size();
            if (count > Integer.MAX_VALUE) {
                throw new IllegalArgumentException(
                        "the product of " + factors + " is past the limit of " + Integer.MAX_VALUE + " points");
            }
        }
        this.factors = factors;
        this.size = (int) count;
    }

    /** Returns the product of these meshes. */
    public static MeshProduct of(Mesh<?>... factors) {
        return new MeshProduct(List.of(factors));
    }

    /** Returns the factors, slowest first. */
    public List<Mesh<?>> factors() {
        return factors;
    }

    /** Returns the position in the product of one position in each factor. */
    public int index(int... factorIndices) {
        checkCount(factorIndices.length);
        int index = 0;
        for (int f = 0; f < factorIndices.length; f++) {
            index = index * factors.get(f).size() + Checks.index(factors.get(f), factorIndices[f]);
        }
        return index;
    }

    /** Returns the position in each factor of a position in the product. */
    public int[] factorIndices(int index) {
        int rest = Checks.index(this, index);
        int[] indices = new int[factors.size()];
        for (int f = indices.length - 1; f >= 0; f--) {
            indices[f] = rest % factors.get(f).size();
            rest /= factors.get(f).size();
        }
        return indices;
    }

    private void checkCount(int count) {
        if (count != factors.size()) {
            throw new IllegalArgumentException("got " + count + " components for " + this);
        }
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public List<Object> point(int index) {
        int[] indices = factorIndices(index);
        return IntStream.range(0, indices.length)
                .<Object>mapToObj(f -> factors.get(f).point(indices[f]))
                .toList();
    }

    @Override
    public int locate(List<Object> point) {
        checkCount(point.size());
        return index(IntStream.range(0, point.size())
                .map(f -> locateIn(factors.get(f), point.get(f)))
                .toArray());
    }

    @SuppressWarnings("unchecked") // a component of another type fails inside locate, and is reported here
    private static <P> int locateIn(Mesh<P> factor, Object component) {
        try {
            return factor.locate((P) component);
        } catch (ClassCastException e) {
            throw new IllegalArgumentException(
                    "the " + component.getClass().getSimpleName() + " " + component + " is no point of " + factor, e);
        }
    }

    @Override
    public double volume(int index) {
        return product(index, Mesh::volume);
    }

    @Override
    public double weight(int index) {
        return product(index, Mesh::weight);
    }

    private double product(int index, ToDoubleBiFunction<Mesh<?>, Integer> measure) {
        int[] indices = factorIndices(index);
        double product = 1;
        for (int f = 0; f < indices.length; f++) {
            product *= measure.applyAsDouble(factors.get(f), indices[f]);
        }
        return product;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeshProduct that && factors.equals(that.factors);
    }

    @Override
    public int hashCode() {
        return factors.hashCode();
    }

    @Override
    public String toString() {
        return factors.stream().map(Object::toString).collect(Collectors.joining(" x ", "MeshProduct(", ")"));
    }
}
