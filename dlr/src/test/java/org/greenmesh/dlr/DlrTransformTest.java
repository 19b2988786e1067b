package org.greenmesh.dlr;

import org.greenmesh.contract.TransformContract;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.Statistics;

class DlrTransformTest extends TransformContract {
    @Override
    protected ImaginaryBasis create(double beta, Statistics statistics, double wmax, double eps) {
        return Dlr.of(beta, statistics, wmax, eps);
    }
}
