package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Operators;

/** Static quantities of an {@link ImpuritySolution}, computed on each call. Arrays and matrices run over orbitals unless they say otherwise. */
public final class Observables {
    private final ImpuritySolution solution;
    private final LowStates states;
    private final List<Indices> flavours;

    /** The identity and Pauli's matrices, in spin. */
    public enum Channel {
        CHARGE,
        X,
        Y,
        Z
    }

    /**
     * The parts of ⟨H⟩.
     *
     * @param local the impurity's quadratic terms, with the chemical potential
     * @param interaction the fermions' interaction, with any shift that is counted as part of it
     * @param hybridization the terms between impurity and bath
     * @param bath the bath's own terms
     * @param phonon the phonon's own terms
     * @param coupling the terms between fermions and the phonon
     * @param constant the rest
     */
    public record Energies(
            double local,
            double interaction,
            double hybridization,
            double bath,
            double phonon,
            double coupling,
            double constant) {}

    Observables(ImpuritySolution solution, LowStates states) {
        this.solution = solution;
        this.states = states;
        flavours = solution.problem().flavours();
    }

    private int orbitals() {
        return solution.problem().orbitals();
    }

    private Indices mode(int orbital, int spin) {
        if (orbital < 0 || orbital >= orbitals()) {
            throw new IllegalArgumentException(
                    "the impurity has " + orbitals() + " orbitals, so none with the number " + orbital);
        }
        return flavours.get(orbital + orbitals() * spin);
    }

    Expression<Complex> bilinear(int a, int b, Channel channel) {
        boolean flips = channel == Channel.X || channel == Channel.Y;
        return Operators.sum(
                2,
                s -> Operators.cDag(mode(a, s))
                        .times(Operators.c(mode(b, flips ? 1 - s : s)))
                        .times(
                                channel == Channel.Y
                                        ? Complex.ofCartesian(0, 2 * s - 1)
                                        : Complex.ofCartesian(channel == Channel.Z ? 1 - 2 * s : 1, 0)));
    }

    Expression<Complex> pair(int a, int b) {
        return Operators.c(mode(a, 0)).times(Operators.c(mode(b, 1)));
    }

    private double average(Expression<Complex> operator) {
        return solution.expectation(operator).getReal();
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, orbitals()).mapToDouble(value).toArray();
    }

    /** Returns ⟨c†ᵢcⱼ⟩ over flavours. */
    public Matrix densityMatrix() {
        return Matrix.tabulate(
                flavours.size(),
                flavours.size(),
                (i, j) -> solution.expectation(Operators.cDag(flavours.get(i)).times(Operators.c(flavours.get(j)))));
    }

    /** Returns ⟨n↑ + n↓⟩. */
    public double[] density() {
        return magnetization(Channel.CHARGE);
    }

    /** Returns ⟨n↑n↓⟩. */
    public double[] doubleOccupancy() {
        return each(a -> average(Operators.n(mode(a, 0)).times(Operators.n(mode(a, 1)))));
    }

    /** Returns ⟨c†σc⟩, with no ½: for Z it is ⟨n↑ − n↓⟩. */
    public double[] magnetization(Channel direction) {
        return each(a -> average(bilinear(a, a, direction)));
    }

    /** Returns ⟨nₐn_b⟩. */
    public Matrix chargeCorrelation() {
        return Matrix.tabulateReal(
                orbitals(),
                orbitals(),
                (a, b) -> average(bilinear(a, a, Channel.CHARGE).times(bilinear(b, b, Channel.CHARGE))));
    }

    /** Returns ⟨Szₐ Sz_b⟩, with Sz = (n↑ − n↓)/2. */
    public Matrix spinCorrelation() {
        return Matrix.tabulateReal(
                orbitals(),
                orbitals(),
                (a, b) -> average(bilinear(a, a, Channel.Z).times(bilinear(b, b, Channel.Z))) / 4);
    }

    /** Returns ⟨cₐ↑ c_b↓⟩. */
    public Matrix pairAmplitude() {
        return Matrix.tabulate(orbitals(), orbitals(), (a, b) -> solution.expectation(pair(a, b)));
    }

    /** Returns Σ ⟨c†ₐₛ σₛₜ c_bₜ⟩. Off the diagonal it is the excitonic order. */
    public Matrix excitonOrder(Channel channel) {
        return Matrix.tabulate(orbitals(), orbitals(), (a, b) -> solution.expectation(bilinear(a, b, channel)));
    }

    /** Returns the parts of ⟨H⟩. */
    public Energies energies() {
        Expression<Complex> interaction = solution.problem().interaction();
        Expression<Complex> free = solution.problem().hamiltonian().minus(interaction);
        IntToDoubleFunction quadratic = onImpurity -> average(free.filter(term -> Terms.isQuadratic(term)
                && term.factors().stream()
                                .filter(factor -> flavours.contains(factor.indices()))
                                .count()
                        == onImpurity));
        Expression<Complex> bosonic =
                interaction.filter(term -> !term.factors().stream().allMatch(Terms::isFermion));
        Expression<Complex> coupling =
                bosonic.filter(term -> term.factors().stream().anyMatch(Terms::isFermion));
        return new Energies(
                quadratic.applyAsDouble(2),
                average(interaction.minus(bosonic)),
                quadratic.applyAsDouble(1),
                quadratic.applyAsDouble(0),
                average(bosonic.minus(coupling)),
                average(coupling),
                free.constantTerm().getReal());
    }

    private double[] imaginarySelfEnergy(int n) {
        Matrix sigma = solution.selfEnergy().at(new Matsubara(solution.beta(), Statistics.FERMION, n).z());
        return IntStream.range(0, flavours.size())
                .mapToDouble(i -> sigma.getImaginary(i, i))
                .toArray();
    }

    /** Returns Z = 1/(1 + |Im Σ(iω₀)|/ω₀) over flavours. */
    public double[] quasiparticleWeight() {
        return Arrays.stream(imaginarySelfEnergy(0))
                .map(value -> 1 / (1 + Math.abs(value) * solution.beta() / Math.PI))
                .toArray();
    }

    /** Returns −Im Σ over flavours, extrapolated linearly from ω₀ and ω₁ to 0. */
    public double[] scatteringRate() {
        double[] first = imaginarySelfEnergy(0);
        double[] second = imaginarySelfEnergy(1);
        return IntStream.range(0, first.length)
                .mapToDouble(i -> (second[i] - 3 * first[i]) / 2)
                .toArray();
    }

    /**
     * Returns the impurity's reduced density matrix, for up to 12 flavours. Bit i of an index is the occupation of flavour
     * i, and a state is (c†₀)ⁿ⁰(c†₁)ⁿ¹…|0⟩.
     */
    public Matrix reducedDensityMatrix() {
        if (flavours.size() > 12) {
            throw new IllegalArgumentException(
                    "the reduced density matrix of " + flavours.size() + " flavours is past the limit of 12");
        }
        return ReducedDensity.ofImpurity(states);
    }

    Indices phononLabel() {
        return solution.problem().phonon().orElseThrow(() -> new IllegalArgumentException("the problem has no phonon"));
    }

    private Matrix phonon() {
        phononLabel();
        return ReducedDensity.ofPhonon(states);
    }

    /** Returns ⟨b†b⟩. */
    public double phononOccupation() {
        return average(Operators.aDag(phononLabel()).times(Operators.a(phononLabel())));
    }

    /** Returns the probability of each number of quanta. Unless the last is negligible, more quanta are needed. */
    public double[] phononDistribution() {
        Matrix rho = phonon();
        return IntStream.range(0, rho.rows())
                .mapToDouble(n -> rho.getReal(n, n))
                .toArray();
    }

    /** Returns ⟨Xᵐ⟩ of the displacement X = (b + b†)/√2. */
    public double displacementMoment(int m) {
        return average(
                Operators.a(phononLabel()).plusAdjoint().times(Math.sqrt(0.5)).power(m));
    }

    /** Returns the probability density of X. */
    public MeshArray displacementDistribution(Grid displacements) {
        Matrix rho = phonon();
        return MeshArray.tabulateReal(displacements, x -> {
            double[] hermite = new double[rho.rows()];
            for (int n = 0; n < hermite.length; n++) {
                hermite[n] = n == 0
                        ? Math.exp(-x * x / 2) / Math.pow(Math.PI, 0.25)
                        : Math.sqrt(2.0 / n) * x * hermite[n - 1]
                                - (n == 1 ? 0 : Math.sqrt((n - 1.0) / n) * hermite[n - 2]);
            }
            Matrix column = Matrix.copyOfReal(hermite.length, 1, hermite);
            return column.transpose().times(rho).times(column).getReal(0, 0);
        });
    }
}
