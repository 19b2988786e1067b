import java.util.Map;
import java.util.Objects;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.interop.nd4j.DifferentiableBasis;
import org.greenmesh.interop.nd4j.MeshVariable;
import org.greenmesh.interop.nd4j.NdArrays;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Finds two poles from G(τ) by gradient descent. The model is written in frequency, and its gradient passes the transform. */
public final class PoleFit {
    private PoleFit() {}

    public static void main(String[] args) {
        Dlr dlr = Dlr.of(10, Statistics.FERMION, 5, 1e-10);
        ImTime times = ImTime.uniform(10, Statistics.FERMION, 51);
        MeshArray data = SpectralModel.poles(new double[] {-0.8, 0.4}, new double[] {0.5, 0.5})
                .on(times);

        SameDiff graph = SameDiff.create();
        SDVariable poles = graph.var("poles", Nd4j.createFromArray(new double[][] {{-0.2, 1.0}}));
        SDVariable omega =
                graph.constant(NdArrays.of(MeshArray.tabulateReal(dlr.imFreq(), IndexMesh.of(1), (w, i) -> w.omega())));
        // 1/(iω − ε) = −(ε + iω)/(ε² + ω²), averaged over the poles.
        SDVariable factor = poles.mul(poles).add(omega.mul(omega)).rdiv(-0.5);
        SDVariable gw = graph.concat(
                1, factor.mul(poles).sum(true, 1), factor.mul(omega).sum(true, 1));
        MeshVariable gt = DifferentiableBasis.of(dlr).toImTime(MeshVariable.ofComplex(gw, dlr.imFreq()), times);
        SDVariable misfit = gt.variable().sub(graph.constant(NdArrays.of(data.toComplex())));
        misfit.mul(misfit).sum().markAsLoss();

        INDArray velocity = Nd4j.zerosLike(poles.getArr());
        for (int step = 0; step < 150; step++) {
            INDArray gradient = Objects.requireNonNull(
                    graph.calculateGradients(Map.of(), "poles").get("poles"));
            poles.getArr().addi(velocity.muli(0.6).subi(gradient.mul(0.1)));
        }
        System.out.println("first pole: " + poles.getArr().getDouble(0, 0));
        System.out.println("second pole: " + poles.getArr().getDouble(0, 1));
    }
}
