package org.greenmesh.operators;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.greenmesh.linalg.Memory;

/** Lists the halves of the states with given charges, entering only the branches that hold some. */
final class StateEnumeration {
    private static final int MAX_TOTALS = 2_000_000;

    private final HilbertSpace space;
    private final List<Charge> charges;
    private final List<Long> target;
    /** For each m, how many ways the modes before m have to carry each total. */
    private final List<Map<List<Long>, Double>> ways = new ArrayList<>();

    StateEnumeration(HilbertSpace space, List<Charge> charges) {
        this.space = space;
        this.charges = charges;
        target = charges.stream().map(charge -> charge.total).toList();
        ways.add(Map.of(Collections.nCopies(charges.size(), 0L), 1.0));
        for (int m = 0; m < space.modes().size(); m++) {
            Map<List<Long>, Double> next = new HashMap<>();
            int later = m + 1;
            List<LongSummaryStatistics> rest =
                    charges.stream().map(charge -> charge.range(later)).toList();
            for (Map.Entry<List<Long>, Double> known : ways.get(m).entrySet()) {
                for (int level = 0; level < space.modes().get(m).dimension(); level++) {
                    List<Long> totals = shifted(known.getKey(), m, level, 1);
                    if (IntStream.range(0, totals.size())
                            .allMatch(c ->
                                    target.get(c) - totals.get(c) >= rest.get(c).getMin()
                                            && target.get(c) - totals.get(c)
                                                    <= rest.get(c).getMax())) {
                        next.merge(totals, known.getValue(), Double::sum);
                    }
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the search for the sector was interrupted");
                }
                if (next.size() > MAX_TOTALS) {
                    throw new IllegalArgumentException(
                            "these quantities take over " + MAX_TOTALS + " different values, which is past the limit");
                }
            }
            ways.add(next);
        }
    }

    private List<Long> shifted(List<Long> totals, int mode, int level, int sign) {
        return totals.isEmpty()
                ? totals
                : IntStream.range(0, totals.size())
                        .mapToObj(c -> totals.get(c) + sign * charges.get(c).ofLevel[mode][level])
                        .toList();
    }

    double count() {
        return ways.get(space.modes().size()).getOrDefault(target, 0.0);
    }

    Sector sector() {
        if (count() == 0) {
            throw new IllegalArgumentException("no state has these values of the quantities, so the sector is empty");
        }
        String name = String.format(Locale.ROOT, "one vector of a sector of %.0f states", count());
        Memory.require(8 * count(), name);
        if (count() > (1 << 30) - 1) {
            throw new IllegalArgumentException(name + " is past the limit of 2^30 - 1 elements");
        }
        LongStream.Builder uppers = LongStream.builder();
        List<long[]> lowers = new ArrayList<>();
        Map<List<Long>, long[]> byTotals = new HashMap<>();
        int middle = space.middle();
        descend(space.modes().size(), middle, 0, target, (upper, rest) -> {
            uppers.add(upper);
            lowers.add(byTotals.computeIfAbsent(rest, totals -> {
                LongStream.Builder states = LongStream.builder();
                descend(middle, 0, 0, totals, (lower, none) -> states.add(lower));
                return states.build().toArray();
            }));
        });
        return new Sector(space, uppers.build().toArray(), lowers);
    }

    /** Chooses the levels of the modes from {@code end − 1} down to {@code start}, so that states come out ascending. */
    private void descend(int end, int start, long state, List<Long> rest, BiConsumer<Long, List<Long>> found) {
        if (end == start) {
            found.accept(state, rest);
            return;
        }
        for (int level = 0; level < space.modes().get(end - 1).dimension(); level++) {
            List<Long> left = shifted(rest, end - 1, level, -1);
            if (ways.get(end - 1).containsKey(left)) {
                descend(end - 1, start, state + ((long) level << space.shift(end - 1)), left, found);
            }
        }
    }
}
