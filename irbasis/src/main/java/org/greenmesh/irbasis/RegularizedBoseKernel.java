package org.greenmesh.irbasis;

import org.apache.commons.numbers.core.DD;
import org.greenmesh.meshgrids.Statistics;

/** See {@link Kernel#regularizedBose}. */
record RegularizedBoseKernel(@Override double lambda) implements Kernel.Precise {

    @Override
    public double value(double t, double y) {
        double energy = lambda * Math.abs(y);
        return energy == 0
                ? 1 / lambda
                : -Math.abs(y) * StrictMath.exp(-energy * (y < 0 ? 1 - t : t)) / StrictMath.expm1(-energy);
    }

    @Override
    public DD value(DD t, DD y) {
        if (y.isZero()) {
            return DD.ONE.divide(lambda);
        }
        DD exponent = y.abs().multiply(-lambda);
        DD decay = DoubleDouble.exp(exponent.multiply(y.hi() < 0 ? DD.ONE.subtract(t) : t));
        return decay.multiply(y.abs()).divide(DoubleDouble.expm1(exponent).negate());
    }

    @Override
    public int energyPower() {
        return 1;
    }

    @Override
    public boolean supports(Statistics statistics) {
        return statistics == Statistics.BOSON;
    }

    @Override
    public double spectralFactor(Statistics statistics, double y) {
        return y;
    }
}
