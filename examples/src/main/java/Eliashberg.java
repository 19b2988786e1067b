import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.mesharray.Inversion;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.mesharray.symmetry.SymmetryGroup;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;

/**
 * The linearised Eliashberg equation of the square-lattice Hubbard model, with the singlet vertex of the RPA.
 *
 * <pre>
 * χ₀(R, τ) = G(R, τ) G(−R, β − τ)        χs = χ₀/(1 − Uχ₀)        χc = χ₀/(1 + Uχ₀)
 * λ Δ(k) = −(T/N) Σ_k′ V(k − k′) |G(k′)|² Δ(k′)        V = U² (3χs − χc)/2
 * </pre>
 *
 * Here k = (k, iω), and λ reaches 1 at Tc. The constant U of the vertex drops out, as a d-wave gap sums to zero.
 */
public final class Eliashberg {
    static final double BETA = 10;
    static final double U = 2.2;
    static final double FILLING = 0.425; // for each spin
    static final Dlr FERMIONS = Dlr.of(BETA, Statistics.FERMION, 20, 1e-8);
    static final Dlr BOSONS = Dlr.of(BETA, Statistics.BOSON, 20, 1e-8);
    static final ImFreq FREQUENCIES = FERMIONS.imFreq();
    static final BrillouinZone ZONE = BrillouinZone.of(Lattice.square(), 16, 16);

    private Eliashberg() {}

    public static void main(String[] args) {
        TightBinding model = TightBinding.builder(ZONE.lattice(), 1)
                .hopping(-1.0, 0, 0, 1, 0)
                .hopping(-1.0, 0, 0, 0, 1)
                .build();
        double mu =
                LatticeSum.of(model.hamiltonian(ZONE)).findMu(FERMIONS, FILLING).mu();
        MeshArray g = model.green(ZONE, FREQUENCIES, mu).trace();

        MeshArray gr = LatticeFourier.toRealSpace(FERMIONS.toImTime(g));
        MeshArray bubble = gr.times(Inversion.along(FERMIONS.reflect(gr), ZONE.realSpace()));
        MeshArray chi0 = BOSONS.toImFreq(LatticeFourier.toMomentum(bubble.withStatistics(Statistics.BOSON)));
        MeshArray spin = chi0.dividedBy(chi0.times(-U).plusElementwise(1));
        MeshArray charge = chi0.dividedBy(chi0.times(U).plusElementwise(1));
        MeshArray vertex = spin.times(3).minus(charge).times(U * U / 2);
        MeshArray vr = LatticeFourier.toRealSpace(BOSONS.toImTime(vertex)).withStatistics(Statistics.FERMION);

        MeshArray pair = g.times(g.conjugate());
        UnaryOperator<MeshArray> kernel = gap -> {
            MeshArray f = LatticeFourier.toRealSpace(FERMIONS.toImTime(pair.times(gap)));
            return FERMIONS.toImFreq(LatticeFourier.toMomentum(vr.times(f))).negate();
        };

        System.out.println("mu: " + mu);
        System.out.println("Stoner factor: " + U * chi0.real().max());
        System.out.println(
                "lambda, d(x2-y2): " + leading(kernel, k -> Math.cos(k.cartesian(0)) - Math.cos(k.cartesian(1))));
        System.out.println(
                "lambda, d(xy): " + leading(kernel, k -> Math.sin(k.cartesian(0)) * Math.sin(k.cartesian(1))));
    }

    /** The greatest eigenvalue among gaps that are even in frequency and have the symmetry of a form factor. */
    private static double leading(UnaryOperator<MeshArray> kernel, ToDoubleFunction<KPoint> formFactor) {
        SymmetryGroup channel = SymmetryGroup.on(ZONE, FREQUENCIES)
                .pointGroupLike(formFactor)
                .even(FREQUENCIES)
                .build();
        return Eigensolver.general(channel.operator(kernel))
                .withTolerance(1e-8)
                .highest(1)
                .values()[0];
    }
}
