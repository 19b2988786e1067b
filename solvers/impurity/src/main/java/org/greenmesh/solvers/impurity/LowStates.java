package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.linalg.ContinuedFraction;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.linalg.Memory;
import org.greenmesh.linalg.SpectrumProbe;

/**
 * Finds the states that count at a temperature. A short Lanczos run in each sector shows whether it reaches into the
 * thermal window, and estimates the weight of what is not computed. Only sectors that reach into it are solved.
 */
final class LowStates {
    /** At T = 0, states this near the ground state weigh as it does. */
    static final double DEGENERATE = 1e-9;

    /** LAPACK is quicker than a probe up to here. */
    private static final int TINY = 64;

    private static final int BATCH = 8;
    private static final int MAX_PROBE = 400;

    final Sectors sectors;
    final ExactDiagonalization settings;
    double ground = Double.POSITIVE_INFINITY;
    /** States up to this energy are kept. */
    double cut;

    double partition;
    double dropped;

    /** The sectors to solve, largest first. */
    private final List<List<Integer>> own;
    /** Sectors that stand for their image under the exchange of spins too. */
    private final Set<List<Integer>> doubled = new HashSet<>();

    private final Map<List<Integer>, Levels> levels = new HashMap<>();
    /** For each sector that is not known in full, a probe of what is not known. */
    private final Map<List<Integer>, SpectrumProbe> probes = new HashMap<>();

    private final Map<List<Integer>, LinearOperator> operators = new ConcurrentHashMap<>();
    private final Map<List<Integer>, Double> solvedUpTo = new HashMap<>();

    LowStates(Sectors sectors, ExactDiagonalization settings) {
        this.sectors = sectors;
        this.settings = settings;
        List<List<Integer>> allowed =
                settings.sectors.isEmpty() ? List.copyOf(sectors.dimensions.keySet()) : settings.sectors;
        for (List<Integer> name : allowed) {
            if (!sectors.dimensions.containsKey(name)) {
                throw new IllegalArgumentException(
                        "there is no sector " + name + ": the problem conserves " + sectors.conserved + ", with "
                                + sectors.up.size() + " up and " + sectors.down.size() + " down modes");
            }
            if (sectors.spinSymmetric && name.get(0) > name.get(1) && allowed.contains(image(name))) {
                doubled.add(name);
            }
        }
        double largest =
                allowed.stream().mapToDouble(sectors.dimensions::get).max().orElseThrow();
        Memory.require(
                8.0 * largest * (sectors.complex ? 2 : 1) * (largest > Stage.SMALL ? 27 : 60),
                String.format(Locale.ROOT, "a sector of %.0f states", largest));
        own = allowed.stream()
                .filter(name -> !(sectors.spinSymmetric && name.get(0) < name.get(1) && doubled.contains(image(name))))
                .sorted(Comparator.comparingInt(name -> -sectors.dimension(name)))
                .toList();
        survey();
        widen(isCold() ? ground + DEGENERATE : boundaryFor(settings.cutoff / 4));
        while (!isCold() && weightAbove(cut) > settings.cutoff) {
            widen(Math.max(cut + 0.7 / settings.beta, boundaryFor(settings.cutoff / 4)));
        }
        trim();
    }

    private static List<Integer> image(List<Integer> name) {
        return List.of(name.get(1), name.get(0));
    }

    boolean isCold() {
        return settings.zeroTemperature;
    }

    Levels levels(List<Integer> name) {
        return levels.getOrDefault(name, Levels.NONE);
    }

    /** Returns the sectors with kept states, in a fixed order. */
    List<List<Integer>> occupied() {
        return sectors.dimensions.keySet().stream()
                .filter(name -> kept(name) > 0)
                .toList();
    }

    /** Tells whether the kept states, like H, are symmetric under the exchange of spins. */
    boolean isSpinSymmetric() {
        return sectors.spinSymmetric
                && own.stream()
                        .allMatch(name -> doubled.contains(name) || name.get(0).equals(name.get(1)));
    }

    int kept(List<Integer> name) {
        return levels(name).countUpTo(cut);
    }

    /** Returns the probability of a kept state. */
    double weight(double energy) {
        return (isCold() ? 1 : boltzmann(energy)) / partition;
    }

    private double boltzmann(double energy) {
        return Math.exp(-settings.beta * Math.max(0, energy - ground));
    }

    LinearOperator hamiltonian(List<Integer> name) {
        return sectors.dimension(name) > Stage.SMALL / 10
                ? sectors.hamiltonian(name)
                : operators.computeIfAbsent(name, sectors::hamiltonian);
    }

    private boolean isSmall(List<Integer> name) {
        return sectors.dimension(name) <= Stage.SMALL;
    }

    private boolean isComplete(List<Integer> name) {
        return levels(name).energies.length == sectors.dimension(name);
    }

    /** The energy above which a whole sector weighs nothing. */
    private double horizon(List<Integer> name) {
        return ground
                + (isCold()
                        ? DEGENERATE
                        : Math.log(100 * own.size() * (double) sectors.dimension(name) / settings.cutoff)
                                / settings.beta);
    }

    private double[] start(List<Integer> name, LinearOperator h) {
        return SpectrumProbe.randomVector(
                h, 31L * name.hashCode() + levels(name).energies.length, levels(name).vectors);
    }

    private double[] probe(List<Integer> name) {
        LinearOperator h = hamiltonian(name);
        double horizon = horizon(name);
        double[] last = {Double.POSITIVE_INFINITY};
        return SpectrumProbe.of(h, start(name, h), Double.isFinite(horizon) ? horizon : Double.MAX_VALUE, probe -> {
                    if (probe.steps() % 10 != 0 || !probe.reaches(horizon)) {
                        return probe.steps() >= MAX_PROBE;
                    }
                    if (isCold()) {
                        return probe.steps() >= MAX_PROBE || probe.residual() < (isSmall(name) ? 1e-5 : 2e-13);
                    }
                    // Done when the sector's free energy has settled, and the thermal window is resolved.
                    List<ContinuedFraction.Pole> nodes = probe.levels();
                    double lowest = nodes.get(0).energy();
                    double free = lowest
                            - Math.log(nodes.stream()
                                            .mapToDouble(node ->
                                                    node.weight() * Math.exp(-settings.beta * (node.energy() - lowest)))
                                            .sum())
                                    / settings.beta;
                    boolean settled = Math.abs(free - last[0]) * settings.beta < 0.02;
                    last[0] = free;
                    return probe.steps() >= MAX_PROBE || (settled && probe.steps() >= 40);
                })
                .toArray();
    }

    /** The least Ritz value so far bounds the ground energy, which lets later probes stop early. */
    private void survey() {
        List<List<Integer>> probed = own.stream()
                .filter(name -> sectors.dimension(name) > Math.min(TINY, settings.denseLimit))
                .toList();
        Stage stage = new Stage(settings, "surveying sectors", probed.size());
        for (int from = 0, count = 1; from < probed.size(); from += count, count = Math.min(BATCH, 2 * count)) {
            probeAll(stage, probed.subList(from, Math.min(probed.size(), from + count)));
        }
        solve(own.stream().filter(name -> !probes.containsKey(name)).toList(), 0);
    }

    private void probeAll(Stage stage, List<List<Integer>> names) {
        List<double[]> results = stage.run(names, this::isSmall, this::probe);
        for (int i = 0; i < names.size(); i++) {
            SpectrumProbe probe = SpectrumProbe.fromArray(results.get(i));
            probes.put(names.get(i), probe);
            if (levels(names.get(i)).energies.length == 0 && probe.reaches(ground)) {
                ground = Math.min(ground, probe.levels().get(0).energy());
            }
        }
    }

    /** Returns the known levels, and the probes' estimates of the rest, with their multiplicities, descending. */
    private List<ContinuedFraction.Pole> spectrum() {
        return own.stream()
                .flatMap(name -> {
                    SpectrumProbe probe = probes.get(name);
                    double rest = 1 - (double) levels(name).energies.length / sectors.dimension(name);
                    // Rounding lets a probe find the known states again, with next to no weight.
                    double floor = solvedUpTo.getOrDefault(name, Double.NEGATIVE_INFINITY);
                    return Stream.concat(
                                    Arrays.stream(levels(name).energies)
                                            .mapToObj(energy -> new ContinuedFraction.Pole(energy, 1)),
                                    probe == null
                                            ? Stream.empty()
                                            : probe.levels().stream()
                                                    .filter(node -> node.energy() > floor)
                                                    .map(node -> new ContinuedFraction.Pole(
                                                            node.energy(), node.weight() * rest)))
                            .map(level -> new ContinuedFraction.Pole(
                                    level.energy(), level.weight() * (doubled.contains(name) ? 2 : 1)));
                })
                .sorted(Comparator.comparingDouble(level -> -level.energy()))
                .toList();
    }

    private double weightAbove(double energy) {
        List<ContinuedFraction.Pole> all = spectrum();
        return sum(all.stream().filter(level -> level.energy() > energy)) / sum(all.stream());
    }

    private double sum(Stream<ContinuedFraction.Pole> some) {
        return some.mapToDouble(level -> level.weight() * boltzmann(level.energy()))
                .sum();
    }

    /** Returns the lowest level above which the weight is at most a share of the whole. */
    private double boundaryFor(double share) {
        List<ContinuedFraction.Pole> all = spectrum();
        double left = share * sum(all.stream());
        for (ContinuedFraction.Pole level : all) {
            left -= level.weight() * boltzmann(level.energy());
            if (left < 0) {
                return Math.max(level.energy(), ground) + DEGENERATE;
            }
        }
        return ground + DEGENERATE;
    }

    /** Makes all states up to a bound known. */
    private void widen(double bound) {
        List<List<Integer>> open = own.stream()
                .filter(name -> !isComplete(name)
                        && solvedUpTo.getOrDefault(name, Double.NEGATIVE_INFINITY) < bound
                        && !Objects.requireNonNull(probes.get(name)).isClearUpTo(bound))
                .toList();
        solve(open, bound);
        cut = bound;
        if (!isCold()) {
            List<List<Integer>> partial =
                    open.stream().filter(name -> !isComplete(name)).toList();
            probeAll(new Stage(settings, "weighing the rest", partial.size()), partial);
        }
    }

    private double expectedCount(List<Integer> name, double bound) {
        SpectrumProbe probe = probes.get(name);
        return levels(name).energies.length
                + (probe == null
                        ? 0
                        : probe.levels().stream()
                                .filter(node -> node.energy() <= bound)
                                .mapToDouble(ContinuedFraction.Pole::weight)
                                .sum());
    }

    private boolean isDense(List<Integer> name, double bound) {
        int dimension = sectors.dimension(name);
        return !probes.containsKey(name)
                || dimension <= settings.denseLimit
                || (dimension <= 10_000 && expectedCount(name, bound) > 10 + dimension / 25.0);
    }

    private void solve(List<List<Integer>> names, double bound) {
        int width = sectors.complex ? 2 : 1;
        Set<List<Integer>> dense =
                names.stream().filter(name -> isDense(name, bound)).collect(Collectors.toSet());
        Memory.require(
                8.0
                        * width
                        * names.stream()
                                .mapToDouble(name -> 3.0
                                        * sectors.dimension(name)
                                        * (dense.contains(name) ? sectors.dimension(name) : expectedCount(name, bound)))
                                .sum(),
                "keeping the states that count at beta=" + settings.beta + " with the cutoff " + settings.cutoff);
        List<double[]> results = new Stage(settings, "diagonalising", names.size())
                .run(
                        names,
                        this::isSmall,
                        name -> (dense.contains(name) ? Levels.dense(hamiltonian(name)) : krylov(name, bound)).pack());
        for (int i = 0; i < names.size(); i++) {
            List<Integer> name = names.get(i);
            Levels found = Levels.unpack(results.get(i), width * sectors.dimension(name));
            levels.put(name, found);
            solvedUpTo.put(name, bound);
            if (isComplete(name)) {
                probes.remove(name);
            }
            if (doubled.contains(name)) {
                levels.put(
                        image(name),
                        new Levels(
                                found.energies,
                                found.vectors.stream()
                                        .map(vector -> sectors.flipSpins(name, vector))
                                        .toList()));
            }
            ground = Math.min(ground, found.energies.length == 0 ? ground : found.energies[0]);
        }
    }

    private Levels krylov(List<Integer> name, double bound) {
        LinearOperator h = hamiltonian(name);
        Eigensolver solver = Eigensolver.hermitian(h).withMaxApplications(2_000_000);
        SpectrumProbe probe = Objects.requireNonNull(probes.get(name));
        if (isCold() && !isSmall(name) && levels(name).energies.length == 0 && probe.reaches(bound)) {
            // Running the probe again costs less than a search that keeps its vectors orthogonal.
            solver = solver.withStart(probe.lowestVector(h, start(name, h)));
        }
        return Levels.of(solver.below(bound));
    }

    private void trim() {
        ground = levels.values().stream()
                .flatMapToDouble(known -> Arrays.stream(known.energies))
                .min()
                .orElseThrow();
        cut = isCold() ? ground + DEGENERATE : Math.min(cut, boundaryFor(settings.cutoff));
        dropped = isCold() ? 0 : weightAbove(cut);
        partition = occupied().stream()
                .flatMapToDouble(name -> Arrays.stream(levels(name).energies, 0, kept(name)))
                .map(energy -> isCold() ? 1 : boltzmann(energy))
                .sum();
    }

    /** Returns the lowest energies with their multiplicity, without changing what is kept. */
    double[] lowest(int count) {
        List<double[]> found = new Stage(settings, "finding levels", own.size())
                .run(
                        own,
                        this::isSmall,
                        name -> isComplete(name)
                                ? levels(name).energies
                                : Eigensolver.hermitian(hamiltonian(name))
                                        .withWholeLevels(false)
                                        .lowest(Math.min(count, sectors.dimension(name)))
                                        .values());
        return IntStream.range(0, own.size())
                .boxed()
                .flatMap(i -> Collections.nCopies(doubled.contains(own.get(i)) ? 2 : 1, found.get(i)).stream())
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .limit(count)
                .toArray();
    }
}
