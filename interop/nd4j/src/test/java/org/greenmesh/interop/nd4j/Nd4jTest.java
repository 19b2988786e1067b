package org.greenmesh.interop.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class Nd4jTest {
    private static final IndexMesh TWO = IndexMesh.of(2);
    private static final IndexMesh THREE = IndexMesh.of(3);

    static List<ImaginaryBasis> bases() {
        return List.of(Dlr.of(50, Statistics.FERMION, 5, 1e-14), IrBasis.of(10, Statistics.BOSON, 5, 1e-13));
    }

    @Property(seed = "1", tries = 30)
    void anyViewComesBack(@ForAll long seed, @ForAll boolean complex) {
        Random random = new Random(seed);
        List<IndexMesh> meshes =
                random.ints(random.nextInt(4), 1, 4).mapToObj(IndexMesh::of).toList();
        MeshArray whole = MeshArray.tabulateIndexed(
                meshes, i -> Complex.ofCartesian(random.nextGaussian(), random.nextGaussian()));
        MeshArray array = (complex ? whole : whole.imaginary())
                .permute(IntStream.range(0, meshes.size())
                        .map(i -> meshes.size() - 1 - i)
                        .toArray());
        MeshArray back = NdArrays.toMeshArray(NdArrays.of(array), array.meshes());
        assertEquals(complex, back.isComplex());
        assertArrayEquals(array.toArray(), back.toArray());
    }

    @Test
    void tensorsOfAnyOrderAndTypeKeepTheirIndices() {
        INDArray tensor = Nd4j.createFromArray(new int[][] {{1, 2, 3}, {4, 5, 6}});
        assertArrayEquals(
                new double[] {1, 2, 3, 4, 5, 6},
                NdArrays.toMeshArray(tensor.dup('f'), TWO, THREE).toArray());
        assertEquals(
                Complex.ofCartesian(2, 5),
                NdArrays.toMeshArray(tensor.transpose(), THREE).get(1));
        assertArrayEquals(
                new double[] {3, 6},
                NdArrays.toMeshArray(tensor.get(NDArrayIndex.all(), NDArrayIndex.point(2)), TWO)
                        .toArray());
        assertEquals(
                4, NdArrays.of(MeshArray.wrap(new double[] {1, 2, 3, 4}, TWO)).getDouble(1, 1));
        assertThrows(IllegalArgumentException.class, () -> NdArrays.toMeshArray(tensor, THREE, TWO));
        assertThrows(
                IllegalArgumentException.class,
                () -> MeshVariable.ofReal(SameDiff.create().var("x", DataType.FLOAT, 2), TWO));
    }

    @ParameterizedTest
    @MethodSource("bases")
    void transformsGiveTheClosedForm(ImaginaryBasis basis) {
        ToDoubleBiFunction<Integer, Integer> level = (a, b) -> 0.3 + a - 0.5 * b;
        MeshArray gw = MeshArray.tabulate(
                TWO, basis.imFreq(), THREE, (a, w, b) -> Complex.ONE.divide(w.z().subtract(level.applyAsDouble(a, b))));
        MeshArray gt = MeshArray.tabulateReal(
                TWO,
                basis.imTime(),
                THREE,
                (a, tau, b) -> -Math.exp(-tau * level.applyAsDouble(a, b))
                        / (1 - basis.statistics().sign() * Math.exp(-basis.beta() * level.applyAsDouble(a, b))));
        DifferentiableBasis operations = DifferentiableBasis.of(basis);
        SameDiff graph = SameDiff.create();
        for (MeshVariable g : List.of(MeshVariable.of(graph, "w", gw), MeshVariable.of(graph, "t", gt))) {
            assertEquals(0, operations.toImTime(g).evaluate().minus(gt).maxAbs(), 1e-11);
            assertEquals(
                    0,
                    operations.toImFreq(operations.fit(g)).evaluate().minus(gw).maxAbs(),
                    1e-11);
            assertEquals(
                    1 / (Math.exp(basis.beta() * -0.2) - basis.statistics().sign()),
                    operations.density(g).evaluate().getReal(0, 1),
                    1e-11);
        }
        assertThrows(
                IllegalArgumentException.class,
                () -> operations.fit(MeshVariable.of(graph, "none", MeshArray.zeros(TWO))));
    }

    @ParameterizedTest
    @MethodSource("bases")
    void theGradientOfALinearFunctionalIsItsAdjoint(ImaginaryBasis basis) {
        Random random = new Random(1);
        Function<Mesh<?>, MeshArray> noise = mesh -> MeshArray.tabulateIndexed(
                List.of(TWO, mesh, THREE), i -> Complex.ofCartesian(random.nextGaussian(), random.nextGaussian()));
        MeshArray weights = noise.apply(basis.imFreq());
        MeshArray step = noise.apply(basis.imTime());
        SameDiff graph = SameDiff.create();
        MeshVariable g = MeshVariable.of(graph, "g", noise.apply(basis.imTime()));
        DifferentiableBasis.of(basis)
                .toImFreq(g)
                .variable()
                .mul(graph.constant(NdArrays.of(weights)))
                .sum()
                .markAsLoss();
        MeshArray gradient =
                NdArrays.toMeshArray(graph.calculateGradients(Map.of(), "g").get("g"), g.meshes());
        assertEquals(
                weights.conjugate().times(basis.toImFreq(step)).sum().getReal(),
                gradient.conjugate().times(step).sum().getReal(),
                1e-9);
    }

    /** ND4J gives OpenBLAS more threads when it starts, and a threaded LU overflows the stack of a Java thread. */
    @Test
    void largeFactorisationsSurviveNd4j() {
        assertEquals(1, Matrix.identity(2).determinant().getReal());
        Nd4j.ones(DataType.DOUBLE, 50, 50).mmul(Nd4j.ones(DataType.DOUBLE, 50, 50));
        Nd4j.factory().blas().setMaxThreads(2);
        Random random = new Random(1);
        Matrix matrix =
                Matrix.tabulate(400, 400, (i, j) -> Complex.ofCartesian(random.nextGaussian(), random.nextGaussian()));
        assertEquals(
                0, matrix.times(matrix.inverse()).minus(Matrix.identity(400)).maxAbs(), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDensityOfASingleFunctionIsALoss(boolean complex) {
        Dlr dlr = Dlr.of(1, Statistics.FERMION, 1, 1e-6);
        SameDiff graph = SameDiff.create();
        MeshVariable g = MeshVariable.of(
                graph, "g", complex ? MeshArray.zeros(dlr.imTime()) : MeshArray.zerosReal(dlr.imTime()));
        MeshVariable density = DifferentiableBasis.of(dlr).density(g);
        assertEquals(0, density.evaluate().get().abs());
        (complex ? density.variable().sum() : density.variable()).markAsLoss();
        MeshArray gradient =
                NdArrays.toMeshArray(graph.calculateGradients(Map.of(), "g").get("g"), g.meshes());
        assertEquals(-1, gradient.getReal(dlr.imTime().locate(1.0)), 1e-9);
    }
}
