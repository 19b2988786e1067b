package org.greenmesh.linalg;

/** Hears how long work is going. It may be called from any thread, but by one at a time. */
@FunctionalInterface
public interface Progress {
    /** Is told that so many of the parts of a stage are done. */
    void report(String stage, long done, long total);

    /** Returns the listener that does nothing. */
    static Progress none() {
        return (stage, done, total) -> {};
    }
}
