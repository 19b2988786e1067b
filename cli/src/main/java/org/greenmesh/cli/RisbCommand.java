package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.solvers.embedding.Risb;
import org.greenmesh.solvers.embedding.RisbState;
import org.greenmesh.solvers.impurity.Observables;
import org.greenmesh.solvers.impurity.Phase;
import picocli.CommandLine.Command;

@Command(name = "risb", sortOptions = false, header = "Run rotationally invariant slave bosons to convergence.")
final class RisbCommand extends LoopCommand {
    RisbCommand() {
        super("risb");
    }

    private static double[] each(RisbState state, Function<Observables, double[]> quantity) {
        return joined(
                state.embeddings().size(),
                i -> quantity.apply(state.embeddings().get(i).solution().observables()));
    }

    private static double[] weights(RisbState state, Phase phase) {
        return joined(state.embeddings().size(), i -> {
            Matrix z = state.quasiparticleWeight(i);
            return IntStream.range(0, z.rows() / phase.spins())
                    .mapToDouble(a -> z.getReal(a, a))
                    .toArray();
        });
    }

    @Override
    Outcome solve(LatticeConfig config, Optional<Path> checkpoint) throws IOException {
        Risb risb = Risb.of(config.problem())
                .withMixer(config.mixer(true, 8, 0.5))
                .withTolerance(config.loop().get("tolerance").positive(1e-10))
                .withMaxIterations(config.loop().get("max_iterations").count(500));
        Predicate<RisbState> listener = now -> iterated(
                now.residuals(),
                now.mu(),
                each(now, Observables::density),
                each(now, Observables::doubleOccupancy),
                weights(now, config.phase()),
                out -> out.put("state", now.toMap()));
        RisbState end;
        if (checkpoint.isPresent()) {
            try (Archive archive = Archive.open(checkpoint.get())) {
                end = risb.resume(archive, "state", listener);
            }
        } else {
            end = risb.run(listener);
        }
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("density", each(end, Observables::density));
        values.put("double_occupancy", each(end, Observables::doubleOccupancy));
        values.put("Z", weights(end, config.phase()));
        if (config.phase() != Phase.PARAMAGNETIC) {
            values.put("magnetization", each(end, observables -> observables.magnetization(Observables.Channel.Z)));
        }
        values.put("mu", end.mu());
        return new Outcome(
                end.converged(),
                end.residuals(),
                values,
                end.selfEnergy(0, frequencies(config), 0),
                config.path()
                        .filter(wanted -> end.converged())
                        .map(wanted -> end.spectralFunction(wanted.hamiltonian(), wanted.frequencies(), wanted.eta())));
    }
}
