package org.greenmesh.mesharray.symmetry;

/** How the value at a {@link Symmetry}'s image follows from the original value x. */
public enum Relation {
    /** x. */
    EQUAL(0),
    /** −x. */
    NEGATE(1),
    /** x*. */
    CONJUGATE(2),
    /** −x*. */
    NEGATE_CONJUGATE(3),
    /** The symmetry says nothing about this element, as when its image falls outside a box of frequencies. */
    NONE(-1);

    /** Bit 0 negates and bit 1 conjugates, so relations compose by exclusive or. */
    final int bits;

    Relation(int bits) {
        this.bits = bits;
    }
}
