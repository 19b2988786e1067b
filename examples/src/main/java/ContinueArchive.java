import java.io.IOException;
import java.nio.file.Path;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.mesharray.Fit;
import org.greenmesh.mesharray.FitOptions;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.greenmesh.solvers.continuation.ContinuationResult;
import org.greenmesh.solvers.continuation.MaxEnt;
import org.greenmesh.solvers.continuation.SpectralKernel;

/**
 * Compresses a fermionic Green's function of a TRIQS archive, continues it to the real axis, and stores both.
 *
 * <p>The function is a matrix on imaginary times or frequencies, and its orbital average is used. A regularised fit
 * gives the DLR coefficients of G(iω) = Σ_l c_l/(iω − ω_l), and its residual estimates the noise. Maximum entropy
 * then finds the A(ω) of G(iω) = ∫ dω′ A(ω′)/(iω − ω′). It takes the measured values, because the errors of the
 * fitted ones are correlated.
 */
public final class ContinueArchive {
    private static final double WMAX = 10;

    private ContinueArchive() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 3) {
            throw new IllegalArgumentException("usage: ContinueArchive ARCHIVE PATH OUTPUT.h5");
        }
        MeshArray g;
        try (Archive in = Archive.open(Path.of(args[0]))) {
            g = in.array(args[1]).matrices().diagonal().mean(1);
        }
        double beta = g.mesh(ImaginaryMesh.class).beta();
        Dlr dlr = Dlr.of(beta, Statistics.FERMION, WMAX, 1e-8);
        Fit fit = dlr.fit(g, FitOptions.defaults().withSumRule(1));

        double noise = Math.max(fit.residual(), 1e-6);
        ReFreq omegas = ReFreq.uniform(-WMAX, WMAX, 201);
        ContinuationResult result = MaxEnt.defaults()
                .solve(ContinuationProblem.of(g, noise, SpectralKernel.FERMION, omegas)
                        .withNorm(1));

        Archive.write(
                Path.of(args[2]),
                out -> out.using(dlr).put("G", fit.coefficients()).put("A", result.spectrum()));

        System.out.println("values: " + g.size());
        System.out.println("coefficients: " + dlr.size());
        System.out.println("noise: " + noise);
        System.out.println("density: " + dlr.density(fit.coefficients()).getReal());
        System.out.println("spectral weight: " + result.spectrum().integrate().getReal());
        System.out.println("A(0): " + result.spectrum().interpolate(0).getReal());
        System.out.println("reduced chi squared: " + result.reducedChiSquared());
    }
}
