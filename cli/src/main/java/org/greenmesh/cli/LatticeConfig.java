package org.greenmesh.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.greenmesh.interop.text.ColumnTable;
import org.greenmesh.interop.text.Wannier90;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.iteration.Mixer;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.LatticeVector;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.solvers.embedding.Bands;
import org.greenmesh.solvers.embedding.DoubleCounting;
import org.greenmesh.solvers.embedding.Impurity;
import org.greenmesh.solvers.embedding.LatticeProblem;
import org.greenmesh.solvers.impurity.Kanamori;
import org.greenmesh.solvers.impurity.Phase;

/** The lattice problem of a configuration, with the tight-binding model if it has one. */
record LatticeConfig(Config root, LatticeProblem problem, Phase phase, Optional<TightBinding> model) {
    static LatticeConfig read(Path file, boolean forRisb) throws IOException {
        Config root = Config.toml(file)
                .allow("beta mu filling phase seed_field lattice interaction impurity solver loop spectrum");
        double beta = root.get("beta").positive();
        Config lattice = root.get("lattice");
        String kind = lattice.get("kind").choice("bethe dos chain square triangular cubic tight-binding wannier");
        lattice.allow("kind "
                + switch (kind) {
                    case "bethe" -> "half_bandwidth orbitals points";
                    case "dos" -> "file orbitals points";
                    case "wannier" -> "file vectors mesh";
                    case "tight-binding" -> "vectors orbitals hoppings levels mesh";
                    default -> "hopping orbitals levels mesh";
                });
        Optional<TightBinding> model =
                kind.equals("bethe") || kind.equals("dos") ? Optional.empty() : Optional.of(model(lattice, kind));
        Bands bands = model.isPresent()
                ? onMesh(lattice.get("mesh"), model.get())
                : densityOfStates(lattice, kind, forRisb ? 0 : beta);
        String order = root.get("phase").choice("paramagnetic magnetic antiferromagnetic superconducting");
        boolean staggered = order.equals("antiferromagnetic");
        Phase phase = order.equals("paramagnetic")
                ? Phase.PARAMAGNETIC
                : order.equals("superconducting") ? Phase.SUPERCONDUCTING : Phase.MAGNETIC;
        if (staggered
                && (root.get("impurity").isPresent()
                        || !List.of("bethe", "dos", "chain", "square", "cubic").contains(kind))) {
            throw root.get("phase")
                    .error(
                            "antiferromagnetic needs a bipartite lattice and no [[impurity]]; for another cell set phase = \"magnetic\" and list its flipped places");
        }
        int n = bands.orbitals();
        List<Impurity> impurities = new ArrayList<>();
        for (Config own :
                root.get("impurity").isPresent() ? root.get("impurity").items() : List.of(root.get("impurity"))) {
            Impurity impurity = impurity(own, root.get("interaction"), bands);
            impurities.add(
                    staggered ? impurity.alsoFlippedAt(IntStream.range(n, 2 * n).toArray()) : impurity);
        }
        LatticeProblem problem = LatticeProblem.of(
                        staggered ? bands.bipartite() : bands, beta, impurities.toArray(Impurity[]::new))
                .withPhase(phase, root.get("seed_field").number(0.1));
        if (root.get("mu").isPresent() && root.get("filling").isPresent()) {
            throw root.error("gives both mu and filling; keep one");
        }
        problem = root.get("mu").isPresent()
                ? problem.withMu(root.get("mu").number())
                : problem.withFilling(root.get("filling").positive(n) * (staggered ? 2 : 1));
        LatticeConfig config = new LatticeConfig(root, problem, phase, staggered ? Optional.empty() : model);
        config.path();
        DmftCommand.solver(root.get("solver"));
        return config;
    }

    private static Bands densityOfStates(Config lattice, String kind, double beta) throws IOException {
        int orbitals =
                lattice.get("orbitals").isPresent() ? lattice.get("orbitals").integer(1, 15) : 1;
        DoubleToIntFunction points = halfWidth ->
                lattice.get("points").count(2 * (int) Math.max(2000, Math.min(200_000, 6 * beta * halfWidth)));
        if (kind.equals("bethe")) {
            double half = lattice.get("half_bandwidth").positive(1);
            return Bands.bethe(half, orbitals, points.applyAsInt(half));
        }
        ColumnTable table = ColumnTable.read(lattice.get("file").path("dos.dat"));
        ReFreq energies = ReFreq.of(table.column(0));
        return Bands.ofDensityOfStates(
                MeshArray.wrapReal(table.column(1), energies),
                orbitals,
                points.applyAsInt((energies.grid().max() - energies.grid().min()) / 2));
    }

    private static int[] integers(Config list, int least, int most) {
        return list.items().stream().mapToInt(item -> item.integer(least, most)).toArray();
    }

    private static Bands onMesh(Config sizes, TightBinding model) {
        int dimension = model.lattice().dimension();
        int[] mesh = sizes.isPresent()
                ? integers(sizes, 1, 1_000_000)
                : IntStream.range(0, dimension)
                        .map(j -> dimension == 3 ? 16 : dimension == 2 ? 96 : 4000)
                        .toArray();
        if (mesh.length != dimension) {
            throw sizes.error("must have " + dimension + " entries, one for each direction");
        }
        return Bands.of(model.hamiltonian(BrillouinZone.of(model.lattice(), mesh)));
    }

    private static TightBinding model(Config c, String kind) throws IOException {
        Lattice lattice = c.get("vectors").isPresent()
                ? Lattice.of(
                        c.get("vectors").items().stream().map(Config::numbers).toArray(double[][]::new))
                : switch (kind) {
                    case "chain" -> Lattice.chain();
                    case "square" -> Lattice.square();
                    case "triangular" -> Lattice.triangular();
                    default -> Lattice.cubic();
                };
        if (kind.equals("wannier")) {
            return Wannier90.readHr(c.get("file").path("wannier90_hr.dat"), lattice);
        }
        int orbitals = c.get("orbitals").isPresent() ? c.get("orbitals").integer(1, 1000) : 1;
        int dimension = lattice.dimension();
        TightBinding.Builder builder = TightBinding.builder(lattice, orbitals);
        if (kind.equals("tight-binding")) {
            for (Config hop : c.get("hoppings").items()) {
                List<Config> parts = hop.items(3 + dimension);
                builder.hopping(
                        parts.get(0).number(),
                        parts.get(1).integer(0, orbitals - 1),
                        parts.get(2).integer(0, orbitals - 1),
                        parts.stream()
                                .skip(3)
                                .mapToInt(step -> step.integer(-1000, 1000))
                                .toArray());
            }
        } else {
            for (int bond = 0; bond < (kind.equals("triangular") ? 3 : dimension); bond++) {
                int direction = bond;
                int[] step = bond == dimension
                        ? new int[] {1, -1}
                        : IntStream.range(0, dimension)
                                .map(j -> j == direction ? 1 : 0)
                                .toArray();
                IntStream.range(0, orbitals)
                        .forEach(a -> builder.hopping(-c.get("hopping").number(1), a, a, step));
            }
        }
        Map<LatticeVector, Matrix> hoppings =
                new LinkedHashMap<>(builder.build().hoppings());
        if (c.get("levels").isPresent()) {
            hoppings.merge(
                    lattice.vector(new int[dimension]),
                    Matrix.copyOfReal(orbitals, orbitals, c.get("levels").array(orbitals, orbitals)),
                    Matrix::plus);
        }
        return TightBinding.of(hoppings);
    }

    private static Impurity impurity(Config own, Config shared, Bands bands) {
        String keys = "U J U_prime spin_flip pair_hopping double_counting nominal_filling";
        shared.allow(keys);
        own.allow("orbitals equivalent flipped local_frames " + keys);
        Function<String, Config> key = name -> own.get(name).isPresent() ? own.get(name) : shared.get(name);
        int last = bands.orbitals() - 1;
        int[] orbitals = own.get("orbitals").isPresent()
                ? integers(own.get("orbitals"), 0, last)
                : IntStream.rangeClosed(0, last).toArray();
        if (orbitals.length > 14) {
            throw own.error("would have " + orbitals.length
                    + " orbitals, which is too many; list the correlated ones as [[impurity]] orbitals");
        }
        double u = key.apply("U").number();
        double j = key.apply("J").number(0);
        Impurity impurity = Impurity.of(
                new Kanamori(
                                Collections.nCopies(orbitals.length, u),
                                key.apply("U_prime").number(u - 2 * j),
                                j,
                                key.apply("spin_flip").number(j),
                                key.apply("pair_hopping").number(j))
                        .operator(),
                orbitals);
        for (String name : List.of("equivalent", "flipped")) {
            for (Config place : own.get(name).isPresent() ? own.get(name).items() : List.<Config>of()) {
                impurity = name.equals("flipped")
                        ? impurity.alsoFlippedAt(integers(place, 0, last))
                        : impurity.alsoAt(integers(place, 0, last));
            }
        }
        Config nominal = key.apply("nominal_filling");
        if (nominal.isPresent()
                && (nominal.positive() > 2 * orbitals.length
                        || !key.apply("double_counting").isPresent())) {
            throw nominal.error("needs a double_counting, and can be at most " + 2 * orbitals.length);
        }
        DoubleCounting rule = switch (key.apply("double_counting").choice("none fll amf held")) {
            case "fll" -> DoubleCounting.fullyLocalized(u, j);
            case "amf" -> DoubleCounting.aroundMeanField(u, j);
            case "held" -> DoubleCounting.held(u, j);
            default -> DoubleCounting.none();
        };
        impurity = impurity.withDoubleCounting(
                key.apply("nominal_filling").isPresent()
                        ? rule.atNominal(key.apply("nominal_filling").positive())
                        : rule);
        return own.get("local_frames").flag(false) ? impurity.inLocalFrames(bands) : impurity;
    }

    /** Where A(k, ω) is wanted. */
    record Spectrum(KPath path, MeshArray hamiltonian, ReFreq frequencies, double eta) {}

    Optional<Spectrum> path() {
        Config c = root.get("spectrum").allow("path points wmin wmax frequencies eta");
        if (!c.isPresent()) {
            return Optional.empty();
        }
        TightBinding bands = model.orElseThrow(
                () -> c.error("needs a lattice with wave vectors, and not the antiferromagnetic phase"));
        Lattice lattice = bands.lattice();
        List<String> names = new ArrayList<>();
        for (Config corner : c.get("path").items()) {
            names.add(corner.node().isArray() ? Arrays.toString(corner.numbers()) : corner.text(""));
            lattice = corner.node().isArray()
                    ? lattice.withPoint(names.get(names.size() - 1), corner.numbers())
                    : lattice;
        }
        KPath path = KPath.of(lattice, c.get("points").count(300), names.toArray(String[]::new));
        return Optional.of(new Spectrum(
                path,
                bands.hamiltonian(path),
                ReFreq.uniform(
                        c.get("wmin").number(-4),
                        c.get("wmax").number(4),
                        c.get("frequencies").count(401)),
                c.get("eta").positive(0.03)));
    }

    Config loop() {
        return root.get("loop").allow("tolerance max_iterations mixer mixing start");
    }

    Mixer mixer(boolean anderson, int history, double weight) {
        return Mixer.anderson(
                loop().get("mixer")
                                .choice(anderson ? "anderson linear" : "linear anderson")
                                .equals("linear")
                        ? 0
                        : history,
                loop().get("mixing").positive(weight));
    }

    /** Returns each key that the solution depends on, with its value, or for a file its checksum. */
    Map<String, String> parameters(boolean withSolver) throws IOException {
        Map<String, String> flat = new TreeMap<>();
        flatten("", root.node(), flat);
        flat.put("loop.start", loop().get("start").choice("metal insulator"));
        flat.keySet().removeIf(key -> !withSolver && key.startsWith("solver."));
        String kind = root.get("lattice").get("kind").text("").toLowerCase(Locale.ROOT);
        if (kind.equals("dos") || kind.equals("wannier")) {
            java.util.zip.CRC32 checksum = new java.util.zip.CRC32();
            checksum.update(Files.readAllBytes(
                    root.get("lattice").get("file").path(kind.equals("dos") ? "dos.dat" : "wannier90_hr.dat")));
            flat.put("lattice.file", "a file with the checksum " + checksum.getValue());
        }
        return flat;
    }

    private static void flatten(String key, JsonNode node, Map<String, String> flat) {
        if (key.equals("loop") || key.equals("spectrum")) {
            return;
        }
        node.properties()
                .forEach(entry -> flatten((key.isEmpty() ? "" : key + ".") + entry.getKey(), entry.getValue(), flat));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            flatten(key + "[" + i + "]", node.get(i), flat);
        }
        if (node.isValueNode()) {
            flat.put(key, node.isNumber() ? Double.toString(node.asDouble()) : node.asText());
        }
    }
}
