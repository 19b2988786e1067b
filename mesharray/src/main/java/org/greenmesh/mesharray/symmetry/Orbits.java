package org.greenmesh.mesharray.symmetry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The classes of equivalent elements, found by union-find with a relation on each link. It keeps 5 bytes for each
 * element and 4 for each class.
 */
final class Orbits {
    static final int NEGATES = 1;
    static final int CONJUGATES = 2;
    static final int NO_REAL_PART = 4;
    static final int NO_IMAGINARY_PART = 8;
    private static final int RELATION = NEGATES | CONJUGATES;
    /** What x = relation(x) implies, for each relation. */
    private static final int[] FORCED = {0, NO_REAL_PART | NO_IMAGINARY_PART, NO_IMAGINARY_PART, NO_REAL_PART};

    /** Each element's class. While classes are being found, an element of its class that is no later than itself. */
    final int[] links;
    /** Each element's relation to its representative, and the parts that its class lacks. */
    final byte[] flags;

    final int[] representatives;
    /** Whether one symmetry alone negates every element in place, as antisymmetry does with a single orbital. */
    boolean triviallyZero;

    private int relationToRoot;

    Orbits(int[] shape, int size, List<Symmetry> symmetries) {
        links = new int[size];
        flags = new byte[size];
        Arrays.setAll(links, element -> element);
        for (int number = 0; number < symmetries.size(); number++) {
            join(shape, symmetries.get(number), number);
        }
        representatives = new int
                [(int) IntStream.range(0, size)
                        .filter(element -> links[element] == element)
                        .count()];
        for (int element = 0, count = 0; element < size; element++) {
            int earlier = links[element];
            if (earlier == element) {
                representatives[count] = element;
                links[element] = count++;
            } else {
                links[element] = links[earlier];
                flags[element] = (byte) (flags[earlier] ^ (flags[element] & RELATION));
            }
        }
    }

    private void join(int[] shape, Symmetry symmetry, int number) {
        BitSet reached = new BitSet(links.length);
        int[] indices = new int[shape.length];
        int[] image = new int[shape.length];
        boolean negatesAll = true;
        for (int element = 0; element < links.length; element++) {
            System.arraycopy(indices, 0, image, 0, indices.length);
            Relation relation =
                    Objects.requireNonNull(symmetry.apply(image), "a symmetry returned null, not a Relation");
            negatesAll &= relation == Relation.NEGATE && Arrays.equals(image, indices);
            if (relation != Relation.NONE) {
                int target = flatten(shape, image);
                if (target < 0 || reached.get(target)) {
                    throw new IllegalArgumentException("symmetry " + number + " sends " + Arrays.toString(indices)
                            + " to " + Arrays.toString(image)
                            + (target < 0
                                    ? ", out of the range " + Arrays.toString(shape)
                                            + "; return Relation.NONE if that is meant"
                                    : ", as it does another element, so it is no symmetry"));
                }
                reached.set(target);
                union(element, target, relation.bits);
            }
            for (int axis = shape.length - 1; axis >= 0 && ++indices[axis] == shape[axis]; axis--) {
                indices[axis] = 0;
            }
        }
        triviallyZero |= negatesAll;
    }

    /** Returns the row-major position, or −1 if an index is out of range. */
    static int flatten(int[] shape, int[] indices) {
        int position = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            if (indices[axis] < 0 || indices[axis] >= shape[axis]) {
                return -1;
            }
            position = position * shape[axis] + indices[axis];
        }
        return position;
    }

    private void union(int first, int second, int relation) {
        int a = root(first);
        int between = relation ^ relationToRoot;
        int b = root(second);
        between ^= relationToRoot;
        if (a == b) {
            flags[a] |= (byte) FORCED[between];
            return;
        }
        int later = Math.max(a, b);
        links[later] = Math.min(a, b);
        flags[links[later]] |= flags[later];
        flags[later] = (byte) between;
    }

    /** Finds an element's root, halving the path, and leaves its relation to the root in a field. */
    private int root(int element) {
        int at = element;
        relationToRoot = 0;
        while (links[at] != at) {
            int parent = links[at];
            if (links[parent] != parent) {
                flags[at] ^= (byte) (flags[parent] & RELATION);
                links[at] = links[parent];
            }
            relationToRoot ^= flags[at] & RELATION;
            at = links[at];
        }
        return at;
    }

    /** The factor, 0 or ±1, between an element's real part and that of its representative. */
    int realFactor(int element) {
        return (flags[element] & NO_REAL_PART) != 0 ? 0 : (flags[element] & NEGATES) != 0 ? -1 : 1;
    }

    int imaginaryFactor(int element) {
        int relation = flags[element] & RELATION;
        return (flags[element] & NO_IMAGINARY_PART) != 0 ? 0 : relation == NEGATES || relation == CONJUGATES ? -1 : 1;
    }
}
