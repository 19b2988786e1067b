"""Transforms, archives and text files at the usual size and at ten times that, in a heap that is tied to the size."""

from .harness import Row, cold

SPARE_MB = 48
# The task, its steps, the usual array in MB, and the heap beyond SPARE_MB in units of the array.
CASES = [("transform", ["Transforming"], 23, 2.05),
         ("archive", ["Writing an archive of", "Reading an archive of"], 256, 1.05),
         ("text", ["Writing as text", "Reading as text"], 8, 2.3)]


def run(task, steps, size, share):
    heap = int(SPARE_MB + share * size)
    times = cold("Scaling", task, size, heap=f"{heap}m", repeats=1, fixed=True)
    return [(f"{step} {size} MB, {heap} MB heap", seconds) for step, seconds in zip(steps, times)]


def measure():
    for task, steps, usual, share in CASES:
        for (name, seconds), tenfold in zip(run(task, steps, usual, share), run(task, steps, 10 * usual, share)):
            yield Row(name, seconds)
            yield Row(*tenfold, "ten of the above", 10 * seconds, 0.5)
