package org.greenmesh.mesharray;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.greenmesh.linalg.BatchedProduct;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.ImaginaryMesh;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ParticleHole;
import org.greenmesh.meshgrids.Statistics;

/**
 * All of {@link ImaginaryBasis}, given a set of functions and the nodes that determine their coefficients. Extend it to
 * add a basis of your own. Matrices are built at first use and cached, up to 128 MiB for each basis.
 */
public class SampledBasis implements ImaginaryBasis {
    private static final int ANY_AXIS = -1;
    private static final int QUADRATURE_ORDER = 24;

    private final Transforms transforms;
    private final int namedAxis;

    /**
     * Creates a basis.
     *
     * @param functions the functions, which hold any spectrum in [−wmax, wmax] to the accuracy eps
     * @param times nodes that determine the coefficients
     * @param frequencies nodes that determine complex coefficients
     * @param wmax the bound on the spectrum
     * @param eps the accuracy
     */
    protected SampledBasis(BasisFunctions functions, ImTime times, ImFreq frequencies, double wmax, double eps) {
        this(new Transforms(functions, times, frequencies, wmax, eps), ANY_AXIS);
        for (ImaginaryMesh<?> nodes : List.<ImaginaryMesh<?>>of(times, frequencies)) {
            if (!matches(nodes)
                    || nodes.size()
                            < (nodes instanceof ImTime ? functions.sizeInTime() : transforms.coefficients.size())) {
                throw new IllegalArgumentException(
                        nodes + " cannot determine coefficients on " + transforms.coefficients);
            }
        }
    }

    private SampledBasis(Transforms transforms, int namedAxis) {
        this.transforms = transforms;
        this.namedAxis = namedAxis;
    }

    @Override
    public final double wmax() {
        return transforms.wmax;
    }

    @Override
    public final double eps() {
        return transforms.eps;
    }

    @Override
    public final ImTime imTime() {
        return transforms.times;
    }

    @Override
    public final ImFreq imFreq() {
        return transforms.frequencies;
    }

    @Override
    public ImaginaryMesh<?> coefficientMesh() {
        return transforms.coefficients;
    }

    @Override
    public final double conditionNumber(ImTime times) {
        return conditionNumber(
                transforms.functions.at((ImTime) checked(times, "the mesh")), transforms.functions.sizeInTime(), false);
    }

    @Override
    public final double conditionNumber(ImFreq frequencies) {
        Matrix values = transforms.functions.at((ImFreq) checked(frequencies, "the mesh"));
        return conditionNumber(values, size(), !Fitter.hasComplexCoefficients(transforms, frequencies));
    }

    private static double conditionNumber(Matrix values, int unknowns, boolean realCoefficients) {
        int rows = values.rows();
        Matrix equations = realCoefficients
                ? Matrix.tabulateReal(
                        2 * rows,
                        values.columns(),
                        (i, l) -> i < rows ? values.getReal(i, l) : values.getImaginary(i - rows, l))
                : values;
        double[] s = equations.svd().singularValues();
        return s.length < unknowns ? Double.POSITIVE_INFINITY : s[0] / s[unknowns - 1];
    }

    @Override
    public final ImaginaryBasis along(int axis) {
        if (axis < 0) {
            throw new IllegalArgumentException("an axis cannot be negative: " + axis);
        }
        return new SampledBasis(transforms, axis);
    }

    private boolean matches(Mesh<?> mesh) {
        return mesh instanceof ImaginaryMesh<?> thermal
                && thermal.beta() == transforms.coefficients.beta()
                && thermal.statistics() == transforms.coefficients.statistics();
    }

    private String wanted() {
        return "an imaginary time, frequency or coefficient mesh with beta=" + beta() + " and " + statistics()
                + " statistics";
    }

    private int axis(MeshArray g) {
        if (namedAxis == ANY_AXIS) {
            return g.layout.onlyAxis(this::matches, this::wanted, "name one with basis.along(axis)");
        }
        checked(g.mesh(namedAxis), "axis " + namedAxis);
        return namedAxis;
    }

    private ImaginaryMesh<?> checked(Mesh<?> mesh, String role) {
        if (!matches(mesh)) {
            throw new IllegalArgumentException(role + " must be " + wanted() + ", but is " + mesh);
        }
        return (ImaginaryMesh<?>) mesh;
    }

    @Override
    public final MeshArray fit(MeshArray g) {
        return transforms.to(g, axis(g), transforms.coefficients);
    }

    @Override
    public final Fit fit(MeshArray g, FitOptions options) {
        return NoisyFit.of(transforms, g, axis(g), options);
    }

    @Override
    public final MeshArray toImTime(MeshArray g, ImTime target) {
        return transforms.to(g, axis(g), checked(target, "the target"));
    }

    @Override
    public final MeshArray toImFreq(MeshArray g, ImFreq target) {
        return transforms.to(g, axis(g), checked(target, "the target"));
    }

    @Override
    public final MeshArray transformInto(MeshArray g, MeshArray target) {
        int axis = axis(g);
        target.requireWritable();
        if (target.rank() != g.rank()) {
            throw new IllegalArgumentException(
                    "the input has the meshes " + g.meshes() + ", but the target " + target.meshes());
        }
        ImaginaryMesh<?> mesh = checked(target.mesh(axis), "axis " + axis + " of the target");
        for (int other = 0; other < g.rank(); other++) {
            Broadcasting.requireEqual(other, other == axis ? reachable(mesh) : g.mesh(other), target.mesh(other));
        }
        transforms.into(g, axis, target);
        return target;
    }

    /** Returns the mesh itself if results can be put on it, and else the basis's own coefficients. */
    private ImaginaryMesh<?> reachable(Mesh<?> mesh) {
        return mesh instanceof ImTime || mesh instanceof ImFreq ? (ImaginaryMesh<?>) mesh : transforms.coefficients;
    }

    @Override
    public final MeshArray atTime(MeshArray g, double tau) {
        if (!Double.isFinite(tau)) {
            throw new IllegalArgumentException("tau must be finite, but is " + tau);
        }
        double beta = beta();
        double inTwoPeriods = Math.abs(tau) % (2 * beta);
        inTwoPeriods = inTwoPeriods == 0 && tau != 0 ? 2 * beta : inTwoPeriods;
        boolean second = inTwoPeriods > beta;
        boolean negative = Math.copySign(1, tau) < 0;
        double distance = second ? inTwoPeriods - beta : inTwoPeriods;
        // β − distance would be rounded, which costs Λ·10⁻¹⁶; reflecting the function instead is exact.
        int axis = axis(g);
        MeshArray source = negative ? Reflection.of(transforms, transforms.represent(g, axis), axis) : g;
        MeshArray value = transforms
                .to(source, axis, ImTime.of(beta, statistics(), distance))
                .fix(axis, 0);
        return second != negative ? value.multiplyInPlace(statistics().sign()) : value;
    }

    @Override
    public final MeshArray atFrequency(MeshArray g, long n) {
        return toImFreq(g, ImFreq.of(beta(), statistics(), n)).fix(axis(g), 0);
    }

    @Override
    public final MeshArray reflect(MeshArray g) {
        int axis = axis(g);
        MeshArray reflected = Reflection.of(transforms, transforms.represent(g, axis), axis);
        return onMesh(reflected, axis, g.mesh(axis));
    }

    private MeshArray onMesh(MeshArray fresh, int axis, Mesh<?> mesh) {
        return fresh.mesh(axis).equals(mesh) ? fresh : transforms.to(fresh, axis, reachable(mesh));
    }

    @Override
    public final MeshArray convert(MeshArray g, ImaginaryBasis target) {
        if (target.wmax() < wmax() * (1 - 1e-12)) {
            throw new IllegalArgumentException(
                    "a basis with wmax=" + target.wmax() + " cannot hold the functions of one with wmax=" + wmax());
        }
        ImaginaryBasis other = target.along(axis(g));
        boolean byFrequency = transforms.functions.sizeInTime() < size();
        MeshArray coefficients = other.fit(byFrequency ? toImFreq(g, other.imFreq()) : toImTime(g, other.imTime()));
        MeshArray original = byFrequency ? toImFreq(g) : toImTime(g);
        double error = original.minus(
                        byFrequency ? other.toImFreq(coefficients, imFreq()) : other.toImTime(coefficients, imTime()))
                .maxAbs();
        double accuracy = Math.max(eps(), other.eps()) * Math.sqrt(Math.max(1, beta() * wmax()));
        if (error > Math.min(0.3, Math.max(100 * accuracy, 1e-8)) * original.maxAbs()) {
            throw new IllegalArgumentException(target + " cannot hold this function: it misses by " + error
                    + ". It may have a symmetry that the function lacks, or lack its constant in frequency");
        }
        return coefficients;
    }

    @Override
    public final MeshArray constant(MeshArray g) {
        int axis = axis(g);
        if (!g.mesh(axis).equals(imFreq())) {
            throw new IllegalArgumentException("the constant needs values on the basis's frequencies, but axis " + axis
                    + " is " + g.mesh(axis) + "; Tail.fit takes uniform ones");
        }
        if (transforms.functions.sizeInTime() < size()) {
            // The basis holds the constant, which the way through τ drops.
            return g.minus(toImFreq(toImTime(g))).fix(axis, 0);
        }
        IndexMesh one = IndexMesh.of(1);
        BatchedProduct functional = transforms.product(
                "constant",
                imFreq(),
                one,
                () -> BatchedProduct.of(transforms.sampling(imFreq()).constant(eps())));
        return transforms.apply(functional, g, axis, one).fix(axis, 0);
    }

    @Override
    public final MeshArray hermitianPart(MeshArray g) {
        // A constant in frequency would not survive the way through τ.
        boolean byFrequency = !(g.mesh(axis(g)) instanceof ImTime) && Transforms.isMirrored(imFreq());
        MeshArray part = (byFrequency ? toImFreq(g) : toImTime(g)).hermitianPart();
        MeshArray result = onMesh(part, axis(g), g.mesh(axis(g)));
        return isRealInTime(g) ? result.real().copy() : result;
    }

    @Override
    public final MeshArray convolve(MeshArray f, MeshArray g) {
        ParticleHole symmetry = transforms.functions.symmetry();
        if (symmetry == (statistics() == Statistics.FERMION ? ParticleHole.EVEN : ParticleHole.ODD)) {
            throw new IllegalArgumentException("the convolution of two " + symmetry + " " + statistics()
                    + " functions has the opposite symmetry; use a basis without one");
        }
        MeshArray product = toImFreq(f).times(toImFreq(g));
        Mesh<?> mesh = f.mesh(axis(f));
        MeshArray result = onMesh(product, axis(product), mesh);
        return isRealInTime(f) && isRealInTime(g) ? result.real().copy() : result;
    }

    private boolean isRealInTime(MeshArray g) {
        return !g.isComplex() && !(g.mesh(axis(g)) instanceof ImFreq);
    }

    @Override
    public final MeshArray integrate(MeshArray g) {
        IndexMesh one = IndexMesh.of(1);
        BatchedProduct weights = transforms.product("integral", imTime(), one, () -> {
            Grid grid = quadrature();
            return BatchedProduct.of(Matrix.tabulateReal(1, grid.size(), (row, i) -> grid.weight(i))
                    .times(cardinalFunctions(grid)));
        });
        return transforms.apply(weights, toImTime(g), axis(g), one).fix(axis(g), 0);
    }

    private Grid quadrature() {
        return Grid.denseNear(0, beta(), Math.min(beta() / 4, 2 / wmax()), QUADRATURE_ORDER, 0, beta());
    }

    /** The functions that are 1 on one τ node and 0 on the rest. Unlike the basis's own, they are well-conditioned. */
    private Matrix cardinalFunctions(Grid grid) {
        return transforms.sampling(imTime()).onto(transforms.functions.at(ImTime.of(beta(), statistics(), grid)));
    }

    @Override
    public final MeshArray innerProduct(MeshArray f, MeshArray g) {
        BatchedProduct overlaps = transforms.product("overlap", imTime(), imTime(), this::overlaps);
        MeshArray integrand = toImTime(f).conjugate().times(transforms.apply(overlaps, toImTime(g), axis(g), imTime()));
        return integrand.sum(axis(integrand));
    }

    private BatchedProduct overlaps() {
        Grid grid = quadrature();
        Matrix values = cardinalFunctions(grid);
        Matrix weighted =
                Matrix.tabulateReal(values.rows(), values.columns(), (i, j) -> grid.weight(i) * values.getReal(i, j));
        return BatchedProduct.of(values.transpose().times(weighted));
    }

    @Override
    public final double errorEstimate(MeshArray g) {
        int axis = axis(g);
        if (!(g.mesh(axis) instanceof ImTime || g.mesh(axis) instanceof ImFreq)) {
            return errorEstimate(toImTime(g));
        }
        ImaginaryMesh<?> mesh = (ImaginaryMesh<?>) g.mesh(axis);
        if (!transforms.isNodes(mesh)) {
            return ExactFit.of(transforms, g, axis).error();
        }
        // Between and beyond the nodes a function strays most at the ends of the interval.
        ImTime probes = ImTime.of(
                beta(),
                statistics(),
                DoubleStream.concat(DoubleStream.of(0, beta()), Arrays.stream(imTime().values()))
                        .distinct()
                        .toArray());
        BatchedProduct unexplained = transforms.product(
                "unexplained",
                mesh,
                probes,
                () -> BatchedProduct.of(transforms.sampling(mesh).unexplained(transforms.functions.at(probes), eps())));
        double error = transforms.apply(unexplained, g, axis, probes).maxAbs();
        return error == 0 ? 0 : error / ExactFit.weightedSize(g, axis);
    }

    @Override
    public String toString() {
        return "SampledBasis(" + transforms.coefficients + (namedAxis == ANY_AXIS ? "" : ", along axis " + namedAxis)
                + ")";
    }
}
