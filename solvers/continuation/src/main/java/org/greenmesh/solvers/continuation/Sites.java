package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;

/** The fine grid that stochastic methods put their weight on. Sites for negative weight follow those for positive. */
final class Sites {
    final ReducedKernel kernel;
    final double[] omegas;
    final int positive;
    final double[] table;
    final double norm;

    Sites(ReducedKernel kernel, double[] omegas, int positive) {
        this.kernel = kernel;
        this.omegas = omegas;
        this.positive = positive;
        table = kernel.table(omegas);
        norm = kernel.norm();
    }

    /** Takes the given sites, or else so many that are spaced evenly in the integral of a density. */
    static Sites of(ContinuationProblem problem, int count, List<Double> given, MeshArray density) {
        Grid range = problem.mesh.grid();
        double[] all = given.isEmpty()
                ? quantiles(problem, density.toArray(), count)
                : given.stream()
                        .mapToDouble(x -> x)
                        .filter(x -> x >= range.min() && x <= range.max())
                        .sorted()
                        .toArray();
        double[] open =
                Arrays.stream(all).filter(omega -> !problem.isExcluded(omega)).toArray();
        double[] negative = !problem.prior.signed()
                ? new double[0]
                : problem.prior.excluded().isEmpty()
                        ? all
                        : Arrays.stream(all).filter(problem::isExcluded).toArray();
        Checks.require(
                open.length > 1 && (negative.length > 1 || !problem.prior.signed()),
                "the excluded intervals leave no room for the spectrum within the real mesh");
        return new Sites(
                new ReducedKernel(problem),
                DoubleStream.concat(Arrays.stream(open), Arrays.stream(negative))
                        .toArray(),
                open.length);
    }

    static MeshArray flat(ContinuationProblem problem) {
        return MeshArray.zerosReal(problem.mesh).fill(1);
    }

    private static double[] quantiles(ContinuationProblem problem, double[] density, int count) {
        Memory.require(40.0 * count, count + " sites");
        double[] omega = problem.mesh.values();
        double[] below = new double[omega.length];
        for (int i = 1; i < omega.length; i++) {
            below[i] = below[i - 1] + (density[i - 1] + density[i]) * (omega[i] - omega[i - 1]);
        }
        double[] sites = new double[count];
        for (int site = 0, i = 1; site < count; site++) {
            double share = below[omega.length - 1] * (site + 0.5) / count;
            while (below[i] < share) {
                i++;
            }
            sites[site] = omega[i - 1] + (omega[i] - omega[i - 1]) * (share - below[i - 1]) / (below[i] - below[i - 1]);
        }
        return sites;
    }

    /** Shares each site's weight between its two neighbours on the mesh, which keeps the norm and the first moment. */
    double[] onMesh(double[] weights) {
        double[] omega = kernel.problem.mesh.values();
        double[] widths = kernel.problem.weights();
        double[] density = new double[omega.length];
        for (int site = 0, i = 1; site < omegas.length; site++) {
            i = site == positive ? 1 : i;
            while (omega[i] < omegas[site]) {
                i++;
            }
            double share = (omegas[site] - omega[i - 1]) / (omega[i] - omega[i - 1]);
            density[i] += weights[site] * share;
            density[i - 1] += weights[site] * (1 - share);
        }
        Arrays.setAll(density, i -> density[i] / widths[i]);
        return density;
    }

    /** Returns the mean of independent runs, each given by weights on the sites, with its standard error if there are several. */
    ContinuationResult average(
            List<double[]> runs, UnaryOperator<double[]> smoothing, Map<String, Matrix> diagnostics) {
        double[] mean = new double[omegas.length];
        double share = 1.0 / runs.size();
        for (double[] run : runs) {
            for (int site = 0; site < mean.length; site++) {
                mean[site] += share * run[site];
            }
        }
        double[] spectrum = smoothing.apply(onMesh(mean));
        List<double[]> spectra = runs.stream().map(this::onMesh).map(smoothing).toList();
        MeshArray band = MeshArray.tabulateRealIndexed(
                List.of(kernel.problem.mesh),
                i -> Math.sqrt(spectra.stream()
                                .mapToDouble(run -> Math.pow(run[i[0]] - spectrum[i[0]], 2))
                                .sum()
                        / runs.size()
                        / Math.max(1, runs.size() - 1)));
        return ContinuationResult.ofWeights(
                kernel.problem,
                spectrum,
                omegas,
                mean,
                kernel.rebuild(omegas, mean),
                Optional.of(band).filter(spread -> runs.size() > 1),
                diagnostics);
    }
}
