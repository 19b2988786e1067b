package org.greenmesh.solvers.embedding;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;

/** H(k) of one spin on weighted points, which may stand for a density of states. Immutable. */
public final class Bands {
    private final MeshArray hamiltonian;

    private Bands(MeshArray hamiltonian) {
        this.hamiltonian = hamiltonian.toComplex().readOnly();
    }

    /** Takes a Hermitian H on (k, orbital, orbital), as {@link TightBinding#hamiltonian(Mesh)} gives it, for any mesh with weights. */
    public static Bands of(MeshArray hamiltonian) {
        if (hamiltonian.rank() != 3) {
            throw new IllegalArgumentException(
                    "H(k) must be on (k, orbital, orbital), but is on " + hamiltonian.meshes());
        }
        LatticeSum.of(hamiltonian);
        return new Bands(hamiltonian.hermitianPart());
    }

    /** Returns equal bands with a semicircular density of states, on a Gauss rule. Matsubara sums at β need about 12·β·D points. */
    public static Bands bethe(double halfBandwidth, int orbitals, int points) {
        if (!(halfBandwidth > 0) || points < 2 || points > 1 << 22) {
            throw new IllegalArgumentException(
                    "the Bethe lattice needs a positive half bandwidth and 2 to 4194304 points, but got "
                            + halfBandwidth + " and " + points);
        }
        double[] energies = IntStream.range(0, points)
                .mapToDouble(k -> Math.sin(Math.PI * (2 * k + 1 - points) / (2.0 * points + 2)))
                .toArray();
        return equalBands(
                Arrays.stream(energies).map(x -> halfBandwidth * x).toArray(),
                Arrays.stream(energies).map(x -> 1 - x * x).toArray(),
                orbitals);
    }

    /** Returns equal bands with a density of states on one real axis, which is interpolated onto about so many points and normalised. */
    public static Bands ofDensityOfStates(MeshArray density, int orbitals, int points) {
        ContinuousMesh mesh = density.mesh(ContinuousMesh.class);
        if (density.rank() != 1 || !(density.min() >= 0 && density.max() > 0)) {
            throw new IllegalArgumentException(
                    "a density of states is one real function that is not negative and not zero");
        }
        double[] edges = mesh.grid().edges();
        Grid fine = Grid.panels(edges, Math.min(2000, Math.max(2, points / (edges.length - 1))));
        return equalBands(
                fine.values(),
                IntStream.range(0, fine.size())
                        .mapToDouble(k -> fine.weight(k)
                                * density.interpolate(fine.value(k)).getReal())
                        .toArray(),
                orbitals);
    }

    private static Bands equalBands(double[] energies, double[] weights, int orbitals) {
        return new Bands(MeshArray.tabulateRealIndexed(
                List.of(new Weighted(weights), IndexMesh.of(orbitals), IndexMesh.of(orbitals)),
                i -> i[1] == i[2] ? energies[i[0]] : 0));
    }

    /** Returns the cell of two sublattices, between which all of H hops, as an antiferromagnet on a bipartite lattice needs. */
    public Bands bipartite() {
        int n = orbitals();
        MeshArray free = LatticeSum.of(hamiltonian)
                .localGreen(0, ImFreq.positive(8 / Math.max(1e-100, hamiltonian.maxAbs()), Statistics.FERMION, 4));
        if (free.plus(free.adjoint()).maxAbs() > 1e-4 * free.maxAbs()) {
            throw new IllegalArgumentException(
                    "these bands are not symmetric about 0, so they are not pure hopping between two sublattices; a k mesh needs even sizes");
        }
        return new Bands(MeshArray.tabulateIndexed(
                List.of(hamiltonian.mesh(0), IndexMesh.of(2 * n), IndexMesh.of(2 * n)),
                i -> i[1] / n == i[2] / n ? Complex.ZERO : hamiltonian.get(i[0], i[1] % n, i[2] % n)));
    }

    /** Returns H on (k, orbital, orbital). */
    public MeshArray hamiltonian() {
        return hamiltonian;
    }

    /** Returns the number of orbitals in a cell. */
    public int orbitals() {
        return hamiltonian.mesh(1).size();
    }

    /** Returns the local Hamiltonian, the average of H over k. */
    public Matrix mean() {
        return average(hamiltonian);
    }

    static Matrix average(MeshArray matrices) {
        Mesh<?> points = matrices.mesh(0);
        return matrices.integrate(0)
                .dividedBy(IntStream.range(0, points.size())
                        .mapToDouble(points::weight)
                        .sum())
                .toMatrix();
    }

    /** Numbered points with weights. */
    private static final class Weighted implements Mesh<Integer> {
        private final double[] weights;

        Weighted(double[] weights) {
            this.weights = weights;
        }

        @Override
        public int size() {
            return weights.length;
        }

        @Override
        public Integer point(int index) {
            return Objects.checkIndex(index, size());
        }

        @Override
        public int locate(Integer point) {
            return point(point);
        }

        @Override
        public double volume(int index) {
            return weights[index];
        }

        @Override
        public String toString() {
            return "Energies(" + size() + " points)";
        }
    }
}
