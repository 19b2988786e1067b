package org.greenmesh.solvers.continuation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.Spectral;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ReFreq;
import org.jspecify.annotations.Nullable;

/** A spectrum, with how well it explains the data. All of it is finite. Immutable. */
public final class ContinuationResult {
    private static final double POOR = 4;

    private final ContinuationProblem problem;
    private final MeshArray spectrum;
    private final Supplier<MeshArray> retarded;
    private final MeshArray rebuilt;
    private final UnaryOperator<Complex> function;
    private final Optional<MeshArray> band;
    private final Map<String, Matrix> diagnostics;
    private final double[] residuals;

    private ContinuationResult(
            ContinuationProblem problem,
            MeshArray spectrum,
            Supplier<MeshArray> retarded,
            MeshArray rebuilt,
            UnaryOperator<Complex> function,
            Optional<MeshArray> band,
            Map<String, Matrix> diagnostics) {
        if (!diagnostics.values().stream().allMatch(table -> Double.isFinite(table.maxAbs()))) {
            throw notFinite();
        }
        this.problem = problem;
        this.spectrum = finite(spectrum);
        this.retarded = retarded;
        this.rebuilt = finite(rebuilt);
        this.function = function;
        this.band = band.map(ContinuationResult::finite);
        this.diagnostics = Collections.unmodifiableMap(new TreeMap<>(diagnostics));
        residuals = problem.equations.residuals(rebuilt);
    }

    /** Returns the result of a method of your own, from X on the problem's real mesh. */
    public static ContinuationResult of(
            ContinuationProblem problem, double[] spectrum, Map<String, Matrix> diagnostics) {
        double[] weights = problem.weights();
        Checks.require(
                spectrum.length == weights.length,
                "the real mesh has " + weights.length + " points, but the spectrum " + spectrum.length);
        Arrays.setAll(weights, i -> weights[i] * spectrum[i]);
        return ofWeights(
                problem,
                spectrum.clone(),
                problem.mesh.values(),
                weights,
                problem.equations.rebuild(problem.mesh.values(), weights),
                Optional.empty(),
                diagnostics);
    }

    /** The result of weights at some frequencies, which the spectrum shows on the mesh. */
    static ContinuationResult ofWeights(
            ContinuationProblem problem,
            double[] spectrum,
            double[] omegas,
            double[] weights,
            MeshArray rebuilt,
            Optional<MeshArray> band,
            Map<String, Matrix> diagnostics) {
        return new ContinuationResult(
                problem,
                MeshArray.wrapReal(spectrum, problem.mesh),
                once(() -> finite(hilbert(problem, spectrum))),
                rebuilt,
                z -> IntStream.range(0, omegas.length)
                        .filter(i -> weights[i] != 0)
                        .mapToObj(i -> problem.kernel().at(z, omegas[i]).multiply(weights[i]))
                        .reduce(Complex.ZERO, Complex::add),
                band,
                diagnostics);
    }

    /** The result of a function of the upper half plane, and of ∫X/(z − ω) over the whole axis, at a height above the real one. */
    static ContinuationResult ofFunction(
            ContinuationProblem problem,
            UnaryOperator<Complex> green,
            UnaryOperator<Complex> stieltjes,
            double eta,
            Map<String, Matrix> diagnostics) {
        UnaryOperator<Complex> anywhere =
                z -> z.getImaginary() < 0 ? green.apply(z.conj()).conj() : green.apply(z);
        MeshArray retarded =
                finite(MeshArray.tabulate(problem.mesh, omega -> green.apply(Complex.ofCartesian(omega, eta))));
        return new ContinuationResult(
                problem,
                MeshArray.tabulateRealIndexed(
                        List.of(problem.mesh),
                        i -> -stieltjes
                                        .apply(Complex.ofCartesian(problem.mesh.value(i[0]), eta))
                                        .getImaginary()
                                / Math.PI),
                () -> retarded,
                MeshArray.tabulate((ImFreq) problem.equations.mesh, w -> anywhere.apply(w.z())),
                anywhere,
                Optional.empty(),
                diagnostics);
    }

    /** Returns a read-only view, or refuses the array. */
    private static MeshArray finite(MeshArray array) {
        if (!Double.isFinite(array.maxAbs())) {
            throw notFinite();
        }
        return array.readOnly();
    }

    private static ArithmeticException notFinite() {
        return new ArithmeticException(
                "the continuation is not finite, as when a pole lies on the real mesh; broaden it or move the mesh");
    }

    /** The Hilbert transform can cost as much as the continuation, so it waits until it is asked for. */
    private static Supplier<MeshArray> once(Supplier<MeshArray> make) {
        AtomicReference<@Nullable MeshArray> made = new AtomicReference<>();
        return () -> Objects.requireNonNull(made.updateAndGet(known -> known == null ? make.get() : known));
    }

    /** A falls to zero over one more step at each end, so that the principal value is finite there. */
    private static MeshArray hilbert(ContinuationProblem problem, double[] spectrum) {
        double[] points = problem.mesh.values();
        SpectralKernel kernel = problem.kernel();
        TreeMap<Double, Double> whole = new TreeMap<>();
        for (int i = 0; i < points.length; i++) {
            for (int sign = 1; sign >= (kernel.isSymmetric() ? -1 : 1); sign -= 2) {
                whole.put(sign * points[i] + 0.0, spectrum[i] * (kernel.isBosonic() ? sign * points[i] : 1));
            }
        }
        double last = points[points.length - 1] - points[points.length - 2];
        if (kernel.isSymmetric() && points[0] > 0) {
            double edge = Math.max(points[0] / 2, 2 * points[0] - points[1]);
            whole.putAll(Map.of(edge, 0.0, -edge, 0.0));
        }
        whole.put(whole.firstKey() - (kernel.isSymmetric() ? last : points[1] - points[0]), 0.0);
        whole.put(whole.lastKey() + last, 0.0);
        return Spectral.toReFreq(
                MeshArray.wrapReal(
                        whole.values().stream().mapToDouble(x -> x).toArray(),
                        ReFreq.of(whole.keySet().stream().mapToDouble(x -> x).toArray())),
                problem.mesh,
                0);
    }

    /** Returns X on the real mesh: A/ω if {@link #isDividedByOmega()}, and else A. */
    public MeshArray spectrum() {
        return spectrum;
    }

    /** Tells whether {@link #spectrum()} is A/ω, as it is for the bosonic kernels. */
    public boolean isDividedByOmega() {
        return problem.kernel().isBosonic();
    }

    /** Returns A on the real mesh, whatever the kernel. */
    public MeshArray spectralFunction() {
        return isDividedByOmega() ? spectrum.times(MeshArray.tabulateReal(problem.mesh, omega -> omega)) : spectrum;
    }

    /** Returns G(ω + i0) on the real mesh, or at the method's η. */
    public MeshArray retarded() {
        return retarded.get();
    }

    /** Returns G at a point off the real axis. Only BarRat and NevanAC are accurate nearer to it than a step of the mesh. */
    public Complex at(Complex z) {
        return function.apply(z);
    }

    /** Returns the data as the result gives them. */
    public MeshArray rebuilt() {
        return rebuilt;
    }

    /** Returns the deviation from each real equation, in units of its error. */
    public double[] residuals() {
        return residuals.clone();
    }

    /** Returns χ² divided by the number of real equations; about 1 for a fit within the noise. */
    public double reducedChiSquared() {
        return Cholesky.dot(residuals, residuals) / residuals.length;
    }

    /** Tells whether χ² is above 4, so that the result should not be trusted. */
    public boolean isPoorFit() {
        return reducedChiSquared() > POOR;
    }

    /** Returns the standard error of the spectrum among a stochastic method's independent runs. It does not cover the bias of the method. */
    public Optional<MeshArray> errorBand() {
        return band;
    }

    /** Returns the tables that the method's documentation names. */
    public Map<String, Matrix> diagnostics() {
        return diagnostics;
    }
}
