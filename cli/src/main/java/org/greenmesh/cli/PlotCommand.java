package org.greenmesh.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.hdf5.StoredArray;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.BrillouinZone;
import org.greenmesh.meshgrids.Grid;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.KPath;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.MeshProduct;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plot",
        sortOptions = false,
        header = "Plot a function of an HDF5 archive as a PNG or SVG file.",
        description =
                "One mesh gives a curve for each block and element. Two meshes, or a zone of two directions, give a colour map of the first element. Further meshes are held at their point nearest 0.")
@SuppressWarnings("NullAway.Init") // picocli sets the required parameter
final class PlotCommand implements Callable<Integer> {
    private static final int MAX_CURVES = 16;
    private static final int MAX_MAPS = 8;

    enum Part {
        RE,
        IM,
        ABS;

        MeshArray of(MeshArray values) {
            return this == RE ? values.real() : this == IM ? values.imaginary() : values.abs();
        }

        String label(String name) {
            return this == ABS ? "|" + name + "|" : (this == RE ? "Re " : "Im ") + name;
        }
    }

    @Mixin
    Console console = new Console();

    @Parameters(index = "0", paramLabel = "FILE", description = "The archive.")
    Path file;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PATH",
            description = "The function, block function or dataset; not needed if there is one function.")
    @Nullable
    String path;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "A name that ends in .png or .svg (default: the function's name, as PNG).")
    @Nullable
    Path out;

    @Option(
            names = "--at",
            paramLabel = "AXIS=INDEX",
            split = ",",
            description = "Hold an axis at an index; both count from 0.")
    Map<Integer, Integer> held = new HashMap<>();

    @Option(names = "--part", paramLabel = "re|im|abs", description = "What to show (default: Re and Im).")
    @Nullable
    Part part;

    @Option(names = "--min", paramLabel = "X", description = "The lower end of the x axis.")
    double min = Double.NEGATIVE_INFINITY;

    @Option(names = "--max", paramLabel = "X", description = "The upper end of the x axis.")
    double max = Double.POSITIVE_INFINITY;

    private final Map<Part, Plot> curves = new TreeMap<>();
    private final List<Plot> maps = new ArrayList<>();
    private String subject = "";
    private int curveCount;

    @Override
    public Integer call() throws IOException {
        Path target;
        try (Archive archive = Archive.open(file)) {
            subject = ArchiveInput.path(archive, path, "PATH");
            target = out != null
                    ? out
                    : Path.of(subject.replaceAll("[^A-Za-z0-9_]+", " ")
                                    .strip()
                                    .replace(' ', '_')
                                    .replaceFirst("^$", "plot")
                            + ".png");
            Figure.check(target);
            for (String block : ArchiveInput.blocks(archive, subject)) {
                add(block, archive.stored(block));
            }
        }
        if (curveCount > MAX_CURVES || maps.size() > MAX_MAPS) {
            console.note("not all is shown; choose a block by its path, or elements with --at");
        }
        Figure.write(
                target,
                Stream.concat(curves.values().stream(), maps.stream().limit(MAX_MAPS))
                        .toList());
        console.line("plot: %s", Console.printable(target.toAbsolutePath().toString()));
        return 0;
    }

    private void add(String block, StoredArray stored) throws IOException {
        List<Mesh<?>> meshes = stored.meshes();
        Map<Integer, Integer> fixed = new TreeMap<>(Comparator.reverseOrder());
        fixed.putAll(held);
        List<Integer> free = IntStream.range(0, meshes.size())
                .filter(axis -> !held.containsKey(axis))
                .boxed()
                .toList();
        List<Integer> physical = free.stream()
                .filter(axis -> !(meshes.get(axis) instanceof IndexMesh))
                .sorted(Comparator.comparing(axis -> meshes.get(axis).size() == 1))
                .toList();
        List<Integer> shown =
                (physical.isEmpty() ? free : physical).stream().limit(2).toList();
        if (shown.isEmpty()) {
            throw new IllegalArgumentException(block + " has no axis left to plot");
        }
        boolean plane = shown.size() == 1
                && meshes.get(shown.get(0)) instanceof BrillouinZone zone
                && zone.lattice().dimension() > 1;
        for (int axis : free) {
            if (!shown.contains(axis) && (plane || shown.size() == 2)) {
                Grid grid = PlotAxis.of(meshes.get(axis)).grid();
                fixed.put(axis, grid.locate(Math.max(grid.min(), Math.min(grid.max(), 1e-9))));
            }
        }
        StoredArray selected = stored;
        for (Map.Entry<Integer, Integer> place : fixed.entrySet()) {
            selected = selected.fix(place.getKey(), place.getValue());
        }
        MeshArray values = selected.read();
        String at = fixed.isEmpty()
                ? ""
                : IntStream.range(0, meshes.size())
                        .mapToObj(axis -> fixed.containsKey(axis) ? String.valueOf(fixed.get(axis)) : ":")
                        .collect(Collectors.joining(", ", "[", "]"));
        if (plane) {
            BrillouinZone zone = values.mesh(BrillouinZone.class);
            MeshArray split = values.withMesh(
                            0,
                            MeshProduct.of(Arrays.stream(zone.sizes())
                                    .mapToObj(IndexMesh::of)
                                    .toArray(Mesh<?>[]::new)))
                    .split(0);
            addMaps(
                    block + at + (split.rank() == 3 ? ", first plane of k3" : ""),
                    split.rank() == 3 ? split.fix(2, 0) : split,
                    PlotAxis.of(zone, 0),
                    PlotAxis.of(zone, 1));
        } else if (shown.size() == 2) {
            MeshArray upright = values.mesh(1) instanceof KPath ? values.permute(1, 0) : values;
            addMaps(block + at, upright, PlotAxis.of(upright.mesh(0)), PlotAxis.of(upright.mesh(1)));
        } else {
            int axis = free.indexOf(shown.get(0));
            MeshArray first = values.permute(IntStream.concat(
                            IntStream.of(axis),
                            IntStream.range(0, values.rank()).filter(other -> other != axis))
                    .toArray());
            addCurves(
                    block.equals(subject) ? "" : block.substring(block.lastIndexOf('/') + 1) + " ",
                    at,
                    first,
                    PlotAxis.of(first.mesh(0)),
                    List.of());
        }
    }

    private List<Part> parts(MeshArray values) {
        return part != null
                ? List.of(part)
                : values.imaginary().maxAbs() > 1e-10 * values.maxAbs()
                                || Double.isNaN(values.imaginary().maxAbs())
                        ? List.of(Part.RE, Part.IM)
                        : List.of(Part.RE);
    }

    private void addMaps(String title, MeshArray values, PlotAxis x, PlotAxis y) {
        int[] indices = x.within(min, max);
        values.requireFinite();
        Grid places = x.grid().select(indices);
        for (Part each : parts(values)) {
            maps.add(new Plot(each.label(title), x.label(), y.label())
                    .marked(x.marks())
                    .colours(new ColourMap(places, y.grid(), each.of(values).take(0, places, i -> indices[i]))));
        }
    }

    private void addCurves(String block, String at, MeshArray values, PlotAxis x, List<Integer> element) {
        if (values.rank() > 1) {
            for (int i = 0; i < values.mesh(1).size(); i++) {
                addCurves(
                        block,
                        at,
                        values.fix(1, i),
                        x,
                        Stream.concat(element.stream(), Stream.of(i)).toList());
            }
        } else if ((values.maxAbs() != 0 || element.stream().allMatch(i -> i == 0)) && ++curveCount <= MAX_CURVES) {
            int[] indices = x.within(min, max);
            for (Part each : parts(values)) {
                MeshArray shown = each.of(values);
                curves.computeIfAbsent(
                                each,
                                key -> new Plot(file.getFileName() + ": " + subject + at, x.label(), key.label(subject))
                                        .marked(x.marks()))
                        .line(
                                element.isEmpty() && block.isEmpty()
                                        ? each.label(subject)
                                        : block + (element.isEmpty() ? "" : element.toString()),
                                x.grid().select(indices).values(),
                                Arrays.stream(indices)
                                        .mapToDouble(shown::getReal)
                                        .map(y -> Double.isFinite(y) ? y : Double.NaN)
                                        .toArray());
            }
        }
    }
}
