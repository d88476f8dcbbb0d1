"""Exact lists and exact distances, by enumeration."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from math import comb
from typing import NamedTuple

import numpy as np

from prmspec.schoolbook.fields import GF, Array
from prmspec.schoolbook.linear import systematic

BUDGET = 2 * 10**7  # symbols looked at
_MOST_HELD = 2**26  # entries in the generators of all information sets together
_CHUNK = 2**12  # words at a time
_CHUNK_ENTRIES = 2**24


class Found(NamedTuple):
    messages: set[tuple[int, ...]]
    complete: bool  # False if the budget did not cover the whole search


def _span(F: GF, start: Array, rows: Array) -> Iterator[Array]:
    """start plus every combination of the rows, some at a time."""
    words, scalars = start[None], np.arange(F.q)[:, None, None]
    most = min(_CHUNK, _CHUNK_ENTRIES // len(start))
    while len(rows) and (len(words) == 1 or len(words) * F.q <= most):
        words, rows = F.add(F.mul(scalars, rows[0]), words).reshape(-1, len(start)), rows[1:]
    if len(rows):
        for offsets in _span(F, np.zeros_like(start), rows):
            yield from (F.add(offset, words) for offset in offsets)
    else:
        yield words


def _searchable(F: GF) -> bool:
    """Whether a step of a search costs no more than a look-up or a machine product."""
    return F.small or (F.e == 1 and F.p < 2**30)


def _with_messages(generator: Array) -> Array:
    return np.hstack([generator, np.eye(len(generator), dtype=np.int64)])


@lru_cache(maxsize=32)
def _information_sets(F: GF, entries: bytes, K: int, most: int) -> list[tuple[Array, list[int]]]:
    """Disjoint information sets of a generator, each with the generator that is the identity on it."""
    generator, sets = np.frombuffer(entries, np.int64).reshape(K, -1), list[tuple[Array, list[int]]]()
    N = generator.shape[1]
    most = min(most, max(_MOST_HELD // generator.size, 1))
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
    if not _searchable(F) or budget < K * K * N:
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


def recoverable(F: GF, generator: Array, lists: list[list[int]], radius: int, budget: int = BUDGET) -> Found:
    """Definition 4, by looking at every codeword."""
    K, N = generator.shape
    if not _searchable(F) or F.q**K * N > budget:
        return Found(set(), False)
    allowed = np.zeros((N, F.q), bool)
    for i, symbols in enumerate(lists):
        allowed[i, symbols] = True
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


def light_message(F: GF, generator: Array) -> list[int]:
    """A message with a light word, for codes too large to search: a row, less the best multiple of another."""
    K, N = generator.shape
    rows = _with_messages(generator)
    if K * K * N <= 10 * BUDGET:
        rows = np.vstack([rows, systematic(F, rows, list(range(N)))[0]])
    candidates = list(rows)
    for partner in rows[:2]:
        support = partner[:N].nonzero()[0]
        inverses = F.power(partner[support], F.q - 2)
        for row in rows:
            ratios, counts = np.unique(F.mul(row[support], inverses), return_counts=True)
            candidates.append(F.sub(row, F.mul(ratios[counts.argmax()], partner)))
    lightest = min((row for row in candidates if row[N:].any()), key=lambda row: np.count_nonzero(row[:N]))
    return list(lightest[N:].tolist())


def minimum_distance(F: GF, generator: Array, budget: int = BUDGET) -> int | None:
    """The exact minimum distance, or None if that is past the budget."""
    K, N = generator.shape
    weight = int(np.count_nonzero(systematic(F, generator, list(range(N)))[0], axis=1).min())
    if _searchable(F) and F.q ** (K - 1) * N <= min(budget, BUDGET):
        # Multiples weigh alike, so it is enough to look at the messages that lead with a 1.
        spans = (_span(F, generator[i], generator[i + 1 :]) for i in range(K))
        return min(int(np.count_nonzero(words, axis=1).min()) for span in spans for words in span)
    while (found := lighter_than(F, generator, weight, budget)).messages:
        weight = int(np.count_nonzero(F.product(list(found.messages), generator), axis=1).min())
    return weight if found.complete else None
