package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.greenmesh.interop.text.ColumnTable;
import org.greenmesh.solvers.continuation.BarRat;
import org.greenmesh.solvers.continuation.ContinuationMethod;
import org.greenmesh.solvers.continuation.MaxEnt;
import org.greenmesh.solvers.continuation.NevanAC;
import org.greenmesh.solvers.continuation.StochAC;
import org.greenmesh.solvers.continuation.StochOM;
import org.greenmesh.solvers.continuation.StochPX;
import org.greenmesh.solvers.continuation.StochSK;

/** The solvers' blocks of an ACFlow configuration. */
final class AcflowMethods {
    static final String NAMES = "MaxEnt BarRat NevanAC StochAC StochSK StochOM StochPX";

    private static final Map<String, String> KEYS = Map.of(
            "MaxEnt",
            "method stype alpha ratio nalph blur",
            "BarRat",
            "atype denoise epsilon pcut eta",
            "NevanAC",
            "pick hardy hmax alpha eta",
            "StochAC",
            "nfine ngamm nwarm nstep ndump nalph alpha ratio nchain",
            "StochSK",
            "method nfine ngamm nwarm nstep ndump retry theta ratio nchain",
            "StochOM",
            "ntry nstep nbox sbox wbox norm cc",
            "StochPX",
            "method nfine npole ntry nstep theta eta nchain");

    private AcflowMethods() {}

    static ContinuationMethod read(Config root, String name, long seed) throws IOException {
        KEYS.forEach((block, keys) -> root.get(block).allow(keys));
        Config c = root.get(name);
        int chains = c.get("nchain").count(8);
        return switch (name) {
            case "MaxEnt" ->
                MaxEnt.defaults()
                        .withRule(MaxEnt.Rule.valueOf(c.get("method")
                                .choice("chi2kink historic classic bryan")
                                .toUpperCase(Locale.ROOT)))
                        .withEntropy(
                                c.get("stype").choice("sj br").equals("sj")
                                        ? MaxEnt.Entropy.SHANNON_JAYNES
                                        : MaxEnt.Entropy.BAYESIAN_RECONSTRUCTION)
                        .withScan(
                                c.get("alpha").positive(1e9),
                                c.get("ratio").positive(10),
                                c.get("nalph").count(12))
                        .withBlur(Math.max(0, c.get("blur").number(-1)));
            case "BarRat" -> barRat(c);
            case "NevanAC" ->
                NevanAC.defaults()
                        .withPick(c.get("pick").flag(true))
                        .withHardy(
                                c.get("hardy").flag(true) ? c.get("hmax").count(50) : 0,
                                c.get("alpha").positive(1e-4))
                        .withEta(c.get("eta").positive(1e-2));
            case "StochAC" ->
                StochAC.defaults()
                        .withSiteCount(c.get("nfine").count(10_000))
                        .withSites(sites(root))
                        .withPeaks(c.get("ngamm").count(512))
                        .withWarmUp(c.get("nwarm").count(4000))
                        .withSteps((long) c.get("nstep").positive(4e6))
                        .withScan(
                                c.get("alpha").positive(1),
                                c.get("ratio").positive(1.2),
                                c.get("nalph").count(20))
                        .withChains(chains)
                        .withSeed(seed);
            case "StochSK" ->
                StochSK.defaults()
                        .withKink(c.get("method").choice("chi2min chi2kink").equals("chi2kink"))
                        .withSiteCount(c.get("nfine").count(100_000))
                        .withPeaks(c.get("ngamm").count(1000))
                        .withSteps(c.get("nstep").count(20_000))
                        .withScan(
                                c.get("theta").positive(1e6),
                                c.get("ratio").positive(0.9),
                                c.get("nwarm").count(1000))
                        .withChains(chains)
                        .withSeed(seed);
            case "StochOM" ->
                StochOM.defaults()
                        .withTries(c.get("ntry").count(2000))
                        .withSteps(c.get("nstep").count(1000))
                        .withRectangles(
                                c.get("nbox").count(100),
                                c.get("sbox").positive(0.005),
                                c.get("wbox").positive(0.02))
                        .withConsistentConstraints(c.get("cc").flag(true))
                        .withSeed(seed);
            default ->
                StochPX.defaults()
                        .withBestTry(c.get("method").choice("mean best").equals("best"))
                        .withSiteCount(c.get("nfine").count(100_000))
                        .withSites(sites(root))
                        .withPoles(c.get("npole").count(200))
                        .withTries(c.get("ntry").count(1000))
                        .withSteps(c.get("nstep").count(1_000_000))
                        .withTheta(c.get("theta").number(1e6))
                        .withEta(c.get("eta").positive(1e-4))
                        .withChains(chains)
                        .withSeed(seed);
        };
    }

    private static BarRat barRat(Config c) {
        double eta = c.get("eta").positive(1e-2);
        BarRat method = BarRat.defaults()
                .withDenoising(
                        switch (c.get("denoise").choice("none prony_s prony_o")) {
                            case "prony_s" -> BarRat.Denoising.THRESHOLD;
                            case "prony_o" -> BarRat.Denoising.AUTOMATIC;
                            default -> BarRat.Denoising.NONE;
                        },
                        c.get("epsilon").number(1e-10))
                .withPoleCut(c.get("pcut").positive(1e-3))
                .withComplexResidues(eta >= 1);
        return c.get("atype").choice("cont delta").equals("delta")
                ? method.withDeltaPeaks(eta >= 1 ? Math.max(eta - 1, 1e-8) : eta)
                : method;
    }

    private static double[] sites(Config root) throws IOException {
        Path file = root.file().resolveSibling("fmesh.inp");
        return Files.exists(file) ? ColumnTable.read(file).column(1) : new double[0];
    }
}
