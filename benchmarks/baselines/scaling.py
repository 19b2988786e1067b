"""Transforms, archives and text files at the usual size and at ten times that, in a heap that is tied to the size."""

from .harness import Row, cold

SPARE_MB = 48
# The task, its steps, the usual array in MB, and the heap beyond SPARE_MB in units of the array.
CASES = [("transform", ["Transforming"], 23, 2.05),
         ("archive", ["Writing an archive of", "Reading an archive of"], 256, 1.05),
         ("text", ["Writing as text", "Reading as text"], 8, 2.3)]


def measure():
    for task, steps, usual, share in CASES:
        def run(size):
            heap = int(SPARE_MB + share * size)
            return [(f"{step} {size} MB, {heap} MB heap", seconds)
                    for step, seconds in zip(steps, cold("Scaling", task, size, heap=f"{heap}m", repeats=1, fixed=True))]

        for (name, seconds), tenfold in zip(run(usual), run(10 * usual)):
            yield Row(name, seconds)
            yield Row(*tenfold, "ten of the above", 10 * seconds, 0.5)
