package org.greenmesh.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.greenmesh.interop.text.Measurement;
import org.greenmesh.mesharray.Fit;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.ImTime;

/** Words for a fit that should not be trusted: an error if it is plainly wrong, and warnings if it is doubtful. */
final class FitReview {
    private static final double POOR_CHI_SQUARED = 4;
    private static final double WIDER = 4;
    private static final double GROSS = 0.02;

    private FitReview() {}

    static List<String> warnings(
            Measurement data, Fit fit, ImaginaryBasis basis, DoubleFunction<ImaginaryBasis> bases) {
        double size = data.values().maxAbs();
        boolean significant = fit.residual() > 10 * basis.eps() * size
                && fit.reducedChiSquared().orElse(Double.MAX_VALUE) > POOR_CHI_SQUARED;
        List<String> warnings = new ArrayList<>();
        if (significant) {
            boolean tooNarrow = widerResidual(data, basis, bases) < fit.residual() / 3;
            String miss = String.format(Locale.ROOT, "the fit misses the data by %.2g", fit.residual())
                    + (tooNarrow
                            ? ", and a wider basis does much better: raise --wmax, or subtract any constant in frequency"
                            : "; check --beta, --boson, --wmax, the error bars and the order of the columns");
            if (fit.residual() > GROSS * size && (tooNarrow || data.errors().isPresent())) {
                throw new IllegalArgumentException(miss);
            }
            if (tooNarrow || data.errors().isPresent() || fit.residual() > GROSS * size) {
                warnings.add(miss);
            }
        }
        if (data.values().mesh(0) instanceof ImTime times && times.grid().max() < 0.9 * times.beta()) {
            warnings.add("the data end at tau=" + times.grid().max() + ", and the rest is extrapolated; check --beta");
        }
        if (fit.uncertainty() > 0.05 * basis.toImTime(fit.coefficients()).maxAbs()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the data fix G(tau) only to about %.2g at its worst; add points or lower --wmax",
                    fit.uncertainty()));
        }
        return warnings;
    }

    /** Noise stays when the basis is widened, but a misfit from too small a wmax goes. */
    private static double widerResidual(Measurement data, ImaginaryBasis basis, DoubleFunction<ImaginaryBasis> bases) {
        try {
            return bases.apply(WIDER * basis.wmax())
                    .fit(data.values(), data.fitOptions())
                    .residual();
        } catch (IllegalArgumentException tooWideForTheData) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
