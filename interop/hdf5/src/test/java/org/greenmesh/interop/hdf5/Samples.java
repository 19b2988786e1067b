package org.greenmesh.interop.hdf5;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.Augmentation;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.irbasis.IrMesh;
import org.greenmesh.irbasis.Kernel;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.BlockFunction;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.MeshProduct;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Ring;
import org.junit.jupiter.api.function.Executable;

/** One value of every layout. The committed archive of format 1 holds them, so they must not change. */
final class Samples {
    static final Statistics F = Statistics.FERMION;
    static final Statistics B = Statistics.BOSON;

    private Samples() {}

    /** Values that are exact on any machine. */
    static MeshArray counting(boolean complex, Mesh<?>... meshes) {
        double[] values =
                new double[Arrays.stream(meshes).mapToInt(Mesh::size).reduce(complex ? 2 : 1, (a, b) -> a * b)];
        Arrays.setAll(values, i -> (i % 7 - 2.5) / (i + 1));
        return complex ? MeshArray.wrap(values, meshes) : MeshArray.wrapReal(values, meshes);
    }

    static Map<String, Mesh<?>> meshes() {
        BrillouinZone zone = BrillouinZone.of(Lattice.triangular(), 6, 6);
        Map<String, Mesh<?>> all = new LinkedHashMap<>();
        all.put("index", IndexMesh.of(3));
        all.put("fermions", ImFreq.uniform(10, F, 3));
        all.put("bosons", ImFreq.uniform(10, B, 3));
        all.put("positive", ImFreq.positive(10, B, 4));
        all.put("sparse", ImFreq.of(10, F, 5, -3, 1L << 40));
        all.put("times", ImTime.uniform(30, F, 11));
        all.put("rounded times", ImTime.of(0.7, B, 0, 0.7 / 3 + 1e-16, 1.4 / 3, 0.7));
        all.put("some times", ImTime.of(2, F, 0.5, 0.25, 2));
        all.put("panel times", ImTime.of(2, F, Grid.denseNear(0, 2, 0.3, 3, 0)));
        all.put("omega", ReFreq.uniform(-1, 2, 7));
        all.put("some omega", ReFreq.of(-1, 0.1, 3));
        all.put("t", ReTime.uniform(-1, 3, 9));
        all.put("some t", ReTime.of(Grid.chebyshev(0, 1, 5)));
        all.put("grid", Grid.uniform(0, 1, 4));
        all.put("reversed panels", Grid.gaussLegendre(0, 1, 3).select(2, 1, 0));
        all.put("legendre", LegendreMesh.of(5, B, 6));
        all.put("poles", DLRFreq.of(5, F, ParticleHole.EVEN, 0, 0.3, 2));
        all.put("ir", new IrMesh(10, B, Kernel.regularizedBose(20), List.of(Augmentation.TAU_LINEAR), 5));
        all.put("zone", zone);
        all.put("sites", zone.realSpace());
        all.put("shifted", BrillouinZone.monkhorstPack(Lattice.cubic(), 2, 3, 2));
        all.put("shifted sites", BrillouinZone.monkhorstPack(Lattice.chain(), 4).realSpace());
        all.put("irreducible", zone.irreducible());
        all.put("half reduced", zone.irreducible(zone.pointGroup().subList(1, 2)));
        all.put("path", KPath.of(Lattice.square().withPoint("a/b", 0.25, 0), 9, "Γ", "a/b", "M"));
        all.put("part", zone.select(4, 1, 9));
        all.put("product", MeshProduct.of(ImFreq.positive(1, F, 2), IndexMesh.of(2)));
        return all;
    }

    static Map<String, Object> everything() {
        IndexMesh two = IndexMesh.of(2);
        MeshArray g = counting(true, ImFreq.uniform(10, F, 3), two, two);
        Expression<Complex> hubbard = Operators.n("up", 0)
                .times(Operators.n("dn", 0))
                .times(2)
                .plus(1.5)
                .plus(Operators.cDag("up", 0)
                        .times(Operators.c("", -1, "é"))
                        .times(Complex.ofCartesian(0.5, 0.25))
                        .plusAdjoint());
        Map<String, Object> functions = new LinkedHashMap<>();
        meshes().forEach((name, mesh) -> functions.put(name, counting(name.length() % 2 == 0, mesh, two)));
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("meshes", meshes());
        all.put("functions", functions);
        all.put("G", g);
        all.put("vertex", counting(true, two, ImFreq.uniform(10, B, 2), BrillouinZone.of(Lattice.square(), 2, 2), two));
        all.put("blocks", BlockFunction.of(List.of("up", "dn_1"), name -> g.times(name.length())));
        all.put("pairs", BlockFunction.of(List.of("a", "b"), List.of("c_d"), (a, b) -> g));
        all.put(
                "clashing",
                BlockFunction.of(
                        List.of("a", "a_b"), List.of("b_c", "c"), (a, b) -> g.times(a.length() + 0.5 * b.length())));
        all.put("odd blocks", BlockFunction.of(List.of("1/2", "block_names"), name -> counting(false, two, two)));
        all.put("H", hubbard);
        all.put(
                "operators",
                List.of(
                        Operators.constant(0),
                        Operators.constant(2),
                        Operators.n().over(Ring.real()),
                        hubbard.times(Operators.n(7)),
                        Operators.aDag(0)
                                .power(2)
                                .times(Operators.spin(1.5, "S").x()),
                        Operators.n(1).over(Ring.rational()).times(BigFraction.of(-1, 3))));
        all.put(
                "scalars",
                List.of(
                        0.1,
                        -0.0,
                        Double.NaN,
                        1.5f,
                        7,
                        Long.MIN_VALUE,
                        (short) -3,
                        (byte) 4,
                        true,
                        false,
                        "",
                        "Σ(iω) 𝜏",
                        Complex.ofCartesian(1, -2),
                        MeshArray.wrap(new double[] {1, 2})));
        all.put(
                "arrays",
                List.of(
                        new double[] {1, Double.MIN_VALUE},
                        new double[0],
                        new int[][] {{1, 2, 3}, {4, 5, 6}},
                        new long[2][0],
                        new boolean[] {true, false},
                        new String[][] {{"a", ""}, {"ü", "long"}},
                        new String[0],
                        new Complex[][] {{Complex.I}},
                        new float[] {2},
                        new byte[] {-1},
                        new short[] {9},
                        Matrix.identity(2)));
        all.put("nested", Map.of("ü", Map.of("empty", Map.of(), "none", List.of()), "by number", Map.of(3, "three")));
        return all;
    }

    static void write(ArchiveWriter out) throws IOException {
        for (Map.Entry<String, Object> entry : everything().entrySet()) {
            out.put(entry.getKey(), entry.getValue());
        }
        out.attribute("G", "note", "a comment")
                .compressing(true)
                .put("packed", counting(true, ImTime.uniform(1, F, 300)));
        Dlr dlr = Dlr.of(2, F, 1, 1e-4);
        out.put("bases/dlr", dlr)
                .put("bases/even", Dlr.of(2, B, 1, 1e-4, ParticleHole.EVEN))
                .put("bases/ir", IrBasis.of(2, F, 1, 1e-4));
        out.put("bases/G", MeshArray.tabulate(dlr.imFreq(), w -> Complex.ONE.divide(w.z().subtract(0.5))));
    }

    static void assertIdentical(Object expected, Object actual) {
        if (expected instanceof MeshArray array) {
            MeshArray other = assertInstanceOf(MeshArray.class, actual);
            assertEquals(array.meshes(), other.meshes());
            assertEquals(array.isComplex(), other.isComplex());
            assertArrayEquals(
                    Arrays.stream(array.toArray())
                            .mapToLong(Double::doubleToRawLongBits)
                            .toArray(),
                    Arrays.stream(other.toArray())
                            .mapToLong(Double::doubleToRawLongBits)
                            .toArray());
        } else if (expected instanceof Matrix matrix) {
            assertIdentical(MeshArray.of(matrix), MeshArray.of((Matrix) actual));
        } else if (expected instanceof BlockFunction blocks) {
            assertEquals(blocks.names(), ((BlockFunction) actual).names());
            assertIdentical(blocks.blocks(), ((BlockFunction) actual).blocks());
        } else if (expected instanceof Map<?, ?> map) {
            assertEquals(map.keySet(), ((Map<?, ?>) actual).keySet());
            map.forEach((key, value) -> assertIdentical(value, ((Map<?, ?>) actual).get(key)));
        } else if (expected instanceof List<?> list) {
            assertEquals(list.size(), ((List<?>) actual).size());
            IntStream.range(0, list.size()).forEach(i -> assertIdentical(list.get(i), ((List<?>) actual).get(i)));
        } else {
            assertEquals(expected.getClass(), actual.getClass());
            assertArrayEquals(new Object[] {expected}, new Object[] {actual});
        }
    }

    static Object roundTrip(Object value, boolean compress) throws IOException {
        Path file = Files.createTempFile("round", ".h5");
        try {
            Archive.write(file, out -> out.compressing(compress).put("x", value));
            try (Archive in = Archive.open(file)) {
                return in.read("x");
            }
        } finally {
            Files.delete(file);
        }
    }

    static void assertRefused(String cause, Executable work) {
        String message = assertThrows(IllegalArgumentException.class, work).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
