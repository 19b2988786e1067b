package org.greenmesh.mesharray.fourier;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.random;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.Inversion;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.RealSpace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatticeFourierTest {

    @Property(seed = "1")
    void fftEqualsTheDirectSumOnAnyAxisSizeAndShift(
            @ForAll @IntRange(min = 1, max = 13) int m,
            @ForAll @IntRange(min = 1, max = 9) int n,
            @ForAll @DoubleRange(max = 1) double shift,
            @ForAll boolean complex) {
        BrillouinZone zone = BrillouinZone.of(Lattice.triangular(), m, n).withShift(shift, 0.5);
        RealSpace sites = zone.realSpace();
        MeshArray f = random(m, complex, IndexMesh.of(2), zone, IndexMesh.of(3));
        Function<Integer, MeshArray> direct = sign -> f.transform(
                1,
                Matrix.tabulate(
                        m * n,
                        m * n,
                        (r, k) -> Complex.ofPolar(
                                1.0 / (m * n), sign * zone.point(k).dot(sites.point(r)))),
                sites);
        MeshArray inSpace = LatticeFourier.toRealSpace(f);
        assertClose(direct.apply(-1), inSpace, 1e-14);
        assertClose(direct.apply(1), Inversion.along(inSpace, sites), 1e-14);
        assertClose(f.permute(2, 0, 1), LatticeFourier.toMomentum(inSpace.permute(2, 0, 1)), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(ints = {16_384, 10_007})
    void aLongPlaneWaveIsOneSiteAndStartsNoThreadThatOutlivesMain(int size) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        BrillouinZone zone = BrillouinZone.of(Lattice.chain(), size);
        MeshArray site = LatticeFourier.toRealSpace(MeshArray.tabulate(zone, k -> Complex.ofCis(3 * k.cartesian(0))));
        assertClose(MeshArray.tabulateReal(zone.realSpace(), r -> r.coordinate(0) == 3 ? 1 : 0), site, 1e-13);
        assertTrue(Thread.getAllStackTraces().keySet().stream()
                .allMatch(thread -> thread.isDaemon() || before.contains(thread)));
    }

    @ParameterizedTest
    @CsvSource({
        "2, 64, 150",
        "16, 4, 33",
        "256, 2, 1",
        "32, 40, 1",
        "3, 35, 34",
        "11, 26, 35",
        "45, 17, 2",
        "1, 1001, 32"
    })
    void batchesEqualTheDirectSum(int m, int n, int batch) {
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), m, n);
        MeshArray f = random(1, true, zone, IndexMesh.of(batch));
        MeshArray direct = f.transform(
                0,
                Matrix.tabulate(
                        m * n,
                        m * n,
                        (r, k) -> Complex.ofPolar(
                                1.0 / (m * n),
                                -zone.point(k).dot(zone.realSpace().point(r)))),
                zone.realSpace());
        assertClose(direct, LatticeFourier.toRealSpace(f), 1e-13);
        assertClose(f.permute(1, 0), LatticeFourier.toMomentum(LatticeFourier.toRealSpace(f.permute(1, 0))), 1e-14);
    }
}
