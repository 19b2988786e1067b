package org.greenmesh.mesharray.lattice;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.IrreducibleZone;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.LatticeVector;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;

/**
 * A Hermitian hopping Hamiltonian H(R)ₐᵦ = ⟨a, 0|H|b, R⟩, with H(k) = Σ exp(ik·R) H(R). As in Wannier90, the positions
 * of orbitals inside the cell do not enter the phase, so H(k) is periodic. Immutable.
 *
 * <pre>{@code
 * TightBinding square = TightBinding.builder(Lattice.square(), 1).hopping(-1, 0, 0, 1, 0).hopping(-1, 0, 0, 0, 1).build();
 * }</pre>
 */
public final class TightBinding {
    private static final int PHASES_PER_TASK = 1 << 16;
    private static final int SYMMETRY_SAMPLES = 100;
    private static final double GAUSSIAN_REACH = 8.5;

    private final Lattice lattice;
    private final Map<LatticeVector, Matrix> hoppings;
    private final IndexMesh orbitals;

    private TightBinding(Map<LatticeVector, Matrix> hoppings) {
        if (hoppings.isEmpty()) {
            throw new IllegalArgumentException("a tight-binding model needs at least one matrix H(R)");
        }
        // A fixed order makes sums reproducible, whatever kind of map was given.
        Map<LatticeVector, Matrix> sorted = new LinkedHashMap<>();
        hoppings.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                .forEachOrdered(entry -> sorted.put(entry.getKey(), entry.getValue()));
        this.hoppings = Collections.unmodifiableMap(sorted);
        lattice = sorted.keySet().iterator().next().lattice();
        int n = sorted.values().iterator().next().rows();
        orbitals = IndexMesh.of(n);
        sorted.forEach((vector, matrix) -> {
            if (!vector.lattice().equals(lattice)
                    || matrix.rows() != n
                    || matrix.columns() != n
                    || !Double.isFinite(matrix.maxAbs())) {
                throw new IllegalArgumentException(
                        "H(" + vector + ") must be a finite " + n + " x " + n + " matrix on " + lattice);
            }
        });
        double size = sorted.values().stream().mapToDouble(Matrix::maxAbs).max().orElseThrow();
        sorted.forEach((vector, matrix) -> {
            double violation = sorted.getOrDefault(vector.negate(), matrix.times(0))
                    .minus(matrix.adjoint())
                    .maxAbs();
            if (violation > 1e-12 * size) {
                throw new IllegalArgumentException("the model is not Hermitian: H(" + vector.negate()
                        + ") differs from the adjoint of H(" + vector + ") by " + violation);
            }
        });
    }

    /** Returns the model with these matrices, which must include H(−R) = H(R)† for each R. */
    public static TightBinding of(Map<LatticeVector, Matrix> hoppings) {
        return new TightBinding(hoppings);
    }

    /** Starts a model with a number of orbitals in each cell. */
    public static Builder builder(Lattice lattice, int orbitals) {
        return new Builder(lattice, IndexMesh.of(orbitals));
    }

    /** Collects terms. Each bond is given once, and brings its Hermitian conjugate with it. */
    public static final class Builder {
        private final Lattice lattice;
        private final IndexMesh orbitals;
        private final Map<LatticeVector, MeshArray> terms = new HashMap<>();
        private final Set<List<Object>> given = new HashSet<>();

        private Builder(Lattice lattice, IndexMesh orbitals) {
            this.lattice = lattice;
            this.orbitals = orbitals;
            terms.put(lattice.vector(new int[lattice.dimension()]), MeshArray.zeros(orbitals, orbitals));
        }

        /** Sets the energy of an orbital. */
        public Builder onSite(double energy, int orbital) {
            return hopping(energy, orbital, orbital, new int[lattice.dimension()]);
        }

        /** Sets ⟨a, 0|H|b, R⟩, with R in integer lattice coordinates. The usual sign is amplitude = −t. */
        public Builder hopping(double amplitude, int a, int b, int... cell) {
            return hopping(Complex.ofCartesian(amplitude, 0), a, b, cell);
        }

        /** Sets a complex ⟨a, 0|H|b, R⟩, with R in integer lattice coordinates. */
        public Builder hopping(Complex amplitude, int a, int b, int... cell) {
            LatticeVector vector = lattice.vector(cell);
            String name = "the term from orbital " + orbitals.locate(b) + " at " + vector + " to orbital "
                    + orbitals.locate(a);
            if (!amplitude.isFinite() || (a == b && vector.equals(vector.negate()) && amplitude.getImaginary() != 0)) {
                throw new IllegalArgumentException(
                        name + " is " + amplitude + "; a Hermitian model has finite terms and real levels");
            }
            if (!given.add(List.of(a, b, vector))) {
                throw new IllegalArgumentException(
                        name + " is given twice; each bond brings its Hermitian conjugate with it");
            }
            given.add(List.of(b, a, vector.negate()));
            terms.computeIfAbsent(vector.negate(), key -> MeshArray.zeros(orbitals, orbitals))
                    .set(amplitude.conj(), b, a);
            terms.computeIfAbsent(vector, key -> MeshArray.zeros(orbitals, orbitals))
                    .set(amplitude, a, b);
            return this;
        }

        /** Returns the model. */
        public TightBinding build() {
            return of(terms.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, entry -> entry.getValue().toMatrix())));
        }
    }

    /** Returns the lattice. */
    public Lattice lattice() {
        return lattice;
    }

    /** Returns the mesh of the orbitals in one cell. */
    public IndexMesh orbitals() {
        return orbitals;
    }

    /** Returns all matrices H(R). */
    public Map<LatticeVector, Matrix> hoppings() {
        return hoppings;
    }

    /** Returns H(k) at one wave vector. */
    public Matrix hamiltonian(KPoint k) {
        Matrix sum = hoppings.entrySet().stream()
                .map(term -> term.getValue().times(Complex.ofCis(k.dot(term.getKey()))))
                .reduce(Matrix::plus)
                .orElseThrow();
        return sum.hermitianPart();
    }

    /** Returns the irreducible zone under those operations of the mesh's point group that keep this model's bands. */
    public IrreducibleZone irreducible(BrillouinZone zone) {
        List<KPoint> generic = IntStream.rangeClosed(1, 4)
                .mapToObj(i -> lattice.kReduced(IntStream.range(0, lattice.dimension())
                        .mapToDouble(j -> Math.sqrt(i + 5.3 * j + 0.7))
                        .toArray()))
                .toList();
        return zone.irreducible(zone.pointGroup().stream()
                .filter(operation -> generic.stream().allMatch(k -> haveEqualBands(k, operation.apply(k))))
                .toList());
    }

    /** Wannier Hamiltonians have their symmetry only to about their 6 decimals. */
    private boolean haveEqualBands(KPoint a, KPoint b) {
        double hopping = hoppings.entrySet().stream()
                .filter(term -> !term.getKey().equals(term.getKey().negate()))
                .mapToDouble(term -> term.getValue().maxAbs())
                .sum();
        double[] first = hamiltonian(a).hermitianEigen().values();
        double[] second = hamiltonian(b).hermitianEigen().values();
        return IntStream.range(0, first.length)
                .allMatch(band -> Math.abs(first[band] - second[band]) <= 2e-5 * hopping);
    }

    private void checkSymmetry(IrreducibleZone wedge) {
        BrillouinZone zone = wedge.zone();
        SplittableRandom random = new SplittableRandom(1);
        for (int sample = 0; sample < Math.min(zone.size(), SYMMETRY_SAMPLES); sample++) {
            KPoint k = zone.point(zone.size() <= SYMMETRY_SAMPLES ? sample : random.nextInt(zone.size()));
            KPoint representative = wedge.point(wedge.locate(k));
            if (!haveEqualBands(k, representative)) {
                throw new IllegalArgumentException("the model lacks the symmetry of " + wedge + ": its bands differ at "
                        + k + " and " + representative + "; use model.irreducible(zone)");
            }
        }
    }

    /** Returns H(k) on (k, orbital, orbital). Like all methods here, it refuses an irreducible zone whose symmetry the bands lack. */
    public MeshArray hamiltonian(Mesh<KPoint> momenta) {
        if (momenta instanceof IrreducibleZone wedge) {
            checkSymmetry(wedge);
        }
        int n = orbitals.size();
        List<LatticeVector> vectors = List.copyOf(hoppings.keySet());
        List<Matrix> matrices = List.copyOf(hoppings.values());
        Matrix terms = Matrix.tabulate(
                vectors.size(), n * n, (r, entry) -> matrices.get(r).get(entry / n, entry % n));
        MeshArray result = MeshArray.zeros(momenta, orbitals, orbitals);
        MeshArray rows = result.withMesh(0, IndexMesh.of(momenta.size()));
        int span = Math.max(1, PHASES_PER_TASK / vectors.size());
        Threads.forEach((momenta.size() - 1) / span + 1, task -> {
            int from = task * span;
            List<KPoint> points = IntStream.range(from, (int) Math.min(momenta.size(), (long) from + span))
                    .mapToObj(momenta::point)
                    .toList();
            Matrix phases = Matrix.tabulate(
                    points.size(),
                    vectors.size(),
                    (k, r) -> Complex.ofCis(points.get(k).dot(vectors.get(r))));
            MeshArray sums =
                    MeshArray.wrap(phases.times(terms).toArray(), IndexMesh.of(points.size()), orbitals, orbitals);
            rows.slice(0, from, from + points.size()).assign(sums.hermitianPart());
        });
        return result;
    }

    /** Returns the ascending band energies on (k, band). */
    public MeshArray bands(Mesh<KPoint> momenta) {
        MeshArray h = hamiltonian(momenta);
        return orbitals.size() == 1 ? h.fix(2, 0).real().copy() : h.matrices().hermitianEigenvalues();
    }

    /** Returns the fermions in one cell's orbitals, averaged over k with the mesh's weights. It has no factor for spin. */
    public double filling(Mesh<KPoint> momenta, double beta, double mu) {
        if (!(beta > 0 && Double.isFinite(beta + mu))) {
            throw new IllegalArgumentException(
                    "need a finite beta > 0 and a finite mu, but got " + beta + " and " + mu);
        }
        return bands(momenta)
                        .mapReal(energy -> 1 / (1 + Math.exp(beta * (energy - mu))))
                        .integrate(0)
                        .sum()
                        .getReal()
                / momenta.volume();
    }

    /**
     * Returns the density of states, which integrates to the number of orbitals. Each level is a Gaussian whose standard
     * deviation is {@code width}; choose it above the spacing of both the levels and the energies.
     */
    public MeshArray densityOfStates(Mesh<KPoint> momenta, ReFreq energies, double width) {
        if (!(width > 0 && Double.isFinite(width))) {
            throw new IllegalArgumentException("the width must be positive and finite, but is " + width);
        }
        double[] levels = bands(momenta).toArray();
        double[] omegas = Arrays.stream(energies.values()).sorted().toArray();
        if (energies.grid().isUniform() && omegas[1] - omegas[0] > 2 * width) {
            throw new IllegalArgumentException("the width " + width + " is under half the step of " + energies
                    + ", so levels would fall between its points");
        }
        double[] density = new double[omegas.length];
        double norm = 1 / (Math.sqrt(2 * Math.PI) * width * momenta.volume());
        for (int level = 0; level < levels.length; level++) {
            double weight = norm * momenta.weight(level / orbitals.size());
            int first = Arrays.binarySearch(omegas, levels[level] - GAUSSIAN_REACH * width);
            for (int i = first < 0 ? -first - 1 : first;
                    i < omegas.length && omegas[i] < levels[level] + GAUSSIAN_REACH * width;
                    i++) {
                double x = (omegas[i] - levels[level]) / width;
                density[i] += weight * Math.exp(-x * x / 2);
            }
        }
        return MeshArray.tabulateReal(energies, omega -> density[Arrays.binarySearch(omegas, omega)]);
    }

    /** Returns G₀(k, iω) = [iω + μ − H(k)]⁻¹ on (k, frequency, orbital, orbital). */
    public MeshArray green(Mesh<KPoint> momenta, ImFreq frequencies, double mu) {
        return green(momenta, MeshArray.tabulate(frequencies, w -> w.z().add(mu)));
    }

    /** Returns the retarded G₀(k, ω + iη), for η > 0, on (k, frequency, orbital, orbital). */
    public MeshArray green(Mesh<KPoint> momenta, ReFreq frequencies, double mu, double eta) {
        if (!(eta > 0)) {
            throw new IllegalArgumentException("eta must be positive, but is " + eta);
        }
        return green(momenta, MeshArray.tabulate(frequencies, omega -> Complex.ofCartesian(omega + mu, eta)));
    }

    private MeshArray green(Mesh<KPoint> momenta, MeshArray z) {
        return hamiltonian(momenta)
                .negate()
                .broadcastTo(List.of(momenta, z.mesh(0), orbitals, orbitals), 0, 2, 3)
                .matrices()
                .plusIdentity(z)
                .inverse();
    }

    @Override
    public String toString() {
        return "TightBinding(" + orbitals.size() + " orbitals, " + hoppings.size() + " lattice vectors, " + lattice
                + ")";
    }
}
