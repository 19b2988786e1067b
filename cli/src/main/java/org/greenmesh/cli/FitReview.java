package org.greenmesh.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.greenmesh.interop.text.Measurement;
import org.greenmesh.mesharray.Fit;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Mesh;

/** Words for a fit that should not be trusted: an error if it is plainly wrong, and warnings if it is doubtful. */
final class FitReview {
    private static final double POOR_CHI_SQUARED = 4;
    private static final double WIDER = 4;
    /** A wider basis fits noise a little better too, but lowers the total χ² by no more than a few. */
    private static final double CONVINCING_GAIN = 20;

    private static final double GROSS = 0.02;

    private FitReview() {}

    /** Frequencies at one β are also frequencies at its multiples, of which they then fill only every few. */
    static void checkPoints(Mesh<?> points) {
        if (points instanceof ImFreq mesh && mesh.size() > 2) {
            int zeta = mesh.statistics().zeta();
            long factor = mesh.points().stream()
                    .map(w -> BigInteger.valueOf(zeta == 1 ? 2 * w.n() + 1 : w.n()))
                    .reduce(BigInteger.ZERO, BigInteger::gcd)
                    .longValue();
            if (factor > 1) {
                throw new IllegalArgumentException("the file holds only one in " + factor + " frequencies of beta="
                        + mesh.beta() + "; they are those of beta=" + mesh.beta() / factor);
            }
        }
    }

    static List<String> warnings(
            Measurement data, Fit fit, ImaginaryBasis basis, DoubleFunction<ImaginaryBasis> bases) {
        double size = data.values().maxAbs();
        List<String> warnings = new ArrayList<>();
        if (fit.residual() > 10 * basis.eps() * size) {
            boolean tooNarrow = isTooNarrow(data, fit, basis, bases);
            boolean poor = tooNarrow || fit.reducedChiSquared().orElse(0) > POOR_CHI_SQUARED;
            boolean gross = fit.residual() > GROSS * size;
            String miss = String.format(Locale.ROOT, "the fit misses the data by %.2g", fit.residual())
                    + (tooNarrow
                            ? ", and a wider basis does clearly better: raise --wmax, or subtract any constant in frequency"
                            : "; check --beta, --boson, --wmax, the error bars and the order of the columns");
            if (poor && gross) {
                throw new IllegalArgumentException(miss);
            }
            if (poor || (gross && data.errors().isEmpty())) {
                warnings.add(miss);
            }
        }
        warnings.addAll(coverage(data.values().mesh(data.values().axisOf(ImaginaryMesh.class)), basis.wmax()));
        if (fit.uncertainty() > 0.05 * basis.toImTime(fit.coefficients()).maxAbs()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the data fix G(tau) only to about %.2g at its worst; add points or lower --wmax",
                    fit.uncertainty()));
        }
        return warnings;
    }

    private static List<String> coverage(Mesh<?> mesh, double wmax) {
        List<String> warnings = new ArrayList<>();
        if (mesh instanceof ImTime times) {
            double[] taus = Arrays.stream(times.values()).sorted().toArray();
            double step = IntStream.range(1, taus.length)
                    .mapToDouble(i -> taus[i] - taus[i - 1])
                    .max()
                    .orElse(0);
            if (Math.max(taus[0], times.beta() - taus[taus.length - 1]) > 1.01 * step) {
                warnings.add("the data cover only tau=" + taus[0] + " to " + taus[taus.length - 1]
                        + ", and the rest is extrapolated; check --beta");
            }
        } else if (mesh instanceof ImFreq frequencies) {
            Matsubara lowest = new Matsubara(frequencies.beta(), frequencies.statistics(), 0);
            if (!frequencies.contains(lowest) && !frequencies.contains(lowest.negate())) {
                warnings.add(
                        "the lowest frequency is missing, so G(tau) is extrapolated and may be far less certain than stated");
            }
            if (frequencies.points().stream().allMatch(w -> Math.abs(w.omega()) < wmax)) {
                warnings.add(
                        "the frequencies end below --wmax, so G(tau) near 0 and beta may be less certain than stated");
            }
        }
        return warnings;
    }

    /** Noise stays when the basis is widened, but a misfit from too small a wmax goes. */
    private static boolean isTooNarrow(
            Measurement data, Fit fit, ImaginaryBasis basis, DoubleFunction<ImaginaryBasis> bases) {
        Fit wider;
        try {
            wider = bases.apply(WIDER * basis.wmax()).fit(data.values(), data.fitOptions());
        } catch (IllegalArgumentException tooWideForTheData) {
            return false;
        }
        double equations = data.values().size() * (data.values().isComplex() ? 2.0 : 1.0);
        if (data.errors().isPresent()) {
            double chiSquared = wider.reducedChiSquared().orElseThrow();
            return equations * (fit.reducedChiSquared().orElseThrow() - chiSquared)
                    > CONVINCING_GAIN * Math.max(1, chiSquared);
        }
        return wider.residual() < fit.residual() / 1.5
                && 2 * equations * Math.log(fit.residual() / wider.residual()) > CONVINCING_GAIN;
    }
}
