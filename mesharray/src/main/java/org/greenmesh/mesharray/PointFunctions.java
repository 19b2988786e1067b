package org.greenmesh.mesharray;

import org.apache.commons.numbers.complex.Complex;

/** The types of the lambdas that {@link MeshArray#tabulate} takes for three and four axes. */
public final class PointFunctions {
    private PointFunctions() {}

    /** A complex function of three points. */
    @FunctionalInterface
    public interface Complex3<A, B, C> {
        /** Returns the value. */
        Complex apply(A a, B b, C c);
    }

    /** A complex function of four points. */
    @FunctionalInterface
    public interface Complex4<A, B, C, D> {
        /** Returns the value. */
        Complex apply(A a, B b, C c, D d);
    }

    /** A real function of three points. */
    @FunctionalInterface
    public interface Real3<A, B, C> {
        /** Returns the value. */
        double apply(A a, B b, C c);
    }

    /** A real function of four points. */
    @FunctionalInterface
    public interface Real4<A, B, C, D> {
        /** Returns the value. */
        double apply(A a, B b, C c, D d);
    }
}
