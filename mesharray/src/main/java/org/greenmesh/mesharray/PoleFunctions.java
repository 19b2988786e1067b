package org.greenmesh.mesharray;

import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.DLRFreq;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ParticleHole;

/** The kernels of a mesh of poles. */
record PoleFunctions(DLRFreq coefficientMesh) implements BasisFunctions {

    @Override
    public Matrix at(ImTime times) {
        return Matrix.tabulateReal(
                times.size(), coefficientMesh.size(), (i, l) -> coefficientMesh.timeKernel(l, times.value(i)));
    }

    @Override
    public Matrix at(ImFreq frequencies) {
        return Matrix.tabulate(
                frequencies.size(),
                coefficientMesh.size(),
                (i, l) -> coefficientMesh.frequencyKernel(l, frequencies.n(i)));
    }

    @Override
    public ParticleHole symmetry() {
        return coefficientMesh.symmetry();
    }
}
