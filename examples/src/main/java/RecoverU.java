import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.embedding.AdjointDescent;
import org.greenmesh.solvers.embedding.ConstrainedProblem;

/** Recovers U from a self-energy, by descending through the self-consistency of IPT on the half-filled Bethe lattice. The state is Im Σ on the DLR's nodes. */
public final class RecoverU {
    private RecoverU() {}

    public static void main(String[] args) {
        Dlr dlr = Dlr.of(5, Statistics.FERMION, 10, 1e-10);
        ImFreq nodes = dlr.imFreq();
        BiFunction<Double, double[], double[]> mismatch = (u, sigma) -> {
            MeshArray weiss = MeshArray.tabulateIndexed(List.of(nodes), i -> {
                double omega = nodes.point(i[0]).omega();
                double dressed = omega - sigma[i[0]];
                double hybridization = (Math.copySign(Math.hypot(dressed, 1), omega) - dressed) / 2;
                return Complex.ofCartesian(0, -1 / (omega + hybridization));
            });
            MeshArray g = dlr.toImTime(weiss).real();
            return dlr.toImFreq(g.times(g).times(g))
                    .imaginary()
                    .times(u * u)
                    .minus(MeshArray.wrapReal(sigma, nodes))
                    .toArray();
        };
        double[] target =
                new Fit(mismatch, MeshArray.zerosReal(nodes)).state(new double[] {1.7}, new double[nodes.size()]);
        AdjointDescent.Point end = AdjointDescent.defaults()
                .minimize(
                        new Fit(mismatch, MeshArray.wrapReal(target, nodes)),
                        new double[] {1},
                        new double[nodes.size()],
                        point -> System.out.println("step " + point.iteration() + ": " + point.objective()));
        System.out.println("U: " + end.parameters()[0]);
    }

    private record Fit(BiFunction<Double, double[], double[]> mismatch, MeshArray target)
            implements ConstrainedProblem {
        @Override
        public double objective(double[] p, double[] sigma) {
            return IntStream.range(0, sigma.length)
                    .mapToDouble(i -> Math.pow(sigma[i] - target.getReal(i), 2))
                    .sum();
        }

        @Override
        public double[] constraint(double[] p, double[] sigma) {
            return mismatch.apply(p[0], sigma);
        }
    }
}
