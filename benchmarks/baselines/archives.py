"""HDF5 archives beside h5py. Both sides sync what they write and move it into place, and read from the page cache."""

import os
import tempfile

import numpy

from .harness import Row, jmh, timed


def measure():
    import h5py

    times = jmh("ArchiveBenchmark", seconds=1)
    data = numpy.random.default_rng(1).random((1024, 128, 128, 2))
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "g.h5")

        def write():
            with h5py.File(path + ".tmp", "w") as file:
                file["data"] = data
            with open(path + ".tmp", "rb+") as file:
                os.fdatasync(file.fileno())
            os.replace(path + ".tmp", path)

        def read(into):
            with h5py.File(path) as file:
                return file["data"].read_direct(data) if into else file["data"][()]

        yield Row("Writing 256 MB", times["write", ], "h5py", timed(write, 6), 0.5)
        yield Row("Reading them into a new array", times["read", ], "h5py", timed(lambda: read(False)), 0.5)
        yield Row("Reading them into a given array", times["readInto", ], "h5py", timed(lambda: read(True)), 0.5)
