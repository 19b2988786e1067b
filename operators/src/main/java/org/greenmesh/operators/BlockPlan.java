package org.greenmesh.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.linalg.Memory;
import org.greenmesh.linalg.SparseMatrix;
import org.greenmesh.linalg.Threads;

/**
 * An operator as links between the blocks of two sectors. A term is a product of parts on the upper and the lower
 * halves of states: the upper part picks the source block, and the lower is a small matrix that many links share.
 * Applying it therefore ranks no state, and takes far less memory than its matrix.
 */
final class BlockPlan {
    private static final int STATES_PER_TASK = 1 << 14;
    private static final int BYTES_PER_LINK = 40;

    final Sector source;
    final Sector target;
    /** The source blocks from which some term leads outside the target. Other terms may cancel that. */
    final BitSet leaking = new BitSet();

    private final List<List<Link>> links = new ArrayList<>();
    private final List<List<Link>> diagonalLinks = new ArrayList<>();
    private final int[] taskStarts;
    /** The least power of two that holds any block. */
    private final int blockCapacity;

    private record Link(int term, double amplitude, int sourceOffset, LowerMap map) {}

    /** Arrays of halves are compared by identity, as equal ones are shared. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Blocks(long[] from, long[] to) {}

    BlockPlan(List<List<Generator>> products, Sector source, Sector target) {
        this.source = source;
        this.target = target;
        for (int block = 0; block < target.uppers.length; block++) {
            links.add(new ArrayList<>());
            diagonalLinks.add(new ArrayList<>());
        }
        long mask = source.space().lowerMask();
        long[] none = {};
        Map<Monomial, Map<Blocks, LowerMap>> maps = new HashMap<>();
        double bytes = 0;
        for (int term = 0; term < products.size(); term++) {
            Monomial.Signed signed = Monomial.of(source.space(), products.get(term));
            Monomial upper = signed.monomial().part(~mask);
            Monomial lower = signed.monomial().part(mask);
            Map<Blocks, LowerMap> known = maps.computeIfAbsent(lower, key -> new HashMap<>());
            List<List<Link>> kind = hasDiagonal() && signed.monomial().isDiagonal() ? diagonalLinks : links;
            for (int block = 0; block < source.uppers.length; block++) {
                double amplitude = signed.sign() * upper.amplitude(source.uppers[block]);
                if (amplitude == 0) {
                    continue;
                }
                int to = Arrays.binarySearch(target.uppers, source.uppers[block] + upper.change());
                int before = known.size();
                LowerMap map = known.computeIfAbsent(
                        new Blocks(source.lowers.get(block), to < 0 ? none : target.lowers.get(to)),
                        key -> new LowerMap(lower, key.from(), key.to()));
                bytes += BYTES_PER_LINK + (known.size() > before ? 16.0 * map.size() : 0);
                if (map.leaks) {
                    leaking.set(block);
                }
                if (map.size() > 0) {
                    kind.get(to).add(new Link(term, amplitude, source.offsets[block], map));
                }
            }
            if (bytes > 1e8) {
                Memory.require(
                        bytes * products.size() / (term + 1),
                        "an operator of " + products.size() + " terms on " + source);
            }
        }
        int longest = Stream.concat(source.lowers.stream(), target.lowers.stream())
                .mapToInt(block -> block.length)
                .max()
                .orElseThrow();
        blockCapacity = Integer.highestOneBit(2 * longest - 1);
        // Links from one block then follow one another, and share one copy of it.
        links.forEach(list ->
                list.sort(Comparator.comparingInt(Link::sourceOffset).thenComparingInt(link -> -link.map.reach())));
        taskStarts = IntStream.rangeClosed(0, target.uppers.length)
                .filter(b -> b == 0
                        || b == target.uppers.length
                        || target.offsets[b] / STATES_PER_TASK != target.offsets[b - 1] / STATES_PER_TASK)
                .toArray();
    }

    private boolean hasDiagonal() {
        return source.uppers == target.uppers;
    }

    private void forEachBlock(IntConsumer work) {
        Threads.forEach(
                taskStarts.length - 1,
                task -> IntStream.range(taskStarts[task], taskStarts[task + 1]).forEach(work));
    }

    /** Returns the sum of the diagonal terms for these coefficients, or an empty array if it is zero. */
    double[] diagonal(double[] coefficients) {
        if (diagonalLinks.stream().flatMap(List::stream).allMatch(link -> coefficients[link.term] == 0)) {
            return new double[0];
        }
        double[] diagonal = new double[target.dimension()];
        forEachBlock(block -> diagonalLinks
                .get(block)
                .forEach(link -> link.map.forEach((row, column, value) ->
                        diagonal[link.sourceOffset + row] += coefficients[link.term] * link.amplitude * value)));
        return diagonal;
    }

    /** Overwrites y with the operator for real coefficients times a real x. */
    void apply(double[] coefficients, double[] diagonal, double[] x, double[] y) {
        Threads.forEach(taskStarts.length - 1, task -> {
            double[] sum = new double[blockCapacity];
            double[] scratch = new double[blockCapacity];
            int loadedOffset = -1;
            int loaded = 0;
            for (int block = taskStarts[task]; block < taskStarts[task + 1]; block++) {
                int from = target.offsets[block];
                int count = target.offsets[block + 1] - from;
                for (int i = 0; i < count; i++) {
                    sum[i] = diagonal.length == 0 ? 0 : diagonal[from + i] * x[from + i];
                }
                for (Link link : links.get(block)) {
                    if (coefficients[link.term] != 0) {
                        if (link.sourceOffset != loadedOffset || link.map.reach() > loaded) {
                            loadedOffset = link.sourceOffset;
                            loaded = link.map.reach();
                            System.arraycopy(x, loadedOffset, scratch, 0, loaded);
                        }
                        link.map.addTo(sum, coefficients[link.term] * link.amplitude, scratch);
                    }
                }
                System.arraycopy(sum, 0, y, from, count);
            }
        });
    }

    /** Stores the matrix, one block of rows at a time. */
    SparseMatrix toSparse(double[] real, double[] imaginary, boolean complex) {
        record Entry(int column, int term, double value) {}
        double entries = links.stream()
                .flatMap(List::stream)
                .mapToDouble(link -> link.map.size())
                .sum();
        Memory.require(entries * (complex ? 20 : 12), "the stored matrix of an operator on " + source);
        SparseMatrix.Builder matrix = SparseMatrix.builder(target.dimension(), source.dimension(), complex);
        for (int block = 0; block < links.size(); block++) {
            List<List<Entry>> rows = Stream.<List<Entry>>generate(ArrayList::new)
                    .limit(target.lowers.get(block).length)
                    .toList();
            Stream.concat(diagonalLinks.get(block).stream(), links.get(block).stream())
                    .forEach(link -> link.map.forEach((row, column, value) -> rows.get(row)
                            .add(new Entry(link.sourceOffset + column, link.term, link.amplitude * value))));
            for (int row = 0; row < rows.size(); row++) {
                for (Entry entry : rows.get(row)) {
                    matrix.add(
                            target.offsets[block] + row,
                            entry.column(),
                            real[entry.term()] * entry.value(),
                            imaginary[entry.term()] * entry.value());
                }
            }
        }
        return matrix.build();
    }
}
