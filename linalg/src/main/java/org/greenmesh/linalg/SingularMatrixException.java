package org.greenmesh.linalg;

/** A matrix that has to be inverted is singular to working precision. */
public final class SingularMatrixException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates the exception with a message that says which matrix it is. */
    public SingularMatrixException(String message) {
        super(message);
    }
}
