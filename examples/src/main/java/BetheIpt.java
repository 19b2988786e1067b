import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.Dyson;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.mesharray.iteration.FixedPoint;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.Statistics;

/** The Mott transition of the half-filled Bethe lattice, of half-bandwidth 1, in iterated perturbation theory. */
public final class BetheIpt {
    private BetheIpt() {}

    public static void main(String[] args) {
        // A basis of even functions holds the particle-hole symmetry exactly.
        Dlr dlr = Dlr.of(100.0, Statistics.FERMION, 30.0, 1e-12, ParticleHole.EVEN);
        MeshArray iw = MeshArray.tabulate(dlr.imFreq(), Matsubara::z);
        MeshArray metal = SpectralModel.semicircle(1).on(dlr.imFreq());

        for (double u : new double[] {0, 1, 2, 3, 4}) {
            FixedPoint.Result<MeshArray> result = FixedPoint.defaults().solve(metal, g -> {
                MeshArray weiss = iw.minus(g.times(0.25)).reciprocal();
                MeshArray sigma = dlr.toImTime(weiss).real().mapReal(x -> u * u * x * x * x);
                return Dyson.green(weiss, dlr.toImFreq(sigma));
            });
            System.out.println("U = " + u + ", Im G(i w0): "
                    + dlr.atFrequency(result.orElseThrow(), 0).getImaginary());
        }
    }
}
