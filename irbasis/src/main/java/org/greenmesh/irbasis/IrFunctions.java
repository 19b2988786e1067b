package org.greenmesh.irbasis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.mesharray.BasisFunctions;
import org.greenmesh.mesharray.fourier.LegendrePolynomials;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Matsubara;

/** The functions of an {@link IrBasis} in physical units, augmentations first. */
final class IrFunctions implements BasisFunctions {
    final SingularValueExpansion expansion;
    final double wmax;
    /** The number of singular functions. */
    final int count;

    private final IrMesh mesh;
    private final int added;
    private final double beta;

    IrFunctions(SingularValueExpansion expansion, IrMesh mesh, double wmax) {
        this.expansion = expansion;
        this.mesh = mesh;
        this.wmax = wmax;
        added = mesh.augmentations().size();
        count = mesh.size() - added;
        beta = mesh.beta();
    }

    KernelDiscretization.Mode mode(int l) {
        List<KernelDiscretization.Mode> modes = expansion.result.modes;
        if (l >= modes.size()) {
            throw new IllegalArgumentException(
                    "the sampling points need singular function " + l + ", but " + expansion.kernel() + " has only "
                            + modes.size() + " above rounding error; raise eps, or implement Kernel.Precise");
        }
        return modes.get(l);
    }

    PiecewiseLegendre u(int l) {
        return new PiecewiseLegendre(
                expansion.result.times, mode(l).u(), mode(l).parity(), true, beta, 1 / Math.sqrt(beta));
    }

    PiecewiseLegendre v(int l) {
        return new PiecewiseLegendre(
                expansion.result.energies, mode(l).v(), mode(l).parity(), false, wmax, 1 / Math.sqrt(wmax));
    }

    double s(int l) {
        return mode(l).s()
                * Math.sqrt(beta * wmax)
                * Math.pow(wmax, expansion.kernel().energyPower());
    }

    double significance(int l) {
        return mode(l).s() / mode(0).s();
    }

    MatsubaraIntegral integral(long n) {
        return new MatsubaraIntegral(
                expansion.result.times,
                2 * new Matsubara(beta, mesh.statistics(), n).n()
                        + mesh.statistics().zeta());
    }

    @Override
    public IrMesh coefficientMesh() {
        return mesh;
    }

    /** A basis of the same functions but another size is cut, or padded with zeros. */
    @Override
    public Optional<Matrix> fromCoefficients(ImaginaryMesh<?> other) {
        return other instanceof IrMesh that
                        && that.kernel().equals(mesh.kernel())
                        && that.augmentations().equals(mesh.augmentations())
                ? Optional.of(Matrix.tabulateReal(mesh.size(), that.size(), (l, m) -> l == m ? 1 : 0))
                : Optional.empty();
    }

    @Override
    public int sizeInTime() {
        return mesh.size() - (mesh.augmentations().contains(Augmentation.FREQUENCY_CONSTANT) ? 1 : 0);
    }

    @Override
    public double typicalCoefficient(int l) {
        if (l >= added) {
            return Math.sqrt(beta) * significance(l - added);
        }
        return mesh.augmentations().get(l) == Augmentation.FREQUENCY_CONSTANT ? 1 / wmax : Math.sqrt(beta);
    }

    @Override
    public Matrix at(ImTime times) {
        Panels panels = expansion.result.times;
        double[][] rows = new double[times.size()][count];
        for (int i = 0; i < rows.length; i++) {
            double tau = times.value(i);
            double t = Math.min(tau, beta - tau) / beta;
            int panel = panels.locate(t);
            double[] p = LegendrePolynomials.values((t - panels.center(panel)) / panels.halfWidth(panel), Panels.ORDER);
            for (int l = 0; l < count; l++) {
                double[] u = mode(l).u();
                double sum = 0;
                for (int k = Panels.ORDER - 1; k >= 0; k--) {
                    sum += u[panel * Panels.ORDER + k] * p[k];
                }
                rows[i][l] = sum / Math.sqrt(beta) * (2 * tau > beta ? mode(l).parity() : 1);
            }
        }
        return Matrix.tabulateReal(
                rows.length,
                mesh.size(),
                (i, l) -> l >= added
                        ? rows[i][l - added]
                        : switch (mesh.augmentations().get(l)) {
                            case TAU_CONSTANT -> 1 / Math.sqrt(beta);
                            case TAU_LINEAR -> Math.sqrt(3 / beta) * (2 * times.value(i) / beta - 1);
                            case FREQUENCY_CONSTANT -> 0;
                        });
    }

    @Override
    public Matrix at(ImFreq frequencies) {
        Complex[][] rows = new Complex[frequencies.size()][mesh.size()];
        Threads.forEach(rows.length, i -> {
            Matsubara w = frequencies.point(i);
            MatsubaraIntegral integral = integral(w.n());
            Arrays.setAll(
                    rows[i],
                    l -> l >= added
                            ? integral.of(mode(l - added)).multiply(Math.sqrt(beta))
                            : switch (mesh.augmentations().get(l)) {
                                case TAU_CONSTANT -> Complex.ofCartesian(w.n() == 0 ? Math.sqrt(beta) : 0, 0);
                                case TAU_LINEAR ->
                                    Complex.ofCartesian(0, w.n() == 0 ? 0 : -2 * Math.sqrt(3 / beta) / w.omega());
                                case FREQUENCY_CONSTANT -> Complex.ONE;
                            });
        });
        return Matrix.of(rows);
    }
}
