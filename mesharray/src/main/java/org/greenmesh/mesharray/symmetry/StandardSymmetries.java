package org.greenmesh.mesharray.symmetry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.LatticeVector;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.PointOperation;
import org.greenmesh.meshgrids.RealSpace;

/** The ready-made symmetries of {@link SymmetryGroup.Builder}, as tables of indices. */
final class StandardSymmetries {
    private StandardSymmetries() {}

    /** Returns the last two axes if they are a matrix, and none for a scalar. */
    static int[] lastMatrixAxes(List<Mesh<?>> meshes) {
        return MeshArray.zerosReal().broadcastTo(meshes).isScalarValued()
                ? new int[0]
                : new int[] {meshes.size() - 2, meshes.size() - 1};
    }

    static Symmetry adjoint(List<Mesh<?>> meshes, int... matrixAxes) {
        if (matrixAxes.length > 0) {
            MeshArray.zerosReal()
                    .broadcastTo(meshes)
                    .matrices(matrixAxes[0], matrixAxes[1])
                    .diagonal(); // checks that they are square
        }
        Symmetry negation = tabulated(
                meshes,
                Relation.CONJUGATE,
                (mesh, i) -> mesh instanceof ImFreq || mesh instanceof RealSpace ? negative(mesh, i) : i);
        return indices -> {
            if (matrixAxes.length > 0) {
                int row = indices[matrixAxes[0]];
                indices[matrixAxes[0]] = indices[matrixAxes[1]];
                indices[matrixAxes[1]] = row;
            }
            return negation.apply(indices);
        };
    }

    static Symmetry inversion(List<Mesh<?>> meshes, Mesh<?> inverted, Relation relation) {
        MeshArray.zerosReal().broadcastTo(meshes).axisOf(inverted); // checks that there is just one
        return tabulated(meshes, relation, (mesh, i) -> mesh.equals(inverted) ? negative(mesh, i) : i);
    }

    private static int negative(Mesh<?> mesh, int index) {
        if (mesh instanceof ImFreq frequencies) {
            return frequencies.locate(frequencies.point(index).negate());
        }
        if (mesh instanceof RealSpace sites) {
            return signedIndex(sites, sites.point(index).negate());
        }
        if (mesh instanceof BrillouinZone zone) {
            return zone.negate(index);
        }
        throw new IllegalArgumentException(mesh + " has no inversion; only frequencies, zones and their sites have");
    }

    static Function<PointOperation, Relation> character(List<Mesh<?>> meshes, ToDoubleFunction<KPoint> formFactor) {
        BrillouinZone zone = zones(meshes).get(0);
        MeshArray values = MeshArray.tabulateReal(zone, formFactor);
        double size = values.requireFinite().maxAbs();
        if (size < 1e-12) {
            throw new IllegalArgumentException("the form factor vanishes on " + zone);
        }
        return operation -> {
            MeshArray image = values.take(0, zone, k -> zone.locate(operation.apply(zone.point(k))));
            return image.minus(values).maxAbs() <= 1e-9 * size
                    ? Relation.EQUAL
                    : image.plus(values).maxAbs() <= 1e-9 * size ? Relation.NEGATE : Relation.NONE;
        };
    }

    /** Returns the index of a site's periodic image, or its complement if the function changes sign on the way there. */
    private static int signedIndex(RealSpace sites, LatticeVector site) {
        Complex phase = sites.phase(site);
        if (Math.abs(phase.getImaginary()) > 1e-12) {
            throw new IllegalArgumentException(
                    "functions on " + sites + " are periodic up to a complex phase, which no Relation expresses");
        }
        return phase.getReal() > 0 ? sites.fold(site) : ~sites.fold(site);
    }

    private static Symmetry tabulated(
            List<Mesh<?>> meshes, Relation relation, BiFunction<Mesh<?>, Integer, Integer> image) {
        int[][] tables = meshes.stream()
                .map(mesh -> IntStream.range(0, mesh.size())
                        .map(i -> image.apply(mesh, i))
                        .toArray())
                .toArray(int[][]::new);
        Relation opposite = Stream.of(Relation.values())
                .filter(other -> other.bits == (relation.bits ^ Orbits.NEGATES))
                .findFirst()
                .orElseThrow();
        return indices -> {
            int signs = 0;
            for (int axis = 0; axis < tables.length; axis++) {
                int signed = tables[axis][indices[axis]];
                indices[axis] = signed < 0 ? ~signed : signed;
                signs ^= signed;
            }
            return signs < 0 ? opposite : relation;
        };
    }

    private static List<BrillouinZone> zones(List<Mesh<?>> meshes) {
        List<BrillouinZone> zones = meshes.stream()
                .map(mesh -> mesh instanceof RealSpace sites ? sites.zone() : (Object) mesh)
                .filter(BrillouinZone.class::isInstance)
                .map(BrillouinZone.class::cast)
                .toList();
        if (zones.isEmpty()) {
            throw new IllegalArgumentException(
                    "a point group needs a BrillouinZone or RealSpace axis, but the axes are " + meshes);
        }
        return zones;
    }

    static List<PointOperation> sharedPointGroup(List<Mesh<?>> meshes) {
        List<BrillouinZone> zones = zones(meshes);
        if (zones.stream().map(BrillouinZone::lattice).distinct().count() > 1) {
            throw new IllegalArgumentException("a point group needs one lattice, but the axes are " + meshes);
        }
        List<PointOperation> shared = new ArrayList<>(zones.get(0).pointGroup());
        zones.forEach(zone -> shared.retainAll(zone.pointGroup()));
        return shared;
    }

    /** An operation with its character, known by the images of the basis vectors. */
    private record Element(List<LatticeVector> images, int relation) {
        Element then(PointOperation operation, Relation character) {
            return new Element(images.stream().map(operation::apply).toList(), relation ^ character.bits);
        }
    }

    /** Each symmetry costs a pass over the array, so operations that earlier ones generate are left out. */
    static List<Symmetry> pointGroup(
            List<Mesh<?>> meshes, List<PointOperation> operations, Function<PointOperation, Relation> character) {
        List<PointOperation> allowed = sharedPointGroup(meshes);
        Lattice lattice = zones(meshes).get(0).lattice();
        int d = lattice.dimension();
        Element identity = new Element(
                IntStream.range(0, d)
                        .mapToObj(i -> lattice.vector(
                                IntStream.range(0, d).map(j -> i == j ? 1 : 0).toArray()))
                        .toList(),
                0);
        List<Element> generated = new ArrayList<>(List.of(identity));
        Map<PointOperation, Relation> generators = new LinkedHashMap<>();
        for (PointOperation operation : operations) {
            if (!allowed.contains(operation)) {
                throw new IllegalArgumentException(operation + " does not map " + meshes + " onto themselves");
            }
            Relation relation = character.apply(operation);
            if (relation != Relation.NONE && !generated.contains(identity.then(operation, relation))) {
                generators.put(operation, relation);
                for (int known = 0; known < generated.size(); known++) {
                    Element element = generated.get(known);
                    generators.entrySet().stream()
                            .map(g -> element.then(g.getKey(), g.getValue()))
                            .filter(product -> !generated.contains(product))
                            .forEachOrdered(generated::add);
                }
            }
        }
        return generators.entrySet().stream()
                .map(generator -> tabulated(meshes, generator.getValue(), (mesh, i) -> {
                    if (mesh instanceof BrillouinZone zone) {
                        return zone.locate(generator.getKey().apply(zone.point(i)));
                    }
                    return mesh instanceof RealSpace sites
                            ? signedIndex(sites, generator.getKey().apply(sites.point(i)))
                            : i;
                }))
                .toList();
    }
}
