package org.greenmesh.irbasis;

import org.greenmesh.contract.FitContract;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.Statistics;

class IrFitTest extends FitContract {
    @Override
    protected ImaginaryBasis create(double beta, Statistics statistics, double wmax, double eps) {
        return IrBasis.of(beta, statistics, wmax, eps);
    }
}
