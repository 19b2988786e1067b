import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.Inversion;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LatticeFourier;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Statistics;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.QuickChart;
import org.knowm.xchart.XYChart;

/**
 * The Lindhard and RPA spin susceptibilities of the doped square lattice, plotted along a k path.
 *
 * <p>The argument, if any, is the name of the plot.
 */
public final class Susceptibility {
    private Susceptibility() {}

    public static void main(String[] args) throws IOException {
        double beta = 10;
        double mu = -0.5;
        double u = 2;
        BrillouinZone zone = BrillouinZone.of(Lattice.square(), 128, 128);
        MeshArray band =
                MeshArray.tabulateReal(zone, k -> -2 * (Math.cos(k.cartesian(0)) + Math.cos(k.cartesian(1))) - mu);

        // Particle-hole pairs span twice the band.
        Dlr fermions = Dlr.of(beta, Statistics.FERMION, 10.0, 1e-10);
        Dlr bosons = Dlr.of(beta, Statistics.BOSON, 10.0, 1e-10);
        MeshArray bare = bosons.atFrequency(lindhard(band, fermions, bosons), 0).real();
        MeshArray rpa = bare.mapReal(chi -> chi / (1 - u * chi));
        System.out.println("greatest Lindhard chi: " + bare.max());
        System.out.println("greatest RPA chi: " + rpa.max());

        KPath path = KPath.of(zone.lattice(), 400, "G", "X", "M", "G");
        double[][] curves = {
            bare.resample(zone, path).toArray(), rpa.resample(zone, path).toArray()
        };
        String corners = path.corners().stream()
                .map(corner ->
                        String.format(Locale.ROOT, "%s at %.2f", corner.name(), path.distances()[corner.index()]))
                .collect(Collectors.joining(", "));
        XYChart chart = QuickChart.getChart(
                "Static spin susceptibility",
                "q: " + corners,
                "chi(q, 0)",
                new String[] {"Lindhard", "RPA"},
                path.distances(),
                curves);
        BitmapEncoder.saveBitmap(
                chart, args.length > 0 ? args[0] : "susceptibility.png", BitmapEncoder.BitmapFormat.PNG);
    }

    /** Returns χ₀(iν, q) for one spin, from χ₀(τ, R) = G(τ, R) G(β − τ, −R). */
    static MeshArray lindhard(MeshArray band, ImaginaryBasis fermions, ImaginaryBasis bosons) {
        BrillouinZone zone = band.mesh(BrillouinZone.class);
        MeshArray iw =
                MeshArray.tabulate(fermions.imFreq(), Matsubara::z).broadcastTo(List.of(fermions.imFreq(), zone));
        MeshArray g = LatticeFourier.toRealSpace(
                fermions.toImTime(iw.minus(band).reciprocal(), bosons.imTime().withStatistics(Statistics.FERMION)));
        MeshArray bubble = g.times(Inversion.along(fermions.reflect(g), zone.realSpace()));
        return bosons.toImFreq(LatticeFourier.toMomentum(bubble.withStatistics(Statistics.BOSON)));
    }
}
