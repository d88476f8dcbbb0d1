"""Exact figures for small codes, such as the random puncturings that Section 2 compares with."""

from typing import NamedTuple

import numpy as np

from prmspec.protocol.encoding import field_json
from prmspec.reference.codes import LinearCode
from prmspec.reference.errors import BeyondLimits, within
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import systematic
from prmspec.spec_tests.oracles.lists import minimum_distance

MAX_FIELD = 256
MAX_GENERATOR = 10**5
MAX_SEARCH = 10**9
MAX_COSET_WORK = 10**9


class Figures(NamedTuple):
    rank: int
    distance: int  # between the words of distinct messages, so 0 if the rank falls short


def require_searchable(q: int, length: int, dimension: int) -> None:
    within(q, MAX_FIELD, "the size of the field for an exact search")
    within(length * dimension, MAX_GENERATOR, "the size of the generator matrix for an exact search")


def exact_distance(code: LinearCode) -> Figures:
    require_searchable(code.field.q, code.length, code.dimension)
    F = gf(field_json(code.field))
    rank = len(systematic(F, code.generator, list(range(code.length)))[1])
    distance = minimum_distance(F, code.generator, MAX_SEARCH) if rank == code.dimension else 0
    if distance is None:
        raise BeyondLimits(f"the exact distance needs a search of more than {MAX_SEARCH:,} symbols")
    return Figures(rank, distance)


def largest_lists(code: LinearCode) -> list[int]:
    """Entry e is the most codewords within e of any word (Definition 1).

    That is the most vectors of weight at most e in one coset. They are counted for all cosets at once,
    position by position, in a table with one axis for each symbol of the syndrome.
    """
    F, N = gf(field_json(code.field)), code.length
    within(F.q ** max(N - code.dimension + 1, 0) * N * N, MAX_COSET_WORK, "the work of counting in every coset")
    rows, J = systematic(F, code.generator, list(range(N)))
    within(F.q ** (N - len(J) + 1) * N * N, MAX_COSET_WORK, "the work of counting in every coset")
    within(F.q ** len(J), 2**62, "the number of codewords")
    free = [j for j in range(N) if j not in J]
    syndromes = np.vstack([rows[: len(J), free], np.eye(len(free), dtype=np.int64)])
    counts = np.zeros((N + 1, *[F.q] * len(free)), np.int64)  # by weight and syndrome
    counts.flat[0] = 1
    for used, syndrome in enumerate(syndromes, 1):
        before = counts[:used].copy()
        for a in range(1, F.q):
            moved = before
            for axis, step in enumerate(F.mul(a, syndrome).tolist(), 1):
                moved = moved.take(F.add(np.arange(F.q), step), axis=axis) if step else moved
            counts[1 : used + 1] += moved
    return list(counts.cumsum(axis=0).reshape(N + 1, -1).max(axis=1).tolist())
