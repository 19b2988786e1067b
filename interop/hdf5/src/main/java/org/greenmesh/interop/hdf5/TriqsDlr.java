package org.greenmesh.interop.hdf5;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.BasisFunctions;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.ParticleHole;

/** Writes TRIQS's DLR meshes. It recomputes nothing on reading, so they hold the kernels and their factors too. */
final class TriqsDlr {
    static final String COEFFICIENTS = "MeshDLR";
    static final String TIMES = "MeshDLRImTime";
    static final String FREQUENCIES = "MeshDLRImFreq";
    private static final int MAX_RANK = 2000;

    private final Function<String, DraftGroup> byTag;

    private TriqsDlr(Function<String, DraftGroup> byTag) {
        this.byTag = byTag;
    }

    static boolean isTag(String tag) {
        return List.of(COEFFICIENTS, TIMES, FREQUENCIES).contains(tag);
    }

    /** Returns the meshes of a DLR, if TRIQS has such a DLR. */
    static Optional<TriqsDlr> of(DlrNodes nodes) {
        int rank = nodes.poles().size();
        int spare = nodes.frequencies().size() - rank;
        double[] indices = Arrays.stream(nodes.indices()).asDoubleStream().toArray();
        boolean fits = nodes.poles().symmetry() == ParticleHole.NONE
                && rank <= MAX_RANK
                && nodes.times().size() == rank
                && (spare == 0 || spare == 1)
                && nodes.times().grid().equals(Grid.of(nodes.times().values()))
                && Arrays.stream(indices).allMatch(n -> Math.abs(n) < 1 << 30)
                && Stream.of(nodes.poleValues(), nodes.times().values(), indices)
                        .allMatch(x -> IntStream.range(1, x.length).allMatch(i -> x[i - 1] < x[i]));
        return !fits
                ? Optional.empty()
                : Optional.of(new TriqsDlr(tag -> {
                    DraftGroup mesh = layOut(
                            tag,
                            spare == 0
                                    ? nodes
                                    : tag.equals(FREQUENCIES)
                                            ? new SquareNodes(nodes).withPole()
                                            : new SquareNodes(nodes).withoutFrequency());
                    nodes.attachTo(mesh);
                    return mesh;
                }));
    }

    /** Returns the meshes of a DLR that TRIQS wrote, member for member, so that TRIQS finds them equal to its own. */
    static TriqsDlr asStored(Node mesh) {
        Supplier<DraftGroup> copy = copier(mesh);
        return new TriqsDlr(tag -> {
            DraftGroup group = copy.get();
            group.tag(tag);
            return group.members.containsKey("symmetrize") ? group : group.put("symmetrize", false);
        });
    }

    private static Supplier<DraftGroup> copier(Node group) {
        String tag = group.tag();
        Map<String, Supplier<?>> members = new LinkedHashMap<>();
        for (String name : group.links().keySet()) {
            Node member = group.child(name);
            if (member.isGroup()) {
                members.put(name, copier(member));
            } else {
                Object value = member.value();
                members.put(name, () -> value);
            }
        }
        return () -> {
            DraftGroup copy = DraftGroup.tagged(tag);
            members.forEach((name, member) -> copy.put(name, member.get()));
            return copy;
        };
    }

    DraftGroup write(Mesh<?> mesh) {
        return byTag.apply(mesh instanceof ImTime ? TIMES : mesh instanceof ImFreq ? FREQUENCIES : COEFFICIENTS);
    }

    private static DraftGroup layOut(String tag, DlrNodes nodes) {
        double beta = nodes.poles().beta();
        double lambda = beta * nodes.wmax();
        double[] poles =
                Arrays.stream(nodes.poleValues()).map(omega -> beta * omega).toArray();
        // A negative time counts back from β, so β itself is the least negative number.
        double[] times = Arrays.stream(nodes.times().values())
                .map(tau -> 2 * tau <= beta ? tau / beta : Math.min((tau - beta) / beta, -Double.MIN_NORMAL))
                .toArray();
        BasisFunctions kernels = BasisFunctions.of(nodes.poles());
        Matrix inTime = kernels.at(nodes.times());
        Matrix inFrequency = kernels.at(nodes.frequencies()).times(1 / beta);
        Factors timeFactors = new Factors(inTime);
        Factors frequencyFactors = new Factors(inFrequency);
        return Thermal.start(tag, nodes.poles())
                .put("w_max", nodes.wmax())
                .put("eps", nodes.eps())
                .put("symmetrize", false)
                .put("dlr_freq", poles)
                .put(
                        "dlr_it",
                        DraftGroup.tagged("cppdlr::imtime_ops")
                                .put("lambda", lambda)
                                .put("rf", poles)
                                .put("it", times)
                                .put("cf2it", DraftDataset.of(MeshArray.of(inTime)))
                                .put(
                                        "it2cf_lu",
                                        DraftDataset.of(timeFactors.packed().real()))
                                .put("it2cf_zlu", DraftDataset.of(timeFactors.packed()))
                                .put("it2cf_piv", timeFactors.pivots))
                .put(
                        "dlr_if",
                        DraftGroup.tagged("cppdlr::imfreq_ops")
                                .put("lambda", lambda)
                                .put("rf", poles)
                                .put("statistic", nodes.poles().statistics().zeta())
                                .put(
                                        "if",
                                        Arrays.stream(nodes.indices())
                                                .mapToInt(Math::toIntExact)
                                                .toArray())
                                .put(
                                        "cf2if",
                                        DraftDataset.of(
                                                MeshArray.of(inFrequency).toComplex()))
                                .put("if2cf_lu", DraftDataset.of(frequencyFactors.packed()))
                                .put("if2cf_piv", frequencyFactors.pivots));
    }

    /** P·Aᵀ = L·U as LAPACK leaves it in memory, unscaled, with its row swaps counted from 1. */
    private static final class Factors {
        final int[] pivots;
        private final Complex[][] columns;

        Factors(Matrix matrix) {
            int n = matrix.rows();
            pivots = new int[n];
            columns = new Complex[n][n];
            IntStream.range(0, n).forEach(i -> Arrays.setAll(columns[i], j -> matrix.get(i, j)));
            for (int k = 0; k < n; k++) {
                Complex[] lower = columns[k];
                int pivot = IntStream.range(k, n)
                        .reduce((a, b) -> lower[b].abs() > lower[a].abs() ? b : a)
                        .orElseThrow();
                pivots[k] = pivot + 1;
                for (Complex[] column : columns) {
                    Collections.swap(Arrays.asList(column), k, pivot);
                }
                if (lower[k].abs() == 0) {
                    lower[k] = Complex.ofCartesian(
                            Math.ulp(matrix.block(k, k + 1, 0, n).maxAbs()) / 4,
                            0); // within the rounding that made it 0
                }
                for (int i = k + 1; i < n; i++) {
                    lower[i] = lower[i].divide(lower[k]);
                    for (int j = k + 1; j < n; j++) {
                        columns[j][i] = columns[j][i].subtract(lower[i].multiply(columns[j][k]));
                    }
                }
            }
        }

        MeshArray packed() {
            return MeshArray.of(Matrix.of(columns)).toComplex();
        }
    }
}
