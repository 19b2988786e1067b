package org.greenmesh.operators;

import static org.greenmesh.operators.Operators.a;
import static org.greenmesh.operators.Operators.aDag;
import static org.greenmesh.operators.Operators.c;
import static org.greenmesh.operators.Operators.cDag;
import static org.greenmesh.operators.Operators.constant;
import static org.greenmesh.operators.Operators.n;
import static org.greenmesh.operators.Operators.spin;
import static org.greenmesh.operators.Operators.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Eigenpairs;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.linalg.KrylovExponential;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SectorTest {

    private static void assertRefused(Executable call, String... words) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        Arrays.stream(words).forEach(word -> assertTrue(message.contains(word), message));
    }

    @Property(seed = "1", tries = 60)
    void matricesMultiplyAsTheirExpressionsDo(@ForAll long seed) {
        List<Mode> modes = new ArrayList<>(List.of(
                Mode.fermion(0),
                Mode.fermion(1),
                Mode.fermion("x"),
                Mode.spin(0.5, 0),
                Mode.spin(1, 0),
                Mode.spin(1.5, 0)));
        Collections.shuffle(modes, new Random(seed));
        Sector all = HilbertSpace.of(modes).all();
        SplittableRandom random = new SplittableRandom(seed);
        Expression<Complex> x = AlgebraTest.random(random, false);
        Expression<Complex> y = AlgebraTest.random(random, false);
        Matrix left = all.compile(x).toMatrix();
        assertEquals(
                0,
                all.compile(x.times(y))
                        .toMatrix()
                        .minus(left.times(all.compile(y).toSparse().toMatrix()))
                        .maxAbs(),
                1e-11);
        assertEquals(
                0, all.compile(x.adjoint()).toMatrix().minus(left.adjoint()).maxAbs(), 1e-12);
    }

    @Test
    void elementsFollowTheStatedConventions() {
        HilbertSpace space = HilbertSpace.of(List.of(Mode.fermion(0), Mode.boson(4), Mode.fermion(1), Mode.spin(1)));
        Sector all = space.all();
        Matrix m = all.compile(cDag(1).times(aDag()).times(spin(1).raising())).toMatrix();
        assertEquals(60, all.dimension());
        assertEquals(
                -Math.sqrt(3 * 2),
                m.getReal(all.indexOf(space.state(1, 3, 1, 1)), all.indexOf(space.state(1, 2, 0, 0))),
                1e-15);
    }

    @Test
    void signsDoNotDependOnTheOrderOfModes() {
        Expression<Complex> h = sum(9, e -> {
            int p = e / 3;
            int q = e % 3;
            return p == q
                    ? constant(0)
                    : cDag("down", p)
                            .times(cDag("up", p))
                            .times(c("up", q))
                            .times(c("down", q))
                            .plus(cDag("down", p)
                                    .times(c("up", p))
                                    .times(cDag("up", q))
                                    .times(c("down", q)));
        });
        for (Expression<Complex> ordered : List.of(
                h,
                h.relabel(label ->
                        Indices.of(label.values().get(1), label.values().get(0))))) {
            double[] levels = HilbertSpace.of(ordered)
                    .all()
                    .compile(ordered)
                    .toMatrix()
                    .hermitianEigen()
                    .values();
            assertArrayEquals(
                    IntStream.range(0, 64)
                            .mapToDouble(k -> k < 20 ? -1 : k < 48 ? 0 : k < 60 ? 1 : 2)
                            .toArray(),
                    levels,
                    1e-13);
        }
    }

    @Test
    void sectorsHoldExactlyTheStatesWithTheirCharges() {
        Expression<Complex> excitations =
                sum(3, i -> n(i).plus(aDag(i).times(a(i))).plus(spin(1, i).z()));
        HilbertSpace space = HilbertSpace.of(excitations, 2);
        Sector sector = space.where(excitations, 4).where(sum(3, i -> n(i)), 1).sector();
        Sector all = space.all();
        long[] expected = IntStream.range(0, all.dimension())
                .mapToLong(all::state)
                .filter(state -> Arrays.stream(space.levels(state)).sum() == 7
                        && Arrays.stream(space.levels(state), 3, 6).sum() == 1)
                .toArray();
        assertArrayEquals(
                expected,
                IntStream.range(0, sector.dimension()).mapToLong(sector::state).toArray());
        assertEquals(sector, Sector.of(space, expected));
        assertEquals(17, sector.indexOf(expected[17]));
        assertEquals(-1, sector.indexOf(0));
    }

    @Test
    void twoFermionsOnSixtyThreeSitesNeedOnlyTheirSector() {
        Matrix ring = Hamiltonians.ring(63, -1);
        Expression<Complex> h = Hamiltonians.hopping(ring, Hamiltonians.modes("up", 63));
        Sector sector = HilbertSpace.of(h).withParticles(2);
        assertEquals(63 * 31, sector.dimension());
        double lowest = -2 - 2 * Math.cos(2 * Math.PI / 63);
        assertArrayEquals(
                new double[] {lowest, lowest},
                Eigensolver.hermitian(sector.compile(h)).lowest(1).values(),
                1e-11);
        assertEquals(
                ring, Hamiltonians.hoppingMatrix(h.plus(n("up", 0).times(n("up", 1))), Hamiltonians.modes("up", 63)));
        assertRefused(() -> HilbertSpace.of(h).withParticles(31), "GiB");
        assertRefused(() -> HilbertSpace.of(h.plus(n("more"))), "64 bits");
    }

    @Test
    void aFluxMakesTheOperatorComplex() {
        Expression<Complex> h = sum(
                6,
                i -> cDag(i).times(c((i + 1) % 6))
                        .times(Complex.ofCis(0.2))
                        .plusAdjoint()
                        .negate());
        CompiledOperator compiled = HilbertSpace.of(h).withParticles(3).compile(h);
        assertTrue(compiled.isComplex());
        assertEquals(
                -4 * Math.cos(0.2), Eigensolver.hermitian(compiled).lowest(1).values()[0], 1e-12);
    }

    @Test
    void invariantSubspacesAndTheirConnectionsAreFound() {
        Expression<Complex> h = Hamiltonians.kanamori(3, 4, 2.6, 0.7);
        Sector all = HilbertSpace.of(h).all();
        Partition partition = all.partition(h);
        assertEquals(44, partition.sectors().size());
        assertArrayEquals(
                all.compile(h).toMatrix().hermitianEigen().values(),
                partition.sectors().stream()
                        .flatMapToDouble(s -> Arrays.stream(
                                s.compile(h).toMatrix().hermitianEigen().values()))
                        .sorted()
                        .toArray(),
                1e-12);
        double weight = 0;
        for (Partition.Connection connection : partition.connections(cDag("up", 1))) {
            Matrix block = partition
                    .sectors()
                    .get(connection.from())
                    .compile(cDag("up", 1), partition.sectors().get(connection.to()))
                    .toMatrix();
            weight += block.times(block.adjoint()).trace().getReal();
        }
        assertEquals(32, weight);
    }

    @Test
    void termsThatCancelDoNotLeaveASector() {
        Expression<Complex> blocked = cDag(0).times(c(1)).plusAdjoint().times(n(2).minus(1));
        Partition partition = HilbertSpace.of(blocked).all().partition(blocked);
        assertEquals(7, partition.sectors().size());
        assertEquals(
                0,
                partition
                        .sectors()
                        .get(partition.sectorOf(0b101))
                        .compile(blocked)
                        .toMatrix()
                        .maxAbs());
        Partition merged = partition.mergedFor(List.of(cDag(2)));
        assertEquals(6, merged.sectors().size());
        assertEquals(3, merged.connections(cDag(2)).size());
    }

    @Test
    void badOperatorsNameTheirCause() {
        HilbertSpace space = HilbertSpace.of(Hamiltonians.number(3));
        Sector sector = space.where(Hamiltonians.totalSpin(3).z(), 0.5).sector();
        assertRefused(
                () -> sector.compile(Hamiltonians.electronSpin(1).x()),
                "leaves the sector",
                "lowers fermion (\"up\", 1)");
        assertRefused(() -> sector.compile(n("up", 3)), "(\"up\", 3) is missing");
        assertRefused(() -> space.withParticles(7), "empty");
        assertRefused(() -> space.where(Hamiltonians.totalSpin(3).squared(), 0), "single modes");
        assertRefused(() -> HilbertSpace.of(a(0)), "greatest number of quanta");
        assertRefused(() -> sector.compile(n("up", 0)).apply(new double[3]), "15 x 15");
        assertRefused(
                () -> Eigensolver.hermitian(sector.compile(cDag("up", 0).times(c("up", 1))))
                        .lowest(1),
                "not Hermitian");
    }

    @Test
    void ringsHaveTheReferenceGroundStates() throws IOException {
        for (String[] row : Reference.rows("ground-states.tsv")) {
            int sites = Integer.parseInt(row[1]);
            Expression<Complex> h = Reference.ring(row);
            boolean hubbard = row[0].equals("hubbard");
            Sector sector = hubbard
                    ? HilbertSpace.of(h)
                            .where(Hamiltonians.number(sites), sites)
                            .where(Hamiltonians.totalSpin(sites).z(), 0)
                            .sector()
                    : HilbertSpace.of(h)
                            .where(sum(sites, i -> spin(0.5, i).z()), 0)
                            .sector();
            Eigenpairs ground = Eigensolver.hermitian(sector.compile(h)).lowest(1);
            assertEquals(Integer.parseInt(row[2]), sector.dimension());
            assertArrayEquals(new double[] {Double.parseDouble(row[3])}, ground.values(), 1e-10);
            if (hubbard) {
                assertEquals(
                        Double.parseDouble(row[5]),
                        sector.compile(n("up", 0).times(n("down", 0)))
                                .expectation(ground.vector(0))
                                .getReal(),
                        1e-9);
            }
        }
    }

    @Test
    void resultsDoNotDependOnTheThreadCount() {
        Expression<Complex> h = Hamiltonians.heisenberg(Hamiltonians.ring(17, 1), 0.5);
        CompiledOperator compiled = HilbertSpace.of(h).all().compile(h);
        double[] x = new Random(1).doubles(compiled.columns()).toArray();
        Supplier<double[]> work = () -> KrylovExponential.apply(compiled, 0.1, x);
        assertArrayEquals(Threads.using(1, work), Threads.using(3, work));
    }

    @Test
    void aComplexObservableTakesARealState() {
        Sector all = HilbertSpace.of(spin(0.5).z()).all();
        double[] up = {0, 1};
        double[] turned = KrylovExponential.apply(all.compile(spin(0.5).x()), Complex.ofCartesian(0, 0.7), up);
        assertEquals(0, all.compile(spin(0.5).y()).expectation(up).abs());
        assertEquals(
                -Math.sin(0.7) / 2,
                all.compile(spin(0.5).y()).expectation(turned).getReal(),
                1e-15);
        assertEquals(
                Math.cos(0.7) / 2,
                all.compile(spin(0.5).z()).expectation(turned).getReal(),
                1e-15);
    }

    @Test
    void hugeCutOffsAndRoundedCoefficientsAreNoObstacle() {
        assertEquals(
                3, HilbertSpace.of(aDag(0).times(a(1)), 20_000).withParticles(2).dimension());
        Spin total = Spin.sum(4, i -> spin(0.5, i));
        Expression<Complex> planar =
                total.x().power(2).times(0.1).plus(total.y().power(2).times(0.3).times(1.0 / 3));
        assertEquals(
                0.6,
                Eigensolver.hermitian(HilbertSpace.of(planar)
                                .where(total.z(), 0)
                                .sector()
                                .compile(planar))
                        .highest(1)
                        .values()[0],
                1e-13);
    }
}
