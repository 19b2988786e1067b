package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.greenmesh.interop.text.ColumnReader;
import org.greenmesh.interop.text.ColumnTable;
import org.greenmesh.interop.text.EdipackFiles;
import org.greenmesh.interop.text.GreenColumns;
import org.greenmesh.interop.text.IqistFiles;
import org.greenmesh.interop.text.Measurement;
import org.greenmesh.linalg.Matrix;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ReFreq;
import org.greenmesh.meshgrids.Statistics;
import org.jspecify.annotations.Nullable;

/** The layouts of text files that commands read. */
enum TextKind {
    IMFREQ,
    IMTIME,
    REFREQ,
    TABLE,
    IQIST,
    EDIPACK,
    GREENMESH;

    /** Tells the layout from a file's name or first line. */
    static Optional<TextKind> guess(Path file) throws IOException {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return ColumnReader.recognizes(file)
                ? Optional.of(GREENMESH)
                : name.endsWith(".ed")
                        ? Optional.of(EDIPACK)
                        : name.matches("(?s).*solver\\.(green|grn|sgm|ofom|ch_w)\\.dat.*")
                                ? Optional.of(IQIST)
                                : Optional.empty();
    }

    Measurement read(Path file, @Nullable Double beta, Statistics statistics) throws IOException {
        if (beta == null && (this == IMFREQ || this == IMTIME)) {
            throw new IllegalArgumentException("columns of " + this + " need --beta");
        }
        return switch (this) {
            case IMFREQ -> GreenColumns.readImFreq(file, Objects.requireNonNull(beta), statistics);
            case IMTIME -> GreenColumns.readImTime(file, Objects.requireNonNull(beta), statistics);
            case IQIST -> iqist(file, beta == null ? IqistFiles.inferringBeta() : IqistFiles.atBeta(beta));
            case EDIPACK ->
                new Measurement(
                        beta == null ? EdipackFiles.readFunction(file) : EdipackFiles.readFunction(file, beta),
                        Optional.empty());
            case GREENMESH ->
                new Measurement(
                        ColumnReader.read(file),
                        ColumnReader.recognizes(beside(file, "errors"))
                                ? Optional.of(ColumnReader.read(beside(file, "errors")))
                                : Optional.empty());
            case REFREQ, TABLE -> new Measurement(table(file), Optional.empty());
        };
    }

    private static Measurement iqist(Path file, IqistFiles reader) throws IOException {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (name.contains("ofom") || name.contains("ch_w")) {
            return reader.readDensityCorrelation(file);
        }
        if (name.contains("grn") || name.contains("sgm")) {
            return reader.readImFreq(file);
        }
        if (name.contains("green")) {
            return reader.readImTime(file);
        }
        throw new IllegalArgumentException(
                file + ": the name of an iQIST function has green, grn, sgm, ofom or ch_w in it");
    }

    private MeshArray table(Path file) throws IOException {
        ColumnTable table = ColumnTable.read(file);
        MeshArray all = MeshArray.of(Matrix.of(IntStream.range(0, table.columns())
                        .mapToObj(table::column)
                        .toArray(double[][]::new)))
                .permute(1, 0);
        if (this == TABLE) {
            return all;
        }
        if (table.columns() < 2 || table.columns() > 3) {
            throw new IllegalArgumentException(
                    file + ": expected the columns omega, value or omega, Re, Im, but found " + table.columns());
        }
        MeshArray real = all.fix(1, 1);
        return (table.columns() == 2 ? real : real.plus(all.fix(1, 2).times(Complex.I)))
                .withMesh(0, ReFreq.of(table.column(0)));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns a file's name with a word before its extension. */
    static Path beside(Path file, String word) {
        return file.resolveSibling(String.valueOf(file.getFileName())
                .replaceFirst("(\\.[^.]*)?$", "_" + word.replaceAll("[^A-Za-z0-9_+-]", "_") + "$0"));
    }
}
