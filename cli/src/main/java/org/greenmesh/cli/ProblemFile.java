package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Algebra;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Spin;
import org.greenmesh.operators.Term;
import org.greenmesh.solvers.impurity.Bath;
import org.greenmesh.solvers.impurity.BathShape;
import org.greenmesh.solvers.impurity.ExactDiagonalization;
import org.greenmesh.solvers.impurity.ImpurityModel;
import org.greenmesh.solvers.impurity.ImpurityProblem;
import org.greenmesh.solvers.impurity.Kanamori;
import org.greenmesh.solvers.impurity.Phase;

/** Reads an impurity problem from JSON. */
final class ProblemFile {
    private ProblemFile() {}

    static Config open(Path file) throws IOException {
        return Config.json(file)
                .allow(
                        "name description n_sites impurity_sites beta zero_temperature terms model cutoff sectors fermion_n boson_n published results");
    }

    static ExactDiagonalization solver(Config root) {
        double beta = root.get("beta").positive();
        return (root.get("zero_temperature").flag(false)
                        ? ExactDiagonalization.atBeta(beta).atZeroTemperature()
                        : ExactDiagonalization.atBeta(beta))
                .withCutoff(root.get("cutoff").positive(1e-12))
                .withSectors(
                        !root.get("sectors").isPresent()
                                ? List.of()
                                : root.get("sectors").items().stream()
                                        .map(name -> name.items().stream()
                                                .map(charge -> charge.integer(-99, 99))
                                                .toList())
                                        .toList());
    }

    static ImpurityProblem problem(Config root) {
        Config model = root.get("model")
                .allow(
                        "ed_mode bath_type norb nbath hfmode xmu Uloc Ust Jh Jx Jp hloc eps V U Delta lambda basis spin_field pair_field phonon");
        model.get("ed_mode").choice("normal superc nonsu2");
        model.get("bath_type").choice("normal hybrid replica general");
        if (root.get("terms").isPresent()
                && !(root.get("terms").items().isEmpty() && root.get("model").isPresent())) {
            return fromTerms(root);
        }
        if (!root.get("model").isPresent()) {
            throw root.error("has neither terms nor a model");
        }
        return fromModel(root, model);
    }

    private static ImpurityProblem fromTerms(Config root) {
        int sites = root.get("n_sites").integer(1, 1_000_000);
        List<Term<Complex>> terms = root.get("terms").items().stream()
                .map(term -> {
                    term.allow("re im ops");
                    if (term.get("ops").items().size() > 16) {
                        throw term.get("ops").error("is past the limit of 16 factors");
                    }
                    return new Term<>(
                            Complex.ofCartesian(
                                    term.get("re").number(0), term.get("im").number(0)),
                            term.get("ops").items().stream()
                                    .map(factor -> {
                                        List<Config> parts = factor.items(3);
                                        return new Generator(
                                                Algebra.fermions(),
                                                parts.get(0).flag(false) ? Algebra.RAISING : Algebra.LOWERING,
                                                Indices.of(
                                                        parts.get(1)
                                                                        .choice("up dn down")
                                                                        .equals("up")
                                                                ? Hamiltonians.UP
                                                                : Hamiltonians.DOWN,
                                                        parts.get(2).integer(0, sites - 1)));
                                    })
                                    .toList());
                })
                .toList();
        List<Integer> impurity = root.get("impurity_sites").items().stream()
                .map(site -> site.integer(0, sites - 1))
                .toList();
        return onSites(
                ImpurityProblem.ofFreeFlavours(
                        Expression.of(Ring.complex(), terms),
                        Stream.of(Hamiltonians.UP, Hamiltonians.DOWN)
                                .flatMap(spin -> impurity.stream().map(site -> Indices.of(spin, site)))
                                .toList()),
                sites);
    }

    /** A site that no term mentions still multiplies the number of states. */
    private static ImpurityProblem onSites(ImpurityProblem problem, int sites) {
        return problem.withIdleModes(Stream.of(Hamiltonians.UP, Hamiltonians.DOWN)
                .flatMap(spin -> Hamiltonians.modes(spin, Math.min(sites, 64)).stream())
                .toList());
    }

    private static ImpurityProblem fromModel(Config root, Config model) {
        int orbitals = model.get("norb").integer(1, 31);
        int levels = model.get("nbath").integer(0, 100);
        Optional<Bath> bath = levels == 0 ? Optional.empty() : Optional.of(bath(model, orbitals, levels));
        int sites = bath.map(found -> found.shape().sites()).orElse(orbitals);
        if (root.get("n_sites").count(sites) != sites) {
            throw root.get("n_sites").error("disagrees with the model, which has " + sites + " sites");
        }
        if (root.get("impurity_sites").isPresent()
                && !Arrays.equals(
                        root.get("impurity_sites").numbers(),
                        IntStream.range(0, orbitals).asDoubleStream().toArray())) {
            throw root.get("impurity_sites").error("must be the first " + orbitals + " sites for a model");
        }
        List<Double> u = model.get("Uloc").isPresent()
                ? Arrays.stream(model.get("Uloc").array(orbitals)).boxed().toList()
                : Collections.nCopies(orbitals, 2.0);
        ImpurityModel built = bath.map(ImpurityModel::of)
                .orElseGet(() -> ImpurityModel.atom(orbitals))
                .withMu(model.get("xmu").number(0))
                .withHartreeShift(model.get("hfmode").flag(true))
                .withInteraction(new Kanamori(
                                u,
                                model.get("Ust").number(0),
                                model.get("Jh").number(0),
                                model.get("Jx").number(0),
                                model.get("Jp").number(0))
                        .operator())
                .withField(fields(model, orbitals));
        built = model.get("hloc").isPresent()
                ? built.withLevels(model.get("hloc").matrix())
                : built;
        Config phonon = model.get("phonon").allow("Nph w0 g A");
        built = phonon.isPresent()
                ? built.withPhonon(
                        phonon.get("Nph").integer(0, 10_000),
                        phonon.get("w0").positive(),
                        phonon.get("g").matrix(),
                        phonon.get("A").number(0))
                : built;
        return onSites(built.problem(), sites);
    }

    private static Expression<Complex> fields(Config model, int orbitals) {
        double[] spin = model.get("spin_field").isPresent()
                ? model.get("spin_field").array(orbitals, 3)
                : new double[3 * orbitals];
        double[] pair =
                model.get("pair_field").isPresent() ? model.get("pair_field").array(orbitals) : new double[orbitals];
        return Operators.sum(orbitals, a -> {
            Spin s = Hamiltonians.electronSpin(a);
            return s.x().times(2 * spin[3 * a])
                    .plus(s.y().times(2 * spin[3 * a + 1]))
                    .plus(s.z().times(2 * spin[3 * a + 2]))
                    .plus(Operators.cDag(Hamiltonians.UP, a)
                            .times(Operators.cDag(Hamiltonians.DOWN, a))
                            .plusAdjoint()
                            .times(pair[a]));
        });
    }

    private static Bath bath(Config model, int orbitals, int levels) {
        String mode = model.get("ed_mode").choice("normal superc nonsu2");
        String type = model.get("bath_type").choice("normal hybrid replica general");
        boolean copies = type.equals("replica") || type.equals("general");
        for (String key : List.of("eps", "U", "Delta", "lambda", "basis")) {
            boolean used = switch (key) {
                case "eps" -> !copies;
                case "U" -> !copies && mode.equals("nonsu2");
                case "Delta" -> !copies && mode.equals("superc");
                default -> copies;
            };
            if (model.get(key).isPresent() && !used) {
                throw model.get(key).error("has no place in a " + type + " bath of the mode " + mode);
            }
        }
        Phase phase = mode.equals("superc")
                ? Phase.SUPERCONDUCTING
                : mode.equals("nonsu2") ? Phase.SPIN_MIXING : Phase.MAGNETIC;
        return copies
                ? replicas(model, phase, orbitals, levels, type.equals("general"))
                : levels(model, phase, orbitals, levels, type.equals("hybrid"));
    }

    private static Bath replicas(Config model, Phase given, int orbitals, int copies, boolean general) {
        List<Matrix> basis =
                model.get("basis").items().stream().map(Config::matrix).toList();
        Phase phase =
                given == Phase.MAGNETIC && !basis.isEmpty() && basis.get(0).rows() == orbitals
                        ? Phase.PARAMAGNETIC
                        : given;
        BathShape shape = general ? BathShape.general(phase, copies, basis) : BathShape.replica(phase, copies, basis);
        if (shape.orbitals() != orbitals) {
            throw model.get("basis").error("must hold matrices of " + phase.size(orbitals) + " rows");
        }
        return Bath.of(
                shape,
                IntStream.range(0, copies)
                        .boxed()
                        .flatMapToDouble(p -> {
                            Config v = model.get("V").items(copies).get(p);
                            return DoubleStream.concat(
                                    Arrays.stream(general ? v.array(phase.spins() * orbitals) : v.array()),
                                    Arrays.stream(model.get("lambda")
                                            .items(copies)
                                            .get(p)
                                            .array(basis.size())));
                        })
                        .toArray());
    }

    /** Reads [spin][orbital][level]. One spin stands for both. */
    private static List<double[]> bySpin(Config values, Phase phase, int orbitals, int levels) {
        List<double[]> spins = values.items(values.items().size() == 1 ? 1 : 2).stream()
                .map(spin -> spin.array(orbitals, levels))
                .toList();
        if (phase == Phase.SUPERCONDUCTING && !Arrays.equals(spins.get(0), spins.get(spins.size() - 1))) {
            throw values.error("must be the same for both spins in the mode superc");
        }
        return List.of(spins.get(0), spins.get(spins.size() - 1));
    }

    private static Bath levels(Config model, Phase phase, int orbitals, int levels, boolean hybrid) {
        int owners = hybrid ? 1 : orbitals;
        List<double[]> eps = bySpin(model.get("eps"), phase, owners, levels);
        List<double[]> v = bySpin(model.get("V"), phase, orbitals, levels);
        List<double[]> u = phase == Phase.SPIN_MIXING ? bySpin(model.get("U"), phase, orbitals, levels) : List.of();
        double[] delta = phase == Phase.SUPERCONDUCTING ? model.get("Delta").array(owners, levels) : new double[0];
        DoubleStream.Builder parameters = DoubleStream.builder();
        for (int p = 0; p < levels; p++) {
            for (int s = 0; s < phase.spins(); s++) {
                for (int at = p; at < orbitals * levels; at += levels) {
                    if (at < owners * levels) {
                        parameters.add(eps.get(s)[at]);
                    }
                    if (at < delta.length) {
                        parameters.add(delta[at]);
                    }
                    parameters.add(v.get(s)[at]);
                    if (!u.isEmpty()) {
                        parameters.add(u.get(s)[at]);
                    }
                }
            }
        }
        return Bath.of(
                hybrid ? BathShape.hybrid(phase, orbitals, levels) : BathShape.normal(phase, orbitals, levels),
                parameters.build().toArray());
    }
}
