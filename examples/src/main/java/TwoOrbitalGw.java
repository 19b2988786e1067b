import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.Dyson;
import org.greenmesh.mesharray.Einsum;
import org.greenmesh.mesharray.Inversion;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.mesharray.iteration.FixedPoint;
import org.greenmesh.mesharray.iteration.Mixer;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;

/**
 * Self-consistent GW for two orbitals on the square lattice, with a density-density interaction V_ab(q).
 *
 * <pre>
 * P_ab(R, τ) = −2 G_ab(R, τ) G_ba(−R, β − τ)        W = (1 − V P)⁻¹ V
 * Σ_ab(R, τ) = −G_ab(R, τ) (W − V)_ab(R, τ)         dynamic part
 * Σ_ab(R)    = −V_ab(R) ρ_ab(R),  ρ = −G(β⁻)        Fock
 * Σ_aa       = 2 Σ_b V_ab(q = 0) n_b                Hartree
 * </pre>
 *
 * The factors 2 count spin. Each step sets μ so that G = (iω + μ − H − Σ)⁻¹ has the given filling.
 */
public final class TwoOrbitalGw {
    static final double BETA = 5;
    static final double FILLING = 0.8; // for each spin
    static final Dlr FERMIONS = Dlr.of(BETA, Statistics.FERMION, 30, 1e-9);
    static final Dlr BOSONS = Dlr.of(BETA, Statistics.BOSON, 30, 1e-9);
    static final BrillouinZone ZONE = BrillouinZone.of(Lattice.square(), 8, 8);
    static final TightBinding MODEL = TightBinding.builder(ZONE.lattice(), 2)
            .onSite(0.5, 1)
            .hopping(-1.0, 0, 0, 1, 0)
            .hopping(-1.0, 0, 0, 0, 1)
            .hopping(-0.5, 1, 1, 1, 0)
            .hopping(-0.5, 1, 1, 0, 1)
            .hopping(0.3, 0, 1, 0, 0)
            .hopping(0.2, 0, 1, 1, 0)
            .build();
    static final LatticeSum OVER_K = LatticeSum.of(MODEL.hamiltonian(ZONE));
    static final IndexMesh ORBITALS = MODEL.orbitals();
    static final MeshArray V = MeshArray.tabulateReal(
            ZONE,
            ORBITALS,
            ORBITALS,
            (q, a, b) -> (a.equals(b) ? 2.0 : 1.2) + 0.3 * (Math.cos(q.cartesian(0)) + Math.cos(q.cartesian(1))));

    private TwoOrbitalGw() {}

    public static void main(String[] args) {
        MeshArray zero = MeshArray.zeros(ZONE, FERMIONS.imFreq(), ORBITALS, ORBITALS);
        FixedPoint.Result<MeshArray> result = FixedPoint.defaults()
                .withMixer(Mixer.anderson(5, 0.7))
                .withTolerance(1e-7)
                .solve(zero, sigma -> {
                    MeshArray g = Dyson.green(MODEL.green(ZONE, FERMIONS.imFreq(), mu(sigma)), sigma);
                    return dynamicPart(g).plus(hartreeFock(g));
                });
        MeshArray sigma = result.orElseThrow();
        LatticeSum.Filled<MeshArray> filled = OVER_K.findMu(FERMIONS, FILLING, sigma);
        MeshArray density = FERMIONS.density(filled.localGreen());
        System.out.println("iterations: " + result.iterations());
        System.out.println("mu: " + filled.mu());
        System.out.println("first occupation: " + density.getReal(0, 0));
        System.out.println("second occupation: " + density.getReal(1, 1));
        System.out.println("error of the basis: " + FERMIONS.errorEstimate(sigma.minus(FERMIONS.constant(sigma))));
    }

    private static double mu(MeshArray sigma) {
        return OVER_K.findMu(FERMIONS, FILLING, sigma).mu();
    }

    static MeshArray dynamicPart(MeshArray g) {
        MeshArray gr = LatticeFourier.toRealSpace(FERMIONS.toImTime(g));
        MeshArray back = Inversion.along(FERMIONS.reflect(gr), ZONE.realSpace())
                .matrices()
                .transpose();
        MeshArray pr = gr.times(back).times(-2).withStatistics(Statistics.BOSON);
        MeshArray p = BOSONS.toImFreq(LatticeFourier.toMomentum(pr));
        MeshArray w = Dyson.green(V, p);
        MeshArray wr = LatticeFourier.toRealSpace(BOSONS.toImTime(w.minus(V))).withStatistics(Statistics.FERMION);
        return FERMIONS.toImFreq(LatticeFourier.toMomentum(gr.times(wr).negate()));
    }

    static MeshArray hartreeFock(MeshArray g) {
        MeshArray rho = FERMIONS.density(g);
        MeshArray fock =
                LatticeFourier.toMomentum(LatticeFourier.toRealSpace(V).times(LatticeFourier.toRealSpace(rho)));
        return Einsum.of("ab,bb->aa", V.fix(0, 0), rho.mean(ZONE)).times(2).minus(fock);
    }
}
