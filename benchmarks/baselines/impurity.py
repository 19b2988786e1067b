"""The impurity solver's ground state and G, beside ARPACK's ground state alone on a stored matrix."""

import itertools
import time

import numpy
from scipy import sparse
from scipy.sparse.linalg import eigsh

from .harness import Row, cold

SITES = 12


def star():
    states = sorted(sum(1 << i for i in chosen) for chosen in itertools.combinations(range(SITES), SITES // 2))
    number = {state: i for i, state in enumerate(states)}
    one = sparse.lil_matrix((len(states), len(states)))
    for state, i in number.items():
        for site, level in enumerate(numpy.linspace(-2, 2, SITES - 1), 1):
            if state >> site & 1:
                one[i, i] += level
                if not state & 1:
                    j = number[state ^ (1 << site) ^ 1]
                    one[i, j] = one[j, i] = (-1) ** bin(state % (1 << site)).count("1") / (SITES - 1) ** 0.5
    excess = numpy.array(states) % 2 - 0.5
    return (sparse.kronsum(one, one) + sparse.diags(2 * numpy.kron(excess, excess))).tocsr()


def measure():
    matrix = star()
    start = time.perf_counter()
    energy = eigsh(matrix, 1, which="SA", tol=0)[0][0]
    theirs = time.perf_counter() - start
    first, warm, ours = cold("StarImpurity", SITES, 2, repeats=3)
    assert abs(ours - energy) < 1e-10
    yield Row("Ground state and G of 12 sites, new JVM, 256 MB heap", first, "eigsh, ground state", theirs, 1)
    yield Row("The same again in that JVM", warm, "eigsh, ground state", theirs, 1)
    yield Row("That on 2 threads", cold("StarImpurity", SITES, 2, repeats=3, threads=2)[1], "1 thread", warm, 1.6)
    yield Row("14 sites, 2 threads, 3.5 GB heap", cold("StarImpurity", 14, 1, heap="3500m", repeats=1, threads=2)[0])
