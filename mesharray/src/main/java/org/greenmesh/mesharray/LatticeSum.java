package org.greenmesh.mesharray;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.SingularMatrixException;
import org.greenmesh.linalg.Team;
import org.greenmesh.linalg.Threads;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.IrreducibleZone;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;

/**
 * The local Green's function G(z) = Σₖ wₖ [z + μ − H(k) − Σ(z)]⁻¹, with the k mesh's weights scaled to sum to 1. It
 * never stores G(k, z), and runs on {@link Threads}. Immutable.
 *
 * <pre>{@code
 * LatticeSum sum = LatticeSum.of(model.hamiltonian(zone));
 * MeshArray local = sum.localGreen(mu, sigma);
 * }</pre>
 */
public final class LatticeSum {
    private static final int POINTS_PER_TASK = 4096;

    private final Mesh<?> momenta;
    private final IndexMesh orbitals;
    private final double[] hamiltonian;
    private final double[] weights;

    /**
     * A chemical potential that gives a filling.
     *
     * @param mu the chemical potential
     * @param filling the trace of the density at this μ
     * @param error the estimated relative error with which the basis holds G, and so the filling
     * @param localGreen G on the basis's Matsubara nodes at this μ
     * @param <T> an array or a block function
     */
    public record Filled<T>(double mu, double filling, double error, T localGreen) {}

    private final Team team;

    private LatticeSum(LatticeSum other, Team team) {
        momenta = other.momenta;
        orbitals = other.orbitals;
        hamiltonian = other.hamiltonian;
        weights = other.weights;
        this.team = team;
    }

    private LatticeSum(MeshArray h) {
        team = Team.alone();
        momenta = h.mesh(0);
        orbitals = IndexMesh.of(h.shape()[1]);
        hamiltonian = h.toComplex().data;
        double[] raw =
                IntStream.range(0, momenta.size()).mapToDouble(momenta::weight).toArray();
        double total = Arrays.stream(raw).sum();
        weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
    }

    /** Takes a copy of the Hermitian H(k), on (k, orbital, orbital). One band may be given on k alone. */
    public static LatticeSum of(MeshArray hamiltonian) {
        MeshArray h = hamiltonian.rank() == 1 ? asMatrices(hamiltonian) : hamiltonian;
        if (h.rank() != 3 || !MatrixFunction.endsInMatrix(h) || !h.mesh(1).equals(h.mesh(2))) {
            throw new IllegalArgumentException(
                    "H(k) must be on (k, orbital, orbital), but is on " + hamiltonian.meshes());
        }
        FiniteCheck.require(h, "H(k)");
        double violation = h.minus(h.adjoint()).maxAbs();
        if (violation > 1e-10 * h.maxAbs()) {
            throw new IllegalArgumentException("H(k) is not Hermitian: it differs from its adjoint by " + violation);
        }
        if (h.mesh(0) instanceof IrreducibleZone && h.shape()[1] > 1) {
            throw new IllegalArgumentException(
                    "symmetry operations mix orbitals, so a sum with several needs the whole zone, not " + h.mesh(0));
        }
        return new LatticeSum(h);
    }

    private static MeshArray asMatrices(MeshArray scalars) {
        return scalars.broadcastTo(List.of(scalars.mesh(0), IndexMesh.of(1), IndexMesh.of(1)), 0);
    }

    /** Returns this sum shared among processes, as is its search for μ. All must make the same calls, and get the same bits as one would. */
    public LatticeSum withTeam(Team processes) {
        return new LatticeSum(this, processes);
    }

    /** Returns the free local function on (frequency, orbital, orbital). */
    public MeshArray localGreen(double mu, ImFreq frequencies) {
        return localGreen(mu, MeshArray.zeros(frequencies, orbitals, orbitals));
    }

    /**
     * Returns the local function on the meshes of Σ: (frequency, orbital, orbital), or for one band frequency alone.
     * The frequencies are an {@link ImFreq} or a {@link ReFreq}. With several orbitals, a scalar Σ multiplies the identity.
     * Σ may also have the k mesh as its first axis.
     *
     * @throws SingularMatrixException naming a k and frequency at which G has a pole
     */
    public MeshArray localGreen(double mu, MeshArray sigma) {
        return localGreen(mu, sigma, 0);
    }

    /** Returns {@link #localGreen(double, MeshArray)} at z = ω + iη on real frequencies, for η ≥ 0. */
    public MeshArray localGreen(double mu, MeshArray sigma, double eta) {
        int axis = dependsOnK(sigma) ? 1 : 0;
        if (sigma.rank() == axis + 1) {
            List<Mesh<?>> meshes = new ArrayList<>(sigma.meshes());
            meshes.addAll(List.of(orbitals, orbitals));
            MeshArray local =
                    localGreen(mu, MeshArray.zerosReal(meshes).matrices().plusIdentity(sigma), eta);
            return orbitals.size() == 1 ? local.fix(2, 0).fix(1, 0) : local;
        }
        if (sigma.rank() != axis + 3
                || !sigma.meshes().subList(axis + 1, axis + 3).equals(List.of(orbitals, orbitals))) {
            throw new IllegalArgumentException("Sigma must be on (frequency, " + orbitals + ", " + orbitals
                    + "), with or without " + momenta + " in front, but is on " + sigma.meshes());
        }
        FiniteCheck.require(sigma, "Sigma");
        Mesh<?> frequencies = sigma.mesh(axis);
        MeshArray shifted =
                sigma.negate().matrices().plusIdentity(z(frequencies, eta).plusElementwise(mu));
        MeshArray result = MeshArray.zeros(frequencies, orbitals, orbitals);
        int length = 2 * orbitals.size() * orbitals.size();
        int pieces = (weights.length - 1) / POINTS_PER_TASK + 1;
        // Partial sums are added in a fixed order, a bounded number of them at a time.
        int together = Math.max(1, Math.min(frequencies.size(), 1024 / pieces));

        for (int start = 0; start < frequencies.size(); start += together) {
            int first = start;
            int tasks = Math.min(together, frequencies.size() - first) * pieces;
            List<double[]> partial = team.map(tasks, true, task -> {
                int w = first + task / pieces;
                return sum(
                        shifted.data,
                        w * length,
                        axis * frequencies.size() * length,
                        task % pieces * POINTS_PER_TASK,
                        frequencies.point(w));
            });
            for (int task = 0; task < tasks; task++) {
                for (int e = 0; e < length; e++) {
                    result.data[(first + task / pieces) * length + e] += partial.get(task)[e];
                }
            }
        }
        return result;
    }

    private static MeshArray z(Mesh<?> frequencies, double eta) {
        if (frequencies instanceof ImFreq matsubara && eta == 0) {
            return MeshArray.tabulate(matsubara, Matsubara::z);
        }
        if (frequencies instanceof ReFreq real && eta >= 0) {
            return MeshArray.tabulate(real, omega -> Complex.ofCartesian(omega, eta));
        }
        throw new IllegalArgumentException(
                "need an ImFreq, or a ReFreq with eta >= 0, but got " + frequencies + " and eta=" + eta);
    }

    /** The matrix z + μ − Σ of point k starts at {@code offset + k * stride}. */
    private double[] sum(double[] shifted, int offset, int stride, int from, Object frequency) {
        SmallMatrices work = new SmallMatrices(orbitals.size());
        double[] matrix = work.matrix;
        double[] inverse = work.inverse;
        double[] sum = new double[2 * orbitals.size() * orbitals.size()];
        for (int k = from; k < Math.min(weights.length, from + POINTS_PER_TASK); k++) {
            for (int e = 0, at = k * sum.length, own = offset + k * stride; e < sum.length; e++) {
                matrix[e] = shifted[own + e] - hamiltonian[at + e];
            }
            if (!work.invert()) {
                throw work.failure("z + mu - H(k) - Sigma at " + momenta.point(k) + " and the frequency " + frequency);
            }
            double weight = weights[k];
            for (int e = 0; e < sum.length; e++) {
                sum[e] += weight * inverse[e];
            }
        }
        return sum;
    }

    /** Returns {@link #findMu(ImaginaryBasis, double, MeshArray)} with Σ = 0. */
    public Filled<MeshArray> findMu(ImaginaryBasis basis, double filling) {
        return findMu(basis, filling, MeshArray.zeros(basis.imFreq(), orbitals, orbitals));
    }

    /**
     * Finds the μ at which the fermionic orbitals hold a number of particles, to about the accuracy of the basis.
     *
     * @param basis a fermionic basis whose ωmax covers the spectrum, measured from μ
     * @param filling the particles in these orbitals, between 0 and their number; spin counts only if it is among them
     * @param sigma the self-energy on the basis's Matsubara nodes, constant part included, with or without k in front;
     * or a constant matrix
     * @throws IllegalArgumentException if no μ gives the filling, or ωmax is too small
     */
    public Filled<MeshArray> findMu(ImaginaryBasis basis, double filling, MeshArray sigma) {
        Filled<List<MeshArray>> found = MuSearch.run(basis, filling, List.of(this), List.of(sigma));
        return new Filled<>(
                found.mu(), found.filling(), found.error(), found.localGreen().get(0));
    }

    /** Finds the one μ at which all blocks together hold a number of particles, given H(k) and Σ for each block. */
    public static Filled<BlockFunction> findMu(
            ImaginaryBasis basis, double filling, BlockFunction hamiltonian, BlockFunction sigma) {
        List<List<String>> keys = List.copyOf(hamiltonian.blocks().keySet());
        List<MeshArray> sigmas =
                List.copyOf(hamiltonian.combine(sigma, (h, s) -> s).blocks().values());
        Filled<List<MeshArray>> found = MuSearch.run(
                basis,
                filling,
                hamiltonian.blocks().values().stream().map(LatticeSum::of).toList(),
                sigmas);
        return new Filled<>(
                found.mu(),
                found.filling(),
                found.error(),
                hamiltonian.mapNamed((key, h) -> found.localGreen().get(keys.indexOf(key))));
    }

    boolean dependsOnK(MeshArray sigma) {
        return sigma.rank() > 1
                && sigma.mesh(0).equals(momenta)
                && (sigma.mesh(1) instanceof ImFreq || sigma.mesh(1) instanceof ReFreq);
    }

    IndexMesh orbitals() {
        return orbitals;
    }

    double meanLevel() {
        return MeshArray.wrap(hamiltonian, momenta, orbitals, orbitals)
                        .trace()
                        .sum()
                        .getReal()
                / momenta.size()
                / orbitals.size();
    }
}
