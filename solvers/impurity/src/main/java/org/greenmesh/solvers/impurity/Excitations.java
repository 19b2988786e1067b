package org.greenmesh.solvers.impurity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.BlockLanczos;
import org.greenmesh.linalg.LinearOperator;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Memory;
import org.greenmesh.operators.Expression;

/**
 * The Lehmann sum of some operators Oⱼ that change the charges alike. Each kept state n gives rows (Eₘ − Eₙ, a weight, the
 * amplitudes ⟨m|Oⱼ|n⟩). States m that are known enter as they are, and the rest through a block Lanczos run.
 */
final class Excitations {
    private static final int STATES_PER_TASK = 64;
    /** A row with less than this is rounding noise. */
    private static final double NEGLIGIBLE = 1e-22;

    private final LowStates states;
    private final List<Expression<Complex>> operators;
    private final boolean fermionic;
    private final boolean keptPairs;
    private final boolean complex;

    private record Task(List<Integer> source, List<Integer> target, int from, int to) {}

    private Excitations(LowStates states, List<Expression<Complex>> operators, boolean fermionic, boolean keptPairs) {
        this.states = states;
        this.operators = operators;
        this.fermionic = fermionic;
        this.keptPairs = keptPairs;
        complex = states.sectors.complex || !operators.stream().allMatch(Terms::isReal);
    }

    /**
     * Returns the poles of Σ ⟨n|Oᵢ†|m⟩⟨m|Oⱼ|n⟩ at Eₘ − Eₙ. For fermions the weight is wₙ + wₘ, and for bosons
     * (wₙ − wₘ)/(Eₘ − Eₙ), which stays finite between degenerate states.
     */
    static PoleBlock of(
            LowStates states,
            List<Expression<Complex>> operators,
            List<Integer> change,
            boolean fermionic,
            String stage) {
        List<Expression<Complex>> adjoints =
                operators.stream().map(Expression::adjoint).toList();
        PoleBlock forward = new Excitations(states, operators, fermionic, true).run(change, stage);
        return forward.plus(new Excitations(states, adjoints, fermionic, false)
                .run(change.stream().map(charge -> -charge).toList(), stage)
                .mirrored());
    }

    private PoleBlock run(List<Integer> change, String stage) {
        List<Task> tasks = new ArrayList<>();
        for (List<Integer> source : states.occupied()) {
            states.sectors.target(source, change).ifPresent(target -> {
                int step = states.levels(target).energies.length == states.sectors.dimension(target)
                        ? 8 * STATES_PER_TASK
                        : states.sectors.dimension(target) > Stage.SMALL / 10 ? 1 : STATES_PER_TASK;
                for (int from = 0; from < states.kept(source); from += step) {
                    tasks.add(new Task(source, target, from, Math.min(from + step, states.kept(source))));
                }
            });
        }
        double largest = tasks.stream()
                .mapToDouble(task -> states.sectors.dimensions.getOrDefault(task.target, 0.0))
                .max()
                .orElse(0);
        Memory.require(
                8 * largest * (complex ? 2 : 1) * (3 * operators.size() + 4),
                "a Lanczos run for " + operators.size() + " operators");
        List<double[]> rows = new Stage(states.settings, stage, tasks.size())
                .run(tasks, task -> states.sectors.dimension(task.target) <= Stage.SMALL, this::rows);
        return new PoleBlock(
                operators.size(), rows.stream().flatMapToDouble(Arrays::stream).toArray());
    }

    private double[] promoted(double[] vector) {
        return complex && !states.sectors.complex ? LinearOperator.complexVector(vector) : vector;
    }

    private LinearOperator promoted(LinearOperator operator) {
        return complex ? operator.toComplex() : operator;
    }

    private Matrix asRows(List<double[]> vectors) {
        int length = vectors.get(0).length;
        double[] all = new double[vectors.size() * length];
        IntStream.range(0, vectors.size()).forEach(k -> System.arraycopy(vectors.get(k), 0, all, k * length, length));
        return complex
                ? Matrix.copyOf(vectors.size(), length / 2, all)
                : Matrix.copyOfReal(vectors.size(), length, all);
    }

    private double[] rows(Task task) {
        Levels source = states.levels(task.source);
        Levels target = states.levels(task.target);
        int first = keptPairs ? 0 : states.kept(task.target);
        boolean whole = target.energies.length == states.sectors.dimension(task.target);
        if (whole && first == target.energies.length) {
            return new double[0];
        }
        List<LinearOperator> maps = operators.stream()
                .map(operator -> promoted(
                        states.sectors.sector(task.source).compile(operator, states.sectors.sector(task.target))))
                .toList();
        List<double[]> known = target.vectors.stream().map(this::promoted).toList();
        IntFunction<List<double[]>> images = n -> maps.stream()
                .map(map -> map.apply(promoted(source.vectors.get(n))))
                .toList();
        DoubleStream.Builder rows = DoubleStream.builder();
        if (whole) {
            Matrix overlaps = asRows(IntStream.range(task.from, task.to)
                            .mapToObj(images)
                            .flatMap(List::stream)
                            .toList())
                    .times(asRows(known).adjoint());
            for (int n = task.from; n < task.to; n++) {
                int row = (n - task.from) * maps.size();
                addKnown(rows, source.energies[n], target, first, (j, m) -> overlaps.get(row + j, m));
            }
            return rows.build().toArray();
        }
        LinearOperator h = promoted(states.hamiltonian(task.target));
        for (int n = task.from; n < task.to; n++) {
            double energy = source.energies[n];
            List<double[]> starts = images.apply(n);
            List<List<Complex>> overlaps = starts.stream()
                    .map(start -> BlockLanczos.projectOut(known, start, complex))
                    .toList();
            addKnown(rows, energy, target, first, (j, m) -> overlaps.get(j).get(m));
            ExactDiagonalization settings = states.settings;
            double height = (fermionic ? Math.PI : 1) / settings.beta;
            double weight = states.weight(energy);
            BlockLanczos run = BlockLanczos.of(
                    h,
                    starts,
                    Complex.ofCartesian(energy, height),
                    settings.tolerance / weight,
                    weight > 1e-4 ? settings.lanczosSteps : 0);
            IntStream.range(0, run.count()).forEach(k -> add(rows, energy, run.energy(k), false, run.amplitudes(k)));
        }
        return rows.build().toArray();
    }

    private void addKnown(DoubleStream.Builder rows, double energy, Levels target, int first, Matrix.Entries overlap) {
        double[] amplitudes = new double[2 * operators.size()];
        for (int m = first; m < target.energies.length; m++) {
            for (int j = 0; j < operators.size(); j++) {
                Complex value = overlap.at(j, m);
                amplitudes[2 * j] = value.getReal();
                amplitudes[2 * j + 1] = value.getImaginary();
            }
            add(rows, energy, target.energies[m], target.energies[m] <= states.cut, amplitudes);
        }
    }

    private void add(DoubleStream.Builder rows, double from, double to, boolean bothKept, double[] amplitudes) {
        double gap = !fermionic && states.isCold() && Math.abs(to - from) <= LowStates.DEGENERATE ? 0 : to - from;
        double beta = states.settings.beta;
        double weight;
        if (fermionic) {
            weight = states.weight(from) + (bothKept ? states.weight(to) : 0);
        } else if (states.isCold()) {
            weight = states.weight(from) * (gap == 0 ? beta : 1 / gap);
        } else {
            // A dropped state below its source can only be in a sector that the caller has ruled out.
            double distance = bothKept ? Math.abs(gap) : gap;
            weight = states.weight(bothKept ? Math.min(from, to) : from)
                    * (distance == 0 ? beta : -Math.expm1(-beta * distance) / distance);
        }
        double size = 0;
        for (double amplitude : amplitudes) {
            size += amplitude * amplitude;
        }
        if (size < NEGLIGIBLE || size * Math.abs(weight) < NEGLIGIBLE) {
            return;
        }
        if (!fermionic && !bothKept && gap < 0 && size > 1e-16) {
            throw new IllegalArgumentException(
                    "the operators lead to states below the kept ones, in a sector that is ruled out; the susceptibility has no meaning");
        }
        if (weight > 0 && (fermionic || bothKept || gap > 0)) {
            rows.add(gap);
            double root = Math.sqrt(weight);
            for (double amplitude : amplitudes) {
                rows.add(root * amplitude);
            }
        }
    }
}
