package org.greenmesh.operators;

/**
 * One degree of freedom of a {@link HilbertSpace}. Its levels count from 0: the number of fermions or bosons, or m + S.
 *
 * @param algebra fermions, bosons or spins
 * @param indices its label
 * @param dimension its number of levels
 */
public record Mode(Algebra algebra, Indices indices, int dimension) {

    /** Checks that the algebra has such a mode. */
    public Mode {
        if (!(algebra instanceof Ladder || algebra instanceof SpinAlgebra)) {
            throw new IllegalArgumentException("the algebra '" + algebra.name()
                    + "' has no states; substitute fermions, bosons or spins for its generators");
        }
        int natural = algebra instanceof SpinAlgebra spin
                ? spin.twiceSpin() + 1
                : algebra.equals(Ladder.FERMION) ? 2 : dimension;
        if (dimension != natural || dimension < 1 || dimension > 1 << 20) {
            throw new IllegalArgumentException(
                    "the " + algebra.name() + " " + indices + " cannot have " + dimension + " levels");
        }
    }

    /** Returns a fermion. */
    public static Mode fermion(Object... indices) {
        return new Mode(Algebra.fermions(), Indices.of(indices), 2);
    }

    /** Returns a boson that holds up to {@code maxQuanta}, which is below 2²⁰. */
    public static Mode boson(int maxQuanta, Object... indices) {
        if (maxQuanta >= 1 << 20) {
            throw new IllegalArgumentException(
                    "a boson of " + maxQuanta + " quanta is past the limit of " + (1 << 20) + " levels");
        }
        return new Mode(Algebra.bosons(), Indices.of(indices), maxQuanta + 1);
    }

    /** Returns a spin. */
    public static Mode spin(double length, Object... indices) {
        return new Mode(Algebra.spins(length), Indices.of(indices), (int) (2 * length) + 1);
    }

    int bits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(dimension - 1);
    }

    /** The matrix element of a generator from a level to the one it leads to, with no fermionic sign. */
    double amplitude(int kind, int level) {
        if (kind == Algebra.Z) {
            return level - (dimension - 1) / 2.0;
        }
        int upper = kind == Algebra.RAISING ? level + 1 : level;
        if (upper < 1 || upper >= dimension) {
            return 0;
        }
        return Math.sqrt(algebra instanceof SpinAlgebra ? (double) upper * (dimension - upper) : upper);
    }

    @Override
    public String toString() {
        return algebra.name() + " " + indices;
    }
}
