package org.greenmesh.interop.hdf5;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Lattice;

/** A lattice, and the sizes of a mesh on it, as TRIQS stores them. Named points are further members. */
final class LatticeLayout {
    private static final String LATTICE = "bravais_lattice";
    private static final String ZONE = "brillouin_zone";

    private LatticeLayout() {}

    static DraftGroup write(Lattice lattice) {
        int[] directions = IntStream.range(0, lattice.dimension()).toArray();
        List<String> names = lattice.pointNames();
        return DraftGroup.tagged(LATTICE)
                .put(
                        "units",
                        Arrays.stream(directions).mapToObj(lattice::basisVector).toArray(double[][]::new))
                .put("atom_orb_pos", DraftGroup.numbered("List", List.of(PlainWriter.dataset(new double[3]))))
                .put("atom_orb_name", new String[] {""})
                .put("point_names", names.toArray(String[]::new))
                .put(
                        "points",
                        names.stream()
                                .map(name -> Arrays.stream(directions)
                                        .mapToDouble(lattice.kNamed(name)::reduced)
                                        .toArray())
                                .toArray(double[][]::new));
    }

    static Lattice read(Node node) {
        Lattice lattice = Lattice.of(node.value("units", double[][].class));
        if (node.has("point_names")) {
            List<String> names = node.strings("point_names");
            double[][] points = node.value("points", double[][].class);
            for (int i = 0; i < names.size(); i++) {
                lattice = lattice.withPoint(names.get(i), points[i]);
            }
        }
        return lattice;
    }

    static DraftGroup writeMesh(String format, BrillouinZone zone, boolean reciprocal) {
        long[] dims = {1, 1, 1};
        Arrays.setAll(dims, j -> j < zone.sizes().length ? zone.sizes()[j] : 1);
        DraftGroup mesh = DraftGroup.tagged(format).put("dims", dims);
        return reciprocal
                ? mesh.put(ZONE, DraftGroup.tagged(ZONE).put(LATTICE, write(zone.lattice())))
                : mesh.put(LATTICE, write(zone.lattice()));
    }

    static BrillouinZone readMesh(Node mesh, boolean reciprocal) {
        int[] dims = mesh.has("dims") ? mesh.integers("dims") : diagonal(mesh);
        Lattice lattice =
                find(mesh).orElseGet(() -> fromSteps(mesh.value("units", double[][].class), dims, reciprocal));
        int dimension = lattice.dimension();
        if (dims.length < dimension || Arrays.stream(dims).skip(dimension).anyMatch(size -> size != 1)) {
            throw mesh.error(
                    "the sizes " + Arrays.toString(dims) + " do not suit a lattice of " + dimension + " dimensions");
        }
        return BrillouinZone.of(lattice, Arrays.copyOf(dims, dimension));
    }

    private static int[] diagonal(Node mesh) {
        int[] matrix = mesh.integers("periodization_matrix");
        if (matrix.length != 9 || IntStream.range(0, 9).anyMatch(i -> i % 4 != 0 && matrix[i] != 0)) {
            throw mesh.unknown("its periodization matrix " + Arrays.toString(matrix) + " is not diagonal");
        }
        return new int[] {matrix[0], matrix[4], matrix[8]};
    }

    private static Optional<Lattice> find(Node holder) {
        return Stream.of(LATTICE, "bl")
                .filter(holder::has)
                .findFirst()
                .map(name -> read(holder.child(name)))
                .or(() -> Stream.of(ZONE, "bz")
                        .filter(holder::has)
                        .findFirst()
                        .flatMap(name -> find(holder.child(name))));
    }

    /** The oldest meshes have only the steps between their points. */
    private static Lattice fromSteps(double[][] steps, int[] dims, boolean reciprocal) {
        if (!reciprocal) {
            return Lattice.of(steps);
        }
        Lattice dual = Lattice.of(IntStream.range(0, steps.length)
                .mapToObj(j -> Arrays.stream(steps[j]).map(x -> x * dims[j]).toArray())
                .toArray(double[][]::new));
        return Lattice.of(IntStream.range(0, steps.length)
                .mapToObj(dual::reciprocalVector)
                .toArray(double[][]::new));
    }
}
