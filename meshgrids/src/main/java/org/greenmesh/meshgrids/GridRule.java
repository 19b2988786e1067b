package org.greenmesh.meshgrids;

/** How a grid integrates, interpolates and differentiates. Positions count along the ascending points {@code x}. */
sealed interface GridRule permits LinearRule, PanelRule {

    /** The ends of the pieces on each of which the interpolant is one polynomial. */
    double[] edges(double[] x);

    int degree();

    double weight(double[] x, int position);

    Terms interpolation(double[] x, double point);

    Terms derivative(double[] x, int position);

    /** Weights of consecutive positions, starting at {@code first}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Terms(int first, double... weights) {}
}
