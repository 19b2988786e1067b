package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Mesh;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "basis",
        sortOptions = false,
        sortSynopsis = false,
        header = "Print a basis's size, nodes and conditioning.")
final class BasisCommand implements Callable<Integer> {
    private static final int CURVES = 6;

    @Mixin
    Console console = new Console();

    @Parameters(paramLabel = "dlr|ir", description = "The kind of basis.")
    BasisKind kind = BasisKind.DLR;

    @Mixin
    BasisOptions options = new BasisOptions();

    @Option(names = "--plot", paramLabel = "FILE", description = "Plot some of the functions of tau.")
    @Nullable
    Path plot;

    @Override
    public Integer call() throws IOException {
        ImaginaryBasis basis = kind.create(options.beta, options.statistics(), options.wmax, options.eps);
        if (plot != null) {
            plot(basis, plot);
        }
        ImTime times = basis.imTime();
        ImFreq frequencies = basis.imFreq();
        double[] significance = basis instanceof IrBasis ir ? ir.significance() : new double[0];
        Mesh<?> poles = basis instanceof IrBasis ir ? ir.poles() : basis.coefficientMesh();
        console.line("# %s", basis);
        console.line("# size: %d", basis.size());
        console.line("# tau nodes: %d, condition number %.4g", times.size(), basis.conditionNumber(times));
        console.line(
                "# Matsubara nodes: %d, condition number %.4g", frequencies.size(), basis.conditionNumber(frequencies));
        console.line(
                "# %4s %12s %23s %23s%s", "i", "n", "tau", "omega", significance.length > 0 ? "         s_i/s_0" : "");
        for (int i = 0; i < frequencies.size(); i++) {
            String row = String.format(Locale.ROOT, "%6d %12d", i, frequencies.n(i));
            if (i < basis.size()) {
                row += String.format(Locale.ROOT, " %23.15e %23.15e", times.value(i), (Double) poles.point(i));
            }
            console.line(
                    "%s%s", row, i < significance.length ? String.format(Locale.ROOT, " %15.7e", significance[i]) : "");
        }
        return 0;
    }

    /** The first singular functions, or the kernels of poles from 0 upwards. */
    private void plot(ImaginaryBasis basis, Path file) throws IOException {
        double beta = basis.beta();
        ImTime times = ImTime.of(
                beta, basis.statistics(), Grid.denseNear(0, beta, Math.min(beta / 16, 1 / basis.wmax()), 24, 0, beta));
        Plot curves = new Plot(basis.toString(), "\u03c4", kind == BasisKind.IR ? "u(\u03c4)" : "K(\u03c4, \u03c9)");
        int first = kind == BasisKind.IR ? 0 : basis.size() / 2;
        int step = kind == BasisKind.IR ? 1 : Math.max(1, first / (2 * CURVES));
        for (int l = first; l < Math.min(basis.size(), first + step * CURVES); l += step) {
            MeshArray unit = MeshArray.zerosReal(basis.coefficientMesh());
            unit.set(new int[] {l}, 1);
            String name = basis.coefficientMesh() instanceof DLRFreq poles
                    ? String.format(Locale.ROOT, "\u03c9 = %.4g", poles.value(l))
                    : "l = " + l;
            curves.line(name, times.values(), basis.toImTime(unit, times).toArray());
        }
        curves.write(file);
    }
}
