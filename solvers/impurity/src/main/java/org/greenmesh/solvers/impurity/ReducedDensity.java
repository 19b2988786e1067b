package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.operators.Sector;

/** Traces the thermal states over all but some of their bits. */
final class ReducedDensity {
    private ReducedDensity() {}

    static Matrix ofImpurity(LowStates states) {
        Sectors sectors = states.sectors;
        int count = sectors.problem.flavours().size();
        int ups = (int)
                sectors.problem.flavours().stream().filter(sectors.up::contains).count();
        int shift = sectors.up.size();
        long[] patterns = LongStream.range(0, 1L << count)
                .map(bits -> (bits & ((1L << ups) - 1)) | bits >> ups << shift)
                .toArray();
        long upBath = (1L << shift) - (1L << ups);
        long downFlavours = patterns[patterns.length - 1] >> shift << shift;
        // The down flavours pass the up bath on their way to the front.
        return trace(
                states,
                patterns,
                state -> Long.bitCount(state & upBath) * Long.bitCount(state & downFlavours) % 2 != 0);
    }

    static Matrix ofPhonon(LowStates states) {
        int shift = states.sectors.up.size() + states.sectors.down.size();
        return trace(
                states,
                LongStream.rangeClosed(0, states.sectors.problem.quanta())
                        .map(n -> n << shift)
                        .toArray(),
                state -> false);
    }

    /** The patterns are the ascending values of the bits that stay. */
    private static Matrix trace(LowStates states, long[] patterns, LongPredicate negative) {
        long mask = Arrays.stream(patterns).reduce(0, (a, b) -> a | b);
        double[] rho = new double[2 * patterns.length * patterns.length];
        int width = states.sectors.complex ? 2 : 1;
        for (List<Integer> name : states.occupied()) {
            Sector sector = states.sectors.sector(name);
            Levels levels = states.levels(name);
            double[] weights = Arrays.stream(levels.energies, 0, states.kept(name))
                    .map(states::weight)
                    .toArray();
            for (int s = 0; s < sector.dimension(); s++) {
                long state = sector.state(s);
                int row = Arrays.binarySearch(patterns, state & mask);
                for (int column = 0; column < patterns.length; column++) {
                    long other = (state & ~mask) | patterns[column];
                    int t = sector.indexOf(other);
                    for (int n = 0; t >= 0 && n < weights.length; n++) {
                        double[] v = levels.vectors.get(n);
                        double weight = negative.test(state) == negative.test(other) ? weights[n] : -weights[n];
                        int at = 2 * (row * patterns.length + column);
                        rho[at] +=
                                weight * (v[width * s] * v[width * t] + (width == 1 ? 0 : v[2 * s + 1] * v[2 * t + 1]));
                        rho[at + 1] += width == 1 ? 0 : weight * (v[2 * s + 1] * v[2 * t] - v[2 * s] * v[2 * t + 1]);
                    }
                }
            }
        }
        return Matrix.copyOf(patterns.length, patterns.length, rho);
    }
}
