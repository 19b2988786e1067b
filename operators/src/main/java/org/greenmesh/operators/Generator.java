package org.greenmesh.operators;

/**
 * One factor of a product, such as c†("up", 0).
 *
 * @param algebra the algebra that it belongs to
 * @param kind which of the algebra's generators it is, such as {@link Algebra#RAISING}
 * @param indices its label
 */
public record Generator(Algebra algebra, int kind, Indices indices) implements Comparable<Generator> {

    /** Returns the generator of another kind with this label. */
    public Generator withKind(int other) {
        return new Generator(algebra, other, indices);
    }

    /** Compares in the canonical order: by the algebra's name, then as the algebra says. */
    @Override
    public int compareTo(Generator other) {
        if (algebra.equals(other.algebra)) {
            return algebra.compare(this, other);
        }
        int order = algebra.name().compareTo(other.algebra.name());
        if (order == 0) {
            throw new IllegalArgumentException(
                    "two unequal algebras have the name '" + algebra.name() + "'; make yours a record or an enum");
        }
        return order;
    }

    @Override
    public String toString() {
        return algebra.symbol(kind) + indices;
    }
}
