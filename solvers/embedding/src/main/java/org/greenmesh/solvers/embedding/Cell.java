package org.greenmesh.solvers.embedding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Team;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.solvers.impurity.Phase;

/** A problem in the matrices of its phase: it splits the cell's functions among the impurities, and gathers theirs. */
final class Cell {
    final LatticeProblem problem;
    final Phase phase;
    final MeshArray hamiltonian;
    /** The matrix of N. */
    final Matrix number;

    final ImaginaryBasis basis;
    /** The μ that the problem or its symmetry fixes. */
    final OptionalDouble fixedMu;

    private final List<List<Matrix>> projectors;
    private final LatticeSum sum;

    Cell(LatticeProblem problem, Team team) {
        this.problem = problem;
        phase = problem.phase;
        hamiltonian = expanded(problem.bands.hamiltonian());
        number = numberOf(problem.bands.orbitals());
        projectors = problem.impurities.stream()
                .map(impurity -> impurity.places.stream().map(this::projector).toList())
                .toList();
        sum = LatticeSum.of(hamiltonian).withTeam(team);
        Matrix mean = problem.bands.mean();
        double centre = mean.trace().getReal() / mean.rows();
        double width =
                problem.bands.hamiltonian().plusIdentity(-centre).abs().sum(2).max();
        double strength = problem.impurities.stream()
                .mapToDouble(impurity -> impurity.interaction.terms().stream()
                                .mapToDouble(term -> term.coefficient().abs())
                                .sum()
                        / impurity.orbitals())
                .max()
                .orElseThrow();
        basis = Dlr.of(
                problem.beta,
                Statistics.FERMION,
                Math.max(1 / problem.beta, 8 * (width + strength) + 2 * Math.abs(problem.mu.orElse(centre) - centre)),
                1e-12);
        fixedMu = problem.mu.isPresent() ? problem.mu : symmetricMu(centre);
    }

    /** A search would let μ wander in a gap. */
    private OptionalDouble symmetricMu(double centre) {
        MeshArray free = LatticeSum.of(problem.bands.hamiltonian())
                .localGreen(centre, basis.imFreq())
                .matrices()
                .diagonal();
        List<Matrix> shifts =
                perImpurity(i -> staticShift(i, Matrix.identity(size(i)).times(0.5)));
        Matrix all = gather(shifts);
        double shift = all.getReal(0, 0);
        boolean symmetric = problem.filling == problem.bands.orbitals()
                && free.real().maxAbs() < 1e-9 * free.maxAbs()
                && all.minus(number.times(shift)).maxAbs() < 1e-9;
        return symmetric ? OptionalDouble.of(centre + shift) : OptionalDouble.empty();
    }

    <T> List<T> perImpurity(IntFunction<T> value) {
        return IntStream.range(0, problem.impurities.size()).mapToObj(value).toList();
    }

    int size(int impurity) {
        return phase.size(problem.impurities.get(impurity).orbitals());
    }

    int multiplicity(int impurity) {
        return projectors.get(impurity).size();
    }

    Matrix numberOf(int orbitals) {
        return Matrix.tabulateReal(
                phase.size(orbitals),
                phase.size(orbitals),
                (i, j) -> i != j ? 0 : i >= orbitals && phase == Phase.SUPERCONDUCTING ? -1 : 1);
    }

    MeshArray expanded(MeshArray h) {
        int n = problem.bands.orbitals();
        if (h.rank() != 3 || h.mesh(1).size() != n) {
            throw new IllegalArgumentException(
                    "H(k) must be on (k, " + n + " orbitals, " + n + " orbitals), but is on " + h.meshes());
        }
        MeshArray whole = MeshArray.zeros(h.mesh(0), IndexMesh.of(phase.size(n)), IndexMesh.of(phase.size(n)));
        for (int from = 0; from < phase.size(n); from += n) {
            whole.slice(1, from, from + n)
                    .slice(2, from, from + n)
                    .assign(from > 0 && phase == Phase.SUPERCONDUCTING ? h.negate() : h);
        }
        return whole;
    }

    private Matrix projector(Impurity.Place place) {
        int n = problem.bands.orbitals();
        Matrix p = Impurity.padded(place.projector(), n);
        if (place.flipped() && phase != Phase.MAGNETIC) {
            throw new IllegalArgumentException("a place with exchanged spins needs the phase " + Phase.MAGNETIC);
        }
        return Matrix.tabulate(
                phase.size(p.rows()),
                phase.size(n),
                (a, i) -> (a / p.rows() == i / n) == place.flipped()
                        ? Complex.ZERO
                        : phase == Phase.SUPERCONDUCTING && i >= n
                                ? p.get(a % p.rows(), i % n).conj()
                                : p.get(a % p.rows(), i % n));
    }

    /** Returns an impurity's block, averaged over its places. */
    MeshArray split(int impurity, MeshArray whole) {
        return projectors.get(impurity).stream()
                .map(p -> whole.matrices().sandwich(p, p.adjoint()))
                .reduce(MeshArray::plus)
                .orElseThrow()
                .dividedBy(multiplicity(impurity));
    }

    Matrix split(int impurity, Matrix whole) {
        return split(impurity, MeshArray.of(whole)).toMatrix();
    }

    MeshArray gatherFunctions(List<MeshArray> blocks) {
        return IntStream.range(0, blocks.size())
                .boxed()
                .flatMap(i -> projectors.get(i).stream()
                        .map(p -> blocks.get(i).matrices().sandwich(p.adjoint(), p)))
                .reduce(MeshArray::plus)
                .orElseThrow();
    }

    Matrix gather(List<Matrix> blocks) {
        return gatherFunctions(blocks.stream().map(MeshArray::of).toList()).toMatrix();
    }

    DoubleCounting.Value doubleCounting(int impurity, Matrix density) {
        Impurity own = problem.impurities.get(impurity);
        ToDoubleFunction<String> count = spin -> phase.average(Hamiltonians.number(spin, own.orbitals()), density)
                .getReal();
        return own.doubleCounting.at(
                own.orbitals(), count.applyAsDouble(Hamiltonians.UP), count.applyAsDouble(Hamiltonians.DOWN));
    }

    Matrix potential(int impurity, Matrix density) {
        int orbitals = problem.impurities.get(impurity).orbitals();
        DoubleCounting.Value value = doubleCounting(impurity, density);
        return phase.matrix(
                Hamiltonians.number(Hamiltonians.UP, orbitals)
                        .times(value.up())
                        .plus(Hamiltonians.number(Hamiltonians.DOWN, orbitals).times(value.down())),
                orbitals);
    }

    /** Returns the Hartree-Fock Σ less the double counting. */
    Matrix staticShift(int impurity, Matrix density) {
        return HartreeFock.selfEnergy(phase, problem.impurities.get(impurity).interaction, density)
                .minus(potential(impurity, density));
    }

    /** Returns the impurities' densities in the free bands, at the problem's filling. */
    List<Matrix> freeDensities() {
        MeshArray none = MeshArray.zeros(basis.imFreq(), hamiltonian.mesh(1), hamiltonian.mesh(2));
        Matrix mean = problem.bands.mean();
        MeshArray density = basis.density(localGreen(
                findMu(
                        mu -> electrons(localGreen(mu, none, 0)),
                        problem.filling,
                        mean.trace().getReal() / mean.rows()),
                none,
                0));
        return perImpurity(i -> split(i, density).toMatrix());
    }

    MeshArray localGreen(double mu, MeshArray sigma, double eta) {
        return sum.localGreen(0, sigma.minus(MeshArray.of(number.times(mu))), eta);
    }

    double electrons(MeshArray green) {
        return trace(number, basis.density(green).toMatrix());
    }

    /** Returns the average of a spin-symmetric one-body operator. */
    double trace(Matrix operator, Matrix density) {
        int n = operator.rows() / 2;
        return (phase == Phase.PARAMAGNETIC ? 2 : 1)
                        * operator.times(density).trace().getReal()
                - (phase == Phase.SUPERCONDUCTING
                        ? operator.block(n, 2 * n, n, 2 * n).trace().getReal()
                        : 0);
    }

    /** Brackets from a guess, which it keeps if that is good enough, as anywhere in a gap. */
    double findMu(DoubleUnaryOperator electrons, double wanted, double guess) {
        Map<Double, Double> known = new HashMap<>();
        DoubleUnaryOperator excess = mu -> known.computeIfAbsent(mu, key -> electrons.applyAsDouble(key) - wanted);
        if (Math.abs(excess.applyAsDouble(guess)) < 1e-11) {
            return guess;
        }
        double direction = -Math.signum(excess.applyAsDouble(guess));
        double near = guess;
        double far = guess;
        for (double step = basis.wmax() / 4000;
                direction * excess.applyAsDouble(far) < 0;
                step = Math.min(3 * step, basis.wmax() / 8)) {
            if (Math.abs(far - guess) > basis.wmax()) {
                throw new IllegalArgumentException("no mu from " + guess + " to " + far + " gives " + wanted
                        + " electrons; the self-energy may have stopped being causal, so mix more gently");
            }
            near = far;
            far += direction * step;
        }
        return new org.apache.commons.math3.analysis.solvers.BrentSolver(1e-15, 1e-13, 1e-12)
                .solve(300, excess::applyAsDouble, Math.min(near, far), Math.max(near, far));
    }

    /** Returns [z + μ − H(k) − Σ(z)]⁻¹ on (frequency, row, column). */
    MeshArray green(Matrix h, double mu, MeshArray sigma, double eta) {
        return sigma.plus(MeshArray.of(h.minus(number.times(mu))))
                .negate()
                .matrices()
                .plusIdentity(z(sigma.mesh(0), eta))
                .inverse();
    }

    static MeshArray z(Mesh<?> mesh, double eta) {
        if (mesh instanceof ReFreq real && eta > 0) {
            return MeshArray.tabulate(real, omega -> Complex.ofCartesian(omega, eta));
        }
        if (mesh instanceof ImFreq frequencies && eta == 0) {
            return MeshArray.tabulate(frequencies, Matsubara::z);
        }
        throw new IllegalArgumentException(
                "need real frequencies with a positive eta, or Matsubara frequencies, but got " + mesh + " and eta="
                        + eta);
    }

    /** Returns A(k, ω) of one spin on (k, ω), or with two spins their mean. */
    MeshArray spectralFunction(MeshArray path, double mu, MeshArray sigma, double eta) {
        MeshArray h = expanded(path);
        MeshArray result = MeshArray.zerosReal(h.mesh(0), sigma.mesh(0));
        int counted = phase == Phase.SUPERCONDUCTING ? problem.bands.orbitals() : number.rows();
        Threads.forEach(
                h.mesh(0).size(),
                k -> result.fix(0, k)
                        .assign(green(h.fix(0, k).toMatrix(), mu, sigma, eta)
                                .matrices()
                                .diagonal()
                                .slice(1, 0, counted)
                                .sum(1)
                                .imaginary()
                                .dividedBy(-Math.PI * phase.spins())));
        return result;
    }
}
