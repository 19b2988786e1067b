import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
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
        MeshArray g = MeshArray.tabulateReal(basis.imTime(), tau -> -0.5);
        for (int iteration = 0; iteration < 1000; iteration++) {
            MeshArray sigma = g.times(g).times(basis.reflect(g));
            MeshArray dyson =
                    basis.toImTime(iw.minus(basis.toImFreq(sigma)).reciprocal()).real();
            // Rounding errors that break particle-hole symmetry would grow, so they are projected out.
            MeshArray change = dyson.plus(basis.reflect(dyson)).times(0.5).minus(g);
            g.addInPlace(change.times(0.25));
            if (change.maxAbs() < 1e-12) {
                return g;
            }
        }
        throw new IllegalStateException("the SYK equations did not converge");
    }
}
