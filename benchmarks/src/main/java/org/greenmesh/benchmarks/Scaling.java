package org.greenmesh.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.greenmesh.dlr.Dlr;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.interop.text.ColumnReader;
import org.greenmesh.interop.text.ColumnWriter;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Mesh;
import org.greenmesh.meshgrids.Statistics;

/** Prints the median warm seconds of a transform, or of writing and of reading a file, for an array of a given size. */
public final class Scaling {
    private Scaling() {}

    private interface Task {
        void run() throws IOException;
    }

    private interface Writer {
        void write(MeshArray array) throws IOException;
    }

    /** Takes {@code transform}, {@code archive} or {@code text}, and the array's size in MB. */
    public static void main(String[] args) throws IOException {
        int elements = Integer.parseInt(args[1]) * 62_500;
        if (args[0].equals("transform")) {
            Dlr dlr = Dlr.of(1, Statistics.FERMION, 1e4, 1e-10);
            MeshArray g = random(dlr.imTime(), elements);
            System.out.println(seconds(() -> dlr.toImFreq(g)));
            return;
        }
        Path file = Files.createTempFile("scaling", "");
        try {
            if (args[0].equals("archive")) {
                write(elements, array -> Archive.write(file, out -> out.put("G", array)));
                System.out.println(seconds(() -> {
                    try (Archive in = Archive.open(file)) {
                        in.array("G");
                    }
                }));
            } else {
                write(elements, array -> ColumnWriter.write(file, array));
                System.out.println(seconds(() -> ColumnReader.read(file)));
            }
        } finally {
            Files.delete(file);
        }
    }

    /** The array is garbage once this returns, so the heap need not hold it beside the one that is read. */
    private static void write(int elements, Writer writer) throws IOException {
        MeshArray array = random(ImFreq.positive(10, Statistics.FERMION, elements / 25), elements);
        System.out.println(seconds(() -> writer.write(array)));
    }

    private static MeshArray random(Mesh<?> first, int elements) {
        int columns = elements / first.size();
        double[] values = new double[2 * first.size() * columns];
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(values, i -> random.nextDouble());
        return MeshArray.wrap(values, first, IndexMesh.of(columns));
    }

    private static double seconds(Task task) throws IOException {
        for (long start = System.nanoTime(); System.nanoTime() - start < 2e9; ) {
            task.run();
        }
        double[] times = new double[3];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            task.run();
            times[i] = (System.nanoTime() - start) * 1e-9;
        }
        Arrays.sort(times);
        return times[1];
    }
}
