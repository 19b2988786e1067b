package org.greenmesh.solvers.continuation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.Progress;
import org.greenmesh.linalg.Team;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;

/**
 * Rational approximation of Matsubara data. The AAA algorithm proposes poles for each degree, least squares refine them
 * within the error bars, and those that reach the noise are averaged, the smoother ones with more weight. For δ peaks it takes the least degree that does.
 * Its diagnostics are {@code poles} (rows of pole and residue), {@code barycentric} (node, value, weight), and with denoising {@code
 * prony} (node, weight) and {@code denoised} (ω, value). For bosons they describe (G − G(0))/z, whose spectrum is A/ω. Immutable.
 */
public final class BarRat implements ContinuationMethod {
    private final boolean delta;
    private final Denoising denoising;
    private final double epsilon;
    private final double poleCut;
    private final double eta;
    private final boolean complexResidues;

    /** Prony's approximation, which needs frequencies with no gaps. */
    public enum Denoising {
        /** None. */
        NONE,
        /** Drops singular values below ε. */
        THRESHOLD,
        /** Finds the threshold from the singular values. */
        AUTOMATIC
    }

    private static final int MAX_POLES = 40;

    private BarRat(
            boolean delta, Denoising denoising, double epsilon, double poleCut, double eta, boolean complexResidues) {
        Checks.require(
                epsilon >= 0 && poleCut > 0 && eta > 0, "BarRat needs epsilon >= 0, and a positive pole cut and eta");
        this.delta = delta;
        this.denoising = denoising;
        this.epsilon = epsilon;
        this.poleCut = poleCut;
        this.eta = eta;
        this.complexResidues = complexResidues;
    }

    /** Returns the method for continuous spectra, with no denoising. */
    public static BarRat defaults() {
        return new BarRat(false, Denoising.NONE, 1e-10, 1e-3, 1e-2, false);
    }

    /** Returns the method for a spectrum of a few δ peaks, which are shown with the broadening η. */
    public BarRat withDeltaPeaks(double eta) {
        return new BarRat(true, denoising, epsilon, poleCut, eta, complexResidues);
    }

    /** Sets what is done to the data first, and the threshold of {@link Denoising#THRESHOLD}. */
    public BarRat withDenoising(Denoising denoising, double epsilon) {
        return new BarRat(delta, denoising, epsilon, poleCut, eta, complexResidues);
    }

    /** Sets, for δ peaks, the greatest distance from the real axis of a pole that is kept; 10⁻³ by default. */
    public BarRat withPoleCut(double poleCut) {
        return new BarRat(delta, denoising, epsilon, poleCut, eta, complexResidues);
    }

    /** Sets whether the residues of δ peaks may be complex; by default they are real. */
    public BarRat withComplexResidues(boolean complexResidues) {
        return new BarRat(delta, denoising, epsilon, poleCut, eta, complexResidues);
    }

    private record Candidate(RationalFit fit, Matrix barycentric) {}

    @Override
    public ContinuationResult solve(ContinuationProblem problem, Progress progress, Team team) {
        ImFreq mesh = problem.frequencies("BarRat");
        problem.checkSign("BarRat", true);
        Map<String, Matrix> diagnostics = new HashMap<>();
        if (problem.data().maxAbs() == 0) {
            return ContinuationResult.ofFunction(problem, z -> Complex.ZERO, z -> Complex.ZERO, 0, diagnostics);
        }
        NavigableMap<Double, Complex> upper = UpperHalf.of(problem, mesh);
        List<Complex> points = upper.keySet().stream()
                .map(omega -> Complex.ofCartesian(0, omega))
                .toList();
        Checks.require(points.size() >= 3, "BarRat needs at least 3 positive frequencies");
        List<Complex> values = denoised(points, List.copyOf(upper.values()), diagnostics);
        Aaa aaa = new Aaa(points, values);
        List<Candidate> candidates = new ArrayList<>();
        int idle = 0;
        int degrees = 0;
        while (idle < (delta ? 10 : 4) && degrees < MAX_POLES && aaa.grow()) {
            List<Complex> poles = proposed(problem, aaa.poles());
            if (!poles.isEmpty()) {
                RationalFit fit = new RationalFit(
                                problem, poles, delta && !complexResidues, new RationalFit.Zeros(List.of(), 1))
                        .refined(delta);
                idle = candidates.stream().allMatch(known -> fit.chiSquared < 0.7 * known.fit.chiSquared)
                        ? 0
                        : idle + 1;
                (delta ? Stream.of(fit) : Stream.of(fit, confined(problem, fit, 1e-2), confined(problem, fit, 1e-3)))
                        .forEach(each -> candidates.add(new Candidate(each, aaa.table())));
                progress.report("BarRat", ++degrees, MAX_POLES);
            }
        }
        Checks.require(
                !candidates.isEmpty(),
                delta
                        ? "no pole lies within " + poleCut
                                + " of the real axis; raise the pole cut, or ask for a continuous spectrum"
                        : "the data are a constant, which has no spectrum; subtract it");
        Map<Candidate, Double> shares = shares(problem, candidates);
        Candidate best =
                Collections.max(shares.entrySet(), Map.Entry.comparingByValue()).getKey();
        Function<BiFunction<RationalFit, Complex, Complex>, UnaryOperator<Complex>> mean =
                value -> z -> shares.entrySet().stream()
                        .map(share -> value.apply(share.getKey().fit, z).multiply(share.getValue()))
                        .reduce(Complex.ZERO, Complex::add);
        diagnostics.put("barycentric", best.barycentric);
        diagnostics.put(
                "poles",
                Matrix.tabulate(
                        best.fit.poles.size(),
                        2,
                        (k, column) -> column == 0 ? best.fit.poles.get(k) : best.fit.residue(k)));
        return ContinuationResult.ofFunction(
                problem,
                mean.apply(RationalFit::green),
                mean.apply(RationalFit::stieltjes),
                delta ? eta : 1e-12,
                diagnostics);
    }

    private List<Complex> denoised(List<Complex> points, List<Complex> values, Map<String, Matrix> diagnostics) {
        if (denoising == Denoising.NONE) {
            return values;
        }
        Checks.require(
                points.size() >= 4
                        && Grid.of(points.stream()
                                        .mapToDouble(Complex::getImaginary)
                                        .toArray())
                                .isUniform(),
                "Prony's denoising needs at least 4 frequencies with no gaps");
        Prony prony = Prony.of(
                values, denoising == Denoising.THRESHOLD ? OptionalDouble.of(epsilon) : OptionalDouble.empty());
        diagnostics.put(
                "prony",
                Matrix.tabulate(
                        prony.nodes().rows(),
                        2,
                        (j, column) -> (column == 0 ? prony.nodes() : prony.weights()).get(j, 0)));
        diagnostics.put(
                "denoised",
                Matrix.tabulate(
                        points.size(),
                        2,
                        (i, column) -> column == 0
                                ? Complex.ofCartesian(points.get(i).getImaginary(), 0)
                                : prony.fitted().get(i)));
        return prony.fitted();
    }

    /** A pole above the axis is noise, and is reflected. A symmetric kernel supplies the mirror images itself. */
    private List<Complex> proposed(ContinuationProblem problem, List<Complex> poles) {
        return poles.stream()
                .filter(pole -> pole.isFinite()
                        && (!delta || Math.abs(pole.getImaginary()) < poleCut)
                        && (!problem.kernel().isSymmetric() || pole.getReal() > -1e-3 * pole.abs() - 1e-9))
                .map(pole -> Complex.ofCartesian(pole.getReal(), delta ? 0 : -Math.abs(pole.getImaginary())))
                .limit(problem.equations.count() / 4 + 1)
                .toList();
    }

    /** Fits with X drawn to 0 beyond the mesh, and in turn wherever it has come out negative. */
    private static RationalFit confined(ContinuationProblem problem, RationalFit start, double share) {
        Grid range = problem.mesh.grid();
        double width = range.max() - range.min();
        List<Double> places = new ArrayList<>();
        IntStream.range(0, 6)
                .forEach(k -> places.addAll(
                        problem.kernel().isSymmetric()
                                ? List.of(range.max() + width * k * k / 30)
                                : List.of(range.min() - width * k * k / 30, range.max() + width * k * k / 30)));
        RationalFit fit = start;
        double size = fit.stieltjes(Complex.ofCartesian(0, width / 2)).abs()
                + fit.stieltjes(Complex.ofCartesian(0, width / 8)).abs();
        double tolerance = share * size;
        for (int round = 0; round < 3; round++) {
            RationalFit last = fit;
            IntStream.range(0, range.size())
                    .filter(i -> i % Math.max(1, range.size() / 100) == 0 && !problem.prior.signed())
                    .mapToObj(range::value)
                    .filter(omega -> !places.contains(omega)
                            && last.stieltjes(Complex.ofCartesian(omega, 0)).getImaginary() > Math.PI * tolerance / 2)
                    .toList()
                    .forEach(places::add);
            fit = new RationalFit(problem, fit.poles, false, new RationalFit.Zeros(List.copyOf(places), tolerance))
                    .refined(false);
        }
        return fit;
    }

    /** The scale of the noise is taken from the best fit, so that exact data with cautious error bars are still fitted exactly. */
    private Map<Candidate, Double> shares(ContinuationProblem problem, List<Candidate> candidates) {
        double least = candidates.stream()
                        .mapToDouble(candidate -> candidate.fit.chiSquared)
                        .min()
                        .orElseThrow()
                + 1e-27 * Cholesky.dot(problem.equations.target, problem.equations.target);
        if (delta) {
            return Map.of(
                    candidates.stream()
                            .filter(candidate -> candidate.fit.chiSquared <= 2 * least)
                            .findFirst()
                            .orElseThrow(),
                    1.0);
        }
        Map<Candidate, Double> shares = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            if (candidate.fit.chiSquared <= least * (1 + 3 * Math.sqrt(2.0 / problem.equations.count()))) {
                MeshArray spectrum = MeshArray.tabulateReal(
                        problem.mesh,
                        omega -> candidate
                                .fit
                                .stieltjes(Complex.ofCartesian(omega, 0))
                                .getImaginary());
                shares.put(candidate, spectrum.derivative().abs().integrate().getReal());
            }
        }
        double smoothest = Collections.min(shares.values());
        shares.replaceAll((candidate, variation) -> Math.pow(smoothest / variation, 8));
        double total = shares.values().stream().mapToDouble(share -> share).sum();
        shares.replaceAll((candidate, share) -> share / total);
        return shares;
    }
}
