package org.greenmesh.linalg;

import java.util.Locale;

/** Refuses work that cannot fit in the heap before it starts. */
public final class Memory {
    private Memory() {}

    /**
     * Checks an estimate of the bytes that something needs.
     *
     * @throws IllegalArgumentException saying how much it needs, if that is more than the heap can ever give
     */
    public static void require(double bytes, String what) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > 0.9 * limit) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%s needs %.3g GiB of memory, but the heap's limit is %.3g GiB; raise it with -Xmx",
                    what,
                    bytes / (1 << 30),
                    (double) limit / (1 << 30)));
        }
    }
}
