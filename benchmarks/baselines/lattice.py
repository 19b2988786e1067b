"""Matrix inverses, the k sum, the FFT susceptibility and symmetry classes, each also at ten times the size."""

import numpy as np
import scipy.fft

from .harness import Row, cold, jmh, timed

RANDOM = np.random.default_rng(1)
NODES = 31  # the DLR of SusceptibilityBenchmark


def random_complex(*shape):
    return RANDOM.normal(size=shape) + 1j * RANDOM.normal(size=shape)


def inverse():
    matrices = random_complex(10**6, 3, 3)
    return timed(lambda: np.linalg.inv(matrices))


def k_sum():
    h, sigma = random_complex(20**3, 3, 3), random_complex(60, 3, 3)
    z = random_complex(60, 1, 1) * np.eye(3)
    return timed(lambda: np.linalg.inv((z - sigma)[:, None] - h).mean(axis=1))


def susceptibility():
    """The same steps as ours, with precomputed matrices and the faster of NumPy's and SciPy's FFT."""
    band, iw = RANDOM.normal(size=128 * 128), random_complex(NODES + 1, 1)
    to_time, to_frequency = random_complex(NODES, NODES + 1), random_complex(NODES, NODES)

    def run(fft):
        g = fft.fft2((to_time @ (1 / (iw - band))).reshape(NODES, 128, 128), norm="forward")
        bubble = np.roll(g[::-1, ::-1, ::-1], 1, axis=(1, 2))
        bubble *= g
        return to_frequency @ fft.ifft2(bubble, norm="forward").reshape(NODES, -1)

    return min(timed(lambda: run(fft)) for fft in (np.fft, scipy.fft))


def scaled(task, times, usual, tenfold, baseline, theirs, least_ratio):
    yield Row(task, times[usual], baseline, theirs, least_ratio)
    yield Row("The same at ten times the size", times[tenfold], "ten of the above", 10 * times[usual])


def measure():
    yield from scaled("10^6 complex 3 x 3 inverses", jmh("InverseBenchmark", heap="8g"),
                      ("inverse", "1000000"), ("inverse", "10000000"), "numpy.linalg.inv", inverse(), 3)
    yield from scaled("k sum, 3 orbitals, 20^3 x 60", jmh("LatticeSumBenchmark"),
                      ("sum", "20"), ("sum", "43"), "broadcast NumPy", k_sum(), 5)
    yield from scaled("Susceptibility, 128^2 x DLR", jmh("SusceptibilityBenchmark"),
                      ("lindhard", "128"), ("lindhard", "400"), "NumPy", susceptibility(), 1)
    seconds, size = cold("SymmetryClasses", 1, heap="120m")
    yield Row(f"Classes of 10^7 elements, {size:.1f} bytes each, new JVM, 120 MB heap", seconds, limit=5)
    tenfold, size = cold("SymmetryClasses", 10, heap="1200m", repeats=1)
    yield Row(f"The same at ten times the size, {size:.1f} bytes each", tenfold, "ten of the above", 10 * seconds)
