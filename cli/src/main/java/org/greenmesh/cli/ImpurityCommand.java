package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Algebra;
import org.greenmesh.solvers.impurity.Conserved;
import org.greenmesh.solvers.impurity.ExactDiagonalization;
import org.greenmesh.solvers.impurity.ImpurityProblem;
import org.greenmesh.solvers.impurity.ImpuritySolution;
import org.greenmesh.solvers.impurity.Observables;
import org.greenmesh.solvers.impurity.Poles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "impurity", sortOptions = false, header = "Solve an impurity problem by exact diagonalisation.")
@SuppressWarnings("NullAway.Init") // picocli sets the required parameter
final class ImpurityCommand implements Callable<Integer> {
    /** Past this size of a sector, excited levels that do not count are not searched for. */
    private static final int LEVELS_LIMIT = 20_000;

    @Mixin
    Console console = new Console();

    @Parameters(paramLabel = "PROBLEM.json", description = "The Hamiltonian, as terms or as a model.")
    Path file;

    @Option(names = "--json", description = "Print one object with all results, in place of the table.")
    boolean json;

    @Option(
            names = "--out",
            paramLabel = "FILE.h5",
            description = "Store the results, with G, Sigma and chi, in the group impurity of this archive.")
    @Nullable
    Path out;

    @Option(
            names = "--frequencies",
            paramLabel = "N",
            description = "The non-negative Matsubara frequencies to store (default: ${DEFAULT-VALUE}).")
    int frequencies = 256;

    @Override
    public Integer call() throws IOException {
        Config root = ProblemFile.open(file);
        ImpurityProblem problem = ProblemFile.problem(root);
        ExactDiagonalization solver =
                ProblemFile.solver(root).withListener(console.progress()).withTeam(console.team());
        double beta = root.get("beta").positive();
        ImFreq fermionic = ImFreq.of(beta, Statistics.FERMION, indices(root, "fermion_n", 0, 1, 2, 3, 4, 5, 6, 7, 100));
        ImFreq bosonic = ImFreq.of(beta, Statistics.BOSON, indices(root, "boson_n", 0, 1, 2, 3));
        ImFreq stored = ImFreq.uniform(beta, Statistics.FERMION, frequencies);
        if (out != null) {
            ArchiveInput.checkWritable(out);
        }
        ImpuritySolution solution = solver.solve(problem);
        boolean hasSigma = problem.interaction().generators().stream()
                .allMatch(mode -> problem.flavours().contains(mode.indices())
                        || mode.algebra().equals(Algebra.bosons()));
        Map<String, Object> results = statics(solution, hasSigma && (!json || out != null));
        if (results.get("phonon_distribution") instanceof double[] weights
                && weights.length > 1
                && weights[weights.length - 1] > 1e-3) {
            console.note(String.format(
                    Locale.ROOT,
                    "warning: the last phonon level holds %.2g of the weight, so the results depend on Nph; raise it",
                    weights[weights.length - 1]));
        }
        if (json || out != null) {
            int orbitals = problem.flavours().size() / 2;
            Map<String, Poles> functions = new LinkedHashMap<>();
            functions.put("G", solution.green());
            if (isPaired(problem)) {
                functions.put("F", solution.anomalousGreen().block(0, orbitals, orbitals, 2 * orbitals));
            }
            functions.put("chi_spin", solution.spinSusceptibility());
            functions.put("chi_charge", solution.chargeSusceptibility());
            if (out != null) {
                store(out, solution, results, functions, stored, hasSigma);
            }
            results.put(
                    "fermion_n", fermionic.points().stream().map(Matsubara::n).toList());
            results.put("boson_n", bosonic.points().stream().map(Matsubara::n).toList());
            functions.forEach(
                    (name, poles) -> results.put(name, poles.on(name.startsWith("chi") ? bosonic : fermionic)));
        }
        if (json) {
            console.json(JsonArrays.of(results));
        } else {
            printTable(problem, results);
        }
        return 0;
    }

    private static boolean isPaired(ImpurityProblem problem) {
        return problem.conserved() == Conserved.SPIN_Z || problem.conserved() == Conserved.NOTHING;
    }

    private static long[] indices(Config root, String key, long... otherwise) {
        Config given =
                root.get(key).isPresent() ? root.get(key) : root.get("results").get(key);
        return given.isPresent()
                ? given.items().stream()
                        .mapToLong(n -> n.integer(-Integer.MAX_VALUE, Integer.MAX_VALUE))
                        .toArray()
                : otherwise;
    }

    private static Map<String, Object> statics(ImpuritySolution solution, boolean withSigma) {
        Observables observables = solution.observables();
        ImpurityProblem problem = solution.problem();
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("ground_energy", solution.groundEnergy());
        results.put("ground_degeneracy", solution.groundDegeneracy());
        if (problem.largestSector() <= LEVELS_LIMIT) {
            double[] lowest = solution.lowestEnergies(Math.max(8, solution.groundDegeneracy() + 1));
            if (lowest.length > solution.groundDegeneracy()) {
                results.put("gap", lowest[solution.groundDegeneracy()] - solution.groundEnergy());
            }
            results.put("lowest_energies", Arrays.stream(lowest).limit(8).toArray());
        }
        results.put("z_shifted", solution.shiftedPartitionFunction());
        results.put(
                "states_kept",
                solution.keptEnergies().values().stream()
                        .mapToInt(energies -> energies.length)
                        .sum());
        results.put("dropped_weight", solution.droppedWeight());
        Matrix rho = observables.densityMatrix();
        int orbitals = rho.rows() / 2;
        results.put("density", observables.density());
        results.put(
                "density_up",
                IntStream.range(0, orbitals).mapToDouble(a -> rho.getReal(a, a)).toArray());
        results.put(
                "density_dn",
                IntStream.range(orbitals, 2 * orbitals)
                        .mapToDouble(a -> rho.getReal(a, a))
                        .toArray());
        results.put("double_occupancy", observables.doubleOccupancy());
        for (Observables.Channel direction :
                List.of(Observables.Channel.X, Observables.Channel.Y, Observables.Channel.Z)) {
            results.put(
                    "magnetization_" + direction.name().toLowerCase(Locale.ROOT), observables.magnetization(direction));
        }
        if (withSigma) {
            results.put("Z", observables.quasiparticleWeight());
            results.put("scattering_rate", observables.scatteringRate());
        }
        Observables.Energies energies = observables.energies();
        results.put("energy_local", energies.local());
        results.put("energy_interaction", energies.interaction());
        results.put("energy_hybridization", energies.hybridization());
        results.put("energy_bath", energies.bath());
        if (problem.hamiltonian().generators().stream()
                .anyMatch(mode -> mode.algebra().equals(Algebra.bosons()))) {
            results.put("energy_phonon", energies.phonon());
            results.put("energy_coupling", energies.coupling());
            results.put("phonon_occupation", observables.phononOccupation());
            results.put("phonon_distribution", observables.phononDistribution());
        }
        results.put("density_matrix", rho);
        results.put("nn", observables.chargeCorrelation());
        results.put("szsz", observables.spinCorrelation());
        if (isPaired(problem)) {
            results.put("pair_amplitude", observables.pairAmplitude());
        }
        return results;
    }

    private void store(
            Path archive,
            ImpuritySolution solution,
            Map<String, Object> results,
            Map<String, Poles> functions,
            ImFreq fermionic,
            boolean hasSigma)
            throws IOException {
        Map<String, Poles> all = new LinkedHashMap<>(functions);
        int orbitals = solution.problem().flavours().size() / 2;
        if (hasSigma) {
            all.put("Sigma", solution.selfEnergy());
        }
        if (hasSigma && isPaired(solution.problem())) {
            all.put("Sigma_anomalous", solution.anomalousSelfEnergy().block(0, orbitals, orbitals, 2 * orbitals));
        }
        Map<String, Object> content = new LinkedHashMap<>(results);
        content.put("beta", solution.beta());
        content.put("H", solution.problem().hamiltonian());
        all.forEach((name, poles) -> content.put(
                name,
                poles.on(
                        name.startsWith("chi")
                                ? ImFreq.uniform(solution.beta(), Statistics.BOSON, frequencies)
                                : fermionic)));
        if (console.isRoot()) {
            Archive.update(archive, writer -> writer.put("impurity", content));
        }
    }

    private void printTable(ImpurityProblem problem, Map<String, Object> results) {
        console.line(
                "%-22s %s; the largest sector has %.0f states",
                "conserved", problem.conserved(), problem.largestSector());
        results.forEach((name, value) -> {
            if (value instanceof Integer count) {
                console.line("%-22s %16d", name, count);
            } else if (value instanceof Double number) {
                console.line(name.equals("dropped_weight") ? "%-22s %16.1e" : "%-22s %16.10f", name, number);
            } else if (value instanceof double[] numbers) {
                console.line(
                        "%-22s%s",
                        name,
                        Arrays.stream(numbers)
                                .mapToObj(x -> String.format(Locale.ROOT, " %16.10f", x))
                                .collect(Collectors.joining()));
            } else if (name.equals("pair_amplitude") && value instanceof Matrix pairs) {
                console.line(
                        "%-22s%s",
                        "|pair_amplitude|",
                        IntStream.range(0, pairs.rows())
                                .mapToObj(a -> String.format(
                                        Locale.ROOT, " %16.10f", pairs.get(a, a).abs()))
                                .collect(Collectors.joining()));
            }
        });
    }
}
