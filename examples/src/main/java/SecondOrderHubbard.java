import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.Dyson;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.Inversion;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.mesharray.iteration.FixedPoint;
import org.greenmesh.mesharray.iteration.Mixer;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.RealSpace;
import org.greenmesh.meshgrids.Statistics;

/** The half-filled Hubbard model on the square lattice, in self-consistent second-order perturbation theory. */
public final class SecondOrderHubbard {
    private static final double U = 2;

    private SecondOrderHubbard() {}

    public static void main(String[] args) {
        Dlr dlr = Dlr.of(10.0, Statistics.FERMION, 40.0, 1e-12);
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 16, 16);
        MeshArray g = solve(dlr, zone);
        MeshArray sigma = selfEnergy(dlr, g);

        MeshArray local = sigma.mean(zone);
        System.out.println("density: " + dlr.density(g).mean(zone).getReal());
        System.out.println("weight of the local Sigma: "
                + dlr.atTime(local, -0.0).minus(dlr.atTime(local, 0)).getReal());
        // Galitskii and Migdal: U (d − 1/4) is the sum over k and frequency of Σ G.
        System.out.println("double occupancy: "
                + (0.25 + dlr.density(sigma.times(g)).mean(zone).getReal() / U));
        System.out.println("Im Sigma(X, i w0): "
                + dlr.atFrequency(sigma, 0).at(zone, zone.lattice().kNamed("X")).getImaginary());
    }

    /** Returns G(iω, k). The Hartree term cancels the chemical potential U/2. */
    static MeshArray solve(ImaginaryBasis basis, BrillouinZone zone) {
        MeshArray free = MeshArray.tabulate(
                basis.imFreq(),
                zone,
                (w, k) -> Complex.ONE.divide(w.z().add(2 * (Math.cos(k.cartesian(0)) + Math.cos(k.cartesian(1))))));
        return FixedPoint.defaults()
                .withMixer(Mixer.anderson(5, 0.5))
                .withTolerance(1e-11)
                .solve(free, g -> Dyson.green(free, selfEnergy(basis, g)))
                .orElseThrow();
    }

    /** Σ(τ, R) = U² G(τ, R)² G(β − τ, −R). */
    static MeshArray selfEnergy(ImaginaryBasis basis, MeshArray gk) {
        MeshArray g = LatticeFourier.toRealSpace(basis.toImTime(gk).real());
        MeshArray hole = Inversion.along(basis.reflect(g), g.axisOf(RealSpace.class));
        return basis.toImFreq(LatticeFourier.toMomentum(g.times(g).times(hole).times(U * U)));
    }
}
