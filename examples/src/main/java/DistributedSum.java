import java.util.List;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.interop.mpi.Communicator;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;

/** The chemical potential of three half-filled bands, with the k sums shared among the ranks of an MPI job. The argument is the number of k points in each direction. */
public final class DistributedSum {
    private DistributedSum() {}

    public static void main(String[] args) throws Exception {
        int size = args.length > 0 ? Integer.parseInt(args[0]) : 40;
        Communicator.run(world -> {
            BrillouinZone zone = BrillouinZone.of(Lattice.cubic(), size, size, size);
            MeshArray hamiltonian =
                    MeshArray.tabulateRealIndexed(List.of(zone, IndexMesh.of(3), IndexMesh.of(3)), i -> {
                        double hopping = -Math.cos(zone.point(i[0]).cartesian((i[1] + i[2]) % 3));
                        return i[1] == i[2] ? 0.25 + hopping : 0.1 * hopping;
                    });
            double mu = LatticeSum.of(hamiltonian)
                    .withTeam(world)
                    .findMu(Dlr.of(10, Statistics.FERMION, 5, 1e-12), 1.5)
                    .mu();
            if (world.isRoot()) {
                System.out.println("ranks: " + world.size());
                System.out.println("mu: " + mu);
            }
        });
    }
}
