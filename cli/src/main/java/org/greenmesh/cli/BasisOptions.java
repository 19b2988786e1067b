package org.greenmesh.cli;

import org.greenmesh.meshgrids.Statistics;
import picocli.CommandLine.Option;

/** The options that define a basis, as a picocli mixin. */
final class BasisOptions {
    @Option(names = "--beta", required = true, paramLabel = "B", description = "Inverse temperature.")
    double beta;

    @Option(names = "--wmax", required = true, paramLabel = "W", description = "The spectrum lies in [-W, W].")
    double wmax;

    @Option(names = "--eps", paramLabel = "E", description = "Accuracy of the basis (default: ${DEFAULT-VALUE}).")
    double eps = 1e-10;

    @Option(names = "--boson", description = "Bosonic statistics.")
    boolean boson;

    Statistics statistics() {
        return boson ? Statistics.BOSON : Statistics.FERMION;
    }
}
