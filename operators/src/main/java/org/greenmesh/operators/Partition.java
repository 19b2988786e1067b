package org.greenmesh.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.greenmesh.linalg.Memory;

/** The invariant subspaces of a Hamiltonian within a sector, in the order of their first states. Immutable. */
public final class Partition {
    private final Sector whole;
    private final int[] sectorOf;
    private final List<Sector> sectors;

    /**
     * An operator has matrix elements from one subspace to another.
     *
     * @param from the number of the subspace that it acts on
     * @param to the number of the subspace that it leads to
     */
    public record Connection(int from, int to) {}

    /** Takes a forest in which each state points to one that is no later. */
    private Partition(Sector whole, int[] forest) {
        this.whole = whole;
        sectorOf = forest;
        List<LongStream.Builder> states = new ArrayList<>();
        for (int index = 0; index < forest.length; index++) {
            if (forest[index] == index) {
                sectorOf[index] = states.size();
                states.add(LongStream.builder());
            } else {
                sectorOf[index] = sectorOf[forest[index]];
            }
            states.get(sectorOf[index]).add(whole.state(index));
        }
        sectors = states.stream()
                .map(builder ->
                        Sector.ofAscending(whole.space(), builder.build().toArray()))
                .toList();
    }

    static Partition of(Sector whole, Expression<?> hamiltonian) {
        Memory.require(24.0 * whole.dimension(), "a partition of " + whole);
        Transitions transitions = new Transitions(whole.space(), hamiltonian.over(Ring.complex()));
        int[] forest = IntStream.range(0, whole.dimension()).toArray();
        for (int index = 0; index < forest.length; index++) {
            int from = index;
            transitions.forEach(whole.state(index), whole, to -> join(forest, from, to));
        }
        return new Partition(whole, forest);
    }

    private static int root(int[] forest, int element) {
        int at = element;
        while (forest[at] != at) {
            forest[at] = forest[forest[at]];
            at = forest[at];
        }
        return at;
    }

    private static boolean join(int[] forest, int first, int second) {
        int a = root(forest, first);
        int b = root(forest, second);
        forest[Math.max(a, b)] = Math.min(a, b);
        return a != b;
    }

    /** Returns the subspaces. */
    public List<Sector> sectors() {
        return sectors;
    }

    /** Returns the number of the subspace that holds a state. */
    public int sectorOf(long state) {
        int index = whole.indexOf(state);
        if (index < 0) {
            throw new IllegalArgumentException("the state " + state + " is not in " + whole);
        }
        return sectorOf[index];
    }

    /** Returns the pairs of subspaces that an operator connects, sorted. It must keep the sector that was split. */
    public List<Connection> connections(Expression<?> operator) {
        Transitions transitions = new Transitions(whole.space(), operator.over(Ring.complex()));
        Set<Connection> found =
                new TreeSet<>(Comparator.comparingInt(Connection::from).thenComparingInt(Connection::to));
        for (int index = 0; index < sectorOf.length; index++) {
            int from = sectorOf[index];
            transitions.forEach(whole.state(index), whole, to -> found.add(new Connection(from, sectorOf[to])));
        }
        return List.copyOf(found);
    }

    /** Returns the finest coarser partition in which each operator and its adjoint lead from a subspace to at most one. */
    public Partition mergedFor(List<? extends Expression<?>> operators) {
        List<List<Connection>> maps = operators.stream()
                .flatMap(operator -> Stream.of(connections(operator), connections(operator.adjoint())))
                .toList();
        int[] merged = IntStream.range(0, sectors.size()).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (List<Connection> map : maps) {
                Map<Integer, Integer> images = new HashMap<>();
                for (Connection connection : map) {
                    changed |= join(
                            merged,
                            images.computeIfAbsent(root(merged, connection.from()), key -> connection.to()),
                            connection.to());
                }
            }
        }
        return new Partition(
                whole,
                Arrays.stream(sectorOf)
                        .map(sector ->
                                whole.indexOf(sectors.get(root(merged, sector)).state(0)))
                        .toArray());
    }
}
