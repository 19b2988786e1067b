package org.greenmesh.mesharray.iteration;

/** A rule for the next guess of a fixed-point iteration. It is immutable: the history of a run is in its {@link Run}. */
public interface Mixer {

    /** Starts a run with no history. */
    Run start();

    /** One iteration from start to end. Its vectors hold the real and imaginary parts of all elements. */
    @FunctionalInterface
    interface Run {
        /** Returns the next guess, given the present one, x, and F(x). It may keep both vectors. */
        double[] next(double[] guess, double[] result);
    }

    /** Returns the mixer x + weight·(F(x) − x), for a weight in (0, 1]. */
    static Mixer linear(double weight) {
        return anderson(0, weight);
    }

    /**
     * Returns Anderson's mixer, which is Pulay's. It takes the linear step from the real combination of the present and
     * up to {@code history} earlier guesses that has the least residual. It may converge to a fixed point that linear
     * mixing is repelled from, and so to an unstable solution.
     */
    static Mixer anderson(int history, double weight) {
        return new AndersonMixer(history, weight);
    }
}
