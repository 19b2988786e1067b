import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;

/** The free electron gas on (spin, spin, momentum, frequency), in units with 2m = 1 and a Fermi momentum of 1. */
public final class ElectronGas {
    private ElectronGas() {}

    public static void main(String[] args) {
        double beta = 100;
        Dlr dlr = Dlr.of(beta, Statistics.FERMION, 100.0, 1e-12);
        IndexMesh spin = IndexMesh.of(2);
        Grid momenta = Grid.denseNear(0, 10, 1 / beta, 10, 1.0);

        MeshArray gw = MeshArray.tabulate(
                spin,
                spin,
                momenta,
                dlr.imFreq(),
                (a, b, k, w) -> a.equals(b) ? Complex.ONE.divide(w.z().subtract(k * k - 1)) : Complex.ZERO);
        MeshArray gt = dlr.toImTime(gw);

        MeshArray exact = MeshArray.tabulateReal(
                spin, spin, momenta, dlr.imTime(), (a, b, k, tau) -> a.equals(b) ? level(k * k - 1, tau, beta) : 0);
        System.out.println("error in G(k, tau): " + gt.minus(exact).maxAbs());

        MeshArray shell = MeshArray.tabulateReal(momenta, k -> k * k / (2 * Math.PI * Math.PI));
        MeshArray density = dlr.density(gt).times(shell).integrate(momenta);
        System.out.println("density: " + (density.getReal(0, 0) + density.getReal(1, 1)));
        System.out.println("Sommerfeld: " + (1 + Math.pow(Math.PI / beta, 2) / 8) / (3 * Math.PI * Math.PI));
    }

    /** G(τ) of one level, written so that no exponential overflows. */
    private static double level(double energy, double tau, double beta) {
        return -Math.exp(-Math.abs(energy) * (energy > 0 ? tau : beta - tau))
                / (1 + Math.exp(-beta * Math.abs(energy)));
    }
}
