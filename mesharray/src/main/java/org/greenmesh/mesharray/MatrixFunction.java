package org.greenmesh.mesharray;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.SingularMatrixException;
import org.greenmesh.linalg.Threads;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;

/**
 * A view of an array as a matrix at each point of its other axes. Made by {@link MeshArray#matrices()}.
 *
 * <p>Results have their matrix axes where this array has them. When two functions combine, the one with fewer axes is
 * repeated over the points that it lacks. The work is spread over {@link Threads}.
 */
public final class MatrixFunction {
    private static final int LARGEST_PRODUCT_IN_JAVA = 12 * 12 * 12;

    private final MeshArray array;
    private final int rowAxis;
    private final int columnAxis;

    MatrixFunction(MeshArray array, int rowAxis, int columnAxis) {
        if (array.layout.checkAxis(rowAxis) == array.layout.checkAxis(columnAxis)) {
            throw new IllegalArgumentException("rows and columns need two different axes, but both are " + rowAxis);
        }
        this.array = array;
        this.rowAxis = rowAxis;
        this.columnAxis = columnAxis;
    }

    static boolean endsInMatrix(MeshArray array) {
        int rank = array.rank();
        return rank >= 2 && array.mesh(rank - 2) instanceof IndexMesh && array.mesh(rank - 1) instanceof IndexMesh;
    }

    static MatrixFunction onLastAxes(MeshArray array) {
        if (!endsInMatrix(array)) {
            throw new IllegalArgumentException(
                    "the last two axes of " + array.meshes()
                            + " are not both IndexMesh; name the axes with matrices(rowAxis, columnAxis), or treat a scalar elementwise");
        }
        return new MatrixFunction(array, array.rank() - 2, array.rank() - 1);
    }

    static boolean isScalar(MeshArray array) {
        if (!endsInMatrix(array)
                && array.meshes().stream().filter(IndexMesh.class::isInstance).count() >= 2) {
            throw new IllegalArgumentException("ambiguous axes: " + array.meshes()
                    + " may be a matrix, but does not end in one; name the matrix axes, or permute them to the end");
        }
        return !endsInMatrix(array);
    }

    /** Runs an operation that expects the matrix axes last, and puts them back where the larger operand has them. */
    static MeshArray onNamedAxes(MatrixFunction a, MatrixFunction b, BinaryOperator<MeshArray> operation) {
        MatrixFunction larger = b.array.rank() > a.array.rank() ? b : a;
        int[] order = larger.order();
        int[] back = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> back[order[k]] = k);
        return operation
                .apply(a.indexedLast(), b.indexedLast())
                .permute(back)
                .withMesh(larger.rowAxis, larger.array.mesh(larger.rowAxis))
                .withMesh(larger.columnAxis, larger.array.mesh(larger.columnAxis))
                .copy();
    }

    private MeshArray indexedLast() {
        int[] shape = array.shape();
        return array.withMesh(rowAxis, IndexMesh.of(shape[rowAxis]))
                .withMesh(columnAxis, IndexMesh.of(shape[columnAxis]))
                .permute(order());
    }

    private int[] order() {
        return IntStream.concat(
                        IntStream.range(0, array.rank()).filter(axis -> axis != rowAxis && axis != columnAxis),
                        IntStream.of(rowAxis, columnAxis))
                .toArray();
    }

    private List<Mesh<?>> points() {
        return Arrays.stream(order(), 0, array.rank() - 2)
                .<Mesh<?>>mapToObj(array::mesh)
                .toList();
    }

    private MatrixBatch batch(List<Mesh<?>> points) {
        return new MatrixBatch(array.permute(order()), points);
    }

    private MatrixBatch squareBatch(String what) {
        requireSquare(what);
        return batch(points());
    }

    private void requireSquare(String what) {
        if (!array.mesh(rowAxis).equals(array.mesh(columnAxis))) {
            throw new IllegalArgumentException(what + " needs square matrices, but axis " + rowAxis + " is "
                    + array.mesh(rowAxis) + " and axis " + columnAxis + " is " + array.mesh(columnAxis));
        }
    }

    private MatrixFunction like(MeshArray other) {
        return new MatrixFunction(other, rowAxis, columnAxis);
    }

    /** Returns the product A·B, laid out like the factor with more axes, or like A. The matrices may be rectangular. */
    public MeshArray times(MatrixFunction other) {
        if (!array.mesh(columnAxis).equals(other.array.mesh(other.rowAxis))) {
            throw new IllegalArgumentException("cannot multiply: the columns, axis " + columnAxis + ", are "
                    + array.mesh(columnAxis) + ", but the rows of the other, axis " + other.rowAxis + ", are "
                    + other.array.mesh(other.rowAxis));
        }
        MatrixFunction larger = other.array.rank() > array.rank() ? other : this;
        List<Mesh<?>> points = larger.points();
        MatrixBatch left = batch(points);
        MatrixBatch right = other.batch(points);
        List<Mesh<?>> meshes = larger.array.layout.meshesWith(larger.rowAxis, array.mesh(rowAxis));
        meshes.set(larger.columnAxis, other.array.mesh(other.columnAxis));
        MeshArray result = MeshArray.allocate(meshes, array.isComplex() || other.array.isComplex());
        MatrixBatch products = larger.like(result).batch(points);
        products.forEachRange((from, to) -> {
            double[] a = new double[2 * left.rows * left.columns];
            double[] b = new double[2 * right.rows * right.columns];
            double[] c = new double[2 * left.rows * right.columns];
            for (int point = from; point < to; point++) {
                left.read(point, a);
                right.read(point, b);
                products.write(point, multiply(a, b, c, left.rows, left.columns, right.columns));
            }
        });
        return result;
    }

    private static double[] multiply(double[] a, double[] b, double[] c, int rows, int inner, int columns) {
        if ((long) rows * inner * columns > LARGEST_PRODUCT_IN_JAVA) {
            return Matrix.copyOf(rows, inner, a)
                    .times(Matrix.copyOf(inner, columns, b))
                    .toArray();
        }
        for (int i = 0, at = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                double real = 0;
                double imaginary = 0;
                for (int k = 0, p = 2 * i * inner, q = 2 * j; k < inner; k++, p += 2, q += 2 * columns) {
                    real += a[p] * b[q] - a[p + 1] * b[q + 1];
                    imaginary += a[p] * b[q + 1] + a[p + 1] * b[q];
                }
                c[at++] = real;
                c[at++] = imaginary;
            }
        }
        return c;
    }

    /** Returns L·G·R with constant matrices. */
    public MeshArray sandwich(Matrix left, Matrix right) {
        return array.transform(rowAxis, left, IndexMesh.of(left.rows()))
                .transform(columnAxis, right.transpose(), IndexMesh.of(right.columns()));
    }

    /** Returns L·G·R with matrices that depend on some or all of the points, such as projectors P(k). */
    public MeshArray sandwich(MatrixFunction left, MatrixFunction right) {
        MatrixFunction product = (right.array.rank() > array.rank() ? right : this).like(times(right));
        return left.times(product);
    }

    /**
     * Returns the inverse.
     *
     * @throws SingularMatrixException naming the first point whose matrix is singular to working precision
     */
    public MeshArray inverse() {
        MatrixBatch matrices = squareBatch("an inverse");
        MeshArray result = array.similar();
        MatrixBatch inverses = like(result).batch(points());
        matrices.forEachRange((from, to) -> {
            SmallMatrices work = new SmallMatrices(matrices.rows);
            for (int point = from; point < to; point++) {
                matrices.read(point, work.matrix);
                if (!work.invert()) {
                    throw work.failure("the matrix" + matrices.describe(point));
                }
                inverses.write(point, work.inverse);
            }
        });
        return result;
    }

    /** Returns the determinant, without the matrix axes. */
    public MeshArray determinant() {
        MatrixBatch matrices = squareBatch("a determinant");
        FiniteCheck.require(array, "the matrix");
        MeshArray result = MeshArray.allocate(points(), true);
        matrices.forEachRange((from, to) -> {
            SmallMatrices work = new SmallMatrices(matrices.rows);
            for (int point = from; point < to; point++) {
                matrices.read(point, work.matrix);
                Complex determinant = work.determinant();
                result.data[2 * point] = determinant.getReal();
                result.data[2 * point + 1] = determinant.getImaginary();
            }
        });
        return array.isComplex() ? result : result.real().copy();
    }

    /** Returns the ascending eigenvalues of Hermitian matrices, on the other axes followed by an {@link IndexMesh}. */
    public MeshArray hermitianEigenvalues() {
        MatrixBatch matrices = squareBatch("an eigenproblem");
        int n = matrices.rows;
        List<Mesh<?>> meshes = new ArrayList<>(points());
        meshes.add(IndexMesh.of(n));
        MeshArray result = MeshArray.allocate(meshes, false);
        matrices.forEachRange((from, to) -> {
            double[] matrix = new double[2 * n * n];
            for (int point = from; point < to; point++) {
                matrices.read(point, matrix);
                try {
                    System.arraycopy(
                            Matrix.copyOf(n, n, matrix).hermitianEigen().values(), 0, result.data, point * n, n);
                } catch (IllegalArgumentException e) {
                    throw new IllegalArgumentException(e.getMessage() + matrices.describe(point), e);
                }
            }
        });
        return result;
    }

    /** Returns a view of the transpose. */
    public MeshArray transpose() {
        return array.permute(IntStream.range(0, array.rank())
                .map(axis -> axis == rowAxis ? columnAxis : axis == columnAxis ? rowAxis : axis)
                .toArray());
    }

    /** Returns the conjugate transpose at each point. It leaves the point alone: G(iω)†, not G(−iω)†. */
    public MeshArray adjoint() {
        return transpose().conjugate();
    }

    /** Returns the {@linkplain MeshArray#hermitianPart() Hermitian part}. */
    public MeshArray hermitianPart() {
        return Inversion.hermitianPart(array, adjoint());
    }

    /** Returns a view of the diagonal, on the other axes followed by one for the diagonal. */
    public MeshArray diagonal() {
        requireSquare("a diagonal");
        Layout last = array.layout.permute(order());
        int[] strides = Arrays.copyOf(last.strides, last.rank() - 1);
        strides[strides.length - 1] += last.strides[strides.length];
        return array.view(new Layout(last.meshesWithout(strides.length), strides, last.offset));
    }

    /** Returns the trace, without the matrix axes. */
    public MeshArray trace() {
        return diagonal().sum(array.rank() - 2);
    }

    /** Returns A + x·1. To add x to every element, use {@link MeshArray#plusElementwise(double)}. */
    public MeshArray plusIdentity(double multiple) {
        return plusIdentity(MeshArray.zerosReal().fill(multiple));
    }

    /** Returns A + x·1 for a complex x. */
    public MeshArray plusIdentity(Complex multiple) {
        return plusIdentity(MeshArray.zeros().fill(multiple));
    }

    /** Returns A + x·1, where x is a scalar function on some or all of the other axes, such as iω + μ. */
    public MeshArray plusIdentity(MeshArray multiples) {
        return like(multiples.isComplex() ? array.toComplex() : array.copy()).addIdentityInPlace(multiples);
    }

    /** Adds x·1 to the array, and returns the array. */
    public MeshArray addIdentityInPlace(double multiple) {
        return addIdentityInPlace(MeshArray.zerosReal().fill(multiple));
    }

    /** Adds x·1 to the array, for a scalar function x, and returns the array. */
    public MeshArray addIdentityInPlace(MeshArray multiples) {
        MeshArray diagonal = diagonal();
        diagonal.addInPlace(multiples
                .broadcastTo(points())
                .broadcastTo(
                        diagonal.meshes(), IntStream.range(0, array.rank() - 2).toArray()));
        return array;
    }
}
