package org.greenmesh.solvers.embedding;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Ring;
import org.greenmesh.solvers.impurity.Bath;
import org.greenmesh.solvers.impurity.BathFit;
import org.greenmesh.solvers.impurity.BathShape;
import org.greenmesh.solvers.impurity.ExactDiagonalization;
import org.greenmesh.solvers.impurity.ImpurityModel;
import org.greenmesh.solvers.impurity.ImpurityProblem;
import org.greenmesh.solvers.impurity.ImpuritySolution;
import org.greenmesh.solvers.impurity.Observables;
import org.greenmesh.solvers.impurity.Phase;
import org.greenmesh.solvers.impurity.Poles;

/**
 * Exact diagonalisation of a bath that is fitted to the Weiss field 1/(z − Δ), starting each time from the last bath. Immutable.
 */
public final class EdSolver implements ImpuritySolver {
    private final BiFunction<Phase, Integer, BathShape> shape;
    private final boolean zeroTemperature;
    private final double cutoff;
    private final BathFit fit;
    private final int fitFrequencies;
    private final boolean fitsWeissField;

    private EdSolver(
            BiFunction<Phase, Integer, BathShape> shape,
            boolean zeroTemperature,
            double cutoff,
            BathFit fit,
            int fitFrequencies,
            boolean fitsWeissField) {
        if (fitFrequencies < 0) {
            throw new IllegalArgumentException(
                    "the number of frequencies cannot be negative, but is " + fitFrequencies);
        }
        this.shape = shape;
        this.zeroTemperature = zeroTemperature;
        this.cutoff = cutoff;
        this.fit = fit;
        this.fitFrequencies = fitFrequencies;
        this.fitsWeissField = fitsWeissField;
    }

    /** Returns the solver with so many bath levels for each orbital. */
    public static EdSolver ofLevels(int levels) {
        return of((phase, orbitals) -> BathShape.normal(phase, orbitals, levels));
    }

    /** Returns the solver with the bath that a function gives for a phase and a number of orbitals. */
    public static EdSolver of(BiFunction<Phase, Integer, BathShape> shape) {
        return new EdSolver(shape, false, 1e-6, BathFit.defaults(), 0, true);
    }

    /** Returns this solver at T = 0: only the ground states count, and β just sets the frequencies. */
    public EdSolver atZeroTemperature() {
        return new EdSolver(shape, true, cutoff, fit, fitFrequencies, fitsWeissField);
    }

    /** Sets the Boltzmann weight that may be dropped; 10⁻⁶ by default. */
    public EdSolver withCutoff(double cutoff) {
        return new EdSolver(shape, zeroTemperature, cutoff, fit, fitFrequencies, fitsWeissField);
    }

    /** Sets the fit. Its restarts are used for the first bath alone, so that the loop does not jump between minima. */
    public EdSolver withFit(BathFit fit) {
        return new EdSolver(shape, zeroTemperature, cutoff, fit, fitFrequencies, fitsWeissField);
    }

    /** Sets the number of frequencies in the fit. The default, 0, takes those up to about the bandwidth plus the interaction. */
    public EdSolver withFitFrequencies(int fitFrequencies) {
        return new EdSolver(shape, zeroTemperature, cutoff, fit, fitFrequencies, fitsWeissField);
    }

    /** Returns this solver with a fit to Δ, which favours its tail. That to the Weiss field favours the lowest frequencies. */
    public EdSolver withFitToHybridization() {
        return new EdSolver(shape, zeroTemperature, cutoff, fit, fitFrequencies, false);
    }

    @Override
    public Answer solve(Task task) {
        ImaginaryBasis basis = task.basis();
        BathShape form = shape.apply(task.phase(), task.orbitals());
        int count = fitFrequencies > 0
                ? fitFrequencies
                : (int) Math.max(form.terms().size(), Math.min(2000, basis.beta() * basis.wmax() / (16 * Math.PI)));
        ImFreq frequencies = ImFreq.positive(basis.beta(), Statistics.FERMION, count);
        MeshArray delta = basis.toImFreq(task.hybridization(), frequencies);
        double width = 2
                * Math.sqrt(Math.abs(delta.getImaginary(count - 1, 0, 0))
                        * frequencies.point(count - 1).omega());
        Bath start = task.memory().isEmpty() ? Bath.initial(form, Math.max(width, 1e-3 * basis.wmax())) : bath(task);
        if (task.memory().isEmpty()) {
            // The fit of a bath that is far too large would take long before the solver refused it.
            double states = problem(ImpurityModel.of(start), task).largestSector();
            Memory.require(8 * states, String.format(Locale.ROOT, "one vector of %.0f states", states));
        }
        BathFit search = task.memory().isEmpty() ? fit : fit.withRestarts(0);
        int levels = form.sites() / task.orbitals() - 1;
        boolean separate = levels > 0 && form.equals(BathShape.normal(Phase.PARAMAGNETIC, task.orbitals(), levels));
        Bath bath = separate ? fitEachOrbital(search, delta, start, levels) : fitted(search, delta, start);
        return answer(
                task,
                diagonalization(task).solve(problem(ImpurityModel.of(bath), task)),
                bath.hybridization(frequencies).minus(delta).maxAbs(),
                Arrays.stream(bath.parameters()).boxed().toList());
    }

    /** Orbitals with the same Δ get the same bath, which keeps them equal. */
    private Bath fitEachOrbital(BathFit search, MeshArray delta, Bath start, int levels) {
        int orbitals = start.shape().orbitals();
        MeshArray parameters =
                MeshArray.wrapReal(start.parameters(), IndexMesh.of(levels), IndexMesh.of(orbitals), IndexMesh.of(2));
        MeshArray diagonal = delta.matrices().diagonal();
        for (int a = 0; a < orbitals; a++) {
            MeshArray own = diagonal.fix(1, a);
            int twin = IntStream.rangeClosed(0, a)
                    .filter(b -> diagonal.fix(1, b).minus(own).maxAbs() <= 1e-5 * own.maxAbs())
                    .findFirst()
                    .orElse(a);
            MeshArray slot = parameters.fix(1, a);
            slot.assign(
                    twin < a
                            ? parameters.fix(1, twin)
                            : MeshArray.wrapReal(
                                    fitted(
                                                    search,
                                                    delta.slice(1, a, a + 1).slice(2, a, a + 1),
                                                    Bath.of(
                                                            BathShape.normal(Phase.PARAMAGNETIC, 1, levels),
                                                            slot.toArray()))
                                            .parameters(),
                                    IndexMesh.of(levels),
                                    IndexMesh.of(2)));
        }
        return Bath.of(start.shape(), parameters.toArray());
    }

    private Bath bath(Task task) {
        return Bath.of(
                shape.apply(task.phase(), task.orbitals()),
                task.memory().stream().mapToDouble(x -> x).toArray());
    }

    private ExactDiagonalization diagonalization(Task task) {
        double beta = task.basis().beta();
        return (zeroTemperature
                        ? ExactDiagonalization.atBeta(beta).atZeroTemperature()
                        : ExactDiagonalization.atBeta(beta))
                .withCutoff(cutoff)
                .withTolerance(Math.max(1e-13, cutoff * 1e-3))
                .withTeam(task.team());
    }

    @Override
    public Optional<MeshArray> retardedSelfEnergy(Task task, ReFreq frequencies, double eta) {
        return Optional.of(selfEnergy(
                        task,
                        diagonalization(task).withLanczosSteps(60).solve(problem(ImpurityModel.of(bath(task)), task)))
                .on(frequencies, eta));
    }

    /** Rounding noise in the levels would hide symmetries from the solver, and make it complex. */
    static ImpurityProblem problem(ImpurityModel model, Task task) {
        return model.withField(cleaned(
                        task.phase().operator(task.levels(), 0),
                        1e-10 * task.basis().wmax()))
                .withInteraction(task.interaction())
                .problem();
    }

    static Expression<Complex> cleaned(Expression<Complex> operator, double noise) {
        return operator.plusAdjoint()
                .times(0.5)
                .mapCoefficients(
                        Ring.complex(),
                        z -> Math.abs(z.getImaginary()) < noise ? Complex.ofCartesian(z.getReal(), 0) : z)
                .prune(noise);
    }

    static Poles selfEnergy(Task task, ImpuritySolution solution) {
        int size = task.levels().rows();
        return task.phase() == Phase.SUPERCONDUCTING
                ? solution.nambuSelfEnergy()
                : solution.selfEnergy().block(0, size, 0, size);
    }

    static Answer answer(Task task, ImpuritySolution solution, double misfit, List<Double> memory) {
        int size = task.levels().rows();
        int m = task.orbitals();
        Poles sigma = selfEnergy(task, solution);
        Observables observables = solution.observables();
        Matrix rho = observables.densityMatrix();
        Matrix pairs = task.phase() == Phase.SUPERCONDUCTING ? observables.pairAmplitude() : rho;
        Matrix density = Matrix.tabulate(
                size,
                size,
                (i, j) -> task.phase() != Phase.SUPERCONDUCTING || (i < m && j < m)
                        ? rho.get(j, i)
                        : i >= m && j >= m
                                ? rho.get(i, j).negate().add(i == j ? 1 : 0)
                                : i < m
                                        ? pairs.get(i, j - m).negate()
                                        : pairs.get(j, i - m).negate().conj());
        return new Answer(
                sigma.on(task.basis().imFreq()),
                sigma.constant(),
                density,
                Arrays.stream(observables.doubleOccupancy()).boxed().toList(),
                solution.expectation(task.interaction()).getReal(),
                misfit,
                memory);
    }

    private Bath fitted(BathFit search, MeshArray target, Bath start) {
        IndexMesh rows = IndexMesh.of(target.mesh(1).size());
        MeshArray delta = MeshArray.tabulateIndexed(List.of(target.mesh(0), rows, rows), target::get);
        return (fitsWeissField
                        ? search.toWeissField(
                                delta.negate()
                                        .matrices()
                                        .plusIdentity(Cell.z(delta.mesh(0), 0))
                                        .inverse(),
                                Matrix.diagonal(new double[rows.size()]),
                                start)
                        : search.toHybridization(delta, start))
                .bath();
    }
}
