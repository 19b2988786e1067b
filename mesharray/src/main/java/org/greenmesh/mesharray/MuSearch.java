package org.greenmesh.mesharray;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;

/** Brackets the chemical potential of a filling, shared by some blocks, then closes in on it by Brent's method. */
final class MuSearch {
    private static final int MAX_EVALUATIONS = 200;

    private final ImaginaryBasis basis;
    private final List<LatticeSum> sums;
    private final List<MeshArray> sigmas;
    private final Map<Double, List<MeshArray>> evaluated = new HashMap<>();

    private MuSearch(ImaginaryBasis basis, List<LatticeSum> sums, List<MeshArray> sigmas) {
        if (basis.statistics() != Statistics.FERMION) {
            throw new IllegalArgumentException("the search for mu needs a fermionic basis, but got " + basis);
        }
        this.basis = basis;
        this.sums = sums;
        this.sigmas = IntStream.range(0, sums.size())
                .mapToObj(b -> onNodes(sums.get(b), sigmas.get(b)))
                .toList();
    }

    private MeshArray onNodes(LatticeSum sum, MeshArray sigma) {
        int axis = sum.dependsOnK(sigma) ? 1 : 0;
        if (sigma.rank() == 0 || sigma.mesh(axis) instanceof IndexMesh) {
            return sigma.broadcastTo(Stream.<Mesh<?>>concat(Stream.of(basis.imFreq()), sigma.meshes().stream())
                    .toList());
        }
        Broadcasting.requireEqual(axis, basis.imFreq(), sigma.mesh(axis));
        return sigma;
    }

    static LatticeSum.Filled<List<MeshArray>> run(
            ImaginaryBasis basis, double target, List<LatticeSum> sums, List<MeshArray> sigmas) {
        MuSearch search = new MuSearch(basis, sums, sigmas);
        int orbitals = sums.stream().mapToInt(sum -> sum.orbitals().size()).sum();
        if (!(target > 0 && target < orbitals)) {
            throw new IllegalArgumentException(
                    "the filling " + target + " cannot be reached: it must lie strictly between 0 and " + orbitals
                            + ", the number of orbitals");
        }
        double mu = search.solve(target);
        List<MeshArray> local = search.localGreen(mu);
        double error = local.stream().mapToDouble(basis::errorEstimate).max().orElseThrow();
        if (error > Math.min(3e-3, Math.max(100 * basis.eps(), 1e-8))) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "at mu=%.6g the basis holds G only to %.1e, so its filling cannot be trusted; raise wmax=%s, or eps if Sigma is noisy",
                    mu,
                    error,
                    basis.wmax()));
        }
        return new LatticeSum.Filled<>(mu, search.filling(mu), error, local);
    }

    private List<MeshArray> localGreen(double mu) {
        return evaluated.computeIfAbsent(
                mu,
                key -> IntStream.range(0, sums.size())
                        .mapToObj(b -> sums.get(b).localGreen(mu, sigmas.get(b)))
                        .toList());
    }

    private double filling(double mu) {
        return localGreen(mu).stream()
                .mapToDouble(g -> diagonal(basis.density(g)).sum().getReal())
                .sum();
    }

    private static MeshArray diagonal(MeshArray matrix) {
        return matrix.rank() < 2 ? matrix : matrix.matrices().diagonal();
    }

    private double solve(double target) {
        // The mean level, shifted by Σ at the highest frequency.
        double start = IntStream.range(0, sums.size())
                .mapToDouble(b -> {
                    MeshArray sigma = sigmas.get(b);
                    MeshArray shifts = diagonal(
                            sigma.fix(sigma.axisOf(ImFreq.class), basis.imFreq().size() - 1));
                    return sums.get(b).meanLevel() + shifts.sum().getReal() / shifts.size();
                })
                .average()
                .orElseThrow();
        double direction = filling(start) > target ? -1 : 1;
        double near = start;
        double far = start;
        // Steps stay short of wmax, since the density is meaningless once the bands have left the basis.
        for (double step = basis.wmax() / 256;
                direction * (filling(far) - target) < 0;
                step = Math.min(2 * step, basis.wmax() / 8)) {
            if (Math.abs(far - start) > 2 * basis.wmax()) {
                throw new IllegalArgumentException("the filling " + target + " cannot be reached for mu from " + start
                        + " to " + far + "; raise wmax=" + basis.wmax() + ", or check that Sigma is causal");
            }
            near = far;
            far += direction * step;
        }
        return near == far
                ? near
                : new BrentSolver(1e-15, 1e-14 / basis.beta(), basis.eps() / 10)
                        .solve(MAX_EVALUATIONS, mu -> filling(mu) - target, Math.min(near, far), Math.max(near, far));
    }
}
