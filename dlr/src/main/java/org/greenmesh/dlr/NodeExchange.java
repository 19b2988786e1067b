package org.greenmesh.dlr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Improves interpolation nodes that several families of functions share. Greedy choices can leave the last node with no
 * place that suits every family; exchanging nodes while the product of the determinants grows removes that risk.
 */
final class NodeExchange {
    private static final double WORTHWHILE_GAIN = 1.02;

    /** For each family, the cardinal functions [candidate][column]: each is 1 on its own node and 0 on the others. */
    private final List<double[][]> cardinals;
    /** For each family, the column of each node, or −1 for a node that the family does not need. */
    private final List<int[]> columns = new ArrayList<>();

    private final int[] nodes;

    /** Takes {@code [family][candidate][function]}, which it overwrites, and the nodes to start from. */
    private NodeExchange(List<double[][]> values, int[] nodes) {
        this.cardinals = values;
        this.nodes = nodes.clone();
        for (double[][] family : values) {
            BitSet taken = new BitSet();
            int[] assigned = new int[nodes.length];
            for (int node = 0; node < nodes.length; node++) {
                double[] row = family[nodes[node]];
                assigned[node] = IntStream.range(0, row.length)
                        .filter(k -> !taken.get(k) && row[k] != 0)
                        .reduce((a, b) -> Math.abs(row[b]) > Math.abs(row[a]) ? b : a)
                        .orElse(-1);
                if (assigned[node] >= 0) {
                    taken.set(assigned[node]);
                    pivot(family, nodes[node], assigned[node]);
                }
            }
            columns.add(assigned);
        }
    }

    /** Returns better nodes, ascending. The first {@code fixed} of those given stay. */
    static int[] improve(List<double[][]> values, int[] nodes, int fixed) {
        NodeExchange exchange = new NodeExchange(values, nodes);
        boolean improved = true;
        while (improved) {
            improved = false;
            for (int node = fixed; node < nodes.length; node++) {
                improved |= exchange.move(node);
            }
        }
        return Arrays.stream(exchange.nodes).sorted().toArray();
    }

    /** Moving a node multiplies each determinant by the value of its cardinal function at the new place. */
    private boolean move(int node) {
        int best = -1;
        double greatest = WORTHWHILE_GAIN;
        for (int candidate = 0; candidate < cardinals.get(0).length; candidate++) {
            double gain = 1;
            for (int f = 0; f < cardinals.size(); f++) {
                int column = columns.get(f)[node];
                gain *= column < 0 ? 1 : Math.abs(cardinals.get(f)[candidate][column]);
            }
            if (gain > greatest) {
                greatest = gain;
                best = candidate;
            }
        }
        if (best < 0) {
            return false;
        }
        nodes[node] = best;
        for (int f = 0; f < cardinals.size(); f++) {
            if (columns.get(f)[node] >= 0) {
                pivot(cardinals.get(f), best, columns.get(f)[node]);
            }
        }
        return true;
    }

    private static void pivot(double[][] family, int candidate, int column) {
        double[] pivotRow = family[candidate].clone();
        for (double[] row : family) {
            double factor = row[column] / pivotRow[column];
            for (int k = 0; k < row.length; k++) {
                row[k] -= factor * pivotRow[k];
            }
            row[column] = factor;
        }
    }
}
