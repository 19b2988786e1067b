package org.greenmesh.interop.hdf5;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.RealSpace;
import org.greenmesh.meshgrids.Statistics;

/** The meshes of TRIQS other than the DLR's: written as it does today, and read in all its generations. */
final class TriqsMeshes {
    /** The points of a mesh that is uniform only up to rounding. TRIQS passes over this member. */
    private static final String POINTS = "points";

    private TriqsMeshes() {}

    static Optional<DraftGroup> write(Mesh<?> mesh) {
        long size = mesh.size();
        if (mesh instanceof IndexMesh) {
            return Optional.of(DraftGroup.tagged("MeshIndex").put("size", size));
        }
        if (mesh instanceof LegendreMesh degrees) {
            return Optional.of(Thermal.start("MeshLegendre", degrees).put("max_n", size));
        }
        if (mesh instanceof ImFreq frequencies) {
            long first = frequencies.n(0);
            boolean whole = (first == 0
                            || first
                                            + frequencies.n(mesh.size() - 1)
                                            + frequencies.statistics().zeta()
                                    == 0)
                    && IntStream.range(0, mesh.size()).allMatch(i -> frequencies.n(i) == first + i);
            return !whole
                    ? Optional.empty()
                    : Optional.of(Thermal.start("MeshImFreq", frequencies)
                            .put("size", size)
                            .put("positive_freq_only", first == 0 ? 1 : 0));
        }
        if (mesh instanceof ContinuousMesh line
                && line.grid().isUniform()
                && line.grid().equals(Grid.of(line.values()))) {
            return uniform(line);
        }
        BrillouinZone zone =
                mesh instanceof RealSpace sites ? sites.zone() : mesh instanceof BrillouinZone points ? points : null;
        if (zone != null && zone.equals(zone.gammaCentered())) {
            boolean reciprocal = mesh instanceof BrillouinZone;
            return Optional.of(
                    LatticeLayout.writeMesh(reciprocal ? "MeshBrillouinZone" : "MeshCyclicLattice", zone, reciprocal));
        }
        return Optional.empty();
    }

    private static Optional<DraftGroup> uniform(ContinuousMesh line) {
        Grid grid = line.grid();
        long size = grid.size();
        DraftGroup group;
        if (line instanceof ImTime times && grid.min() == 0 && grid.max() == times.beta()) {
            group = Thermal.start("MeshImTime", times).put("n_tau", size);
        } else if (line instanceof ReFreq || line instanceof ReTime) {
            group = DraftGroup.tagged(line instanceof ReFreq ? "MeshReFreq" : "MeshReTime")
                    .put("min", grid.min())
                    .put("max", grid.max())
                    .put("size", size);
        } else {
            return Optional.empty();
        }
        return Optional.of(
                grid.equals(Grid.uniform(grid.min(), grid.max(), grid.size()))
                        ? group
                        : group.put(POINTS, grid.values()));
    }

    /** Reads a mesh whose tag is "Mesh" and this kind. {@code sized} sees each stated size before it is acted on. */
    static Optional<Mesh<?>> read(Node node, String kind, IntUnaryOperator sized) {
        return Optional.ofNullable(
                switch (kind) {
                    case "Index" -> IndexMesh.of(node.integer("size"));
                    case "ImFreq" -> frequencies(node, sized.applyAsInt(node.integer("size")));
                    case "ImTime" -> times(node, sized.applyAsInt(node.integer(node.has("n_tau") ? "n_tau" : "size")));
                    case "ReFreq" ->
                        ReFreq.of(
                                grid(node, node.real("min"), node.real("max"), sized.applyAsInt(node.integer("size"))));
                    case "ReTime" ->
                        ReTime.of(
                                grid(node, node.real("min"), node.real("max"), sized.applyAsInt(node.integer("size"))));
                    case "Legendre" -> legendre(node);
                    case "BrillouinZone", "BrZone" -> LatticeLayout.readMesh(node, true);
                    case "CyclicLattice", "CycLat" ->
                        LatticeLayout.readMesh(node, false).realSpace();
                    default -> null;
                });
    }

    /** Names the kind of an untagged mesh by its members, or returns "". */
    static String guessKind(Node node) {
        return Stream.of(
                        Map.entry("n_tau", "ImTime"),
                        Map.entry("max_n", "Legendre"),
                        Map.entry("positive_freq_only", "ImFreq"),
                        Map.entry("start_at_0", "ImFreq"),
                        Map.entry("brillouin_zone", "BrillouinZone"),
                        Map.entry("bravais_lattice", "CyclicLattice"))
                .filter(sign -> node.has(sign.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    private static ImFreq frequencies(Node node, int size) {
        Thermal thermal = Thermal.read(node);
        Statistics statistics = thermal.statistics();
        if (node.has("kind")
                || Stream.of("positive_freq_only", "start_at_0")
                        .anyMatch(
                                flag -> node.has(flag) && isSet(node.child(flag).value()))) {
            return ImFreq.positive(thermal.beta(), statistics, size);
        }
        if (size % 2 == statistics.zeta()) {
            throw node.error("frequencies of both signs cannot number " + size + " for " + statistics + " statistics");
        }
        return ImFreq.uniform(thermal.beta(), statistics, (size + 1) / 2);
    }

    private static boolean isSet(Object flag) {
        return flag instanceof Number number ? number.doubleValue() != 0 : (Boolean) flag;
    }

    private static ImTime times(Node node, int size) {
        Thermal thermal = Thermal.read(node);
        if ((node.has("min") && node.real("min") != 0)
                || (node.has("max") && Math.abs(node.real("max") / thermal.beta() - 1) > 1e-12)) {
            throw node.error("its times do not run from 0 to beta=" + thermal.beta());
        }
        return ImTime.of(thermal.beta(), thermal.statistics(), grid(node, 0, thermal.beta(), size));
    }

    private static Grid grid(Node node, double min, double max, int size) {
        int kind = node.has("kind") ? node.integer("kind") : 1;
        if (kind < 0 || kind > 2) {
            throw node.error("'kind' must be 0, 1 or 2, but is " + kind);
        }
        if (kind != 1) {
            return Grid.of(IntStream.range(0, size)
                    .mapToDouble(i -> min + (i + (kind == 0 ? 0.5 : 0)) * (max - min) / size)
                    .toArray());
        }
        if (!node.has(POINTS)) {
            return size == 1 ? Grid.of(min) : Grid.uniform(min, max, size);
        }
        Grid exact = Grid.of(node.reals(POINTS));
        if (exact.size() != size || exact.min() != min || exact.max() != max || !exact.isUniform()) {
            throw node.error("its points disagree with its bounds or its size");
        }
        return exact;
    }

    private static LegendreMesh legendre(Node node) {
        Thermal thermal = Thermal.read(node);
        Node holder = node.has("max_n") ? node : node.child("domain");
        return LegendreMesh.of(
                thermal.beta(), thermal.statistics(), holder.integer(holder.has("max_n") ? "max_n" : "n_max"));
    }
}
