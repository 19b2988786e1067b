package org.greenmesh.irbasis;

import org.apache.commons.numbers.core.DD;
import org.greenmesh.meshgrids.Statistics;

/** See {@link Kernel#logistic}. */
record LogisticKernel(@Override double lambda) implements Kernel.Precise {

    @Override
    public double value(double t, double y) {
        double energy = lambda * Math.abs(y);
        return StrictMath.exp(-energy * (y < 0 ? 1 - t : t)) / (1 + StrictMath.exp(-energy));
    }

    @Override
    public DD value(DD t, DD y) {
        DD exponent = y.abs().multiply(-lambda);
        DD decay = DoubleDouble.exp(exponent.multiply(y.hi() < 0 ? DD.ONE.subtract(t) : t));
        return exponent.hi() < DoubleDouble.NEGLIGIBLE_EXPONENT
                ? decay
                : decay.divide(DoubleDouble.exp(exponent).add(1));
    }

    @Override
    public double spectralFactor(Statistics statistics, double y) {
        return statistics == Statistics.FERMION ? 1 : Math.tanh(lambda * y / 2);
    }
}
