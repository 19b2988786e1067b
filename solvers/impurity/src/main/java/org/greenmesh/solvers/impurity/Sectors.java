package org.greenmesh.solvers.impurity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.operators.Algebra;
import org.greenmesh.operators.CompiledOperator;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Generator;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Indices;
import org.greenmesh.operators.Mode;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Sector;
import org.greenmesh.operators.Term;

/**
 * The symmetries of a problem. The modes of a state, from its lowest bit, are the spin-up flavours, the spin-up bath, the
 * same for spin down, and the phonon.
 */
final class Sectors {
    final ImpurityProblem problem;
    final List<Indices> up;
    final List<Indices> down;
    final Conserved conserved;
    final boolean complex;
    /** Whether exchanging the k-th modes of {@link #up} and {@link #down} keeps H, in the normal mode. */
    final boolean spinSymmetric;

    final Map<List<Integer>, Double> dimensions = new LinkedHashMap<>();

    private final List<Indices> fermions;
    /** A basis, in echelon form, of the sets of modes whose parities some term flips. */
    private final List<BitSet> flips = new ArrayList<>();

    private final Map<List<Integer>, Sector> built = new ConcurrentHashMap<>();

    Sectors(ImpurityProblem problem) {
        this.problem = problem;
        Expression<Complex> h = problem.hamiltonian();
        List<Indices> flavours = problem.flavours();
        fermions = Stream.concat(
                        flavours.stream(),
                        Stream.concat(
                                        problem.idle.stream(),
                                        h.generators().stream()
                                                .filter(Terms::isFermion)
                                                .map(Generator::indices))
                                .sorted())
                .distinct()
                .toList();
        if (fermions.size() > 62) {
            throw new IllegalArgumentException("the problem has " + fermions.size()
                    + " fermions, past the limit of 62 and far too large for memory");
        }
        Set<Indices> lower = spinDown();
        up = fermions.stream().filter(mode -> !lower.contains(mode)).toList();
        down = fermions.stream().filter(lower::contains).toList();
        conserved = Arrays.stream(Conserved.values())
                .filter(kind -> h.terms().stream().allMatch(term -> isZero(change(kind, term.factors()))))
                .findFirst()
                .orElseThrow();
        complex = !Terms.isReal(h);
        spinSymmetric = conserved == Conserved.SPIN_NUMBERS
                && up.size() == down.size()
                && flavours.size() % 2 == 0
                && isSpinSymmetric(h)
                && isSpinSymmetric(problem.interaction());
        for (int a = 0; a <= up.size(); a++) {
            for (int b = 0; b <= down.size(); b++) {
                dimensions.merge(
                        conserved.charges(a, b),
                        binomial(up.size(), a) * binomial(down.size(), b) * (problem.quanta() + 1),
                        Double::sum);
            }
        }
        Stream.concat(h.terms().stream(), problem.interaction().terms().stream())
                .map(term -> parities(term.factors()))
                .distinct()
                .forEach(set -> {
                    if (!reduced(set).isEmpty()) {
                        flips.add(reduced(set));
                    }
                });
    }

    private static double binomial(int n, int k) {
        return org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble(n, k);
    }

    /** A mode that hops to no flavour goes by its label. A wrong guess costs speed alone, as conservation is then tested. */
    private Set<Indices> spinDown() {
        List<Indices> flavours = problem.flavours();
        int half = flavours.size() % 2 == 0 ? flavours.size() / 2 : flavours.size();
        Map<Indices, Boolean> isDown = new HashMap<>();
        IntStream.range(0, flavours.size()).forEach(i -> isDown.put(flavours.get(i), i >= half));
        List<Term<Complex>> hops = problem.hamiltonian()
                .filter(term -> Terms.isQuadratic(term)
                        && term.factors().get(0).kind() != term.factors().get(1).kind())
                .terms();
        for (int known = 0; known < isDown.size(); ) {
            known = isDown.size();
            hops.forEach(hop -> Optional.ofNullable(
                            isDown.get(hop.factors().get(0).indices()))
                    .ifPresent(spin -> isDown.putIfAbsent(hop.factors().get(1).indices(), spin)));
        }
        return fermions.stream()
                .filter(mode -> isDown.getOrDefault(
                        mode,
                        mode.values().stream()
                                .anyMatch(index -> index.toString().matches("(?i)(down|dn|↓).*"))))
                .collect(Collectors.toSet());
    }

    private boolean isSpinSymmetric(Expression<Complex> expression) {
        Expression<Complex> flipped = expression.substitute(
                generator -> Expression.of(!Terms.isFermion(generator) ? generator : flipped(generator)));
        return Terms.size(flipped.minus(expression)) <= 1e-15 * Terms.size(expression);
    }

    Generator flipped(Generator fermion) {
        int position = up.indexOf(fermion.indices());
        return new Generator(
                fermion.algebra(),
                fermion.kind(),
                position >= 0 ? down.get(position) : up.get(down.indexOf(fermion.indices())));
    }

    private List<Integer> change(Conserved kind, List<Generator> factors) {
        int[] counts = new int[2];
        factors.stream()
                .filter(Terms::isFermion)
                .forEach(factor ->
                        counts[down.contains(factor.indices()) ? 1 : 0] += factor.kind() == Algebra.RAISING ? 1 : -1);
        return kind.charges(counts[0], counts[1]);
    }

    /** Returns what a product adds to the name of a sector. */
    List<Integer> change(List<Generator> factors) {
        return change(conserved, factors);
    }

    static boolean isZero(List<Integer> change) {
        return change.stream().allMatch(charge -> charge == 0);
    }

    private BitSet parities(List<Generator> factors) {
        BitSet set = new BitSet();
        factors.stream().filter(Terms::isFermion).forEach(factor -> set.flip(fermions.indexOf(factor.indices())));
        return set;
    }

    private BitSet reduced(BitSet set) {
        BitSet rest = (BitSet) set.clone();
        flips.stream().filter(flip -> rest.get(flip.nextSetBit(0))).forEach(rest::xor);
        return rest;
    }

    /** What an operator does to all conserved numbers and parities. Two that differ in it have no correlation. */
    record Signature(List<Integer> change, BitSet parities) {}

    Signature signature(List<Generator> factors) {
        return new Signature(change(factors), reduced(parities(factors)));
    }

    void requireKnown(Expression<?> operator) {
        for (Generator generator : operator.generators()) {
            if (Terms.isFermion(generator)
                    ? !fermions.contains(generator.indices())
                    : !(generator.algebra().equals(Algebra.bosons())
                            && problem.phonon().equals(Optional.of(generator.indices())))) {
                throw new IllegalArgumentException("the problem has no mode for " + generator);
            }
        }
    }

    Optional<List<Integer>> target(List<Integer> source, List<Integer> change) {
        return Optional.of(IntStream.range(0, source.size())
                        .mapToObj(i -> source.get(i) + change.get(i))
                        .toList())
                .filter(dimensions::containsKey);
    }

    int dimension(List<Integer> name) {
        return Objects.requireNonNull(dimensions.get(name)).intValue();
    }

    List<Mode> modes(List<Indices> labels, boolean withPhonon) {
        return Stream.concat(
                        labels.stream().map(Mode::fermion),
                        problem
                                .phonon()
                                .filter(label -> withPhonon)
                                .map(label -> Mode.boson(problem.quanta(), label))
                                .stream())
                .toList();
    }

    static Expression<Complex> number(List<Indices> labels) {
        return Operators.sum(labels.size(), i -> Operators.n(labels.get(i)));
    }

    Sector sector(List<Integer> name) {
        return built.computeIfAbsent(name, key -> {
            HilbertSpace space = HilbertSpace.of(
                    modes(Stream.concat(up.stream(), down.stream()).toList(), true));
            return switch (conserved) {
                case SPIN_NUMBERS ->
                    space.where(number(up), key.get(0))
                            .where(number(down), key.get(1))
                            .sector();
                case SPIN_Z ->
                    space.where(number(up).minus(number(down)), key.get(0)).sector();
                case NUMBER -> space.where(number(fermions), key.get(0)).sector();
                case NOTHING -> space.all();
            };
        });
    }

    /** Returns H on a sector. Its vectors are complex if any sector's are. */
    LinearOperator hamiltonian(List<Integer> name) {
        if (conserved == Conserved.SPIN_NUMBERS && !complex && !down.isEmpty()) {
            return new SpinProduct(this, name);
        }
        CompiledOperator compiled = sector(name).compile(problem.hamiltonian());
        return compiled.rows() <= 100_000 ? compiled.toSparse() : compiled;
    }

    /** Returns the image of a vector under the exchange of spins, up to a sign. */
    double[] flipSpins(List<Integer> name, double[] vector) {
        int width = complex ? 2 : 1;
        int ups = (int) Math.round(binomial(up.size(), name.get(0)));
        int downs = (int) Math.round(binomial(down.size(), name.get(1)));
        double[] image = new double[vector.length];
        for (int i = 0; i < vector.length / width; i++) {
            int within = i % (ups * downs);
            System.arraycopy(
                    vector, i * width, image, (i - within + within % ups * downs + within / ups) * width, width);
        }
        return image;
    }
}
