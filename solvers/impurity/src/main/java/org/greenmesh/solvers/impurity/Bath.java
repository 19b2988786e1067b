package org.greenmesh.solvers.impurity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.HermitianEigen;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Expression;
import org.greenmesh.operators.Operators;
import org.jspecify.annotations.Nullable;

/** A discrete bath: a {@link BathShape} and values of its parameters. Immutable. Arithmetic acts on the parameters, for mixing. */
public final class Bath {
    private final BathShape shape;
    private final double[] parameters;

    private Bath(BathShape shape, double[] parameters) {
        if (Arrays.stream(parameters).anyMatch(value -> !Double.isFinite(value))) {
            throw new IllegalArgumentException(
                    "the parameters of a bath must be finite, but are " + Arrays.toString(parameters));
        }
        this.shape = shape;
        this.parameters = parameters;
    }

    /** Returns the bath with these parameters, in the shape's order. */
    public static Bath of(BathShape shape, double... parameters) {
        if (parameters.length != shape.terms().size()) {
            throw new IllegalArgumentException(
                    "this bath has " + shape.terms().size() + " parameters, but got " + parameters.length);
        }
        return new Bath(shape, parameters.clone());
    }

    /** Returns the paramagnetic bath of one orbital, with Δ(z) = Σ V²/(z − ε). */
    public static Bath ofLevels(double[] energies, double[] couplings) {
        if (energies.length != couplings.length) {
            throw new IllegalArgumentException(
                    "there are " + energies.length + " energies, but " + couplings.length + " couplings");
        }
        return new Bath(
                BathShape.normal(Phase.PARAMAGNETIC, 1, energies.length),
                IntStream.range(0, 2 * energies.length)
                        .mapToDouble(i -> (i % 2 == 0 ? energies : couplings)[i / 2])
                        .toArray());
    }

    /** Returns a bath to start a fit from. A half-width of 2 gives EDIpack's. */
    public static Bath initial(BathShape shape, double halfWidth) {
        return of(shape, shape.initialParameters(halfWidth));
    }

    /** Returns the shape. */
    public BathShape shape() {
        return shape;
    }

    /** Returns a copy of the parameters. */
    public double[] parameters() {
        return parameters.clone();
    }

    /** Returns the bath's own terms and its coupling to the impurity. */
    public Expression<Complex> hamiltonian() {
        List<Expression<Complex>> terms = shape.terms();
        return Operators.sum(terms.size(), k -> terms.get(k).times(parameters[k]));
    }

    /** Returns Δ(z) = V(z − h)⁻¹V† as poles, in the matrices of the {@link Phase}. β is that of the meshes it will be put on. */
    public Poles hybridization(double beta) {
        OneBodyBath matrices = new OneBodyBath(shape);
        int size = matrices.impurity;
        Matrix whole = matrices.at(parameters);
        HermitianEigen eigen =
                whole.block(size, whole.rows(), size, whole.rows()).hermitianEigen();
        Matrix amplitudes = eigen.vectors().adjoint().times(whole.block(size, whole.rows(), 0, size));
        List<Integer> all = IntStream.range(0, size).boxed().toList();
        return new Poles(
                beta,
                Statistics.FERMION,
                List.of(new Poles.Part(all, PoleBlock.of(eigen.values(), amplitudes, 0))),
                all,
                all);
    }

    /** Returns Δ on (frequency, row, column). */
    public MeshArray hybridization(ImFreq frequencies) {
        return hybridization(frequencies.beta()).on(frequencies);
    }

    /** Returns the sum of the parameters of two baths of one shape. */
    public Bath plus(Bath other) {
        if (!shape.equals(other.shape)) {
            throw new IllegalArgumentException(
                    "baths of the shapes " + shape + " and " + other.shape + " cannot be combined");
        }
        return new Bath(
                shape,
                IntStream.range(0, parameters.length)
                        .mapToDouble(k -> parameters[k] + other.parameters[k])
                        .toArray());
    }

    /** Returns the difference of the parameters. */
    public Bath minus(Bath other) {
        return plus(other.times(-1));
    }

    /** Returns a multiple of the parameters. */
    public Bath times(double factor) {
        return new Bath(
                shape, Arrays.stream(parameters).map(value -> value * factor).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bath that && shape.equals(that.shape) && Arrays.equals(parameters, that.parameters);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(parameters);
    }

    @Override
    public String toString() {
        return "Bath(" + shape.phase() + ", " + shape.orbitals() + " + " + (shape.sites() - shape.orbitals())
                + " sites, " + Arrays.toString(parameters) + ")";
    }
}
