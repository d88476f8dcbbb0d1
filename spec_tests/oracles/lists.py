"""Exact lists and exact distances, by enumeration."""

from collections.abc import Iterator
from itertools import combinations, islice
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


def _information_sets(F: GF, generator: Array) -> Iterator[tuple[Array, list[int]]]:
    """Disjoint information sets, each with the generator that is the identity on it."""
    K, N = generator.shape
    unused = np.random.default_rng(0).permutation(N).tolist()
    while len(unused) >= K:
        rows, J = systematic(F, _with_messages(generator), unused)
        if len(J) < K:
            return
        yield rows, J
        unused = [j for j in unused if j not in J]


def ball(F: GF, generator: Array, word: Array, radius: int, budget: int = BUDGET) -> Found:
    """Every message within the radius of the word. The rows of the generator must be independent.

    Of h disjoint information sets, one holds at most radius // h of the errors. So it is enough to change
    that many symbols of the word on each set, in every way, and to look at the codeword through them.
    """
    K, N = generator.shape
    if not F.small or K * K * N > budget:
        return Found(set(), False)
    fewest = radius // (radius // max(N // K, 1) + 1) + 1  # more sets than this would not lower radius // h
    sets = list(islice(_information_sets(F, generator), min(fewest, budget // (K * K * N))))
    needed = min(radius // len(sets), K)

    def cost(w: int) -> int:
        return int((1 if w == K else len(sets) * comb(K, w)) * F.q**w * N)

    enough = min(needed, K, key=cost)
    changed = (
        enough if cost(enough) <= budget else max((w for w in range(needed) if cost(w) <= budget), default=0)
    )
    found: set[tuple[int, ...]] = set()
    for rows, J in sets[:1] if changed == K else sets:
        start = F.product(word[J], rows)
        for chosen in combinations(range(K), changed):
            for words in _span(F, start, rows[list(chosen)]):
                found.update(map(tuple, words[(words[:, :N] != word).sum(axis=1) <= radius, N:].tolist()))
    return Found(found, changed >= needed)


def recoverable(F: GF, generator: Array, lists: list[list[int]], radius: int) -> Found:
    """Definition 4, by looking at every codeword."""
    K, N = generator.shape
    if not F.small or F.q**K * N > BUDGET:
        return Found(set(), False)
    allowed = np.array([[a in S for a in range(F.q)] for S in lists])
    found: set[tuple[int, ...]] = set()
    for words in _span(F, np.zeros(N + K, np.int64), _with_messages(generator)):
        found.update(
            map(tuple, words[allowed[np.arange(N), words[:, :N]].sum(axis=1) >= N - radius, N:].tolist())
        )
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
