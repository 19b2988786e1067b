package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.solvers.embedding.Dmft;
import org.greenmesh.solvers.embedding.DmftState;
import org.greenmesh.solvers.embedding.EdSolver;
import org.greenmesh.solvers.embedding.ImpuritySolver;
import org.greenmesh.solvers.impurity.BathFit;
import org.greenmesh.solvers.impurity.BathShape;
import org.greenmesh.solvers.impurity.Phase;
import picocli.CommandLine.Command;

@Command(name = "dmft", sortOptions = false, header = "Run DMFT, or one-shot DFT+DMFT, to convergence.")
final class DmftCommand extends LoopCommand {
    DmftCommand() {
        super("dmft");
    }

    static ImpuritySolver solver(Config c) {
        String kind = c.get("kind").choice("ed ipt hubbard-i hartree-fock");
        c.allow("kind bath_levels bath zero_temperature cutoff fit_target fit_weight fit_frequencies");

        int levels = c.get("bath_levels").count(4);
        boolean hybrid = c.get("bath").choice("normal hybrid").equals("hybrid");
        EdSolver exact = (hybrid
                        ? EdSolver.of((phase, orbitals) -> BathShape.hybrid(phase, orbitals, levels))
                        : EdSolver.ofLevels(levels))
                .withCutoff(c.get("cutoff").positive(1e-6))
                .withFit(BathFit.defaults()
                        .withWeight(BathFit.Weight.valueOf(c.get("fit_weight")
                                .choice("uniform inverse_index inverse_frequency")
                                .toUpperCase(Locale.ROOT))))
                .withFitFrequencies(c.get("fit_frequencies").count(0));
        if (c.get("zero_temperature").flag(false)) {
            exact = exact.atZeroTemperature();
        }
        if (c.get("fit_target").choice("weiss delta").equals("delta")) {
            exact = exact.withFitToHybridization();
        }
        return switch (kind) {
            case "ed" -> exact;
            case "ipt" -> ImpuritySolver.ipt();
            case "hubbard-i" -> ImpuritySolver.hubbardI();
            default -> ImpuritySolver.hartreeFock();
        };
    }

    @Override
    Outcome solve(LatticeConfig config, Optional<Path> checkpoint) throws IOException {
        Config loop = config.loop();
        boolean insulating = loop.get("start").choice("metal insulator").equals("insulator");
        Dmft dmft = Dmft.of(config.problem(), solver(config.root().get("solver")))
                .withTeam(console.team())
                .withMixer(config.mixer(
                        config.phase() != Phase.MAGNETIC && !insulating,
                        4,
                        config.phase() == Phase.SUPERCONDUCTING ? 0.3 : 0.7))
                .withTolerance(loop.get("tolerance").positive(1e-5))
                .withMaxIterations(loop.get("max_iterations").count(100));
        DmftState state;
        if (checkpoint.isPresent()) {
            try (Archive archive = Archive.open(checkpoint.get())) {
                state = dmft.read(archive, "state");
            }
        } else {
            state = dmft.start(insulating);
        }
        int count = state.answers().size();
        Function<DmftState, double[]> doubles = now -> now.answers().stream()
                .flatMap(answer -> answer.doubleOccupancy().stream())
                .mapToDouble(x -> x)
                .toArray();
        DmftState end = dmft.resume(
                state,
                now -> iterated(
                        now.residuals(),
                        now.mu(),
                        joined(count, now::density),
                        doubles.apply(now),
                        joined(count, now::quasiparticleWeight),
                        out -> out.using(now.basis()).put("state", now.toMap())));
        if (Arrays.stream(doubles.apply(end)).anyMatch(d -> d < -1e-9)) {
            console.note("warning: a double occupancy is negative, so this solver is beyond its range");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("density", joined(count, end::density));
        values.put("double_occupancy", doubles.apply(end));
        values.put("Z", joined(count, end::quasiparticleWeight));
        if (config.phase() != Phase.PARAMAGNETIC) {
            values.put(
                    config.phase() == Phase.MAGNETIC ? "magnetization" : "pair_amplitude", joined(count, end::order));
        }
        values.put("mu", end.mu());
        values.put("filling", end.filling());
        values.put(
                "bath_misfit",
                end.answers().stream()
                        .mapToDouble(ImpuritySolver.Answer::misfit)
                        .max()
                        .orElseThrow());
        DmftState.Energy energy = end.energy();
        values.put("energy", energy.total());
        values.put("energy_band", energy.band());
        values.put("energy_free_band", energy.freeBand());
        values.put("energy_interaction", energy.interaction());
        values.put("energy_double_counting", energy.doubleCounting());
        return new Outcome(
                end.converged(),
                end.residuals(),
                values,
                end.selfEnergy(0, frequencies(config)),
                config.path()
                        .filter(wanted -> end.converged())
                        .flatMap(wanted ->
                                end.spectralFunction(wanted.hamiltonian(), wanted.frequencies(), wanted.eta())));
    }
}
