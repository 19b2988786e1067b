package org.greenmesh.mesharray;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.SingularMatrixException;

/**
 * Arrays under names, such as the spin blocks of a Green's function, or under pairs of names, such as those of a
 * susceptibility. Blocks may have different meshes. It shares the arrays that it is given.
 *
 * <p>{@link #map(UnaryOperator)} and {@link #combine} apply any operation of this library to each block. An error names
 * its block. Two block functions combine when they have the same names, in any order.
 *
 * <pre>{@code
 * BlockFunction g = g0.combine(sigma, Dyson::green);
 * }</pre>
 */
public final class BlockFunction {
    private final List<List<String>> names;
    private final Map<List<String>, MeshArray> blocks = new LinkedHashMap<>();

    private BlockFunction(List<List<String>> names, Function<List<String>, MeshArray> block) {
        for (List<String> index : names) {
            if (index.isEmpty() || Set.copyOf(index).size() != index.size()) {
                throw new IllegalArgumentException(
                        "blocks need at least one name, and distinct ones, but got " + index);
            }
        }
        this.names = names;
        Stream<List<String>> keys = names.size() == 1
                ? names.get(0).stream().map(List::of)
                : names.get(0).stream().flatMap(first -> names.get(1).stream().map(second -> List.of(first, second)));
        keys.forEachOrdered(key -> blocks.put(key, inBlock(key, block)));
    }

    private static MeshArray inBlock(List<String> key, Function<List<String>, MeshArray> work) {
        try {
            return Objects.requireNonNull(work.apply(key), () -> "block " + key + " is null");
        } catch (SingularMatrixException e) {
            SingularMatrixException named = new SingularMatrixException("block " + key + ": " + e.getMessage());
            named.initCause(e);
            throw named;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("block " + key + ": " + e.getMessage(), e);
        }
    }

    /** Returns a function with one block index. */
    public static BlockFunction of(List<String> names, Function<String, MeshArray> block) {
        return new BlockFunction(List.of(List.copyOf(names)), key -> block.apply(key.get(0)));
    }

    /** Returns a function with two block indices, and a block for each pair. */
    public static BlockFunction of(
            List<String> firstNames, List<String> secondNames, BiFunction<String, String, MeshArray> block) {
        return new BlockFunction(
                List.of(List.copyOf(firstNames), List.copyOf(secondNames)), key -> block.apply(key.get(0), key.get(1)));
    }

    /** Returns the names along each block index: one list, or two. */
    public List<List<String>> names() {
        return names;
    }

    /** Returns the blocks under their one or two names, in row-major order. The map is unmodifiable; the arrays are not. */
    public Map<List<String>, MeshArray> blocks() {
        return Collections.unmodifiableMap(blocks);
    }

    /** Returns the block with a name for each block index. It is not a copy. */
    public MeshArray get(String... key) {
        return get(List.of(key));
    }

    private MeshArray get(List<String> key) {
        MeshArray block = blocks.get(key);
        if (block == null) {
            throw new IllegalArgumentException("there is no block " + key + ", only " + blocks.keySet());
        }
        return block;
    }

    /** Returns the results of an operation on each block. */
    public BlockFunction map(UnaryOperator<MeshArray> operation) {
        return new BlockFunction(names, key -> operation.apply(get(key)));
    }

    /** Returns the results of an operation on each block and its one or two names. */
    public BlockFunction mapNamed(BiFunction<List<String>, MeshArray, MeshArray> operation) {
        return new BlockFunction(names, key -> operation.apply(key, get(key)));
    }

    /** Returns the results of an operation on each block and the other function's block of that name. */
    public BlockFunction combine(BlockFunction other, BinaryOperator<MeshArray> operation) {
        if (!blocks.keySet().equals(other.blocks.keySet())) {
            throw new IllegalArgumentException("unequal blocks: " + blocks.keySet() + " and " + other.blocks.keySet());
        }
        return mapNamed((key, block) -> operation.apply(block, other.get(key)));
    }

    /** Returns a copy of every block. */
    public BlockFunction copy() {
        return map(MeshArray::copy);
    }

    /** Returns the sum. */
    public BlockFunction plus(BlockFunction other) {
        return combine(other, MeshArray::plus);
    }

    /** Returns the difference. */
    public BlockFunction minus(BlockFunction other) {
        return combine(other, MeshArray::minus);
    }

    /** Returns a real multiple. */
    public BlockFunction times(double factor) {
        return map(block -> block.times(factor));
    }

    /** Returns a complex multiple. */
    public BlockFunction times(Complex factor) {
        return map(block -> block.times(factor));
    }

    /** Returns the matrix product of each pair of blocks. */
    public BlockFunction matrixProduct(BlockFunction other) {
        return combine(other, MeshArray::matrixProduct);
    }

    /** Returns the matrix inverse of each block. */
    public BlockFunction inverse() {
        return map(MeshArray::inverse);
    }

    /** Returns the elementwise sum of all blocks. */
    public MeshArray sumOfBlocks() {
        return blocks.values().stream().reduce(MeshArray::plus).orElseThrow().copy();
    }

    /** Returns max |x| over all blocks. */
    public double maxAbs() {
        return blocks.values().stream().mapToDouble(MeshArray::maxAbs).max().orElseThrow();
    }

    /** Copies another function's values into these blocks, and returns this function. An error changes no block. */
    public BlockFunction assign(BlockFunction values) {
        List<MeshArray> targets = List.copyOf(blocks.values());
        if (targets.stream().distinct().count() != targets.size()) {
            throw new IllegalArgumentException(
                    "two blocks are one array, so they cannot take separate values; assign to a copy()");
        }
        // Copies, since one block's values may be another block of this very function.
        combine(combine(values, (target, source) -> Elementwise.operandFor(target, source.copy())), MeshArray::assign);
        return this;
    }

    /** Adds another function to these blocks, and returns this function. An error changes no block. */
    public BlockFunction addInPlace(BlockFunction other) {
        return assign(plus(other));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("BlockFunction");
        blocks.forEach((key, block) -> text.append("\n  ")
                .append(key)
                .append(block.isComplex() ? ": complex on " : ": real on ")
                .append(block.meshes()));
        return text.toString();
    }
}
