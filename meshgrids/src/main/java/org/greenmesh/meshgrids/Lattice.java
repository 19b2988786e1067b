package org.greenmesh.meshgrids;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A Bravais lattice in 1 to 3 dimensions, with basis vectors aᵢ and reciprocal vectors bⱼ: aᵢ·bⱼ = 2π δᵢⱼ.
 *
 * <p>A wave vector has <em>reduced</em> coordinates, k = Σ kⱼ bⱼ, and <em>Cartesian</em> ones. A lattice vector has
 * integer coordinates, R = Σ Rᵢ aᵢ. Lattices are equal when their basis vectors are. All know the point Γ, also as "G".
 */
public final class Lattice {
    private final double[][] vectors;
    private final double[][] reciprocal;
    private final double cellVolume;
    private final Map<String, double[]> named;

    private Lattice(double[][] vectors, Map<String, double[]> named) {
        this.vectors = vectors;
        this.named = named;
        int d = vectors.length;
        double[][] a = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        double lengths = 1;
        for (int i = 0; i < d; i++) {
            System.arraycopy(vectors[i], 0, a[i], 0, d);
            lengths *= Math.sqrt(dot(a[i], a[i]));
        }
        double determinant = dot(a[0], cross(a[1], a[2]));
        cellVolume = Math.abs(determinant);
        if (!(cellVolume > 1e-8 * lengths)) {
            throw new IllegalArgumentException(
                    "the basis vectors " + Arrays.deepToString(vectors) + " must be finite and independent");
        }
        reciprocal = new double[d][];
        Arrays.setAll(
                reciprocal,
                j -> Arrays.stream(cross(a[(j + 1) % 3], a[(j + 2) % 3]), 0, d)
                        .map(x -> 2 * Math.PI * x / determinant + 0.0)
                        .toArray());
    }

    /** Returns the lattice with these d basis vectors, each of d Cartesian components. */
    public static Lattice of(double[]... basisVectors) {
        int d = basisVectors.length;
        if (d < 1 || d > 3 || Arrays.stream(basisVectors).anyMatch(vector -> vector.length != d)) {
            throw new IllegalArgumentException("a lattice needs d vectors of d components, d = 1 to 3, but got "
                    + Arrays.deepToString(basisVectors));
        }
        return new Lattice(
                Arrays.stream(basisVectors)
                        .map(vector -> Arrays.stream(vector).map(x -> x + 0.0).toArray())
                        .toArray(double[][]::new),
                Map.of("Γ", new double[d], "G", new double[d]));
    }

    /** Returns the chain of spacing 1, with the point X. */
    public static Lattice chain() {
        return of(new double[] {1}).withPoint("X", 0.5);
    }

    /** Returns the square lattice of spacing 1, with the points X and M. */
    public static Lattice square() {
        return of(new double[][] {{1, 0}, {0, 1}}).withPoint("X", 0.5, 0).withPoint("M", 0.5, 0.5);
    }

    /** Returns the lattice of (1, 0) and (1/2, √3/2), with the points M and K. */
    public static Lattice triangular() {
        return of(new double[][] {{1, 0}, {0.5, Math.sqrt(3) / 2}})
                .withPoint("M", 0.5, 0.5)
                .withPoint("K", 2.0 / 3, 1.0 / 3);
    }

    /** Returns the simple cubic lattice of spacing 1, with the points X, M and R. */
    public static Lattice cubic() {
        return of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
                .withPoint("X", 0.5, 0, 0)
                .withPoint("M", 0.5, 0.5, 0)
                .withPoint("R", 0.5, 0.5, 0.5);
    }

    /** Returns the face-centred lattice whose cube has side 1, with the points X, W, K and L. */
    public static Lattice faceCenteredCubic() {
        return of(new double[][] {{0, 0.5, 0.5}, {0.5, 0, 0.5}, {0.5, 0.5, 0}})
                .withPoint("X", 0.5, 0, 0.5)
                .withPoint("W", 0.5, 0.25, 0.75)
                .withPoint("K", 0.375, 0.375, 0.75)
                .withPoint("L", 0.5, 0.5, 0.5);
    }

    /** Returns the body-centred lattice whose cube has side 1, with the points H, N and P. */
    public static Lattice bodyCenteredCubic() {
        return of(new double[][] {{-0.5, 0.5, 0.5}, {0.5, -0.5, 0.5}, {0.5, 0.5, -0.5}})
                .withPoint("H", 0.5, -0.5, 0.5)
                .withPoint("N", 0, 0, 0.5)
                .withPoint("P", 0.25, 0.25, 0.25);
    }

    /** Returns an equal lattice that also knows a point by name, given in reduced coordinates. */
    public Lattice withPoint(String name, double... reduced) {
        Map<String, double[]> more = new TreeMap<>(named);
        more.put(name, checked(reduced));
        return new Lattice(vectors, more);
    }

    /** Returns the number of dimensions. */
    public int dimension() {
        return vectors.length;
    }

    /** Returns the Cartesian components of aᵢ. */
    public double[] basisVector(int i) {
        return vectors[checkDirection(i)].clone();
    }

    /** Returns the Cartesian components of bⱼ. */
    public double[] reciprocalVector(int j) {
        return reciprocal[checkDirection(j)].clone();
    }

    /** Returns the length, area or volume of the unit cell. */
    public double cellVolume() {
        return cellVolume;
    }

    /** Returns the names that {@link #kNamed} knows, sorted. */
    public List<String> pointNames() {
        return List.copyOf(new TreeSet<>(named.keySet()));
    }

    /** Returns the wave vector with a name. */
    public KPoint kNamed(String name) {
        double[] reduced = named.get(name);
        if (reduced == null) {
            throw new IllegalArgumentException(
                    "this lattice has no point '" + name + "', only " + pointNames() + "; add it with withPoint");
        }
        return kReduced(reduced);
    }

    /** Returns the wave vector Σ kⱼ bⱼ. */
    public KPoint kReduced(double... reduced) {
        return new KPoint(this, checked(reduced));
    }

    /** Returns the wave vector with these Cartesian components. */
    public KPoint kCartesian(double... cartesian) {
        double[] k = checked(cartesian);
        return kReduced(Arrays.stream(vectors)
                .mapToDouble(a -> dot(a, k) / (2 * Math.PI))
                .toArray());
    }

    /** Returns the lattice vector Σ Rᵢ aᵢ. */
    public LatticeVector vector(int... coordinates) {
        checkDimension(coordinates.length);
        return new LatticeVector(this, coordinates.clone());
    }

    /**
     * Returns the lattice vector with these Cartesian components.
     *
     * @throws IllegalArgumentException if they are not those of a lattice vector to 10⁻⁸
     */
    public LatticeVector vectorCartesian(double... cartesian) {
        double[] r = checked(cartesian);
        double[] coordinates = Arrays.stream(reciprocal)
                .mapToDouble(b -> dot(b, r) / (2 * Math.PI))
                .toArray();
        if (Arrays.stream(coordinates).anyMatch(x -> Math.abs(x - Math.rint(x)) > 1e-8 || Math.abs(x) > 1e9)) {
            throw new IllegalArgumentException(Arrays.toString(r) + " is no lattice vector: its coordinates "
                    + Arrays.toString(coordinates) + " are not integers");
        }
        return vector(
                Arrays.stream(coordinates).mapToInt(x -> (int) Math.rint(x)).toArray());
    }

    /**
     * Returns all rotations and reflections that map the lattice onto itself, to 10⁻⁵ in its metric, the identity
     * first. A crystal with several atoms, or a model on this lattice, may have fewer.
     */
    public List<PointOperation> pointGroup() {
        return PointGroupSearch.of(this);
    }

    double basis(int i, int component) {
        return vectors[i][component];
    }

    double reciprocal(int j, int component) {
        return reciprocal[j][component];
    }

    int checkDirection(int direction) {
        if (direction < 0 || direction >= dimension()) {
            throw new IllegalArgumentException(
                    "there is no direction " + direction + " in " + dimension() + " dimensions");
        }
        return direction;
    }

    void checkDimension(int count) {
        if (count != dimension()) {
            throw new IllegalArgumentException(
                    "a lattice of " + dimension() + " dimensions got " + count + " components");
        }
    }

    void checkSame(Lattice other) {
        if (!equals(other)) {
            throw new IllegalArgumentException("cannot mix " + this + " and " + other);
        }
    }

    double[] checked(double[] components) {
        checkDimension(components.length);
        double[] copy = new double[components.length];
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(components[i])) {
                throw new IllegalArgumentException("the components " + Arrays.toString(components) + " must be finite");
            }
            copy[i] = components[i] + 0.0;
        }
        return copy;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Lattice that && Arrays.deepEquals(vectors, that.vectors);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(vectors);
    }

    @Override
    public String toString() {
        return Arrays.stream(vectors).map(Labels::tuple).collect(Collectors.joining(", ", "Lattice(", ")"));
    }
}
