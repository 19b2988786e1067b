package org.greenmesh.meshgrids;

import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The degrees l = 0 … size − 1 that index Legendre coefficients: G(τ) = Σ √(2l + 1) Gₗ Pₗ(2τ/β − 1)/β. Each has volume 1.
 *
 * @param beta the inverse temperature
 * @param statistics the statistics
 * @param size the number of coefficients
 */
public record LegendreMesh(
        @Override double beta,
        @Override Statistics statistics,
        @Override int size) implements ImaginaryMesh<Integer> {

    /** Checks β and the size. */
    public LegendreMesh {
        Checks.beta(beta);
        Objects.requireNonNull(statistics, "statistics");
        Checks.size(size, 1);
    }

    /** Returns the mesh of the first degrees. */
    public static LegendreMesh of(double beta, Statistics statistics, int size) {
        return new LegendreMesh(beta, statistics, size);
    }

    @Override
    public Integer point(int index) {
        return Checks.index(this, index);
    }

    @Override
    public int locate(Integer degree) {
        return Checks.index(this, degree);
    }

    @Override
    public double volume(int index) {
        Checks.index(this, index);
        return 1;
    }

    /** {@inheritDoc} The first degrees are a Legendre mesh again. */
    @Override
    public Mesh<Integer> select(int... indices) {
        Mesh<Integer> part = ImaginaryMesh.super.select(indices);
        return IntStream.range(0, indices.length).allMatch(i -> indices[i] == i)
                ? of(beta, statistics, indices.length)
                : part;
    }

    @Override
    public String toString() {
        return "LegendreMesh(" + Labels.thermal(this) + ", " + size + " degrees)";
    }
}
