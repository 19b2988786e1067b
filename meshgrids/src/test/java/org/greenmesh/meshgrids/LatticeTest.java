package org.greenmesh.meshgrids;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LatticeTest {
    static Stream<Arguments> lattices() {
        return Stream.of(
                Arguments.of(Lattice.chain(), 2),
                Arguments.of(Lattice.square(), 8),
                Arguments.of(Lattice.of(new double[][] {{1, 0}, {7, 1}}), 8),
                Arguments.of(Lattice.of(new double[][] {{1, 0}, {0, 1.01}}), 4),
                Arguments.of(Lattice.of(new double[][] {{1, 0}, {0.3, 1.2}}), 2),
                Arguments.of(Lattice.triangular(), 12),
                Arguments.of(Lattice.of(new double[][] {{1, 0, 0}, {-0.5, 0.866025, 0}, {0, 0, 1.6}}), 24),
                Arguments.of(Lattice.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 400}}), 16),
                Arguments.of(Lattice.cubic(), 48),
                Arguments.of(Lattice.faceCenteredCubic(), 48),
                Arguments.of(Lattice.bodyCenteredCubic(), 48));
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void pointGroupsHaveTheirOrderAndKeepLengthsAndPhases(Lattice lattice, int order) {
        int d = lattice.dimension();
        KPoint k = lattice.kReduced(Arrays.copyOf(new double[] {0.1, 0.27, -0.4}, d));
        LatticeVector r = lattice.vector(Arrays.copyOf(new int[] {2, -1, 3}, d));
        assertEquals(
                k.dot(r),
                IntStream.range(0, d)
                        .mapToDouble(c -> k.cartesian(c) * r.cartesian(c))
                        .sum(),
                1e-13);
        assertEquals(order, Set.copyOf(lattice.pointGroup()).size());
        assertEquals(k, lattice.pointGroup().get(0).apply(k));
        for (PointOperation operation : lattice.pointGroup()) {
            assertEquals(k.norm(), operation.apply(k).norm(), 1e-5);
            assertEquals(
                    operation.apply(k).cartesian(0),
                    IntStream.range(0, d)
                            .mapToDouble(c -> operation.cartesianMatrix()[0][c] * k.cartesian(c))
                            .sum(),
                    1e-12);
            assertEquals(k.dot(r), operation.apply(k).dot(operation.apply(r)), 1e-11);
        }
    }

    @Test
    void irreducibleZonesHaveTheKnownCounts() {
        IrreducibleZone wedge = BrillouinZone.of(Lattice.square(), 8, 8).irreducible();
        assertEquals(15, wedge.size());
        assertEquals(1, wedge.volume(), 1e-15);
        assertEquals(8, wedge.multiplicity(wedge.locate(Lattice.square().kReduced(0.125, -0.25))));
        assertEquals(
                10,
                BrillouinZone.monkhorstPack(Lattice.square(), 8, 8)
                        .irreducible()
                        .size());
        assertEquals(15, BrillouinZone.of(Lattice.square(), 8, 4).irreducible().size());
        assertEquals(
                29,
                BrillouinZone.of(Lattice.faceCenteredCubic(), 8, 8, 8)
                        .irreducible()
                        .size());
        assertEquals(
                7, BrillouinZone.of(Lattice.triangular(), 6, 6).irreducible().size());
        assertThrows(
                IllegalArgumentException.class,
                () -> BrillouinZone.of(Lattice.square(), 8, 4)
                        .irreducible(Lattice.square().pointGroup()));
    }

    @Property(seed = "1")
    void indexArithmeticMatchesWaveVectors(
            @ForAll @IntRange(max = 59) int k, @ForAll @IntRange(max = 59) int q, @ForAll boolean shifted) {
        Lattice lattice = Lattice.faceCenteredCubic();
        BrillouinZone zone =
                shifted ? BrillouinZone.monkhorstPack(lattice, 4, 3, 5) : BrillouinZone.of(lattice, 4, 3, 5);
        assertEquals(zone.indexOf(zone.point(k).plus(zone.gammaCentered().point(q))), zone.plus(k, q));
        assertEquals(0, zone.gammaCentered().indexOf(zone.point(k).plus(zone.point(zone.negate(k)))));
        assertEquals(k, zone.realSpace().locate(zone.realSpace().point(k)));
    }

    @Test
    void monkhorstPackIsSymmetricAboutGamma() {
        assertArrayEquals(
                new double[] {-0.375, -0.125, 0.125, 0.375},
                BrillouinZone.monkhorstPack(Lattice.chain(), 4).points().stream()
                        .mapToDouble(k -> k.reduced(0))
                        .toArray());
        assertThrows(
                IllegalArgumentException.class,
                () -> BrillouinZone.of(Lattice.chain(), 4).withShift(0.3).negate(1));
    }

    @Test
    void namedPointsLieWhereTheyShould() {
        assertEquals(4 * Math.PI / 3, Lattice.triangular().kNamed("K").cartesian(0), 1e-14);
        assertEquals(
                2 * Math.PI / Math.sqrt(3), Lattice.triangular().kNamed("M").norm(), 1e-14);
        assertEquals(
                Math.PI * Math.sqrt(5), Lattice.faceCenteredCubic().kNamed("W").norm(), 1e-14);
        assertEquals(2 * Math.PI, Lattice.bodyCenteredCubic().kNamed("H").norm(), 1e-14);
        KPath path = KPath.of(Lattice.square(), 50, "G", "X", "M", "G");
        assertEquals(50, path.size());
        assertEquals(Math.PI * (2 + Math.sqrt(2)), path.volume(), 1e-13);
        path.corners()
                .forEach(corner -> assertEquals(Lattice.square().kNamed(corner.name()), path.point(corner.index())));
        assertEquals(4, KPath.of(Lattice.square(), 4, "G", "X", "M", "G").size());
    }

    @Test
    void badLatticesAndCoordinatesAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> Lattice.triangular().vectorCartesian(0.5, 0.866));
        assertEquals(Lattice.triangular().vector(0, 1), Lattice.triangular().vectorCartesian(0.5, Math.sqrt(0.75)));
        assertThrows(IllegalArgumentException.class, () -> Lattice.of(new double[][] {{1, 2}, {2, 4}}));
        assertThrows(IllegalArgumentException.class, () -> BrillouinZone.of(Lattice.square(), 8));
        assertThrows(IllegalArgumentException.class, () -> Lattice.square().kNamed("K"));
        assertThrows(
                IllegalArgumentException.class,
                () -> BrillouinZone.of(Lattice.square(), 8, 8)
                        .locate(Lattice.triangular().kNamed("K")));
    }
}
