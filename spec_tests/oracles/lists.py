"""Exact lists and exact distances, by enumeration."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np

from prmspec.spec_tests.oracles.fields import GF, Array
from prmspec.spec_tests.oracles.linear import systematic

BUDGET = 2 * 10**7  # symbols looked at
_CHUNK = 2**12


class Found(NamedTuple):
    messages: set[tuple[int, ...]]
    complete: bool  # False if the budget did not cover the whole search


def _span(F: GF, start: Array, rows: Array) -> Iterator[Array]:
    """start plus every combination of the rows, some at a time."""
    words, scalars = start[None], np.arange(F.q)[:, None, None]
    while len(rows) and len(words) * F.q <= _CHUNK:
        words, rows = F.add(F.mul(scalars, rows[0]), words).reshape(-1, len(start)), rows[1:]
    if len(rows):
        for offsets in _span(F, np.zeros_like(start), rows):
            yield from (F.add(offset, words) for offset in offsets)
    else:
        yield words


def _with_messages(generator: Array) -> Array:
    return np.hstack([generator, np.eye(len(generator), dtype=np.int64)])


@lru_cache(maxsize=32)
def _information_sets(F: GF, entries: bytes, K: int, most: int) -> list[tuple[Array, list[int]]]:
    """Disjoint information sets of a generator, each with the generator that is the identity on it."""
    generator, sets = np.frombuffer(entries, np.int64).reshape(K, -1), list[tuple[Array, list[int]]]()
    N = generator.shape[1]
    unused = np.random.default_rng(0).permutation(N).tolist()
    while len(unused) >= K and len(sets) < most:
        rows, J = systematic(F, _with_messages(generator), unused)
        if len(J) < K:
            break
        sets.append((rows, J))
        unused = [j for j in unused if j not in J]
    return sets


def ball(F: GF, generator: Array, word: Array, radius: int, budget: int = BUDGET) -> Found:
    """Every message within the radius of the word. The rows of the generator must be independent.

    Of h disjoint information sets, one holds at most radius // h of the errors. So it is enough to change
    that many symbols of the word on each set, in every way, and to look at the codeword through them.
    """
    K, N = generator.shape
    if not F.small or budget < K * K * N:
        return Found(set(), False)
    h = radius // (radius // (N // K) + 1) + 1  # more sets than this would not lower radius // h

    def cost(sets: int, changed: int) -> int:
        return int(sets * comb(K, changed) * max(F.q**changed * N, _CHUNK))

    if cost(1, K) <= min(cost(h, min(radius // h, K)), budget):
        h = 1  # it is cheaper to look at every codeword
    sets = _information_sets(F, generator.astype(np.int64).tobytes(), K, min(h, budget // (K * K * N)))
    needed = min(radius // len(sets), K)
    changed = max((w for w in range(needed + 1) if cost(len(sets), w) <= budget), default=0)
    found: set[tuple[int, ...]] = set()
    for rows, J in sets:
        start = F.product(word[J], rows)
        for chosen in combinations(range(K), changed):
            for words in _span(F, start, rows[list(chosen)]):
                found.update(map(tuple, words[(words[:, :N] != word).sum(axis=1) <= radius, N:].tolist()))
    return Found(found, changed == needed)


def recoverable(F: GF, generator: Array, lists: list[list[int]], radius: int) -> Found:
    """Definition 4, by looking at every codeword."""
    K, N = generator.shape
    if not F.small or F.q**K * N > BUDGET:
        return Found(set(), False)
    allowed = np.array([[a in S for a in range(F.q)] for S in lists])
    found: set[tuple[int, ...]] = set()
    for words in _span(F, np.zeros(N + K, np.int64), _with_messages(generator)):
        found.update(map(tuple, words[allowed[np.arange(N), words[:, :N]].sum(axis=1) >= N - radius, N:].tolist()))
    return Found(found, True)


def lighter_than(F: GF, generator: Array, weight: int, budget: int = BUDGET) -> Found:
    """The non-zero messages whose words weigh less."""
    K, N = generator.shape
    if weight <= 1:
        return Found(set(), True)
    found = ball(F, generator, np.zeros(N, np.int64), min(weight - 1, N), budget)
    return Found(found.messages - {(0,) * K}, found.complete)


def minimum_distance(F: GF, generator: Array, budget: int = BUDGET) -> int | None:
    """The exact minimum distance, or None if that is past the budget."""
    weight = int(np.count_nonzero(systematic(F, generator, list(range(generator.shape[1])))[0], axis=1).min())
    while (found := lighter_than(F, generator, weight, budget)).messages:
        weight = int(np.count_nonzero(F.product(list(found.messages), generator), axis=1).min())
    return weight if found.complete else None


def johnson_list_size(length: int, distance: int, radius: int, ell: int = 1) -> int | None:
    """Johnson's bound on the size of a list, for lists of `ell` symbols. None past the Johnson radius."""
    agreement, overlap = length - radius, length - distance
    excess = agreement**2 - ell * length * overlap
    return ell * length * (agreement - overlap) // excess if agreement > 0 and excess > 0 else None
