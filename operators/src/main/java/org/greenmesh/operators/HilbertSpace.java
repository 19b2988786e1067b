package org.greenmesh.operators;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The product of some modes. A basis state is a {@code long} that packs each mode's level into as few bits as hold it,
 * the first mode lowest, 63 bits in all. For fermions it is Π (c†ᵢ)^nᵢ |0⟩ with the first mode leftmost. Immutable; it
 * stores no states.
 *
 * <pre>{@code
 * Sector sector = HilbertSpace.of(h).where(Hamiltonians.number(8), 8).sector();
 * }</pre>
 */
public final class HilbertSpace {
    private final List<Mode> modes;
    private final Map<List<Object>, Integer> positions = new HashMap<>();
    private final int[] shifts;

    private HilbertSpace(List<Mode> modes) {
        this.modes = List.copyOf(modes);
        shifts = new int[modes.size() + 1];
        for (int m = 0; m < modes.size(); m++) {
            if (positions.put(List.of(modes.get(m).algebra(), modes.get(m).indices()), m) != null) {
                throw new IllegalArgumentException("the " + modes.get(m) + " is given twice");
            }
            shifts[m + 1] = shifts[m] + modes.get(m).bits();
        }
        if (bits() > 63) {
            throw new IllegalArgumentException(
                    "these " + modes.size() + " modes need " + bits() + " bits, past the limit of 63");
        }
    }

    /** Returns the space of these modes, in this order. */
    public static HilbertSpace of(List<Mode> modes) {
        return new HilbertSpace(modes);
    }

    /** Returns the space of an expression's fermions and spins, sorted by algebra and label. */
    public static HilbertSpace of(Expression<?> expression) {
        return of(expression, label -> {
            throw new IllegalArgumentException("the boson " + label + " needs a greatest number of quanta");
        });
    }

    /** Returns the space of an expression's modes, with each boson cut off at a number of quanta. */
    public static HilbertSpace of(Expression<?> expression, int maxQuanta) {
        return of(expression, label -> maxQuanta);
    }

    /** Returns the space of an expression's modes, with a number of quanta for each boson's label. */
    public static HilbertSpace of(Expression<?> expression, ToIntFunction<Indices> maxQuanta) {
        return of(expression.generators().stream()
                .map(g -> new Mode(
                        g.algebra(),
                        g.indices(),
                        g.algebra() instanceof SpinAlgebra spin
                                ? spin.twiceSpin() + 1
                                : g.algebra().equals(Ladder.BOSON) ? maxQuanta.applyAsInt(g.indices()) + 1 : 2))
                .distinct()
                .sorted(Comparator.comparing((Mode mode) -> mode.algebra().name())
                        .thenComparing(Mode::indices))
                .toList());
    }

    /** Returns the modes, in order. */
    public List<Mode> modes() {
        return modes;
    }

    /** Returns the number of bits of a state. */
    public int bits() {
        return shifts[modes.size()];
    }

    /** Returns the state with a level for each mode, in order. */
    public long state(int... levels) {
        if (levels.length != modes.size()
                || IntStream.range(0, levels.length)
                        .anyMatch(
                                m -> levels[m] < 0 || levels[m] >= modes.get(m).dimension())) {
            throw new IllegalArgumentException(Arrays.toString(levels) + " is no state of " + modes);
        }
        return IntStream.range(0, levels.length)
                .mapToLong(m -> (long) levels[m] << shifts[m])
                .sum();
    }

    /** Returns the level of each mode in a state. */
    public int[] levels(long state) {
        return IntStream.range(0, modes.size())
                .map(m -> (int) (state >>> shifts[m]) & ((1 << modes.get(m).bits()) - 1))
                .toArray();
    }

    /** Returns the sector of all states. */
    public Sector all() {
        return new Constraints(this, List.of()).sector();
    }

    /** Starts a sector in which an additive quantity, such as N, N↑ or S_z, has a value. */
    public Constraints where(Expression<?> quantity, double value) {
        return new Constraints(this, List.of()).where(quantity, value);
    }

    /** Returns the sector with a total number of fermions and bosons. */
    public Sector withParticles(int count) {
        return where(
                        Expression.of(
                                Ring.complex(),
                                modes.stream()
                                        .filter(mode -> mode.algebra() instanceof Ladder)
                                        .map(mode -> {
                                            Generator raising =
                                                    new Generator(mode.algebra(), Algebra.RAISING, mode.indices());
                                            return Term.of(1, raising, raising.withKind(Algebra.LOWERING));
                                        })
                                        .toList()),
                        count)
                .sector();
    }

    /** Values of additive quantities that together define a sector. Immutable. */
    public static final class Constraints {
        private final HilbertSpace space;
        private final List<Charge> charges;

        private Constraints(HilbertSpace space, List<Charge> charges) {
            this.space = space;
            this.charges = charges;
        }

        /** Adds a quantity: a sum of diagonal terms that each act on one mode, with values that are multiples of 1/120. */
        public Constraints where(Expression<?> quantity, double value) {
            return new Constraints(
                    space,
                    Stream.concat(charges.stream(), Stream.of(new Charge(space, quantity, value)))
                            .toList());
        }

        /** Returns the number of states, which may be 0 or too many for a sector. It is exact up to 2⁵³. */
        public double dimension() {
            return new StateEnumeration(space, charges).count();
        }

        /**
         * Returns the sector, without ever visiting the states outside it.
         *
         * @throws IllegalArgumentException if it is empty, or a vector of it would not fit in memory
         */
        public Sector sector() {
            return new StateEnumeration(space, charges).sector();
        }
    }

    int position(Generator generator) {
        Integer position = positions.get(List.of(generator.algebra(), generator.indices()));
        if (position == null) {
            throw new IllegalArgumentException("the " + generator.algebra().name() + " " + generator.indices()
                    + " is missing from the space, which has " + modes);
        }
        return position;
    }

    int shift(int position) {
        return shifts[position];
    }

    /** The first mode of the upper half, which sectors index apart from the lower. */
    int middle() {
        return IntStream.rangeClosed(0, modes.size())
                .filter(m -> 2 * shifts[m] >= bits())
                .findFirst()
                .orElseThrow();
    }

    long lowerMask() {
        return (1L << shifts[middle()]) - 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HilbertSpace that && modes.equals(that.modes);
    }

    @Override
    public int hashCode() {
        return modes.hashCode();
    }

    @Override
    public String toString() {
        return "HilbertSpace" + modes;
    }
}
