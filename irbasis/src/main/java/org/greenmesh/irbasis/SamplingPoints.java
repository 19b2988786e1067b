package org.greenmesh.irbasis;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;

/** The default nodes of a basis of L functions: the places where the first function left out changes sign. */
final class SamplingPoints {
    private static final double GROWTH = 1.03;

    private SamplingPoints() {}

    static ImTime times(IrFunctions functions) {
        IrMesh mesh = functions.coefficientMesh();
        return ImTime.of(
                mesh.beta(), mesh.statistics(), roots(functions.u(functions.sizeInTime()), functions.sizeInTime()));
    }

    static double[] roots(PiecewiseLegendre function, int expected) {
        double[] roots = function.roots();
        if (roots.length < expected) {
            throw new IllegalArgumentException(
                    "the sampling points cannot determine the coefficients: singular function " + expected
                            + " of this kernel has only " + roots.length + " roots");
        }
        return roots;
    }

    /** Frequencies come in pairs, and bosons have n = 0 besides, so L is rounded up to even or to odd. */
    static ImFreq frequencies(IrFunctions functions) {
        IrMesh mesh = functions.coefficientMesh();
        int zeta = mesh.statistics().zeta();
        int wanted = mesh.size() + (mesh.size() + zeta + 1) % 2;
        KernelDiscretization.Mode mode = functions.mode(wanted);
        LongPredicate negative = n -> functions.integral(n).part(mode) < 0;
        TreeSet<Long> found = new TreeSet<>(zeta == 0 ? Set.of(0L) : Set.of());
        double last = 40 * functions.expansion.kernel().lambda() + (double) wanted * wanted;
        for (long n = 1L - zeta, next; n < last; n = next) {
            next = Math.max(n + 1, (long) (n * GROWTH));
            boolean sign = negative.test(n);
            if (sign != negative.test(next)) {
                long low = n;
                for (long high = next; high - low > 1; ) {
                    long middle = (low + high) / 2;
                    boolean before = negative.test(middle) == sign;
                    low = before ? middle : low;
                    high = before ? high : middle;
                }
                found.add(low);
            }
        }
        for (long n = 0; 2 * found.size() < wanted; n++) {
            found.add(n);
        }
        return ImFreq.of(
                mesh.beta(),
                mesh.statistics(),
                found.stream()
                        .flatMapToLong(n -> LongStream.of(n, -n - zeta))
                        .distinct()
                        .sorted()
                        .toArray());
    }
}
