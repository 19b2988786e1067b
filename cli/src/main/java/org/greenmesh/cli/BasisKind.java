package org.greenmesh.cli;

import org.greenmesh.dlr.Dlr;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.mesharray.ImaginaryBasis;
import org.greenmesh.meshgrids.Statistics;

/** The bases that the commands offer. */
enum BasisKind {
    DLR,
    IR;

    ImaginaryBasis create(double beta, Statistics statistics, double wmax, double eps) {
        return this == DLR ? Dlr.of(beta, statistics, wmax, eps) : IrBasis.of(beta, statistics, wmax, eps);
    }
}
