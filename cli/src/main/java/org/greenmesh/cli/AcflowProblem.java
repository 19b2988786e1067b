package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.greenmesh.interop.text.ColumnTable;
import org.greenmesh.interop.text.GreenColumns;
import org.greenmesh.interop.text.Measurement;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.greenmesh.solvers.continuation.DefaultModels;
import org.greenmesh.solvers.continuation.RealMeshes;
import org.greenmesh.solvers.continuation.SpectralKernel;

/** The {@code [BASE]} block of an ACFlow configuration, and its data, in our signs. */
final class AcflowProblem {
    private AcflowProblem() {}

    static Config open(Path file) throws IOException {
        Config root = Config.toml(file).allow("BASE " + AcflowMethods.NAMES);
        root.get("BASE")
                .allow(
                        "finput solver ktype mtype mesh grid ngrid nmesh wmin wmax beta offdiag fwrite pmodel pmesh exclude");
        return root;
    }

    static ContinuationProblem read(Config base) throws IOException {
        String type = base.get("ktype").choice("fermi boson bsymm");
        String grid = base.get("grid").choice("ffreq ffrag ftime fpart bfreq bfrag btime bpart");
        if (type.equals("fermi") != grid.startsWith("f")) {
            throw base.get("grid")
                    .error("is " + grid + ", but ktype = " + type + " needs a grid that starts with " + type.charAt(0));
        }
        SpectralKernel kernel = type.equals("fermi")
                ? SpectralKernel.FERMION
                : type.equals("boson") ? SpectralKernel.BOSON : SpectralKernel.BOSON_SYMMETRIC;
        ReFreq mesh = mesh(base);
        if (kernel == SpectralKernel.BOSON_SYMMETRIC && mesh.value(0) < 0) {
            throw base.get("wmin").error("must be 0 or more for ktype = bsymm");
        }
        Measurement data = data(base, grid, kernel);
        ContinuationProblem problem = ContinuationProblem.of(
                        data.values(), data.errors().orElseThrow(), kernel, mesh)
                .withModel(model(base, mesh));
        if (base.get("offdiag").flag(false)) {
            problem = problem.offDiagonal();
        } else if (!problem.hasPositiveSign()) {
            throw base.get("finput")
                    .error(
                            "has data of the wrong sign. ACFlow's G(tau) is positive; in frequency, Im G is negative for fermi, and G(0) for boson and bsymm."
                                    + " Negate the data, or set offdiag = true if the spectrum changes its sign");
        }
        for (Config interval :
                base.get("exclude").isPresent() ? base.get("exclude").items() : List.<Config>of()) {
            problem = problem.excluding(interval.array(2)[0], interval.array(2)[1]);
        }
        return problem;
    }

    private static Measurement data(Config base, String grid, SpectralKernel kernel) throws IOException {
        Path file = base.get("finput").path("green.data");
        double beta = base.get("beta").positive(10);
        int count = base.get("ngrid").count(10);
        ColumnTable whole = ColumnTable.read(file);
        if (whole.rows() < count) {
            throw base.get("ngrid")
                    .error("is " + count + ", but " + file + " has only " + whole.rows() + " rows; lower ngrid");
        }
        ColumnTable table = whole.firstRows(count);
        Statistics statistics = kernel.isBosonic() ? Statistics.BOSON : Statistics.FERMION;
        boolean inTime = grid.endsWith("time") || grid.endsWith("part");
        boolean real = inTime || (kernel == SpectralKernel.BOSON_SYMMETRIC && table.columns() == 3);
        Measurement data = inTime
                ? GreenColumns.imTime(table, beta, statistics)
                : real
                        ? GreenColumns.realImFreq(table, beta, statistics)
                        : GreenColumns.imFreq(table, beta, statistics);
        if (data.errors().isEmpty()) {
            throw base.get("finput")
                    .error("needs positive error bars: the columns are "
                            + (real ? "point, G, sigma" : "omega, Re, Im, sigma[, sigma of Im]"));
        }
        if (data.values().mesh(0) instanceof ImTime times
                && grid.endsWith("time")
                && times.grid().max() < beta * (1 - 1e-5)) {
            throw base.get("beta")
                    .error("is " + beta + ", but the " + count + " times end at "
                            + times.grid().max() + "; mend beta or ngrid, or set grid = " + grid.charAt(0) + "part");
        }
        if (data.values().mesh(0) instanceof ImFreq frequencies && grid.endsWith("freq")) {
            FitReview.checkPoints(frequencies);
            long[] n = frequencies.points().stream()
                    .mapToLong(Matsubara::n)
                    .sorted()
                    .toArray();
            if (n[count - 1] - n[0] >= count) {
                throw base.get("beta")
                        .error("is " + beta + ", at which the frequencies have gaps; mend beta, or set grid = "
                                + grid.charAt(0) + "frag");
            }
        }
        return inTime ? new Measurement(data.values().negate(), data.errors()) : data;
    }

    private static ReFreq mesh(Config base) {
        String kind = base.get("mesh").choice("linear tangent lorentz halflorentz");
        int size = base.get("nmesh").isPresent() ? base.get("nmesh").integer(3, 1_000_000) : 501;
        double min = base.get("wmin").number(-5);
        double max = base.get("wmax").number(5);
        double[] given = base.get("pmesh").isPresent() ? base.get("pmesh").numbers() : new double[0];
        if (kind.equals("halflorentz")) {
            return RealMeshes.halfLorentz(max, size, given.length == 1 ? given[0] : 0.01);
        }
        if (min >= max || (!kind.equals("linear") && min != -max)) {
            throw base.get("wmin").error(min >= max ? "must be below wmax" : "must be -wmax for the mesh " + kind);
        }
        return kind.equals("linear")
                ? ReFreq.uniform(min, max, size)
                : kind.equals("tangent")
                        ? RealMeshes.tangent(max, size, given.length == 1 ? given[0] : 2.1)
                        : RealMeshes.lorentz(max, size, given.length == 1 ? given[0] : 0.01);
    }

    private static DoubleUnaryOperator model(Config base, ReFreq mesh) throws IOException {
        String kind = base.get("mtype").choice("flat gauss 1gauss 2gauss lorentz 1lorentz 2lorentz risedecay file");
        double[] given = base.get("pmodel").isPresent() ? base.get("pmodel").numbers() : new double[0];
        double gamma = given.length > 0 ? given[0] : 2;
        if (given.length > 3 || gamma <= 0) {
            throw base.get("pmodel").error("must be a positive width, and up to two centres");
        }
        double[] centres = kind.startsWith("1")
                ? new double[] {given.length == 2 ? given[1] : 2}
                : kind.startsWith("2")
                        ? (given.length == 3 ? Arrays.copyOfRange(given, 1, 3) : new double[] {-2, 2})
                        : new double[0];
        if (kind.equals("file")) {
            ColumnTable table = ColumnTable.read(base.file().resolveSibling("model.inp"));
            Grid points = Grid.of(table.column(0));
            if (points.min() > mesh.grid().min() + 1e-5
                    || points.max() < mesh.grid().max() - 1e-5) {
                throw base.get("mtype").error("is file, but model.inp does not cover the real mesh");
            }
            DoubleUnaryOperator inside = DefaultModels.tabulated(MeshArray.wrapReal(table.column(1), points));
            return omega -> inside.applyAsDouble(Math.max(points.min(), Math.min(points.max(), omega)));
        }
        return kind.equals("flat")
                ? DefaultModels.flat()
                : kind.equals("risedecay")
                        ? DefaultModels.riseDecay(gamma)
                        : kind.endsWith("gauss")
                                ? DefaultModels.gauss(gamma, centres)
                                : DefaultModels.lorentz(gamma, centres);
    }
}
