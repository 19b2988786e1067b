import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.interop.text.Wannier90;
import org.greenmesh.mesharray.LatticeSum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.Statistics;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.QuickChart;
import org.knowm.xchart.XYChart;

/**
 * The bands of a crystal, measured from its chemical potential.
 *
 * <p>The arguments are the name of the plot, a Wannier90 {@code _hr.dat} file and the electrons in each cell. The
 * defaults are a model of the t2g bands of SrVO₃, and one electron. The path is in the reduced coordinates of a cube.
 */
public final class WannierBands {
    private WannierBands() {}

    public static void main(String[] args) throws IOException {
        TightBinding model = args.length > 1 ? Wannier90.readHr(Path.of(args[1])) : t2g();
        KPath path = KPath.of(model.lattice(), 300, "R", "G", "X", "M", "G");
        MeshArray bands = model.bands(path);
        System.out.println("lowest energy: " + bands.min());
        System.out.println("highest energy: " + bands.max());

        Dlr dlr = Dlr.of(40.0, Statistics.FERMION, 1 + 2 * (bands.max() - bands.min()), 1e-10);
        LatticeSum sum = LatticeSum.of(model.hamiltonian(BrillouinZone.of(model.lattice(), 10, 10, 10)));
        double electrons = args.length > 2 ? Double.parseDouble(args[2]) : 1;
        double mu = sum.findMu(dlr, electrons / 2).mu(); // half of them for each spin
        System.out.println("mu: " + mu);

        double[][] curves = IntStream.range(0, model.orbitals().size())
                .mapToObj(band -> bands.fix(1, band).plusElementwise(-mu).toArray())
                .toArray(double[][]::new);
        String corners = path.corners().stream()
                .map(corner ->
                        String.format(Locale.ROOT, "%s at %.2f", corner.name(), path.distances()[corner.index()]))
                .collect(Collectors.joining(", "));
        XYChart chart = QuickChart.getChart("Bands", "k: " + corners, "E - mu (eV)", null, path.distances(), curves);
        BitmapEncoder.saveBitmap(chart, args.length > 0 ? args[0] : "bands.png", BitmapEncoder.BitmapFormat.PNG);
    }

    /** Orbital a lies in the plane normal to direction a, and hops mostly within it. Energies are in eV. */
    private static TightBinding t2g() {
        TightBinding.Builder model = TightBinding.builder(Lattice.cubic(), 3);
        for (int a = 0; a < 3; a++) {
            model.hopping(-0.03, a, a, step(a, 1, 0, 0));
            model.hopping(-0.26, a, a, step(a, 0, 1, 0)).hopping(-0.26, a, a, step(a, 0, 0, 1));
            model.hopping(-0.085, a, a, step(a, 0, 1, 1)).hopping(-0.085, a, a, step(a, 0, 1, -1));
        }
        return model.build();
    }

    /** Rotates the components of a step so that the first is along the normal. */
    private static int[] step(int normal, int... components) {
        return IntStream.range(0, 3)
                .map(direction -> components[(direction + 3 - normal) % 3])
                .toArray();
    }
}
