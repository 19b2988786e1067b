package org.greenmesh.solvers.impurity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Mode;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Sector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
    private static final Statistics F = Statistics.FERMION;

    static Bath randomBath(BathShape shape, Random random) {
        return Bath.of(shape, random.doubles(shape.terms().size(), -1, 1).toArray());
    }

    private static Matrix hermitian(int size, boolean complex, Random random) {
        Matrix raw = Matrix.tabulate(
                size, size, (i, j) -> Complex.ofCartesian(random.nextGaussian(), complex ? random.nextGaussian() : 0));
        return raw.plus(raw.adjoint()).times(0.2);
    }

    private static void assertClose(Complex expected, Complex actual, double tolerance) {
        assertEquals(0, expected.subtract(actual).abs(), tolerance, () -> expected + " and " + actual);
    }

    @Property(seed = "1", tries = 40)
    void randomModelsMatchBruteForce(@ForAll long seed, @ForAll Phase phase, @ForAll boolean krylov) {
        Random random = new Random(seed);
        int orbitals = 1 + random.nextInt(2);
        int quanta = random.nextInt(4) == 0 ? 2 : 0;
        double beta = krylov ? 15 + 20 * random.nextDouble() : 0.5 + 10 * random.nextDouble();
        Bath bath = randomBath(
                random.nextBoolean() && quanta == 0
                        ? BathShape.normal(phase, orbitals, 4 / orbitals - 1)
                        : BathShape.hybrid(phase, orbitals, (quanta == 0 ? 4 : 3) - orbitals),
                random);
        Matrix levels = hermitian(phase == Phase.SPIN_MIXING ? 2 * orbitals : orbitals, random.nextBoolean(), random);
        ImpurityModel model = ImpurityModel.of(bath)
                .withLevels(levels)
                .withHartreeShift(random.nextBoolean())
                .withField(Hamiltonians.electronSpin(0).x().times(random.nextInt(8) == 0 ? 0.3 : 0))
                .withInteraction(new Kanamori(
                                random.doubles(orbitals, -1, 3).boxed().toList(),
                                0.7,
                                0.2,
                                0.3,
                                random.nextInt(2) * 0.1)
                        .operator());
        ImpurityProblem problem =
                (quanta > 0 ? model.withPhonon(quanta, 0.8, hermitian(orbitals, false, random), 0.1) : model).problem();
        ImpuritySolution solution = ExactDiagonalization.atBeta(beta)
                .withDenseLimit(krylov ? 1 : 400)
                .solve(problem);
        BruteForce exact = new BruteForce(problem.hamiltonian(), quanta, beta);
        assertArrayEquals(Arrays.copyOf(exact.energies, 5), solution.lowestEnergies(5), 1e-10);
        assertTrue(solution.droppedWeight() <= 1e-12);

        List<Indices> flavours = problem.flavours();
        int i = random.nextInt(flavours.size());
        int j = random.nextInt(flavours.size());
        Matsubara w = new Matsubara(beta, F, random.nextInt(4) - 2);
        for (int k : new int[] {i, j}) {
            assertClose(
                    exact.correlation(Operators.c(flavours.get(i)), Operators.cDag(flavours.get(k)), w),
                    solution.green().at(w.z()).get(i, k),
                    1e-9);
            int partner = (k + orbitals) % flavours.size();
            assertClose(
                    exact.correlation(Operators.c(flavours.get(i)), Operators.c(flavours.get(partner)), w),
                    solution.anomalousGreen().at(w.z()).get(i, partner),
                    1e-9);
        }
        Observables observables = solution.observables();
        List<Expression<Complex>> probes = List.of(
                observables.pair(0, orbitals - 1),
                observables.bilinear(0, orbitals - 1, Observables.Channel.Y),
                Operators.n(flavours.get(i)));
        Matsubara nu = new Matsubara(beta, Statistics.BOSON, random.nextInt(2));
        Matrix chi = solution.susceptibility(probes).at(nu.z());
        IntStream.range(0, 3)
                .forEach(k -> assertClose(
                        exact.correlation(probes.get(k).adjoint(), probes.get(i % 3), nu), chi.get(k, i % 3), 1e-8));

        Sector local =
                HilbertSpace.of(flavours.stream().map(Mode::fermion).toList()).all();
        for (Expression<Complex> probe : probes) {
            assertClose(exact.average(probe), solution.expectation(probe), 1e-10);
            assertClose(
                    exact.average(probe),
                    observables
                            .reducedDensityMatrix()
                            .times(local.compile(probe).toMatrix())
                            .trace(),
                    1e-10);
        }
        Observables.Energies e = observables.energies();
        assertEquals(
                exact.average(problem.hamiltonian()).getReal(),
                e.local() + e.interaction() + e.hybridization() + e.bath() + e.phonon() + e.coupling() + e.constant(),
                1e-9);

        assertEquals(
                0,
                solution.green()
                        .moment(0)
                        .minus(Matrix.identity(flavours.size()))
                        .maxAbs(),
                1e-10);
        assertEquals(
                0,
                solution.green()
                        .on(ImTime.of(beta, F, beta))
                        .fix(0, 0)
                        .toMatrix()
                        .transpose()
                        .plus(observables.densityMatrix())
                        .maxAbs(),
                1e-6);
        if (problem.conserved() != Conserved.NOTHING) {
            boolean paired = phase == Phase.SUPERCONDUCTING;
            Poles sigma = paired ? solution.nambuSelfEnergy() : solution.selfEnergy();
            ImpuritySolution free = ExactDiagonalization.atBeta(beta)
                    .solve(ImpurityProblem.of(problem.hamiltonian().minus(problem.interaction()), flavours));
            Matrix dyson = (paired ? free.nambuGreen() : free.green())
                    .at(w.z())
                    .inverse()
                    .minus((paired ? solution.nambuGreen() : solution.green())
                            .at(w.z())
                            .inverse());
            assertEquals(0, dyson.minus(sigma.at(w.z())).maxAbs(), 1e-7);
            assertEquals(0, free.selfEnergy().at(w.z()).maxAbs());
            Matrix retarded = sigma.at(Complex.ofCartesian(random.nextGaussian(), 1e-3));
            assertTrue(retarded.minus(retarded.adjoint())
                            .times(Complex.I)
                            .hermitianEigen()
                            .values()[0]
                    > -1e-10);
        }
    }

    @Test
    void theAtomsSpinHasItsCurieTermAtZeroFrequencyAlone() {
        ImpuritySolution atom = ExactDiagonalization.atBeta(10)
                .solve(ImpurityModel.atom(1)
                        .withInteraction(Kanamori.of(1, 2, 0).operator())
                        .withMu(1)
                        .problem());
        assertArrayEquals(
                new double[] {2.4998865053, 0, 0},
                atom.spinSusceptibility()
                        .on(ImFreq.positive(10, Statistics.BOSON, 3))
                        .abs()
                        .toArray(),
                1e-10);
        assertEquals(
                0.24998865053,
                atom.spinSusceptibility()
                        .on(ImTime.uniform(10, Statistics.BOSON, 3))
                        .getReal(1, 0, 0),
                1e-11);
        assertEquals(1, atom.selfEnergy().constant().getReal(0, 0), 1e-12);
        assertEquals(1, atom.selfEnergy().weights().sum(0).getReal(1, 1), 1e-12);
        assertEquals(1 / (1 + 100 / Math.PI / Math.PI), atom.observables().quasiparticleWeight()[0], 1e-12);
        assertEquals(Conserved.SPIN_NUMBERS, atom.problem().conserved());
    }

    @Test
    void aFilledLevelDisplacesItsPhonon() {
        ImpuritySolution solution = ExactDiagonalization.atBeta(100)
                .atZeroTemperature()
                .solve(ImpurityModel.atom(1)
                        .withMu(5)
                        .withPhonon(40, 1, Matrix.diagonal(0.5), 0)
                        .problem());
        Observables observables = solution.observables();
        assertEquals(-11, solution.groundEnergy(), 1e-12);
        assertEquals(1, observables.phononOccupation(), 1e-12);
        assertEquals(1 / (6 * Math.E), observables.phononDistribution()[3], 1e-12);
        assertEquals(-Math.sqrt(2), observables.displacementMoment(1), 1e-12);
        assertEquals(
                1 / Math.sqrt(Math.PI),
                observables.displacementDistribution(Grid.of(-Math.sqrt(2))).getReal(0),
                1e-12);
        assertEquals(1, solution.phononSusceptibility().at(Complex.I).getReal(0, 0), 1e-12);
    }

    private static ImpurityProblem star(int sites) {
        double[] couplings = new double[sites - 1];
        Arrays.fill(couplings, 1 / Math.sqrt(sites - 1));
        return ImpurityModel.of(Bath.ofLevels(Grid.uniform(-2, 2, sites - 1).values(), couplings))
                .withInteraction(Kanamori.of(1, 2, 0).operator())
                .withHartreeShift(true)
                .problem();
    }

    @ParameterizedTest
    @CsvSource({"10, -11.341244826804, 0.162122572520", "12, -13.328425446877, 0.162156503329"})
    void largeStarsHaveThePublishedGroundState(int sites, double energy, double doubleOccupancy) {
        ImpuritySolution solution = ExactDiagonalization.atBeta(1000)
                .atZeroTemperature()
                .withSectors(sites == 10 ? List.of() : List.of(List.of(6, 6)))
                .solve(star(sites));
        assertEquals(energy, solution.groundEnergy(), 1e-11);
        assertEquals(doubleOccupancy, solution.observables().doubleOccupancy()[0], 1e-10);
    }

    @Test
    void theDroppedWeightIsNearTheTruthAndThreadsChangeNothing() {
        double whole = ExactDiagonalization.atBeta(8)
                .withDenseLimit(2000)
                .withCutoff(1e-16)
                .solve(star(7))
                .shiftedPartitionFunction();
        ExactDiagonalization solver =
                ExactDiagonalization.atBeta(8).withDenseLimit(50).withCutoff(1e-4);
        ImpuritySolution solution = solver.solve(star(7));
        assertTrue(solution.droppedWeight() <= 1e-4);
        assertEquals(1 - solution.shiftedPartitionFunction() / whole, solution.droppedWeight(), 3e-5);
        assertArrayEquals(
                solution.green().energies(),
                Threads.using(1, () -> solver.solve(star(7)).green().energies()));
    }

    @Test
    void badProblemsAreRefused() {
        List<Indices> one = List.of(Indices.of(0));
        Map<String, Executable> cases = Map.of(
                "not Hermitian", () -> ImpurityProblem.of(Operators.cDag(0).times(Operators.c(1)), one),
                "no fermion (0)", () -> ImpurityProblem.of(Operators.n(1), one),
                "odd number", () -> ImpurityProblem.of(Operators.c(0).plusAdjoint(), one),
                "withPhononQuanta",
                        () -> ExactDiagonalization.atBeta(1)
                                .solve(ImpurityProblem.of(
                                        Operators.n(0).times(Operators.a(0).plusAdjoint()), one)),
                "GiB of memory", () -> ExactDiagonalization.atBeta(1).solve(star(20)),
                "part of the impurity",
                        () -> ExactDiagonalization.atBeta(1)
                                .solve(ImpurityProblem.of(Operators.n(0).times(Operators.n(1)), one))
                                .selfEnergy());
        cases.forEach((cause, work) -> assertTrue(
                assertThrows(IllegalArgumentException.class, work).getMessage().contains(cause), cause));
    }
}
