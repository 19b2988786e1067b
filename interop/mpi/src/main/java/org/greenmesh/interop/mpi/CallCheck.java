package org.greenmesh.interop.mpi;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ContinuousMesh;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.SubMesh;

/** Makes sure that all ranks are at the same call, with equal meshes and arguments. */
final class CallCheck {
    private CallCheck() {}

    /** A mesh of the user's may have no hash that is the same in every process, so its kind, size and some points stand for it. */
    private static int fingerprint(Object argument) {
        if (argument instanceof MeshArray array) {
            return 31 * fingerprint(array.meshes()) + Boolean.hashCode(array.isComplex());
        }
        if (argument instanceof List<?> items) {
            return items.stream().map(CallCheck::fingerprint).toList().hashCode();
        }
        if (argument instanceof Mesh<?> mesh) {
            boolean ours = mesh.getClass().getName().startsWith("org.greenmesh.meshgrids");
            int points = mesh instanceof ContinuousMesh line
                    ? Arrays.hashCode(line.values())
                    : mesh instanceof ImFreq || mesh instanceof BrillouinZone
                            ? mesh.hashCode()
                            : mesh instanceof DLRFreq poles
                                    ? poles.points().hashCode()
                                    : mesh instanceof SubMesh<?> part ? Arrays.hashCode(part.indices()) : 0;
            return Objects.hash(
                    ours || mesh instanceof ImaginaryMesh
                            ? mesh.toString().replaceAll("@\\p{XDigit}+", "")
                            : mesh.getClass().getName(),
                    mesh.size(),
                    points);
        }
        return argument.toString().hashCode();
    }

    static void require(Wire wire, String call, List<?> arguments) {
        double[][] all = wire.allGather(new double[] {call.hashCode(), fingerprint(arguments)});
        for (int other = 0; other < wire.size; other++) {
            if (all[other][0] != all[wire.rank][0]) {
                throw new IllegalArgumentException("rank " + wire.rank + " is at " + call + ", but rank " + other
                        + " is not; all ranks must make the same calls");
            }
            if (all[other][1] != all[wire.rank][1]) {
                throw new IllegalArgumentException("unequal meshes or arguments in " + call + ": rank " + other
                        + " has others than rank " + wire.rank + ", which has "
                        + arguments.stream()
                                .map(argument -> argument instanceof MeshArray array
                                        ? (array.isComplex() ? "complex on " : "real on ") + array.meshes()
                                        : argument)
                                .toList());
            }
        }
    }
}
