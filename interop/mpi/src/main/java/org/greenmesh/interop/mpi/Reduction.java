package org.greenmesh.interop.mpi;

/** How the values of the ranks combine. Only a sum takes complex values. */
public enum Reduction {
    /** The sum. */
    SUM,
    /** The least. */
    MIN,
    /** The greatest. */
    MAX;

    double apply(double a, double b) {
        return this == SUM ? a + b : this == MIN ? Math.min(a, b) : Math.max(a, b);
    }
}
