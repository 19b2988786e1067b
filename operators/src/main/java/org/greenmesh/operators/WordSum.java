package org.greenmesh.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.greenmesh.linalg.Memory;

/** A growing sum of words, which are products of numbered generators, in an open hash table. */
final class WordSum<T> {
    final List<int[]> words = new ArrayList<>();
    final List<T> coefficients = new ArrayList<>();

    private final Ring<T> ring;
    /** One more than the position of the word in each slot, or 0. */
    private int[] slots = new int[16];

    WordSum(Ring<T> ring) {
        this.ring = ring;
    }

    /** Adds a term. The word is kept, and must not change afterwards. */
    void add(int[] word, T coefficient) {
        int slot = find(word);
        if (slots[slot] > 0) {
            coefficients.set(slots[slot] - 1, ring.add(coefficients.get(slots[slot] - 1), coefficient));
            return;
        }
        words.add(word);
        coefficients.add(coefficient);
        slots[slot] = words.size();
        if (words.size() % 4096 == 0) {
            Memory.require(
                    (200.0 + 32 * word.length) * words.size(), "an expression of over " + words.size() + " terms");
        }
        if (3 * words.size() > slots.length) {
            slots = new int[4 * slots.length];
            for (int position = 0; position < words.size(); position++) {
                slots[find(words.get(position))] = position + 1;
            }
        }
    }

    private int find(int[] word) {
        long hash = 0;
        for (int letter : word) {
            hash = (hash + letter + 1) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> 33) & (slots.length - 1);
        while (slots[slot] > 0 && !Arrays.equals(words.get(slots[slot] - 1), word)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
