package org.greenmesh.meshgrids;

/** Ascending nodes on [−1, 1] with their quadrature weights. */
@SuppressWarnings("ArrayRecordComponent")
record PanelNodes(String family, double[] nodes, double[] weights) {
    static final int MAX_ORDER = 10_000;

    /** Newton's method on Pₙ costs O(n²); Commons Math's factory builds every lower order first, which is O(n³). */
    static PanelNodes gaussLegendre(int order) {
        double[] nodes = new double[checkOrder(order)];
        double[] weights = new double[order];
        for (int i = 0; 2 * i < order; i++) {
            double x = 2 * i + 1 == order ? 0 : Math.cos(Math.PI * (i + 0.75) / (order + 0.5));
            double slope = 1;
            for (int iteration = 0, polished = 0; iteration < 100 && polished < 2; iteration++) {
                double previous = 1;
                double current = x;
                for (int k = 2; k <= order; k++) {
                    double next = ((2 * k - 1) * x * current - (k - 1) * previous) / k;
                    previous = current;
                    current = next;
                }
                slope = order * (previous - x * current) / ((1 - x) * (1 + x));
                x -= current / slope;
                polished += Math.abs(current / slope) < 1e-14 ? 1 : 0;
            }
            nodes[i] = -x;
            nodes[order - 1 - i] = x;
            weights[i] = 2 / ((1 - x) * (1 + x) * slope * slope);
            weights[order - 1 - i] = weights[i];
        }
        return new PanelNodes("Gauss-Legendre", nodes, weights);
    }

    /** The roots of Tₙ, with Fejér's first rule. */
    static PanelNodes chebyshev(int order) {
        double[] nodes = new double[checkOrder(order)];
        double[] weights = new double[order];
        for (int i = 0; 2 * i < order; i++) {
            double angle = Math.PI * (i + 0.5) / order;
            double sum = 0;
            for (int k = order / 2; k >= 1; k--) {
                sum += Math.cos(2 * k * angle) / (4.0 * k * k - 1);
            }
            nodes[i] = Math.sin(Math.PI * (2 * i + 1 - order) / (2.0 * order));
            nodes[order - 1 - i] = -nodes[i];
            weights[i] = 2 * (1 - 2 * sum) / order;
            weights[order - 1 - i] = weights[i];
        }
        return new PanelNodes("Chebyshev", nodes, weights);
    }

    private static int checkOrder(int order) {
        if (order < 1 || order > MAX_ORDER) {
            throw new IllegalArgumentException("a panel takes from 1 to " + MAX_ORDER + " points, but got " + order);
        }
        return order;
    }
}
