import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.IrreducibleZone;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;

/** Free fermions on the square lattice: the chemical potential of a filling, and G in k and in real space. */
public final class SquareLattice {
    private SquareLattice() {}

    public static void main(String[] args) {
        double beta = 20;
        Lattice lattice = Lattice.square();
        TightBinding model = TightBinding.builder(lattice, 1)
                .hopping(-1, 0, 0, 1, 0)
                .hopping(-1, 0, 0, 0, 1)
                .build();
        BrillouinZone zone = BrillouinZone.of(lattice, 64, 64);
        Dlr dlr = Dlr.of(beta, Statistics.FERMION, 8.0, 1e-12);

        // Sums of a symmetric scalar need only the irreducible points.
        IrreducibleZone wedge = model.irreducible(zone);
        LatticeSum.Filled<MeshArray> filled =
                LatticeSum.of(model.hamiltonian(wedge)).findMu(dlr, 0.4);
        double mu = filled.mu();
        System.out.println("mu: " + mu);
        System.out.println("filling from G: " + filled.filling());
        System.out.println("filling from the bands: " + model.filling(zone, beta, mu));

        MeshArray g = model.green(zone, dlr.imFreq(), mu).trace();
        MeshArray bonds = LatticeFourier.toRealSpace(dlr.density(g));
        System.out.println("kinetic energy from G(R): "
                + -4 * bonds.at(zone.realSpace(), lattice.vector(1, 0)).getReal());
        MeshArray energies = model.bands(wedge).mapReal(e -> e / (1 + Math.exp(beta * (e - mu))));
        System.out.println(
                "kinetic energy from the bands: " + energies.integrate(wedge).getReal(0));
    }
}
