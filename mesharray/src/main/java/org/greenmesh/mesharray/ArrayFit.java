package org.greenmesh.mesharray;

import java.util.OptionalDouble;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Threads;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Fitter} over all functions of an array, a batch at a time, and keeps the worst figures. */
final class ArrayFit {
    private static final int BATCH_DOUBLES = 1 << 17;

    final MeshArray coefficients;
    private final MeshArray data;
    private final int axis;
    private double misfit;
    private double weightedMisfit;
    private double uncertainty;

    ArrayFit(Transforms basis, MeshArray data, int axis) {
        this.data = data;
        this.axis = axis;
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) data.mesh(axis);
        boolean complex = mesh instanceof ImFreq ? Fitter.hasComplexCoefficients(basis, mesh) : data.isComplex();
        this.coefficients = MeshArray.allocate(data.layout.meshesWith(axis, basis.coefficients), complex);
    }

    /** Returns the number of independent problems in each function: on times, its real and imaginary part. */
    int parts() {
        return data.mesh(axis) instanceof ImTime && data.isComplex() ? 2 : 1;
    }

    MeshArray part(MeshArray array, int part) {
        if (data.mesh(axis) instanceof ImFreq) {
            return array;
        }
        return part == 0 ? array.real() : array.imaginary();
    }

    /** Fits one part of all functions with one fitter. */
    void run(int part, Fitter fitter, @Nullable MeshArray sumRule, RidgeProblem.Rule rule) {
        int count = new AxisColumns(data, axis).count();
        int batch = Math.max(8, BATCH_DOUBLES / fitter.equations);
        Threads.forEach(
                (count - 1) / batch + 1,
                b -> run(part, fitter, sumRule, rule, b * batch, (int) Math.min(count, (b + 1L) * batch)));
    }

    /** Fits one part of some functions. The sum rule is broadcast onto the data's meshes. */
    void run(int part, Fitter fitter, @Nullable MeshArray sumRule, RidgeProblem.Rule rule, int from, int to) {
        Matrix values = new AxisColumns(part(data, part), axis).read(fitter.equations, from, to);
        Matrix held =
                sumRule == null ? null : new AxisColumns(part(sumRule, part).slice(axis, 0, 1), axis).read(2, from, to);
        Fitter.Result result = fitter.fit(values, held, rule);
        new AxisColumns(part(coefficients, part), axis).write(result.coefficients(), from);
        synchronized (this) {
            misfit = Math.max(misfit, result.misfit());
            weightedMisfit = Math.max(weightedMisfit, result.weightedMisfit());
            uncertainty = Math.max(uncertainty, result.uncertainty());
        }
    }

    synchronized Fit report(boolean withErrors) {
        OptionalDouble chiSquared =
                withErrors ? OptionalDouble.of(weightedMisfit * weightedMisfit) : OptionalDouble.empty();
        return new Fit(coefficients, misfit, chiSquared, uncertainty);
    }

    synchronized double weightedMisfit() {
        return weightedMisfit;
    }
}
