package org.greenmesh.solvers.continuation;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Matsubara;

/** Matsubara data as values of S(z) = ∫X/(z − ω) above the real axis. */
final class UpperHalf {
    private UpperHalf() {}

    /** Returns S under each positive frequency. A negative one gives the conjugate, and the two are averaged. */
    static NavigableMap<Double, Complex> of(ContinuationProblem problem, ImFreq mesh) {
        boolean bosonic = problem.kernel().isBosonic();
        Matsubara zero = new Matsubara(mesh.beta(), mesh.statistics(), 0);
        Checks.require(!bosonic || mesh.contains(zero), "bosonic data must include the frequency 0 for this method");
        double origin = bosonic ? problem.data().getReal(mesh.locate(zero)) : 0;
        TreeMap<Double, Complex> values = new TreeMap<>();
        for (int i = 0; i < mesh.size(); i++) {
            Matsubara point = mesh.point(i);
            if (point.omega() != 0) {
                Complex value = bosonic
                        ? problem.data().get(i).subtract(origin).divide(point.z())
                        : problem.data().get(i);
                value = problem.kernel().isSymmetric() ? Complex.ofCartesian(0, value.getImaginary()) : value;
                values.merge(
                        Math.abs(point.omega()),
                        point.omega() > 0 ? value : value.conj(),
                        (a, b) -> a.add(b).divide(2));
            }
        }
        return values;
    }
}
