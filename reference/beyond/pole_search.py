"""Small d-Sidon sets of pole numbers. Lemma 6.1 asks for no more, so nothing has to be shifted."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from math import comb, gcd

import numpy as np

from prmspec.reference.curves import MAX_ENTRIES
from prmspec.reference.semigroups import Semigroup
from prmspec.reference.sidon import sidon_bound, sidon_in_interval, sidon_sequence

SEARCH_STEPS = 10**7
_BRANCHES = 12
_QUICK_BOUND = 2**33  # up to this M, Lemma 3.2's logarithms take seconds

Sums = tuple[int, ...]  # bit s of entry w is set if s is a sum of at most w terms


def with_term(sums: Sums, a: int) -> Sums | None:
    """The sums once a joins the sequence, or None if two of them would meet (Definition 2)."""
    grown = [sums[0]]
    for without in sums[1:]:
        using = grown[-1] << a
        if using & without:
            return None
        grown.append(using | without)
    return tuple(grown)


def _children(terms: tuple[int, ...], sums: Sums, poles: list[int]) -> Iterator[tuple[tuple[int, ...], Sums]]:
    for i in range(terms[-1] + 1, len(poles)):
        if grown := with_term(sums, poles[i]):
            yield (*terms, i), grown


def beam_search(H: Semigroup, n: int, d: int, below: int, width: int) -> list[int] | None:
    """Grow sequences term by term, keeping the `width` that end lowest. Width 1 is the greedy search."""
    poles = H.members(below - 1).tolist()
    beam: list[tuple[tuple[int, ...], Sums]] = [((0,), (1,) * (d + 1))]  # terms are indices into `poles`
    for _ in range(n):
        grown = [child for state in beam for child in islice(_children(*state, poles), _BRANCHES)]
        beam = sorted(grown, key=lambda state: state[0][-1])[:width]
    return [poles[i] for i in beam[0][0][1:]] if beam else None


def _equivalent_sequences(n: int, d: int) -> Iterator[list[int]]:
    """Sidon sequences that come from Lemma 3.2's, and may have a smaller largest term.

    With 0 added, that sequence is Sidon even modulo M. It stays so if each term is multiplied by a unit modulo M,
    and if one term is subtracted from all. We subtract the term that follows the widest gap.
    """
    M, c = sidon_bound(n, d), np.array([0, *sidon_sequence(n, d)])
    for unit in islice((u for u in range(1, M) if gcd(u, M) == 1), 2000):
        circle = np.sort(c * unit % M)
        start = circle[(np.diff(circle, prepend=circle[-1] - M)).argmax()]
        yield np.sort((circle - start) % M)[1:].tolist()


@lru_cache(maxsize=4)
def _smallest_equivalent(n: int, d: int) -> tuple[int, ...]:
    return tuple(min(_equivalent_sequences(n, d), key=max))


def algebraic_orders(H: Semigroup, n: int, d: int) -> list[int]:
    """The best of: the repaired Corollary 3.3; powers of x with Sidon exponents; a Sidon sequence past the gaps."""
    sidon = _smallest_equivalent(n, d)
    span = sidon[-2] if n > 1 else 0
    # Sums of different weights cannot meet once the offset passes (d - 1) times the span.
    offset = max(H.conductor, (d - 1) * span + 1)
    moved = [offset + a for a in [0, *sidon[:-1]]]
    return min(sidon_in_interval(n, d, H.conductor), [H.period * a for a in sidon], moved, key=max)


def geometric_orders(H: Semigroup, n: int, d: int) -> list[int]:
    """Each term is the least pole number past d times the one before. That is short if n is far below d."""
    orders = [0]
    for _ in range(n):
        orders.append(next_pole_number(H, d * orders[-1] + 1))
    return orders[1:]


def next_pole_number(H: Semigroup, a: int) -> int:
    """The least one from a on."""
    if a >= H.conductor:
        return a
    in_each_class = np.maximum(H.minima, a + (H.minima - a) % H.period)
    return int(in_each_class.min())


def _first_orders(H: Semigroup, n: int, d: int) -> list[int]:
    """The sequence that the search tries to beat.

    It comes from Lemma 3.2. The geometric one replaces it only where the lemma's is slow to find or gives a code
    too large to build, and only if it is smaller.
    """
    if n > d:
        return algebraic_orders(H, n, d)
    M = sidon_bound(n, d)
    if M > _QUICK_BOUND and (d + 1) ** n < M // 1000:
        return geometric_orders(H, n, d)
    best = algebraic_orders(H, n, d)
    if comb(n + d, d) * d * max(best) <= MAX_ENTRIES:
        return best
    return min(best, geometric_orders(H, n, d), key=max)


def small_pole_orders(H: Semigroup, n: int, d: int, steps: int = SEARCH_STEPS) -> list[int]:
    """The least max a_i that a bounded, repeatable search finds. It need not be the least there is."""
    best = _first_orders(H, n, d)
    step = d * (1 + d * max(best) // 4096)  # the cost of trying one term, in operations on 4096 bits
    width = min(steps // (n * max(best) * step), 4000)
    for tried in (1, width) if width else ():
        best = beam_search(H, n, d, max(best), tried) or best
    return best
