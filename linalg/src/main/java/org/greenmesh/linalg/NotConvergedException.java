package org.greenmesh.linalg;

/** An iterative method did not reach its tolerance. The message says how far it got. */
public final class NotConvergedException extends ArithmeticException {
    private static final long serialVersionUID = 1;

    /** Makes one whose message says how far the method got. */
    public NotConvergedException(String message) {
        super(message);
    }
}
