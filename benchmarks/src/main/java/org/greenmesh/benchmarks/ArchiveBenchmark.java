package org.greenmesh.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.greenmesh.interop.hdf5.Archive;
import org.greenmesh.mesharray.MeshArray;
import org.greenmesh.meshgrids.ImFreq;
import org.greenmesh.meshgrids.IndexMesh;
import org.greenmesh.meshgrids.Statistics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A complex array of 256 MB, to and from an HDF5 file. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up
public class ArchiveBenchmark {
    private MeshArray array;
    private Path file;

    @Setup
    public void setUp() throws IOException {
        array = MeshArray.wrap(
                new Random(1).doubles(1 << 25).toArray(),
                ImFreq.uniform(10, Statistics.FERMION, 512),
                IndexMesh.of(128),
                IndexMesh.of(128));
        file = Files.createTempFile("benchmark", ".h5");
        write();
    }

    @TearDown
    public void tearDown() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public void write() throws IOException {
        Archive.write(file, out -> out.put("G", array));
    }

    @Benchmark
    public MeshArray read() throws IOException {
        try (Archive in = Archive.open(file)) {
            return in.array("G");
        }
    }

    @Benchmark
    public MeshArray readInto() throws IOException {
        try (Archive in = Archive.open(file)) {
            return in.stored("G").readInto(array);
        }
    }
}
