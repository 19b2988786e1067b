"""Operator products, matrix-free products with a vector, and a ground state beside SciPy's eigsh."""

import time

import numpy as np
import scipy.sparse as sparse
import scipy.sparse.linalg

from .harness import Row, cold, jmh

SITES = 12


def hubbard_matrix():
    """The half-filled ring with t = 1 and U = 4, as a Kronecker sum over the two spins."""
    states = [state for state in range(1 << SITES) if bin(state).count("1") == SITES // 2]
    index = {state: i for i, state in enumerate(states)}
    hopping = sparse.lil_matrix((len(states), len(states)))
    for state in states:
        for site in range(SITES):
            bond = 1 << site | 1 << (site + 1) % SITES
            if 0 != state & bond != bond:
                passed = SITES // 2 - 1 if site == SITES - 1 else 0
                hopping[index[state ^ bond], index[state]] = -((-1) ** passed)
    occupations = np.array([[state >> site & 1 for site in range(SITES)] for state in states])
    interaction = sparse.diags(4.0 * (occupations @ occupations.T).ravel())
    return (sparse.kronsum(hopping, hopping) + interaction).tocsr()


def measure():
    times = jmh("OperatorBenchmark")
    yield Row("(H H) H, Heisenberg ring of 20", times["cube", "heisenberg"])
    yield Row("(H H) H, Hubbard ring of 8", times["cube", "hubbard"])
    yield Row("y = Hx, Heisenberg ring of 20, all states", times["apply", "heisenberg"])
    yield Row("y = Hx, Hubbard ring of 12, 12 electrons", times["apply", "hubbard"])
    matrix = hubbard_matrix()
    start = time.perf_counter()
    (energy,), _ = scipy.sparse.linalg.eigsh(matrix, k=1, which="SA", tol=1e-12)
    theirs = time.perf_counter() - start
    our_energy, ours, again = cold("GroundState", heap="1g", repeats=3)
    if abs(energy - our_energy) > 1e-9:
        raise AssertionError(f"the ground energies differ: {our_energy} and {energy}")
    yield Row("Ground level of the Hubbard ring of 12, set-up included, new JVM", ours, "eigsh on CSR", theirs, 1)
    yield Row("The same once more in that JVM", again, "eigsh on CSR", theirs, 1)
