package org.greenmesh.interop.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.KPoint;
import org.greenmesh.meshgrids.LatticeVector;
import org.greenmesh.meshgrids.Matsubara;
import org.greenmesh.meshgrids.Mesh;

/**
 * Writes an array as columns, for gnuplot or {@code numpy.loadtxt}. There is a row for each point of the first axis: the
 * point, then each element of the other axes in row-major order, as one column if real and as Re, Im if complex. Every
 * other line starts with {@code #}. Values read back bit for bit.
 */
public final class ColumnWriter {
    private ColumnWriter() {}

    /** Writes a file. The old file stays whole unless the new one is. */
    public static void write(Path file, MeshArray array) throws IOException {
        TextOutput.replace(file, out -> write(out, array));
    }

    /**
     * Writes to a stream. A Matsubara frequency is written as ω, a wave vector in reduced and a site in lattice
     * coordinates, and a point of a type of your own as its index.
     *
     * @throws IllegalArgumentException if the array has no axis, or is not finite
     */
    public static void write(Appendable out, MeshArray array) throws IOException {
        Mesh<?> rows = array.requireFinite().mesh(0);
        for (int axis = 0; axis < array.rank(); axis++) {
            out.append("# axis " + axis + ": " + array.mesh(axis).toString().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
                    + "\n");
        }
        out.append("# " + coordinates(rows.point(0), 0).count() + " column(s) for the point of axis 0, then "
                + (array.isComplex() ? "Re and Im" : "the value")
                + (array.rank() > 1 ? " of each element, the last axis fastest\n" : "\n"));
        for (int row = 0; row < rows.size(); row++) {
            out.append(DoubleStream.concat(
                            coordinates(rows.point(row), row),
                            Arrays.stream(array.fix(0, row).toArray()))
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" ", "", "\n")));
        }
    }

    private static DoubleStream coordinates(Object point, int index) {
        if (point instanceof List<?> components) {
            return components.stream().flatMapToDouble(component -> coordinates(component, index));
        }
        if (point instanceof KPoint k) {
            return IntStream.range(0, k.lattice().dimension()).mapToDouble(k::reduced);
        }
        if (point instanceof LatticeVector site) {
            return IntStream.range(0, site.lattice().dimension())
                    .map(site::coordinate)
                    .asDoubleStream();
        }
        return DoubleStream.of(
                point instanceof Matsubara w ? w.omega() : point instanceof Number x ? x.doubleValue() : index);
    }
}
