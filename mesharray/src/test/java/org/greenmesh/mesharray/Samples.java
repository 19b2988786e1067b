package org.greenmesh.mesharray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.Mesh;
import org.junit.jupiter.api.function.Executable;

/** Arrays and assertions that the tests share. */
public final class Samples {
    private Samples() {}

    public static MeshArray random(long seed, boolean complex, Mesh<?>... meshes) {
        SplittableRandom random = new SplittableRandom(seed);
        return complex
                ? MeshArray.tabulateIndexed(
                        List.of(meshes), i -> Complex.ofCartesian(random.nextDouble(-1, 1), random.nextDouble(-1, 1)))
                : MeshArray.tabulateRealIndexed(List.of(meshes), i -> random.nextDouble(-1, 1));
    }

    public static void assertClose(MeshArray expected, MeshArray actual, double tolerance) {
        assertEquals(expected.meshes(), actual.meshes());
        assertEquals(0, expected.minus(actual).maxAbs(), tolerance);
    }

    public static void assertClose(Complex expected, Complex actual, double tolerance) {
        assertEquals(0, expected.subtract(actual).abs(), tolerance, () -> expected + " but was " + actual);
    }

    public static void assertRefused(Executable call, String... words) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        for (String word : words) {
            assertTrue(message.contains(word), message);
        }
    }
}
