package org.greenmesh.mesharray.symmetry;

import static org.greenmesh.mesharray.Samples.assertClose;
import static org.greenmesh.mesharray.Samples.assertRefused;
import static org.greenmesh.mesharray.Samples.random;
import static org.greenmesh.meshgrids.Statistics.FERMION;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.junit.jupiter.api.Test;

class SymmetryGroupTest {
    private final IndexMesh three = IndexMesh.of(3);

    private static Symmetry swap(int a, int b, Relation relation) {
        return i -> {
            int kept = i[a];
            i[a] = i[b];
            i[b] = kept;
            return relation;
        };
    }

    @Test
    void aHermitianMatrixTakesSixEvaluations() {
        SymmetryGroup group = SymmetryGroup.on(three, three).hermitian().build();
        AtomicInteger calls = new AtomicInteger();
        MeshArray h = group.tabulate(i -> Complex.ofCartesian(calls.incrementAndGet(), 1));
        assertEquals(6, group.classCount());
        assertEquals(6, calls.get());
        assertClose(h.adjoint(), h, 0);
        assertEquals(Complex.ofCartesian(2, -1), h.get(1, 0));
        assertClose(h, group.expand(group.reduce(h)), 0);
    }

    @Test
    void symmetrisingAveragesAndReportsTheWorstPlace() {
        IndexMesh five = IndexMesh.of(5);
        SymmetryGroup.Symmetrized result = SymmetryGroup.on(five, five)
                .with(swap(0, 1, Relation.EQUAL))
                .build()
                .symmetrize(MeshArray.tabulateReal(five, five, (i, j) -> 5 * i + j));
        assertClose(MeshArray.tabulateReal(five, five, (i, j) -> 3 * (i + j)), result.array(), 0);
        assertEquals(8, result.violation());
        assertEquals(List.of(0, 4), result.place());
    }

    @Property(seed = "1", tries = 200)
    void symmetrisingEqualsRepeatedAveraging(@ForAll long seed) {
        Random random = new Random(seed);
        IndexMesh mesh = IndexMesh.of(30);
        SymmetryGroup.Builder builder = SymmetryGroup.on(mesh);
        List<Symmetry> symmetries = new ArrayList<>();
        for (int s = 0; s < 3; s++) {
            List<Integer> image = new ArrayList<>(mesh.points());
            Collections.shuffle(image, random);
            List<Relation> relations = random.ints(29, 0, 14)
                    .mapToObj(r -> List.of(Relation.values()).get(Math.min(r, 4)))
                    .toList();
            symmetries.add(i -> {
                int from = i[0];
                i[0] = image.get(from);
                return from == 29 || i[0] == 29 ? Relation.NONE : relations.get(from);
            });
            builder.with(symmetries.get(s));
        }
        MeshArray start = random(seed, true, mesh);
        MeshArray x = start.copy();
        for (int sweep = 0; sweep < 2000; sweep++) {
            for (int e = 0; e < 30 * 3; e++) {
                int[] image = {e % 30};
                Relation relation = symmetries.get(e / 30).apply(image);
                if (relation != Relation.NONE) {
                    Complex mean =
                            x.get(e % 30).add(act(relation, x.get(image))).divide(2);
                    x.set(mean, e % 30);
                    x.set(act(relation, mean), image);
                }
            }
        }
        assertClose(x, builder.build().symmetrize(start).array(), 1e-8);
    }

    private static Complex act(Relation relation, Complex x) {
        return switch (relation) {
            case NEGATE -> x.negate();
            case CONJUGATE -> x.conj();
            case NEGATE_CONJUGATE -> x.conj().negate();
            default -> x;
        };
    }

    @Test
    void forcedPartsComeOutExactlyZero() {
        Function<Relation, Complex> diagonal = r -> SymmetryGroup.on(three, three)
                .with(swap(0, 1, r))
                .build()
                .tabulate(i -> Complex.ofCartesian(1, 2))
                .get(1, 1);
        assertEquals(Complex.ZERO, diagonal.apply(Relation.NEGATE));
        assertEquals(Complex.ONE, diagonal.apply(Relation.CONJUGATE));
        assertEquals(Complex.ofCartesian(0, 2), diagonal.apply(Relation.NEGATE_CONJUGATE));
    }

    @Test
    void aLatticeFunctionIsFilledFromItsWedge() {
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 8, 8);
        ImFreq frequencies = ImFreq.uniform(10, FERMION, 4);
        MeshArray g = MeshArray.tabulate(
                zone,
                frequencies,
                (k, w) -> Complex.ONE.divide(w.z().add(Math.cos(k.cartesian(0)) + Math.cos(k.cartesian(1)))));
        SymmetryGroup group =
                SymmetryGroup.on(g.meshes()).pointGroup().hermitian().build();
        assertEquals(15 * 4, group.classCount());
        assertClose(g, group.tabulate(g::get), 1e-13);
        assertEquals(15, SymmetryGroup.on(zone.realSpace()).pointGroup().build().classCount());
        MeshArray any = random(1, true, frequencies, zone.realSpace(), three, three);
        assertClose(
                any.hermitianPart(),
                SymmetryGroup.on(any.meshes())
                        .hermitian()
                        .build()
                        .symmetrize(any)
                        .array(),
                1e-15);

        SymmetryGroup dWave = SymmetryGroup.on(zone)
                .pointGroup(
                        zone.pointGroup(),
                        operation ->
                                operation.apply(zone.lattice().vector(1, 0)).coordinate(0) == 0
                                        ? Relation.NEGATE
                                        : Relation.EQUAL)
                .build();
        MeshArray gap = MeshArray.tabulateReal(zone, k -> Math.cos(k.cartesian(0)) - Math.cos(k.cartesian(1)));
        assertClose(gap, dWave.tabulateReal(gap::getReal), 1e-15);
    }

    @Test
    void badSymmetriesAreRefused() {
        assertRefused(
                () -> SymmetryGroup.on(three, three)
                        .with(swap(0, 1, Relation.EQUAL))
                        .with(swap(0, 1, Relation.NEGATE))
                        .build(),
                "contradictory");
        assertRefused(
                () -> SymmetryGroup.on(three, IndexMesh.of(2))
                        .with(swap(0, 1, Relation.EQUAL))
                        .build(),
                "[2, 0] to [0, 2]",
                "out of the range");
        assertRefused(
                () -> SymmetryGroup.on(three)
                        .with(i -> {
                            i[0] = 0;
                            return Relation.EQUAL;
                        })
                        .build(),
                "no symmetry");
        assertRefused(() -> SymmetryGroup.on(ImFreq.positive(1, FERMION, 3)).hermitian(), "n=-1");
        assertRefused(() -> SymmetryGroup.on(three, three).build().reduce(MeshArray.zeros(three)), "unequal meshes");
    }

    @Test
    void realSpaceOfAShiftedZoneKeepsItsSigns() {
        BrillouinZone zone = BrillouinZone.monkhorstPack(Lattice.square(), 6, 6);
        MeshArray f = random(2, true, zone, three, three);
        Function<MeshArray, MeshArray> symmetrized = a -> SymmetryGroup.on(a.meshes())
                .pointGroup()
                .hermitian()
                .build()
                .symmetrize(a)
                .array();
        assertClose(
                LatticeFourier.toRealSpace(symmetrized.apply(f)),
                symmetrized.apply(LatticeFourier.toRealSpace(f)),
                1e-15);
    }

    @Test
    void oneAntisymmetricOrbitalIsZeroAndNoContradiction() {
        IndexMesh one = IndexMesh.of(1);
        assertEquals(
                0,
                SymmetryGroup.on(three, one, one)
                        .with(swap(1, 2, Relation.NEGATE))
                        .build()
                        .tabulateReal(i -> 1)
                        .maxAbs());
    }
}
