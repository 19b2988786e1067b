package org.greenmesh.interop.hdf5;

import io.jhdf.object.datatype.CompoundDataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.greenmesh.operators.Algebra;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Ring;
import org.greenmesh.operators.Term;

/** Operator expressions. TRIQS holds products of up to four fermions; the rest has a layout of ours. */
final class OperatorLayout {
    static final String TRIQS = "Operator";
    static final String OWN = Names.OWN + "Operator";
    static final String MODES = "fundamental_operator_set";
    private static final int FACTORS = 4;
    private static final int RECORD = 56;
    private static final Map<String, Ring<?>> RINGS =
            Map.of("complex", Ring.complex(), "real", Ring.real(), "rational", Ring.rational());

    private OperatorLayout() {}

    static Draft write(Expression<?> operator) {
        String ring = RINGS.entrySet().stream()
                .filter(known -> known.getValue().equals(operator.ring()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "coefficients of your own could not be read back; store the expression over(Ring.complex())"));
        List<Indices> modes = operator.generators().stream()
                .map(Generator::indices)
                .distinct()
                .sorted()
                .toList();
        String[][] labels = labels(modes);
        double labelBytes = Arrays.stream(labels)
                        .flatMap(Arrays::stream)
                        .mapToInt(label -> Names.encode(label).length + 1)
                        .max()
                        .orElse(0)
                * (double) Arrays.stream(labels).mapToInt(row -> row.length).sum();
        boolean triqs = !ring.equals("rational")
                && Header.fitsAttribute(labelBytes)
                && operator.terms().stream().allMatch(term -> term.factors().size() <= FACTORS)
                && operator.generators().stream()
                        .allMatch(generator -> generator.algebra().equals(Algebra.fermions()));
        Draft draft = triqs ? writeRecords(operator.over(Ring.complex()), modes, labels) : writeOwn(operator);
        draft.attribute(Names.TYPE, ring);
        return draft;
    }

    private static String[][] labels(List<Indices> modes) {
        int width = Math.max(
                1, modes.stream().mapToInt(mode -> mode.values().size()).max().orElse(0));
        return modes.stream()
                .map(mode -> Stream.concat(
                                mode.values().stream().map(value -> (value instanceof String ? "s" : "i") + value),
                                Stream.generate(() -> ""))
                        .limit(width)
                        .toArray(String[]::new))
                .toArray(String[][]::new);
    }

    private static Indices indices(String[] labels) {
        return new Indices(Arrays.stream(labels)
                .filter(label -> !label.isEmpty())
                .<Object>map(label -> switch (label.charAt(0)) {
                    case 's' -> label.substring(1);
                    case 'i' -> Integer.valueOf(label.substring(1));
                    default ->
                        throw new IllegalArgumentException(
                                "the index '" + Names.shortened(label) + "' is neither an integer nor a string");
                })
                .toList());
    }

    /** Our canonical order of fermions is TRIQS's. */
    private static Draft writeRecords(Expression<Complex> operator, List<Indices> modes, String[][] labels) {
        ByteBuffer records = ByteBuffer.allocate(Math.multiplyExact(RECORD, operator.termCount()))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (Term<Complex> term : operator) {
            Complex value = term.coefficient();
            records.putLong(value.getImaginary() == 0 ? 1 : 0)
                    .putDouble(value.getReal())
                    .putDouble(value.getImaginary());
            term.factors()
                    .forEach(factor -> records.putLong((Collections.binarySearch(modes, factor.indices()) + 1L)
                            * (factor.kind() == Algebra.RAISING ? 1 : -1)));
            records.position(records.position() + 8 * (FACTORS - term.factors().size()));
        }
        Datatypes.Type type = Datatypes.compound(
                RECORD,
                List.of(
                        new Datatypes.Field("is_real", 0, Datatypes.integer(4)),
                        new Datatypes.Field("re", 8, Datatypes.real(8)),
                        new Datatypes.Field("im", 16, Datatypes.real(8)),
                        new Datatypes.Field("op_indices", 24, Datatypes.array(Datatypes.integer(8), FACTORS))));
        Draft dataset = new DraftDataset(
                type, new long[] {operator.termCount()}, (sink, scratch) -> sink.write(records.flip()));
        dataset.tag(TRIQS);
        dataset.attribute(MODES, labels);
        return dataset;
    }

    private static Draft writeOwn(Expression<?> operator) {
        List<Generator> generators = operator.generators();
        List<? extends Term<?>> terms = operator.terms();
        generators.stream().map(Generator::algebra).distinct().forEach(algebra -> {
            if (!algebra(algebra.name()).equals(Optional.of(algebra))) {
                throw new IllegalArgumentException("an algebra of your own, '" + algebra.name()
                        + "', could not be read back; substitute fermions, bosons or spins for it");
            }
        });
        return DraftGroup.tagged(OWN)
                .put(
                        "algebras",
                        generators.stream()
                                .map(generator -> generator.algebra().name())
                                .toArray(String[]::new))
                .put("kinds", generators.stream().mapToInt(Generator::kind).toArray())
                .put(
                        "indices",
                        labels(generators.stream().map(Generator::indices).toList()))
                .put(
                        "lengths",
                        terms.stream().mapToInt(term -> term.factors().size()).toArray())
                .put(
                        "factors",
                        terms.stream()
                                .flatMap(term -> term.factors().stream())
                                .mapToInt(factor -> Collections.binarySearch(generators, factor))
                                .toArray())
                .put(
                        "coefficients",
                        operator.ring().equals(Ring.rational())
                                ? terms.stream()
                                        .map(term -> (BigFraction) term.coefficient())
                                        .map(value -> value.getNumerator() + "/" + value.getDenominator())
                                        .toArray(String[]::new)
                                : operator.over(Ring.complex()).terms().stream()
                                        .map(Term::coefficient)
                                        .toArray(Complex[]::new));
    }

    private static Optional<Algebra> algebra(String name) {
        return Stream.concat(
                        Stream.of(Algebra.fermions(), Algebra.bosons()),
                        IntStream.rangeClosed(1, 2000).mapToObj(twice -> Algebra.spins(twice / 2.0)))
                .filter(algebra -> algebra.name().equals(name))
                .findFirst();
    }

    static Expression<?> read(Node node) {
        String ring = node.text(Names.TYPE);
        if (ring.equals("rational")) {
            return readOwn(
                    node,
                    Ring.rational(),
                    node.strings("coefficients").stream()
                            .map(BigFraction::parse)
                            .toList());
        }
        Expression<Complex> operator = node.isDataset()
                ? readRecords(node)
                : readOwn(node, Ring.complex(), List.of(node.value("coefficients", Complex[].class)));
        return ring.equals("real") ? operator.over(Ring.real()) : operator;
    }

    private static <T> Expression<T> readOwn(Node node, Ring<T> ring, List<T> coefficients) {
        List<String> algebras = node.strings("algebras");
        int[] kinds = node.integers("kinds");
        String[][] labels = node.value("indices", String[][].class);
        List<Generator> generators = IntStream.range(0, kinds.length)
                .mapToObj(g -> new Generator(
                        algebra(algebras.get(g))
                                .orElseThrow(() -> node.unknown("an operator of the unknown algebra '"
                                        + Names.shortened(algebras.get(g)) + "'")),
                        kinds[g],
                        indices(labels[g])))
                .toList();
        int[] lengths = node.integers("lengths");
        int[] factors = node.integers("factors");
        if (lengths.length != coefficients.size()
                || Arrays.stream(lengths).asLongStream().sum() != factors.length
                || IntStream.range(0, kinds.length)
                        .anyMatch(g -> kinds[g] < 0
                                || kinds[g] > (algebras.get(g).startsWith("spin") ? Algebra.Z : Algebra.LOWERING))) {
            throw node.error("its terms, factors and coefficients disagree");
        }
        List<Term<T>> terms = new ArrayList<>();
        for (int term = 0, next = 0; term < lengths.length; next += lengths[term++]) {
            int[] word = Arrays.copyOfRange(factors, next, next + lengths[term]);
            if (IntStream.range(1, word.length)
                    .anyMatch(i -> generators.get(word[i - 1]).compareTo(generators.get(word[i])) > 0)) {
                throw node.error("the factors of term " + term
                        + " are not in canonical order"); // reordering can take exponential time
            }
            terms.add(new Term<>(
                    coefficients.get(term),
                    Arrays.stream(word).mapToObj(generators::get).toList()));
        }
        return Expression.of(ring, terms);
    }

    private static Expression<Complex> readRecords(Node node) {
        if (!(node.dataset().getDataType() instanceof CompoundDataType type)
                || !(node.attribute(MODES).orElse("") instanceof String[][] labels)) {
            throw node.error("an operator needs records of monomials, and the attribute " + MODES);
        }
        Map<String, Integer> widths = Map.of("re", 8, "im", 8, "op_indices", 8 * FACTORS);
        ToIntFunction<String> offset = name -> type.getMembers().stream()
                .filter(member -> member.getName().equals(name)
                        && widths.getOrDefault(name, member.getDataType().getSize())
                                == member.getDataType().getSize())
                .findFirst()
                .orElseThrow(() -> node.error("its records lack the field '" + name + "', or it has another size"))
                .getOffset();
        int isReal = offset.applyAsInt("is_real");
        int real = offset.applyAsInt("re");
        int imaginary = offset.applyAsInt("im");
        int word = offset.applyAsInt("op_indices");
        List<Indices> modes = Arrays.stream(labels).map(OperatorLayout::indices).toList();
        ByteBuffer records = PlainReader.bytes(node).order(ByteOrder.LITTLE_ENDIAN);
        List<Term<Complex>> terms = new ArrayList<>();
        for (int at = 0; at < records.limit(); at += type.getSize()) {
            List<Generator> factors = new ArrayList<>();
            for (int f = 0; f < FACTORS && records.getLong(at + word + 8 * f) != 0; f++) {
                long code = records.getLong(at + word + 8 * f);
                if (code > modes.size() || code < -modes.size()) {
                    throw node.error("a term has the factor " + code + ", but there are " + modes.size() + " modes");
                }
                factors.add(new Generator(
                        Algebra.fermions(),
                        code > 0 ? Algebra.RAISING : Algebra.LOWERING,
                        modes.get((int) Math.abs(code) - 1)));
            }
            // Only the low byte of the flag is set; TRIQS leaves junk in the rest.
            terms.add(new Term<>(
                    Complex.ofCartesian(
                            records.getDouble(at + real),
                            records.get(at + isReal) != 0 ? 0 : records.getDouble(at + imaginary)),
                    factors));
        }
        return Expression.of(Ring.complex(), terms);
    }
}
