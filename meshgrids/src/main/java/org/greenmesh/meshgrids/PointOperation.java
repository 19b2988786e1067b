package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rotation or reflection that maps a lattice onto itself. Made by {@link Lattice#pointGroup()}. */
public final class PointOperation {
    private final Lattice lattice;
    /** Row i holds the coordinates of the image of aᵢ. */
    private final int[][] images;
    /** Its inverse, which acts on reduced wave vectors, so that k·R is kept. */
    private final int[][] inverse;

    PointOperation(Lattice lattice, int[][] images) {
        this.lattice = lattice;
        this.images = images;
        int d = images.length;
        int[][] m = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        for (int i = 0; i < d; i++) {
            System.arraycopy(images[i], 0, m[i], 0, d);
        }
        int determinant =
                IntStream.range(0, 3).map(j -> m[0][j] * cofactor(m, 0, j)).sum();
        inverse = new int[d][];
        Arrays.setAll(
                inverse,
                i -> IntStream.range(0, d)
                        .map(j -> cofactor(m, j, i) * determinant)
                        .toArray());
    }

    private static int cofactor(int[][] m, int i, int j) {
        return m[(i + 1) % 3][(j + 1) % 3] * m[(i + 2) % 3][(j + 2) % 3]
                - m[(i + 1) % 3][(j + 2) % 3] * m[(i + 2) % 3][(j + 1) % 3];
    }

    /** Returns the image of a lattice vector. */
    public LatticeVector apply(LatticeVector vector) {
        lattice.checkSame(vector.lattice());
        int[] image = new int[images.length];
        for (int i = 0; i < image.length; i++) {
            for (int j = 0; j < image.length; j++) {
                image[j] += vector.coordinate(i) * images[i][j];
            }
        }
        return new LatticeVector(lattice, image);
    }

    /** Returns the orthogonal matrix that acts on Cartesian components, row by row. */
    public double[][] cartesianMatrix() {
        int d = images.length;
        List<KPoint> columns = IntStream.range(0, d)
                .mapToObj(c -> apply(lattice.kCartesian(
                        IntStream.range(0, d).mapToDouble(i -> i == c ? 1 : 0).toArray())))
                .toList();
        return IntStream.range(0, d)
                .mapToObj(row -> columns.stream()
                        .mapToDouble(column -> column.cartesian(row))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the image of a wave vector. */
    public KPoint apply(KPoint k) {
        lattice.checkSame(k.lattice());
        return k.with(i -> {
            double sum = 0;
            for (int j = 0; j < inverse.length; j++) {
                sum += inverse[i][j] * k.reduced(j);
            }
            return sum;
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PointOperation that
                && Arrays.deepEquals(images, that.images)
                && lattice.equals(that.lattice);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(images);
    }

    @Override
    public String toString() {
        return "PointOperation(basis vectors to " + Arrays.deepToString(images) + ")";
    }
}
