import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.text.ColumnReader;
import org.greenmesh.interop.text.ColumnTable;
import org.greenmesh.interop.text.IqistFiles;
import org.greenmesh.interop.text.TextFiles;
import org.greenmesh.interop.text.Wannier90;
import org.greenmesh.irbasis.IrBasis;
import org.greenmesh.linalg.Eigensolver;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.linalg.SparseMatrix;
import org.greenmesh.mesharray.Einsum;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.mesharray.fourier.LegendrePolynomials;
import org.greenmesh.mesharray.fourier.LegendreTransform;
import org.greenmesh.mesharray.fourier.SpectralModel;
import org.greenmesh.mesharray.fourier.Tail;
import org.greenmesh.mesharray.lattice.TightBinding;
import org.greenmesh.mesharray.symmetry.SymmetryGroup;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.ImTime;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Lattice;
import org.greenmesh.meshgrids.LegendreMesh;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.MeshProduct;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.ReTime;
import org.greenmesh.meshgrids.Statistics;
import org.greenmesh.operators.Hamiltonians;
import org.greenmesh.operators.HilbertSpace;
import org.greenmesh.operators.Mode;
import org.greenmesh.operators.Operators;
import org.greenmesh.operators.Shell;
import org.greenmesh.solvers.continuation.ContinuationProblem;
import org.greenmesh.solvers.continuation.MaxEnt;
import org.greenmesh.solvers.continuation.NevanAC;
import org.greenmesh.solvers.continuation.RealMeshes;
import org.greenmesh.solvers.continuation.SpectralKernel;
import org.greenmesh.solvers.continuation.StochAC;
import org.greenmesh.solvers.continuation.StochOM;
import org.greenmesh.solvers.continuation.StochPX;
import org.greenmesh.solvers.continuation.StochSK;
import org.greenmesh.solvers.embedding.Bands;
import org.greenmesh.solvers.embedding.Dmft;
import org.greenmesh.solvers.embedding.EdSolver;
import org.greenmesh.solvers.embedding.Impurity;
import org.greenmesh.solvers.embedding.LatticeProblem;
import org.greenmesh.solvers.impurity.Bath;
import org.greenmesh.solvers.impurity.BathFiles;
import org.greenmesh.solvers.impurity.BathShape;
import org.greenmesh.solvers.impurity.ExactDiagonalization;
import org.greenmesh.solvers.impurity.ImpurityModel;
import org.greenmesh.solvers.impurity.Kanamori;
import org.greenmesh.solvers.impurity.Phase;

/** Input that is past a limit, or past the heap of 128 MB that {@link LimitsTest} gives this program. */
final class LimitCases {
    private record Case(String name, Callable<?> call, String cause) {}

    static final int MAX = Integer.MAX_VALUE;
    static final int STORED = 1 << 26;
    static final int BIG = 50_000_000; // below the fixed limits, but past the heap
    static final Statistics F = Statistics.FERMION;
    static final Phase P = Phase.PARAMAGNETIC;

    private LimitCases() {}

    private static final List<Case> CASES = List.of(
            new Case("33 axes", () -> MeshArray.zeros(Collections.nCopies(33, IndexMesh.of(1))), "32"),
            new Case("real elements", () -> MeshArray.zerosReal(IndexMesh.of(MAX - 7)), "limit"),
            new Case("complex elements", () -> MeshArray.zeros(IndexMesh.of((1 << 30) - 4)), "limit"),
            new Case("2^64 elements", () -> MeshArray.zeros(Collections.nCopies(4, IndexMesh.of(65536))), "limit"),
            new Case("array past heap", () -> MeshArray.zeros(IndexMesh.of(BIG)), "memory"),
            new Case(
                    "broadcast copy",
                    () -> MeshArray.zeros(IndexMesh.of(2))
                            .broadcastTo(List.of(IndexMesh.of(2), IndexMesh.of(BIG)), 0)
                            .copy(),
                    "memory"),
            new Case(
                    "broadcast toArray",
                    () -> MeshArray.zeros(IndexMesh.of(2))
                            .broadcastTo(List.of(IndexMesh.of(2), IndexMesh.of(BIG)), 0)
                            .toArray(),
                    "memory"),
            new Case(
                    "einsum outer",
                    () -> Einsum.of(
                            "i,j->ij", MeshArray.zeros(IndexMesh.of(100_000)), MeshArray.zeros(IndexMesh.of(100_000))),
                    "limit"),
            new Case("mesh product", () -> MeshProduct.of(IndexMesh.of(65536), IndexMesh.of(65536)), "limit"),
            new Case("Grid.uniform limit", () -> Grid.uniform(0, 1, STORED + 1), "67108864"),
            new Case("Grid.uniform heap", () -> Grid.uniform(0, 1, BIG), "memory"),
            new Case("Grid.logarithmic limit", () -> Grid.logarithmic(1, 2, MAX), "67108864"),
            new Case("Grid.logarithmic heap", () -> Grid.logarithmic(1, 2, BIG), "memory"),
            new Case("chebyshev", () -> Grid.chebyshev(0, 1, 10_001), "10000"),
            new Case("gaussLegendre", () -> Grid.gaussLegendre(0, 1, 10_001), "10000"),
            new Case("panels order", () -> Grid.panels(new double[] {0, 1}, MAX), "10000"),
            new Case(
                    "panels total",
                    () -> Grid.panels(
                            IntStream.range(0, 500_000).asDoubleStream().toArray(), 10_000),
                    "67108864"),
            new Case("denseNear order", () -> Grid.denseNear(0, 1, 1e-6, MAX, 0.5), "10000"),
            new Case("ImTime limit", () -> ImTime.uniform(10, F, MAX), "67108864"),
            new Case("ImTime heap", () -> ImTime.uniform(10, F, BIG), "memory"),
            new Case("ReFreq heap", () -> ReFreq.uniform(-1, 1, BIG), "memory"),
            new Case("ReTime limit", () -> ReTime.uniform(-1, 1, MAX), "67108864"),
            new Case("ImFreq.uniform", () -> ImFreq.uniform(10, F, MAX), "limit"),
            new Case("ImFreq.positive", () -> MeshArray.zeros(ImFreq.positive(10, F, MAX)), "limit"),
            new Case("ImFreq heap", () -> MeshArray.zeros(ImFreq.positive(10, F, BIG)), "memory"),
            new Case("Matsubara index", () -> new Matsubara(10, F, 1_000_000_000_000_000_001L), "index"),
            new Case("Matsubara MIN_VALUE", () -> ImFreq.of(10, F, Long.MIN_VALUE), "index"),
            new Case("Legendre", () -> MeshArray.zeros(LegendreMesh.of(10, F, MAX)), "limit"),
            new Case("zone overflow", () -> BrillouinZone.of(Lattice.cubic(), 2048, 2048, 1024), "limit"),
            new Case("zone long overflow", () -> BrillouinZone.of(Lattice.cubic(), 1 << 22, 1 << 21, 1 << 21), "limit"),
            new Case(
                    "H(k) heap", () -> cubic().hamiltonian(BrillouinZone.of(Lattice.cubic(), 500, 500, 500)), "memory"),
            new Case(
                    "irreducible zone",
                    () -> BrillouinZone.of(Lattice.cubic(), 400, 400, 400).irreducible(),
                    "memory"),
            new Case("KPath limit", () -> KPath.of(Lattice.square(), MAX, "G", "X"), "67108864"),
            new Case("KPath heap", () -> KPath.of(Lattice.square(), BIG, "G", "X"), "memory"),
            new Case(
                    "TightBinding orbitals",
                    () -> TightBinding.builder(Lattice.chain(), 65536)
                            .hopping(1, 0, 0, 1)
                            .build(),
                    "limit"),
            new Case(
                    "TightBinding heap",
                    () -> TightBinding.builder(Lattice.chain(), 10_000)
                            .hopping(1, 0, 0, 1)
                            .build(),
                    "memory"),
            new Case(
                    "symmetry group",
                    () -> SymmetryGroup.on(IndexMesh.of(10_000), IndexMesh.of(10_000))
                            .hermitian(0, 1)
                            .build(),
                    "heap's limit"),
            new Case("sphericalBessel", () -> LegendrePolynomials.sphericalBessel(1, MAX), "limit"),
            new Case("negative degrees", () -> LegendrePolynomials.sphericalBessel(1, -1), "limit"),
            new Case("tail order", () -> Tail.of(new double[100]), "1 to 9 moments"),
            new Case(
                    "Legendre transform",
                    () -> LegendreTransform.toImTime(
                            MeshArray.zeros(LegendreMesh.of(10, F, 100_000)), ImTime.uniform(10, F, 100_000)),
                    "memory"),
            new Case("DLR large", () -> Dlr.of(1e9, F, 1, 1e-10), "1e8"),
            new Case("DLR small", () -> Dlr.of(1e-3, F, 1, 1e-10), "0.01"),
            new Case("DLR eps", () -> Dlr.of(10, F, 1, 1e-16), "eps"),
            new Case("DLR loose eps", () -> Dlr.of(10, F, 1, 0.1), "eps"),
            new Case("IR large", () -> IrBasis.of(2e7, F, 1, 1e-10), "1e7"),
            new Case("IR small", () -> IrBasis.of(1e-3, F, 1, 1e-10), "0.01"),
            new Case("IR eps", () -> IrBasis.of(10, F, 1, 1e-16), "eps"),
            new Case("identity overflow", () -> Matrix.identity(65536), "2^31 - 9"),
            new Case("identity heap", () -> Matrix.identity(10_000), "memory"),
            new Case("tabulate heap", () -> Matrix.tabulate(10_000, 10_000, (i, j) -> Complex.ONE), "memory"),
            new Case("diagonal heap", () -> Matrix.diagonal(new double[10_000]), "memory"),
            new Case(
                    "outer product overflow",
                    () -> Matrix.copyOfReal(65536, 1, new double[65536])
                            .times(Matrix.copyOfReal(1, 65536, new double[65536])),
                    "2^31 - 9"),
            new Case(
                    "outer product heap",
                    () -> Matrix.copyOfReal(10_000, 1, new double[10_000])
                            .times(Matrix.copyOfReal(1, 10_000, new double[10_000])),
                    "memory"),
            new Case("copyOf overflow", () -> Matrix.copyOf(65536, 65536, new double[0]), "65536"),
            new Case(
                    "sparse MAX rows",
                    () -> SparseMatrix.builder(MAX, MAX, false).add(0, 0, 1).build(),
                    "cannot be"),
            new Case(
                    "sparse heap",
                    () -> SparseMatrix.builder(BIG, BIG, false).add(0, 0, 1).build(),
                    "memory"),
            new Case("dense of sparse", () -> sparse(20_000).toMatrix(), "memory"),
            new Case(
                    "eigenpairs count",
                    () -> Eigensolver.hermitian(sparse(100_000)).lowest(50_000),
                    "memory"),
            new Case(
                    "Krylov basis",
                    () -> Eigensolver.hermitian(sparse(100_000))
                            .withBasisSize(MAX)
                            .lowest(1),
                    "memory"),
            new Case("64 bits", () -> HilbertSpace.of(modes(64)), "63"),
            new Case("sector limit", () -> HilbertSpace.of(modes(62)).withParticles(31), "memory"),
            new Case("whole space", () -> HilbertSpace.of(modes(63)).all(), "memory"),
            new Case("sector heap", () -> HilbertSpace.of(modes(30)).withParticles(15), "memory"),
            new Case("partition", () -> HilbertSpace.of(modes(28)).all().partition(Operators.n(0)), "memory"),
            new Case(
                    "boson levels",
                    () -> HilbertSpace.of(
                            List.of(Mode.boson(1 << 30, 0), Mode.boson(1 << 30, 1), Mode.boson(1 << 30, 2))),
                    "levels"),
            new Case(
                    "boson MAX",
                    () -> HilbertSpace.of(List.of(Mode.boson(MAX, 0))).all(),
                    "2147483647"),
            new Case("huge spin", () -> Mode.spin(1e12, 0), "spin"),
            new Case("power of a", () -> Operators.a(0).power(MAX), "limit"),
            new Case(
                    "power of a + a*",
                    () -> Operators.a(0).plus(Operators.aDag(0)).power(10_000),
                    "limit"),
            new Case(
                    "power of a sum",
                    () -> Operators.sum(60, i -> Operators.n(i)).power(30),
                    "memory"),
            new Case("power of a spin", () -> Operators.spin(1000, 0).x().power(10_000), "limit"),
            new Case("Operators.sum", () -> Operators.sum(MAX, i -> Operators.n(i)), "memory"),
            new Case("modes", () -> Hamiltonians.modes("up", MAX), "memory"),
            new Case("ring", () -> Hamiltonians.ring(20_000, 1), "memory"),
            new Case("kanamori", () -> Hamiltonians.kanamori(10_000, 4, 3, 0.5), "200 orbitals"),
            new Case(
                    "interaction",
                    () -> Hamiltonians.interaction(10_000, (a, b, c, d) -> Complex.ZERO),
                    "200 orbitals"),
            new Case("Shell", () -> Shell.spherical(1000), "0 to 4"),
            new Case("Kanamori.of", () -> Kanamori.of(10_000, 4, 0.5).operator(), "orbitals"),
            new Case("atom", () -> ImpurityModel.atom(MAX).problem(), "31 orbitals"),
            new Case("bath levels MAX", () -> Bath.initial(BathShape.normal(P, 1, MAX), 1), "1000 sites"),
            new Case("bath overflow", () -> BathShape.normal(P, 65536, 65536).sites(), "1000 sites"),
            new Case("bath hybrid", () -> Bath.initial(BathShape.hybrid(P, 2, BIG), 1), "1000 sites"),
            new Case(
                    "bath replica",
                    () -> Bath.initial(BathShape.replica(P, BIG, List.of(Matrix.identity(2))), 1),
                    "1000 copies"),
            new Case("ED 15 levels", () -> ed(15), "memory"),
            new Case("ED 25 levels", () -> ed(25), "memory"),
            new Case("ED 40 levels", () -> ed(40), "limit of 62"),
            new Case(
                    "phonon",
                    () -> ExactDiagonalization.atBeta(10)
                            .solve(ImpurityModel.atom(1)
                                    .withPhonon(BIG, 1, Matrix.identity(1), 0)
                                    .problem()),
                    "10000 quanta"),
            new Case("bethe points", () -> Bands.bethe(1, 1, MAX), "4194304"),
            new Case("bethe heap", () -> Bands.bethe(1, 1, BIG), "4194304"),
            new Case("bethe orbitals", () -> Bands.bethe(1, 65536, 100), "limit"),
            new Case("tangent", () -> RealMeshes.tangent(5, MAX, 2.1), "limit"),
            new Case("lorentz", () -> RealMeshes.lorentz(5, BIG, 0.01), "memory"),
            new Case("halfLorentz", () -> RealMeshes.halfLorentz(5, MAX, 0.01), "limit"),
            new Case("continuation mesh", () -> problem(1_000_000), "memory"),
            new Case("MaxEnt blur", () -> MaxEnt.defaults().withBlur(0.1).solve(problem(10_000)), "memory"),
            new Case(
                    "MaxEnt steps",
                    () -> MaxEnt.defaults().withScan(1e9, 10, MAX).solve(problem(101)),
                    "steps"),
            new Case(
                    "NevanAC Hardy",
                    () -> NevanAC.defaults().withHardy(MAX, 1e-4).solve(problem(101)),
                    "Hardy"),
            new Case(
                    "StochAC sites", () -> StochAC.defaults().withSiteCount(MAX).solve(problem(101)), "memory"),
            new Case("StochAC peaks", () -> StochAC.defaults().withPeaks(MAX).solve(problem(101)), "memory"),
            new Case(
                    "StochAC replicas",
                    () -> StochAC.defaults().withScan(1, 1.2, MAX).solve(problem(101)),
                    "replicas"),
            new Case("StochAC chains", () -> StochAC.defaults().withChains(MAX).solve(problem(101)), "10000"),
            new Case("StochSK peaks", () -> StochSK.defaults().withPeaks(MAX).solve(problem(101)), "memory"),
            new Case("StochSK chains", () -> StochSK.defaults().withChains(MAX).solve(problem(101)), "10000"),
            new Case("StochOM tries", () -> StochOM.defaults().withTries(MAX).solve(problem(101)), "memory"),
            new Case(
                    "StochOM rectangles",
                    () -> StochOM.defaults().withRectangles(MAX, 0.005, 0.02).solve(problem(101)),
                    "10000 rectangles"),
            new Case("StochPX poles", () -> StochPX.defaults().withPoles(MAX).solve(problem(101)), "memory"),
            new Case("StochPX chains", () -> StochPX.defaults().withChains(MAX).solve(problem(101)), "10000"),
            new Case("long line", () -> ColumnTable.read(text("", "1", (1 << 20) + 1)), "1048576"),
            new Case(
                    "table past heap",
                    () -> ColumnTable.read(text("", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1\n", 1_000_000)),
                    "memory"),
            new Case(
                    "iQIST past heap",
                    () -> IqistFiles.inferringBeta().readImFreq(text("", "1 1 1 1 1 1\n", 1_000_000)),
                    "memory"),
            new Case("bath rows past heap", () -> TextFiles.readRows(text("", "1\n", (1 << 22) + 1)), "memory"),
            new Case(
                    "config past limit",
                    () -> TextFiles.read(text("", "# 4567890123456789012345678901\n", 600_000)),
                    "16777216"),
            new Case("endless comments", () -> ColumnTable.read(text("", "\n", (1 << 22) + 1)), "not data"),
            new Case(
                    "DMFT bath",
                    () -> Dmft.of(
                                    LatticeProblem.of(
                                            Bands.bethe(1, 1, 50),
                                            10,
                                            Impurity.of(Kanamori.of(1, 2, 0).operator(), 0)),
                                    EdSolver.ofLevels(60))
                            .run(),
                    "limit of 62"),
            new Case("long digits", () -> ColumnTable.read(text("1 2\n1 ", "1", 1_000_000, "x\n")), "not a number"),
            new Case("long title", () -> ColumnTable.read(text("", "1.", 500_000, "x\n")), "no row"),
            new Case(
                    "long axis line",
                    () -> ColumnReader.read(text("# axis 0: Grid(", ", 1", 300_000, "\n1 2\n")),
                    "size"),
            new Case(
                    "declared columns",
                    () -> ColumnReader.read(
                            text("# axis 0: IndexMesh(1)\n# axis 1: IndexMesh(999999999)\n0 1\n", "", 0)),
                    "call for"),
            new Case("Wannier orbitals", () -> Wannier90.readHr(text("t\n999999999\n1\n1\n", "", 0)), "limit"),
            new Case(
                    "Wannier cut off",
                    () -> Wannier90.readHr(text("t\n3000\n1\n1\n0 0 0 1 1 0.0 0.0\n", "", 0)),
                    "cut off"),
            new Case("Wannier vectors", () -> Wannier90.readHr(text("t\n1\n9000000\n1\n", "", 0)), "cut off"),
            new Case(
                    "iQIST flavours",
                    () -> IqistFiles.inferringBeta()
                            .readDensityCorrelation(text("# flvr: 999999 flvr: 999999\n0.0 1.0 0.0\n", "", 0)),
                    "flavour"),
            new Case("basis count", () -> BathFiles.readBasis(text("2000000000\n(1,0)\n", "", 0)), "matrices"),
            new Case("archive depth", () -> write("a/".repeat(101) + "x", 1.0), "100"),
            new Case("archive nested lists", () -> write("x", nested(100_000)), "100"),
            new Case("archive cyclic list", () -> write("x", cyclic()), "100"),
            new Case("archive attribute", () -> attribute(new double[8001]), "64000"),
            new Case("archive name", () -> write("n".repeat(255), 1.0), "254"));

    static TightBinding cubic() {
        return TightBinding.builder(Lattice.cubic(), 1)
                .hopping(-1, 0, 0, 1, 0, 0)
                .build();
    }

    static SparseMatrix sparse(int n) {
        return SparseMatrix.builder(n, n, false).add(0, 0, 1).build();
    }

    static List<Mode> modes(int n) {
        return IntStream.range(0, n).mapToObj(i -> Mode.fermion(i)).toList();
    }

    static Object ed(int levels) {
        return ExactDiagonalization.atBeta(10)
                .solve(ImpurityModel.of(Bath.initial(BathShape.normal(P, 1, levels), 1))
                        .withInteraction(Kanamori.of(1, 2, 0).operator())
                        .problem());
    }

    static ContinuationProblem problem(int points) {
        MeshArray g = SpectralModel.semicircle(1).on(ImFreq.positive(10, F, 10));
        return ContinuationProblem.of(g, 1e-4, SpectralKernel.FERMION, ReFreq.uniform(-5, 5, points));
    }

    static Path temporary(String suffix) throws IOException {
        Path file = Files.createTempFile("limit", suffix);
        file.toFile().deleteOnExit();
        return file;
    }

    static Path text(String head, String repeated, int times, String... tail) throws IOException {
        Path file = temporary(".dat");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write(head);
            for (int i = 0; i < times; i++) {
                out.write(repeated);
            }
            out.write(String.join("", tail));
        }
        return file;
    }

    static Object write(String path, Object value) throws IOException {
        Path file = temporary(".h5");
        Files.delete(file);
        Archive.write(file, out -> out.put(path, value));
        return "written";
    }

    static Object attribute(Object value) throws IOException {
        Path file = temporary(".h5");
        Files.delete(file);
        Archive.write(file, out -> out.put("x", 1.0).attribute("x", "a", value));
        return "written";
    }

    static Object nested(int depth) {
        return Stream.<Object>iterate(1.0, inner -> List.of(inner))
                .skip(depth)
                .findFirst()
                .orElseThrow();
    }

    static Object cyclic() {
        List<Object> list = new ArrayList<>();
        list.add(list);
        return list;
    }

    /** Prints a line for each case that is not refused for its cause, and then the number of cases. */
    public static void main(String[] args) {
        for (Case each : CASES) {
            try {
                each.call().call();
                System.out.println(each.name() + ": accepted");
            } catch (IllegalArgumentException | IOException e) {
                if (!String.valueOf(e.getMessage()).contains(each.cause())) {
                    System.out.println(each.name() + ": " + e);
                }
            } catch (Exception | Error e) {
                System.out.println(each.name() + ": " + e);
            }
        }
        System.out.println(CASES.size() + " cases");
    }
}
