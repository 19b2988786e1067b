package org.greenmesh.meshgrids;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds every way to send the basis vectors to lattice vectors with the same lengths and angles. */
final class PointGroupSearch {
    private static final double TOLERANCE = 1e-5;
    private static final long MAX_CANDIDATES = 20_000_000;

    private final Lattice lattice;
    private final int dimension;
    private final double[][] metric;
    private final List<List<int[]>> candidates;
    private final List<PointOperation> found = new ArrayList<>();

    private PointGroupSearch(Lattice lattice) {
        this.lattice = lattice;
        dimension = lattice.dimension();
        metric = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                metric[i][j] = Lattice.dot(lattice.basisVector(i), lattice.basisVector(j));
            }
        }
        candidates = IntStream.range(0, dimension).mapToObj(this::asLongAs).toList();
    }

    static List<PointOperation> of(Lattice lattice) {
        PointGroupSearch search = new PointGroupSearch(lattice);
        search.extend(new int[search.dimension][], 0);
        return List.copyOf(search.found);
    }

    /** A vector of length L has coordinates of at most L·|bⱼ|/2π. The basis vector itself comes first. */
    private List<int[]> asLongAs(int i) {
        int[] widths = new int[dimension];
        double count = 1;
        for (int j = 0; j < dimension; j++) {
            double[] b = lattice.reciprocalVector(j);
            double bound = Math.floor(Math.sqrt(metric[i][i] * Lattice.dot(b, b)) / (2 * Math.PI) * (1 + TOLERANCE));
            widths[j] = (int) (2 * bound + 1);
            count *= 2 * bound + 1;
        }
        if (count > MAX_CANDIDATES) {
            throw new IllegalArgumentException(
                    "the cell of " + lattice + " is too skewed or too long to search for its point group");
        }
        List<int[]> matches = new ArrayList<>();
        int[] vector = new int[dimension];
        for (int index = 0; index < count; index++) {
            for (int j = 0, rest = index; j < dimension; rest /= widths[j], j++) {
                vector[j] = rest % widths[j] - widths[j] / 2;
            }
            if (keepsProduct(vector, vector, i, i)) {
                boolean itself =
                        vector[i] == 1 && Arrays.stream(vector).map(Math::abs).sum() == 1;
                matches.add(itself ? 0 : matches.size(), vector.clone());
            }
        }
        return matches;
    }

    /** The tolerance follows the shortest vector, so that a long axis, as of a slab, cannot tilt unnoticed. */
    private boolean keepsProduct(int[] u, int[] v, int i, int j) {
        double product = 0;
        double shortest = metric[0][0];
        for (int a = 0; a < dimension; a++) {
            shortest = Math.min(shortest, metric[a][a]);
            for (int b = 0; b < dimension; b++) {
                product += u[a] * metric[a][b] * v[b];
            }
        }
        return Math.abs(product - metric[i][j])
                <= Math.min(TOLERANCE * Math.sqrt(metric[i][i] * metric[j][j]), 1e-2 * shortest);
    }

    private void extend(int[][] images, int next) {
        if (next == dimension) {
            found.add(new PointOperation(lattice, images.clone()));
            return;
        }
        for (int[] image : candidates.get(next)) {
            if (IntStream.range(0, next).allMatch(i -> keepsProduct(images[i], image, i, next))) {
                images[next] = image;
                extend(images, next + 1);
            }
        }
    }
}
