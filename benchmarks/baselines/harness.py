"""Building, timing and reporting. Every time is a median, in seconds."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy
import scipy

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "benchmarks" / "target" / "quick"
JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if "JAVA_HOME" in os.environ else "java"
CLASS_PATH = os.pathsep.join([str(BUILD / "classes"), str(BUILD / "lib" / "*")])
NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED"


@dataclass
class Row:
    """One figure: our time, against a baseline's time or against a limit."""

    task: str
    ours: float
    baseline: str = ""
    theirs: float = 0
    least_ratio: float = 0
    limit: float = 0


def build():
    command = ["mvn", "-B", "-q", "-pl", "benchmarks", "-am", "-Dquick", "-Dmaven.test.skip"]
    subprocess.run([*command, "-Dbuild.folder=target/quick", "package"], cwd=ROOT, stdout=sys.stderr, check=True)


def jmh(benchmark, seconds=0.4, heap="3g"):
    """Maps (method, parameter values in the order of their names) to the time of one call."""
    iteration = f"{int(1000 * seconds)}ms"
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "results.json")
        options = ["-f", "1", "-wi", "6", "-w", iteration, "-i", "9", "-r", iteration, "-bm", "avgt", "-tu", "s"]
        options += ["-foe", "true", "-rf", "json", "-rff", str(output), "-v", "SILENT"]
        options += ["-jvmArgs", f"-Xms{heap} -Xmx{heap} -XX:+AlwaysPreTouch {NATIVE_ACCESS}"]
        print(f"running {benchmark}", file=sys.stderr)
        subprocess.run([JAVA, "-cp", CLASS_PATH, "org.openjdk.jmh.Main", rf"\.{benchmark}\.", *options], check=True)
        results = json.loads(output.read_text())
    return {
        (result["benchmark"].rsplit(".", 1)[1], *(value for _, value in sorted(result.get("params", {}).items()))):
        statistics.median(result["primaryMetric"]["rawData"][0])
        for result in results
    }


def cold(main_class, *args, heap="256m", repeats=5, threads=1, fixed=False):
    """The medians, over several new JVMs, of the numbers that a program prints. A fixed heap never shrinks."""
    command = [JAVA, f"-Xmx{heap}", NATIVE_ACCESS, f"-Dgreenmesh.threads={threads}", "-cp", CLASS_PATH]
    command += [f"-Xms{heap}", "-XX:+AlwaysPreTouch"] if fixed else []
    command += [f"org.greenmesh.benchmarks.{main_class}", *map(str, args)]
    runs = [subprocess.check_output(command, text=True).split() for _ in range(repeats)]
    return [statistics.median(map(float, column)) for column in zip(*runs)]


def timed(call, seconds=2.0):
    call()
    times = []
    while len(times) < 3 or sum(times) < seconds:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def duration(seconds):
    scale, unit = (1, "s") if seconds >= 0.1 else (1e3, "ms") if seconds >= 1e-4 else (1e6, "us")
    return f"{seconds * scale:.3g} {unit}"


def report(rows):
    print(f"NumPy {numpy.__version__}, SciPy {scipy.__version__}, {os.cpu_count()} cores\n")
    print("| Task | GreenMesh | Baseline | Ratio | Target |\n|---|---|---|---|---|")
    for row in rows:
        baseline = f"{row.baseline}: {duration(row.theirs)}" if row.theirs else ""
        ratio = f"{row.theirs / row.ours:.2f}" if row.theirs else ""
        target = f">= {row.least_ratio:g}" if row.least_ratio else f"<= {duration(row.limit)}" if row.limit else ""
        missed = row.theirs < row.least_ratio * row.ours or 0 < row.limit < row.ours
        print(f"| {row.task} | {duration(row.ours)} | {baseline} | {ratio} | {target}{' MISSED' if missed else ''} |")
