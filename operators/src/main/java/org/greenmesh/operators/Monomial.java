package org.greenmesh.operators;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The action of a product of generators on basis states: it adds a fixed number to the state, with an amplitude that is
 * a product over modes, times the parity of some fermions.
 *
 * @param factors the modes that it reads
 * @param parityMask the fermions that give a sign
 */
record Monomial(List<Factor> factors, long parityMask) {

    /** One mode's change of level, and its amplitude from each level. */
    record Factor(int position, int shift, int mask, int change, List<Double> amplitudes) {}

    /** A monomial, and the sign that putting it in this form gave. */
    record Signed(Monomial monomial, int sign) {}

    static Signed of(HilbertSpace space, List<Generator> product) {
        long fermions = IntStream.range(0, space.modes().size())
                .filter(m -> space.modes().get(m).algebra().equals(Ladder.FERMION))
                .mapToLong(m -> 1L << space.shift(m))
                .sum();
        Map<Integer, Factor> factors = new TreeMap<>();
        long parityMask = 0;
        long flipped = 0;
        int sign = 1;
        for (int k = product.size() - 1; k >= 0; k--) {
            Generator generator = product.get(k);
            int position = space.position(generator);
            Mode mode = space.modes().get(position);
            int shift = space.shift(position);
            Factor before = factors.getOrDefault(
                    position,
                    new Factor(position, shift, (1 << mode.bits()) - 1, 0, Collections.nCopies(mode.dimension(), 1.0)));
            List<Double> amplitudes = IntStream.range(0, mode.dimension())
                    .mapToObj(level ->
                            before.amplitudes.get(level) * mode.amplitude(generator.kind(), level + before.change)
                                    + 0.0)
                    .toList();
            int step = generator.kind() == Algebra.Z ? 0 : generator.kind() == Algebra.RAISING ? 1 : -1;
            factors.put(position, new Factor(position, shift, before.mask, before.change + step, amplitudes));
            if (mode.algebra().equals(Ladder.FERMION)) {
                long earlier = fermions & ((1L << shift) - 1);
                parityMask ^= earlier;
                sign *= Long.bitCount(flipped & earlier) % 2 == 0 ? 1 : -1;
                flipped ^= 1L << shift;
            }
        }
        return new Signed(new Monomial(List.copyOf(factors.values()), parityMask), sign);
    }

    /** Returns the part that acts on some bits. The amplitude of the whole is the product of those of its parts. */
    Monomial part(long bits) {
        return new Monomial(
                factors.stream()
                        .filter(factor -> ((bits >>> factor.shift) & 1) == 1)
                        .toList(),
                parityMask & bits);
    }

    long change() {
        long change = 0;
        for (Factor factor : factors) {
            change += (long) factor.change << factor.shift;
        }
        return change;
    }

    boolean isDiagonal() {
        return factors.stream().allMatch(factor -> factor.change == 0);
    }

    double amplitude(long state) {
        double amplitude = Long.bitCount(state & parityMask) % 2 == 0 ? 1 : -1;
        for (int k = 0; k < factors.size() && amplitude != 0; k++) {
            Factor factor = factors.get(k);
            amplitude *= factor.amplitudes.get((int) (state >>> factor.shift) & factor.mask);
        }
        return amplitude;
    }
}
