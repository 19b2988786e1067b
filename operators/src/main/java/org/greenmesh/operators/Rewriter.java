package org.greenmesh.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Brings products into canonical order, for the span of one operation. It numbers the generators that it meets, and asks
 * their algebra for each rule only once.
 */
final class Rewriter<T> {
    /** Longer right factors are multiplied in pieces, with like terms merged between, or a¹⁰·a†¹⁰ would take 10⁸ steps. */
    private static final int PIECE = 4;

    private final Ring<T> ring;
    private final List<Generator> generators = new ArrayList<>();
    private final Map<Generator, Integer> numbers = new HashMap<>();
    private final List<List<@Nullable Rule<T>>> pairRules = new ArrayList<>();
    private final Map<List<Integer>, Rule<T>> runRules = new HashMap<>();

    private enum Action {
        KEEP,
        /** In order, but with one label, so that a longer run may simplify. */
        KEEP_RUN,
        COMMUTE,
        ANTICOMMUTE,
        REPLACE
    }

    private record Rule<T>(Action action, List<int[]> words, List<T> factors) {}

    Rewriter(Ring<T> ring) {
        this.ring = ring;
    }

    int number(Generator generator) {
        return numbers.computeIfAbsent(generator, key -> {
            generators.add(key);
            pairRules.add(new ArrayList<>());
            return generators.size() - 1;
        });
    }

    int[] word(List<Generator> factors) {
        return factors.stream().mapToInt(this::number).toArray();
    }

    /** Returns an expression's words in this rewriter's numbers. */
    List<int[]> words(Expression<?> expression) {
        int[] renumbered = word(expression.generators());
        return expression.words.stream().map(word -> renumber(word, renumbered)).toList();
    }

    private static int[] renumber(int[] word, int[] numbers) {
        int[] result = new int[word.length];
        for (int i = 0; i < word.length; i++) {
            result[i] = numbers[word[i]];
        }
        return result;
    }

    /** Adds coefficient·left·right to a sum. The left word must be canonical; the right may be in any order. */
    void multiply(int[] left, int[] right, T coefficient, WordSum<T> sum) {
        if (right.length <= PIECE) {
            order(splice(left, left.length, left.length, right), left.length, coefficient, sum);
            return;
        }
        WordSum<T> partial = new WordSum<>(ring);
        partial.add(left, coefficient);
        for (int from = 0; from < right.length; from++) {
            WordSum<T> next = from == right.length - 1 ? sum : new WordSum<>(ring);
            for (int k = 0; k < partial.words.size(); k++) {
                multiply(partial.words.get(k), new int[] {right[from]}, partial.coefficients.get(k), next);
            }
            partial = next;
        }
    }

    private static int[] splice(int[] word, int from, int to, int[] insert) {
        int[] result = Arrays.copyOf(word, word.length - (to - from) + insert.length);
        System.arraycopy(insert, 0, result, from, insert.length);
        System.arraycopy(word, to, result, from + insert.length, word.length - to);
        return result;
    }

    /** Sorts a word that is canonical before {@code start}, by moving each later generator back as far as it must go. */
    private void order(int[] word, int start, T coefficient, WordSum<T> sum) {
        boolean negative = false;
        for (int at = Math.max(start, 1); at < word.length; ) {
            int from = at - 1;
            Rule<T> rule = pairRule(word[from], word[at]);
            while (rule.action == Action.KEEP_RUN
                    && from > 0
                    && pairRule(word[from - 1], word[from]).action == Action.KEEP_RUN) {
                from--;
                rule = runRules.computeIfAbsent(
                        Arrays.stream(word, from, at + 1).boxed().toList(), this::runRule);
            }
            if (rule.action == Action.REPLACE) {
                T signed = negative ? ring.negate(coefficient) : coefficient;
                for (int k = 0; k < rule.words.size(); k++) {
                    order(
                            splice(word, from, at + 1, rule.words.get(k)),
                            from,
                            ring.multiply(signed, rule.factors.get(k)),
                            sum);
                }
                return;
            }
            if (rule.action == Action.COMMUTE || rule.action == Action.ANTICOMMUTE) {
                int moved = word[at];
                word[at] = word[from];
                word[from] = moved;
                negative ^= rule.action == Action.ANTICOMMUTE;
                at = Math.max(from, 1);
            } else {
                at++;
            }
        }
        sum.add(word, negative ? ring.negate(coefficient) : coefficient);
    }

    private Rule<T> pairRule(int left, int right) {
        List<@Nullable Rule<T>> row = pairRules.get(left);
        Rule<T> rule = right < row.size() ? row.get(right) : null;
        if (rule == null) {
            rule = newPairRule(left, right);
            while (row.size() <= right) {
                row.add(null);
            }
            row.set(right, rule);
        }
        return rule;
    }

    private Rule<T> newPairRule(int left, int right) {
        Generator a = generators.get(left);
        Generator b = generators.get(right);
        boolean kin = a.algebra().equals(b.algebra());
        if (a.compareTo(b) <= 0) {
            return kin && a.indices().equals(b.indices()) ? runRule(List.of(left, right)) : plain(Action.KEEP);
        }
        List<Term<Complex>> terms = kin ? a.algebra().swap(a, b) : List.of(Term.of(1, b, a));
        if (terms.stream().anyMatch(term -> Collections.indexOfSubList(term.factors(), List.of(a, b)) >= 0)) {
            throw new IllegalArgumentException(
                    "the algebra '" + a.algebra().name() + "' rewrites " + a + " " + b + " as itself");
        }
        if (terms.equals(List.of(Term.of(1, b, a)))) {
            return plain(Action.COMMUTE);
        }
        return terms.equals(List.of(Term.of(-1, b, a))) ? plain(Action.ANTICOMMUTE) : replacement(terms);
    }

    private Rule<T> runRule(List<Integer> run) {
        List<Generator> product = run.stream().map(generators::get).toList();
        return product.get(0)
                .algebra()
                .simplify(product)
                .map(this::replacement)
                .orElseGet(() -> plain(Action.KEEP_RUN));
    }

    private Rule<T> plain(Action action) {
        return new Rule<>(action, List.of(), List.of());
    }

    private Rule<T> replacement(List<Term<Complex>> terms) {
        List<Term<Complex>> kept =
                terms.stream().filter(term -> term.coefficient().abs() != 0).toList();
        return new Rule<>(
                Action.REPLACE,
                kept.stream().map(term -> word(term.factors())).toList(),
                kept.stream().map(term -> ring.of(term.coefficient())).toList());
    }

    /** Drops zeros, renumbers the generators that are left in canonical order, and sorts the terms. */
    Expression<T> finish(WordSum<T> sum) {
        @SuppressWarnings("ArrayRecordComponent")
        record Entry<T>(int[] word, T coefficient) {}
        BitSet used = new BitSet();
        int[] kept = IntStream.range(0, sum.words.size())
                .filter(k -> !ring.isZero(sum.coefficients.get(k)))
                .toArray();
        for (int k : kept) {
            for (int letter : sum.words.get(k)) {
                used.set(letter);
            }
        }
        List<Generator> alphabet =
                used.stream().mapToObj(generators::get).sorted().toList();
        int[] renumbered = new int[generators.size()];
        IntStream.range(0, alphabet.size()).forEach(position -> renumbered[number(alphabet.get(position))] = position);
        List<Entry<T>> entries = Arrays.stream(kept)
                .mapToObj(k -> new Entry<>(renumber(sum.words.get(k), renumbered), sum.coefficients.get(k)))
                .sorted((a, b) -> Expression.compareWords(a.word(), b.word()))
                .toList();
        return new Expression<>(
                ring,
                alphabet,
                entries.stream().map(Entry::word).toList(),
                entries.stream().map(Entry::coefficient).toList());
    }
}
