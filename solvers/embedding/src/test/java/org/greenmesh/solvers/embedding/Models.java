package org.greenmesh.solvers.embedding;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.operators.Expression;
import org.greenmesh.solvers.impurity.Kanamori;

final class Models {
    private Models() {}

    static Impurity hubbard(double u) {
        return Impurity.of(HartreeFock.doublon(0).times(u), 0);
    }

    static LatticeProblem bethe(double u, double beta) {
        return LatticeProblem.of(Bands.bethe(1, 1, 2 * (int) Math.max(200, 6 * beta)), beta, hubbard(u));
    }

    static Expression<Complex> kanamori(int orbitals, double u, double between, double j) {
        return new Kanamori(Collections.nCopies(orbitals, u), between, j, j, j).operator();
    }

    /** Equal bands (2/3) Σ cos k on 10³ points, joined on the site. */
    static Bands cubic(int orbitals, double onSite) {
        BrillouinZone zone = BrillouinZone.of(Lattice.cubic(), 10, 10, 10);
        return Bands.of(MeshArray.tabulateRealIndexed(
                List.of(zone, IndexMesh.of(orbitals), IndexMesh.of(orbitals)),
                i -> i[1] != i[2]
                        ? onSite
                        : IntStream.range(0, 3)
                                        .mapToDouble(
                                                j -> Math.cos(zone.point(i[0]).cartesian(j)))
                                        .sum()
                                * 2
                                / 3));
    }

    /** The average over the semicircle of half width 1, by the midpoint rule in the angle. */
    static double overSemicircle(DoubleUnaryOperator f) {
        return IntStream.range(0, 4000)
                        .mapToDouble(k -> Math.PI * (k + 0.5) / 4000)
                        .map(t -> Math.sin(t) * Math.sin(t) * f.applyAsDouble(Math.cos(t)))
                        .sum()
                / 2000;
    }
}
