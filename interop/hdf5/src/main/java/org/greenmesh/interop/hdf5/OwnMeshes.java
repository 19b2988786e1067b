package org.greenmesh.interop.hdf5;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.greenmesh.irbasis.IrMesh;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IrreducibleZone;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.MeshProduct;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.RealSpace;
import org.greenmesh.meshgrids.SubMesh;

/** The meshes that TRIQS lacks. */
final class OwnMeshes {
    private OwnMeshes() {}

    static DraftGroup write(Mesh<?> mesh, Function<Mesh<?>, DraftGroup> parts) {
        IntStream indices = IntStream.range(0, mesh.size());
        if (mesh instanceof Grid grid) {
            return withGrid(start("Grid"), grid);
        } else if (mesh instanceof ReFreq frequencies) {
            return withGrid(start("ReFreq"), frequencies.grid());
        } else if (mesh instanceof ReTime times) {
            return withGrid(start("ReTime"), times.grid());
        } else if (mesh instanceof ImTime times) {
            return withGrid(Thermal.start(Names.OWN + "ImTime", times), times.grid());
        } else if (mesh instanceof ImFreq frequencies) {
            return Thermal.start(Names.OWN + "ImFreq", frequencies)
                    .put("n", indices.mapToLong(frequencies::n).toArray());
        } else if (mesh instanceof DLRFreq poles) {
            return Thermal.start(Names.OWN + "DLRFreq", poles)
                    .put("symmetry", poles.symmetry().name())
                    .put("points", indices.mapToDouble(poles::value).toArray());
        } else if (mesh instanceof IrMesh coefficients) {
            return BasisLayout.writeIrMesh(coefficients);
        } else if (mesh instanceof BrillouinZone zone) {
            return LatticeLayout.writeMesh(Names.OWN + "BrillouinZone", zone, false)
                    .put("shifts", zone.shifts());
        } else if (mesh instanceof RealSpace sites) {
            return start("RealSpace").put("zone", parts.apply(sites.zone()));
        } else if (mesh instanceof IrreducibleZone stars) {
            return start("IrreducibleZone")
                    .put("zone", parts.apply(stars.zone()))
                    .put(
                            "star",
                            IntStream.range(0, stars.zone().size())
                                    .map(stars::starOf)
                                    .toArray());
        } else if (mesh instanceof KPath path) {
            return start("KPath")
                    .put("bravais_lattice", LatticeLayout.write(path.point(0).lattice()))
                    .put("size", (long) path.size())
                    .put(
                            "corners",
                            path.corners().stream().map(KPath.Corner::name).toArray(String[]::new))
                    .put("distances", path.distances());
        } else if (mesh instanceof SubMesh<?> part) {
            return start("SubMesh").put("parent", parts.apply(part.parent())).put("indices", part.indices());
        } else if (mesh instanceof MeshProduct product) {
            return DraftGroup.numbered(
                    Names.OWN + "MeshProduct",
                    product.factors().stream().map(parts).toList());
        }
        throw new IllegalArgumentException("a mesh of your own, " + mesh
                + ", could not be read back; store the array withMesh(axis, IndexMesh.of(" + mesh.size() + "))");
    }

    private static DraftGroup start(String kind) {
        return DraftGroup.tagged(Names.OWN + kind);
    }

    private static DraftGroup withGrid(DraftGroup group, Grid grid) {
        group.put("points", grid.values());
        if (grid.equals(Grid.of(grid.values()))) {
            return group.put("rule", "linear");
        }
        boolean legendre = panels("legendre", grid.edges(), grid.values()).equals(Optional.of(grid));
        return group.put("rule", legendre ? "legendre" : "chebyshev").put("edges", grid.edges());
    }

    /** Returns the grid of a rule whose points are these, in any order and up to another machine's rounding. */
    private static Optional<Grid> panels(String rule, double[] edges, double[] points) {
        if (edges.length < 2
                || points.length % (edges.length - 1) != 0
                || !List.of("legendre", "chebyshev").contains(rule)) {
            return Optional.empty();
        }
        Grid sorted = rule.equals("legendre")
                ? Grid.panels(edges, points.length / (edges.length - 1))
                : Grid.chebyshev(edges[0], edges[1], points.length);
        Grid grid = sorted.select(Arrays.stream(points).mapToInt(sorted::locate).toArray());
        double tolerance = 8 * Math.ulp(Math.max(-grid.min(), grid.max()));
        return Optional.of(grid)
                .filter(found -> IntStream.range(0, points.length)
                        .allMatch(i -> Math.abs(found.value(i) - points[i]) <= tolerance));
    }

    private static Grid grid(Node node) {
        String rule = node.value("rule", String.class);
        return rule.equals("linear")
                ? Grid.of(node.reals("points"))
                : panels(rule, node.reals("edges"), node.reals("points"))
                        .orElseThrow(() ->
                                node.error("its points are not those of the rule '" + Names.shortened(rule) + "'"));
    }

    static Optional<Mesh<?>> read(Node node, String kind, IntUnaryOperator sized, Function<Node, Mesh<?>> parts) {
        return Optional.ofNullable(
                switch (kind) {
                    case "Grid" -> grid(node);
                    case "ReFreq" -> ReFreq.of(grid(node));
                    case "ReTime" -> ReTime.of(grid(node));
                    case "ImTime", "ImFreq", "DLRFreq" -> thermal(node, kind);
                    case "IrMesh" -> BasisLayout.readIrMesh(node);
                    case "BrillouinZone" -> LatticeLayout.readMesh(node, false).withShift(node.reals("shifts"));
                    case "RealSpace" -> ((BrillouinZone) parts.apply(node.child("zone"))).realSpace();
                    case "IrreducibleZone" -> irreducible(node, (BrillouinZone) parts.apply(node.child("zone")));
                    case "KPath" ->
                        KPath.of(
                                LatticeLayout.read(node.child("bravais_lattice")),
                                sized.applyAsInt(node.integer("size")),
                                node.strings("corners").toArray(String[]::new));
                    case "SubMesh" -> parts.apply(node.child("parent")).select(node.integers("indices"));
                    case "MeshProduct" ->
                        MeshProduct.of(node.numbered().stream().map(parts).toArray(Mesh<?>[]::new));
                    default -> null;
                });
    }

    private static Mesh<?> thermal(Node node, String kind) {
        Thermal thermal = Thermal.read(node);
        return switch (kind) {
            case "ImTime" -> ImTime.of(thermal.beta(), thermal.statistics(), grid(node));
            case "ImFreq" -> ImFreq.of(thermal.beta(), thermal.statistics(), node.value("n", long[].class));
            default ->
                DLRFreq.of(
                        thermal.beta(),
                        thermal.statistics(),
                        ParticleHole.valueOf(node.value("symmetry", String.class)),
                        node.reals("points"));
        };
    }

    /** The operations that keep every star give just these stars. */
    private static IrreducibleZone irreducible(Node node, BrillouinZone zone) {
        int[] star = node.integers("star");
        if (star.length != zone.size()) {
            throw node.error("it has stars for " + star.length + " points, but its zone has " + zone.size());
        }
        IrreducibleZone stars = zone.irreducible(zone.pointGroup().stream()
                .filter(operation -> IntStream.range(0, star.length)
                        .allMatch(k -> star[zone.locate(operation.apply(zone.point(k)))] == star[k]))
                .toList());
        if (IntStream.range(0, star.length).anyMatch(k -> stars.starOf(k) != star[k])) {
            throw node.error("its stars are those of no point group");
        }
        return stars;
    }
}
