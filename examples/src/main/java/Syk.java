import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.iteration.FixedPoint;
import org.greenmesh.mesharray.iteration.Mixer;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;

/**
 * The Sachdev-Ye-Kitaev model at J = 1 and half filling: Σ(τ) = G(τ)² G(β − τ) and G(iω) = 1/(iω − Σ(iω)).
 *
 * <p>The argument, if any, is β.
 */
public final class Syk {
    private Syk() {}

    public static void main(String[] args) {
        double beta = args.length > 0 ? Double.parseDouble(args[0]) : 1000;
        Dlr dlr = Dlr.of(beta, Statistics.FERMION, 10.0, 1e-14);
        MeshArray g = solve(dlr);

        for (double fraction : new double[] {0.5, 0.25, 0.1, 0.01}) {
            System.out.println("G(" + fraction + " beta): "
                    + dlr.atTime(g, fraction * beta).getReal());
        }
        System.out.println("conformal G(0.5 beta): " + -Math.pow(Math.PI, 0.25) / Math.sqrt(2 * beta));
    }

    static MeshArray solve(ImaginaryBasis basis) {
        MeshArray iw = MeshArray.tabulate(basis.imFreq(), Matsubara::z);
        MeshArray guess = MeshArray.tabulateReal(basis.imTime(), tau -> -0.5);
        return FixedPoint.defaults()
                .withMixer(Mixer.linear(0.25))
                .withTolerance(1e-12)
                .solve(guess, g -> {
                    MeshArray sigma = g.times(g).times(basis.reflect(g));
                    MeshArray next = basis.toImTime(
                                    iw.minus(basis.toImFreq(sigma)).reciprocal())
                            .real();
                    // Rounding errors that break particle-hole symmetry would grow, so they are projected out.
                    return next.plus(basis.reflect(next)).times(0.5);
                })
                .orElseThrow();
    }
}
