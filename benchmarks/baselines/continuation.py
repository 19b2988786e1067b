"""Error and time of each continuation method on the folders of known spectra in SPECTRA_DIR, if that is set."""

import math
import os
from pathlib import Path

from .harness import Row, cold

METHODS = ["MaxEnt", "BarRat", "NevanAC", "StochAC", "StochSK", "StochOM", "StochPX"]


def measure():
    if "SPECTRA_DIR" not in os.environ:
        return
    cases = sorted(file.parent for file in Path(os.environ["SPECTRA_DIR"]).glob("*/exact.data"))
    columns = [cold("Continuations", method, 3 if method == "MaxEnt" else 1, *cases, heap="2g", repeats=1,
                    threads=2 if method.startswith("Stoch") else 1) for method in METHODS]
    print("| Case | " + " | ".join(METHODS) + " |\n" + "|---" * (len(METHODS) + 1) + "|")
    for i, case in enumerate(cases):
        cells = ["" if math.isnan(c[2 * i]) else f"{c[2 * i]:.3f} ({c[2 * i + 1]:.2g} s)" for c in columns]
        print(f"| {case.name} | " + " | ".join(cells) + " |")
    yield Row("MaxEnt on all cases, warm", sum(columns[0][1::2]))
