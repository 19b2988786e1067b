package org.greenmesh.dlr;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.Statistics;

/**
 * Chooses a DLR's poles, then the times and frequencies that determine their coefficients.
 *
 * <p>The kernel splits into parts that are even and odd under τ → β − τ, each needed only for ω ≥ 0 and τ ≤ β/2. The
 * points ω = 0 and τ = β/2 are their own mirror images and serve the even part alone; without them, two nearly equal
 * poles around 0 would cost three digits of conditioning.
 *
 * <p>Nodes are chosen from the rows of an orthonormal basis of the chosen kernels, not of the kernels themselves. That
 * bounds how much interpolation amplifies the truncation error, to a factor below 10.
 */
final class NodeSelection {
    /** The bound on the kernel's residual, in units of ε. It puts the size near that of other DLR codes at equal ε. */
    private static final double RESIDUAL = 2.5;

    private final double beta;
    private final double wmax;
    private final ParticleHole symmetry;
    private final List<ParticleHole> parts;
    private final double[] poles;
    private final double[] times;

    NodeSelection(double beta, double wmax, double eps, ParticleHole symmetry) {
        this.beta = beta;
        this.wmax = wmax;
        this.symmetry = symmetry;
        this.parts = symmetry == ParticleHole.NONE ? List.of(ParticleHole.EVEN, ParticleHole.ODD) : List.of(symmetry);
        double[] finePoles = FineGrids.poles(beta, wmax);
        double[] fineTimes = FineGrids.times(beta, wmax);

        JointPivoting columns = new JointPivoting(parts.stream()
                .map(part -> timeKernels(part, finePoles, fineTimes))
                .toList());
        if (symmetry != ParticleHole.ODD) {
            columns.choose(0);
        }
        // A kernel of one symmetry has half the height of the whole, and at small Λ the odd one is only Λ/4 high.
        double height = symmetry == ParticleHole.NONE
                ? 1
                : symmetry == ParticleHole.EVEN ? 0.5 : StrictMath.tanh(beta * wmax / 2) / 2;
        // The count is a safeguard: no basis comes near it before its residual is pure rounding error.
        while (columns.count() < 2
                || (columns.exceeds(RESIDUAL * eps * height) && 2 * columns.count() < fineTimes.length)) {
            columns.chooseGreatestResidual();
        }
        poles = Arrays.stream(columns.pivots())
                .sorted()
                .mapToDouble(i -> finePoles[i])
                .toArray();

        int[] fixed = symmetry == ParticleHole.ODD ? new int[] {0} : new int[] {fineTimes.length - 1, 0};
        times = Arrays.stream(nodes(columns.basisRows(), fixed))
                .mapToDouble(i -> fineTimes[i])
                .toArray();
    }

    private double[][] timeKernels(ParticleHole part, double[] omegas, double[] taus) {
        DLRFreq mesh = DLRFreq.of(beta, Statistics.FERMION, part, omegas);
        double[][] kernels = new double[omegas.length][taus.length];
        for (int l = 0; l < omegas.length; l++) {
            for (int i = 0; i < taus.length; i++) {
                kernels[l][i] = mesh.timeKernel(l, taus[i]);
            }
        }
        return kernels;
    }

    /** Chooses as many candidates as there are poles, given the values of orthonormal functions at each. */
    private int[] nodes(List<double[][]> values, int[] fixed) {
        JointPivoting rows = new JointPivoting(values.stream()
                .map(family -> Arrays.stream(family).map(double[]::clone).toArray(double[][]::new))
                .toList());
        Arrays.stream(fixed).forEach(rows::choose);
        while (rows.count() < poles.length) {
            rows.chooseGreatestVolume();
        }
        return NodeExchange.improve(values, rows.pivots(), fixed.length);
    }

    DLRFreq poles(Statistics statistics) {
        DoubleStream mirrored = Arrays.stream(poles)
                .filter(omega -> symmetry == ParticleHole.NONE && omega > 0)
                .map(omega -> -omega);
        return DLRFreq.of(
                beta,
                statistics,
                symmetry,
                DoubleStream.concat(mirrored, Arrays.stream(poles)).sorted().toArray());
    }

    ImTime times(Statistics statistics) {
        DoubleStream mirrored = Arrays.stream(times)
                .filter(tau -> symmetry == ParticleHole.NONE && tau < beta / 2)
                .map(tau -> beta - tau);
        return ImTime.of(
                beta,
                statistics,
                DoubleStream.concat(Arrays.stream(times), mirrored).sorted().toArray());
    }

    ImFreq frequencies(Statistics statistics) {
        long[] fine = FineGrids.frequencies(beta, wmax);
        List<double[][]> values = parts.stream()
                .map(part -> JointPivoting.orthonormalRows(frequencyKernels(statistics, part, fine)))
                .toList();
        int[] fixed = statistics == Statistics.BOSON && symmetry == ParticleHole.ODD ? new int[0] : new int[] {0};
        long[] chosen =
                Arrays.stream(nodes(values, fixed)).mapToLong(i -> fine[i]).toArray();
        LongStream mirrored = Arrays.stream(chosen)
                .map(n -> -n - statistics.zeta())
                .filter(n -> symmetry == ParticleHole.NONE && n < 0);
        return ImFreq.of(
                beta,
                statistics,
                LongStream.concat(mirrored, Arrays.stream(chosen)).sorted().toArray());
    }

    /** Each part is purely real or purely imaginary. The weight |2n + ζ| undoes the decay of the kernel. */
    private double[][] frequencyKernels(Statistics statistics, ParticleHole part, long[] indices) {
        DLRFreq mesh = DLRFreq.of(beta, statistics, part, poles);
        double[][] kernels = new double[poles.length][indices.length];
        for (int l = 0; l < poles.length; l++) {
            for (int i = 0; i < indices.length; i++) {
                Complex value = mesh.frequencyKernel(l, indices[i]);
                kernels[l][i] = (value.getReal() + value.getImaginary())
                        * Math.max(2 * indices[i] + statistics.zeta(), 1)
                        / beta;
            }
        }
        return kernels;
    }
}
