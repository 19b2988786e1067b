import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Statistics;

/** One level at energy ε: from Matsubara frequencies to imaginary time, and its occupation. */
public final class SingleLevel {
    private SingleLevel() {}

    public static void main(String[] args) {
        double beta = 10;
        double energy = 0.5;
        Dlr dlr = Dlr.of(beta, Statistics.FERMION, 2.0, 1e-12);

        MeshArray gw = MeshArray.tabulate(dlr.imFreq(), w -> Complex.ONE.divide(w.z().subtract(energy)));

        ImTime times = ImTime.uniform(beta, Statistics.FERMION, 6);
        MeshArray gt = dlr.toImTime(gw, times);
        MeshArray exact =
                MeshArray.tabulateReal(times, tau -> -Math.exp(-energy * tau) / (1 + Math.exp(-beta * energy)));

        System.out.println(dlr);
        System.out.println(gt.real());
        System.out.println("error in G(tau): " + gt.minus(exact).maxAbs());
        System.out.println("density: " + dlr.density(gw).getReal());
    }
}
