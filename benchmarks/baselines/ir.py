"""The IR basis: its construction beside sparse-ir, if that and xprec can be imported, and its transforms."""

import importlib.util
import os
import subprocess
import sys

from .harness import Row, cold, jmh

PEER = """
import time, sparse_ir, xprec
start = time.perf_counter()
sparse_ir.FiniteTempBasis("F", 1000, 100, 1e-14)
print(time.perf_counter() - start)
"""


def peer_seconds():
    """SPARSE_IR_PYTHON names another interpreter, for a sparse-ir that needs an older NumPy."""
    python = os.environ.get("SPARSE_IR_PYTHON")
    if python is None and not all(map(importlib.util.find_spec, ("sparse_ir", "xprec"))):
        return 0
    return float(subprocess.check_output([python or sys.executable, "-c", PEER], text=True))


def measure():
    task = "IR at beta = 1000, wmax = 100, eps = 1e-14, new JVM"
    ours, theirs = cold("ColdStart", "ir", 1000, 100, 1e-14)[0], peer_seconds()
    yield Row(task, ours, "sparse-ir with xprec", theirs, 5) if theirs else Row(task, ours)
    times = jmh("BasisComparisonBenchmark")
    yield Row("20 000 columns in an IR of size 73", times["transform", "ir"],
              "a DLR of size 73", times["transform", "dlr"])
