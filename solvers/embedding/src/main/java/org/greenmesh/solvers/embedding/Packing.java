package org.greenmesh.solvers.embedding;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Mesh;

/** Arrays and answers as one vector, for mixers and for other processes. */
final class Packing {
    private Packing() {}

    static double[] pack(List<MeshArray> arrays) {
        return arrays.stream()
                .flatMapToDouble(array -> Arrays.stream(array.toComplex().toArray()))
                .toArray();
    }

    static List<MeshArray> unpack(DoubleBuffer rest, List<MeshArray> like) {
        List<MeshArray> arrays = new ArrayList<>();
        for (MeshArray pattern : like) {
            double[] values = new double[2 * (int) pattern.size()];
            rest.get(values);
            arrays.add(MeshArray.wrap(values, pattern.meshes().toArray(Mesh<?>[]::new)));
        }
        return arrays;
    }

    static double[] pack(ImpuritySolver.Answer answer, ImpuritySolver.Task task) {
        int size = task.levels().rows();
        if (!answer.selfEnergy().meshes().equals(task.hybridization().meshes())
                || answer.constant().rows() != size
                || answer.density().rows() != size
                || answer.doubleOccupancy().size() != task.orbitals()) {
            throw new IllegalArgumentException("the solver's self-energy must be on "
                    + task.hybridization().meshes() + ", its matrices of " + size + " rows, and its double occupancies "
                    + task.orbitals());
        }
        return DoubleStream.concat(
                        Arrays.stream(pack(List.of(
                                answer.selfEnergy().requireFinite(),
                                MeshArray.of(answer.constant()),
                                MeshArray.of(answer.density())))),
                        Stream.of(
                                        answer.doubleOccupancy(),
                                        List.of(answer.interactionEnergy(), answer.misfit()),
                                        answer.memory())
                                .flatMap(List::stream)
                                .mapToDouble(x -> x))
                .toArray();
    }

    static ImpuritySolver.Answer unpack(double[] packed, ImpuritySolver.Task task) {
        DoubleBuffer rest = DoubleBuffer.wrap(packed);
        List<MeshArray> arrays =
                unpack(rest, List.of(task.hybridization(), MeshArray.of(task.levels()), MeshArray.of(task.levels())));
        List<Double> numbers =
                Arrays.stream(packed, rest.position(), packed.length).boxed().toList();
        int m = task.orbitals();
        return new ImpuritySolver.Answer(
                arrays.get(0),
                arrays.get(1).toMatrix(),
                arrays.get(2).toMatrix(),
                numbers.subList(0, m),
                numbers.get(m),
                numbers.get(m + 1),
                numbers.subList(m + 2, numbers.size()));
    }
}
