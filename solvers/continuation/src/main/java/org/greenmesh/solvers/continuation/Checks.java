package org.greenmesh.solvers.continuation;

import java.util.concurrent.CancellationException;

final class Checks {
    private Checks() {}

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    static void interrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the continuation was interrupted");
        }
    }
}
