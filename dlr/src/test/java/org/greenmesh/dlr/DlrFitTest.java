package org.greenmesh.dlr;

import org.greenmesh.contract.FitContract;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.Statistics;

class DlrFitTest extends FitContract {
    @Override
    protected ImaginaryBasis create(double beta, Statistics statistics, double wmax, double eps) {
        return Dlr.of(beta, statistics, wmax, eps);
    }
}
