package org.greenmesh.irbasis;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;

/** The default nodes of a basis of L functions: the places where the first function left out changes sign. */
final class SamplingPoints {
    private static final double GROWTH = 1.03;

    private SamplingPoints() {}

    static ImTime times(IrFunctions functions) {
        IrMesh mesh = functions.coefficientMesh();
        int wanted = Math.max(
                2 * count(functions, 1, Augmentation.TAU_CONSTANT) - 1,
                2 * count(functions, -1, Augmentation.TAU_LINEAR));
        return ImTime.of(mesh.beta(), mesh.statistics(), roots(functions.u(wanted), wanted));
    }

    /** Symmetric nodes determine the even and the odd functions apart, so there must be enough for each kind. */
    private static int count(IrFunctions functions, int parity, Augmentation... sameParity) {
        return (int) (IntStream.range(0, functions.count)
                        .filter(l -> functions.mode(l).parity() == parity)
                        .count()
                + Stream.of(sameParity)
                        .filter(functions.coefficientMesh().augmentations()::contains)
                        .count());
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
        // A constant in frequency is real, like the odd fermionic and the even bosonic functions.
        int wanted = zeta == 1
                ? 2 * Math.max(count(functions, 1), count(functions, -1, Augmentation.FREQUENCY_CONSTANT))
                : Math.max(
                        2 * count(functions, 1, Augmentation.TAU_CONSTANT, Augmentation.FREQUENCY_CONSTANT) - 1,
                        2 * count(functions, -1, Augmentation.TAU_LINEAR) + 1);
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
