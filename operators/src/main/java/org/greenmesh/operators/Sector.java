package org.greenmesh.operators;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A set of basis states of a {@link HilbertSpace}, numbered in ascending order. Immutable.
 *
 * <p>It stores the upper and the lower halves of its states apart, which for most sectors takes about the square root
 * of their number.
 */
public final class Sector {
    /** The distinct upper halves, ascending. The states of each form a block. */
    final long[] uppers;
    /** The lower halves of each block, ascending. Blocks with equal halves share one array. */
    final List<long[]> lowers;

    final int[] offsets;
    private final HilbertSpace space;
    private final long lowerMask;

    Sector(HilbertSpace space, long[] uppers, List<long[]> lowers) {
        this.space = space;
        this.uppers = uppers;
        this.lowers = lowers;
        lowerMask = space.lowerMask();
        offsets = new int[uppers.length + 1];
        for (int block = 0; block < uppers.length; block++) {
            offsets[block + 1] = offsets[block] + lowers.get(block).length;
        }
    }

    /** Returns the sector of some states, given in any order. */
    public static Sector of(HilbertSpace space, long... states) {
        if (states.length == 0) {
            throw new IllegalArgumentException("a sector needs at least 1 state");
        }
        for (long state : states) {
            if (space.state(space.levels(state)) != state) {
                throw new IllegalArgumentException(state + " is no state of " + space);
            }
        }
        return ofAscending(space, Arrays.stream(states).sorted().distinct().toArray());
    }

    static Sector ofAscending(HilbertSpace space, long[] states) {
        long mask = space.lowerMask();
        LongStream.Builder uppers = LongStream.builder();
        List<long[]> lowers = new ArrayList<>();
        Map<LongBuffer, long[]> known = new HashMap<>();
        for (int from = 0, to = 0; from < states.length; from = to) {
            while (to < states.length && (states[to] & ~mask) == (states[from] & ~mask)) {
                to++;
            }
            long[] halves =
                    Arrays.stream(states, from, to).map(state -> state & mask).toArray();
            uppers.add(states[from] & ~mask);
            lowers.add(known.computeIfAbsent(LongBuffer.wrap(halves), key -> halves));
        }
        return new Sector(space, uppers.build().toArray(), lowers);
    }

    /** Returns the space. */
    public HilbertSpace space() {
        return space;
    }

    /** Returns the number of states. */
    public int dimension() {
        return offsets[uppers.length];
    }

    /** Returns the state with a number. */
    public long state(int index) {
        if (index < 0 || index >= dimension()) {
            throw new IllegalArgumentException("index " + index + " is outside " + this);
        }
        int found = Arrays.binarySearch(offsets, index);
        int block = found >= 0 ? found : -found - 2;
        return uppers[block] | lowers.get(block)[index - offsets[block]];
    }

    /** Returns the number of a state, or −1 if it is not in this sector. */
    public int indexOf(long state) {
        int block = Arrays.binarySearch(uppers, state & ~lowerMask);
        int inBlock = block < 0 ? -1 : Arrays.binarySearch(lowers.get(block), state & lowerMask);
        return inBlock < 0 ? -1 : offsets[block] + inBlock;
    }

    /**
     * Compiles an operator that keeps this sector. It is real if all coefficients are.
     *
     * @throws IllegalArgumentException if it leads out of the sector, or has a mode that the space lacks
     */
    public CompiledOperator compile(Expression<?> operator) {
        return compile(operator, this);
    }

    /** Compiles an operator that leads from this sector into another of the same space, as c† does. */
    public CompiledOperator compile(Expression<?> operator, Sector target) {
        return compileParametric(operator.over(Ring.complex()), target).at(value -> value);
    }

    /** Compiles an operator once for all values of its coefficients. */
    public <T> ParametricOperator<T> compileParametric(Expression<T> operator) {
        return compileParametric(operator, this);
    }

    /** Compiles an operator from this sector into another, once for all values of its coefficients. */
    public <T> ParametricOperator<T> compileParametric(Expression<T> operator, Sector target) {
        if (!space.equals(target.space)) {
            throw new IllegalArgumentException(
                    "the sectors belong to different spaces: " + space + " and " + target.space);
        }
        return new ParametricOperator<>(operator, this, target);
    }

    /** Splits this sector into the smallest sets of basis states that a Hamiltonian keeps, visiting each state once. */
    public Partition partition(Expression<?> hamiltonian) {
        return Partition.of(this, hamiltonian);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sector that
                && space.equals(that.space)
                && Arrays.equals(uppers, that.uppers)
                && IntStream.range(0, uppers.length)
                        .allMatch(block -> Arrays.equals(lowers.get(block), that.lowers.get(block)));
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(uppers) + dimension();
    }

    @Override
    public String toString() {
        return "Sector(" + dimension() + " states of " + space.modes().size() + " modes)";
    }
}
