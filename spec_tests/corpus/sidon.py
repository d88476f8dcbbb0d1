"""Fixed cases for Sidon sequences."""

from collections.abc import Callable, Iterator
from itertools import combinations
from math import comb

from sympy import nextprime

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.interface import Vector
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.sidon import size_bound
from prmspec.spec_tests.corpus.support.steps import STEPS, steps
from prmspec.strategies.builders.fields import EXACT_IN_JSON

# A collision is two equal sums. These sequences have: a zero; a repeated term; collisions only between sums of
# different numbers of terms, only between sums of equally many, or only where a sum has three terms;
# a collision that needs the last term; and sums that are equal only modulo 2^32, or only as 32-bit floats.
CORNERS = [[0], [1], [3, 3], [1, 2], [10, 11, 12], [1, 3], [7, 9, 13], [1, 3, 9, 27, 18]]
CORNERS += [[1, 2**32 + 2], [2**24, 2**25 + 1]]
TERM_STEPS = [2**bits + 1 for bits in (7, 8, 15, 16, 24, 31, 32, 49)]


def long_sidon(n: int) -> Vector:
    """A 2-Sidon sequence by Erdos and Turan. Its first term, 0, is left out, since the empty sum stands for it."""
    p = int(nextprime(max(n, 2)))
    return [2 * p * i + i * i % p for i in range(1, n + 1)]


def sidon_climbs(scope: Scope, cases_of: Callable[[Vector, int], Iterator[Case]]) -> Iterator[Climb]:
    """Climbs of Sidon sequences that grow in their length n, in the number d of terms in a sum, or in their terms."""

    def powers(n: int, d: int) -> Iterator[Case]:
        return cases_of([(d + 1) ** i for i in range(n)], d)

    yield Climb("n", steps(scope, 257, 513, 1025), lambda n: cases_of(long_sidon(n), 2), 2049)
    yield Climb("n", steps(scope, 17, 24, 24), lambda n: powers(n, 3))
    yield Climb("d", steps(scope, 129, 257, 257), lambda d: powers(2, max(d, 2)), 257)
    yield Climb("d", steps(scope, 257, 513, 1025), lambda d: powers(1, max(d, 2)), 4097)
    yield Climb("d", steps(scope, 9, 17, 17), lambda d: powers(4, max(d, 2)))
    yield Climb("largest_term", TERM_STEPS, lambda top: cases_of([1, 3, max(top, 7)], 2), 2**49 + 1)


def small_sequences(scope: Scope) -> Iterator[Source]:
    small = CORNERS + [list(a) for a in combinations(range(1, 9), 3)]
    yield Corners({"sequence": a, "d": d} for a in small for d in (2, 3))


def growing_sequences(scope: Scope) -> Iterator[Source]:
    def and_spoilt(a: Vector, d: int) -> Iterator[Case]:
        """The Sidon sequence, and then copies of it that are not Sidon.

        In the first, the last term is d times the one before. In the second, two sums of exactly d terms are equal,
        and the terms are shifted up, where they can be, so that shorter sums stay distinct from them.
        """
        yield {"sequence": a, "d": d}
        yield {"sequence": [*a[:-1], d * a[-2] if len(a) > 1 else 0], "d": d}
        if len(a) > 2:
            far = 2 * d * a[-1] if 4 * d * d * a[-1] < EXACT_IN_JSON else 0
            yield {"sequence": [far + term for term in [d * a[-1] - (d - 1) * a[-2], *a[1:]]], "d": d}

    yield from sidon_climbs(scope, and_spoilt)
    yield Climb("largest_term", TERM_STEPS, lambda top: [{"sequence": [1, top + 1], "d": 2}])  # 1 + 1 on overflow
    yield Corners([{"sequence": [2**52 + 1, 2**52 + 3], "d": 5}])  # its sums are too large for floats


def growing_shifts(scope: Scope) -> Iterator[Source]:
    return sidon_climbs(scope, lambda a, d: iter([{"sequence": a[::-1], "d": d, "m": max(a) + 1}]))


def small_parameters(scope: Scope) -> Iterator[Source]:
    most_n = scope.most("max_n", scope.size(18, 60, 200))
    most_d = scope.most("max_d", scope.size(5, 6, 6))
    most_size = scope.size(2 * 10**4, 10**6, 10**8)  # of Lemma 3.2's field, so that a table of logarithms fits
    grid = [(n, d) for d in range(2, most_d + 1) for n in range(1, most_n + 1) if max(n, 2) ** (d + 1) <= most_size]
    yield Corners({"n": n, "d": d} for n, d in sorted(grid, key=lambda nd: comb(sum(nd), nd[1])))


def growing_parameters(scope: Scope) -> Iterator[Source]:
    def case(n: int, d: int) -> list[Case]:
        return [{"n": n, "d": d}] if d >= 2 and size_bound(n, d) < EXACT_IN_JSON else []

    past_prime_gaps = tuple(sorted([*STEPS, 24, 25, 114]))
    yield Climb("n", steps(scope, 257, 513, 1025, past_prime_gaps), lambda n: case(n, 2), 2049)
    yield Climb("n", steps(scope, 33, 65, 129), lambda n: case(n, 3))
    yield Climb("d", steps(scope, 17, 33, 33, (*STEPS[:4], 15, 16)), lambda d: case(2, d), 51)
    yield Climb("d", steps(scope, 9, 13, 17), lambda d: case(3, d))
    yield Climb("d", steps(scope, 5, 6, 7), lambda d: case(2 * d - 1, d))
    yield Climb("d", steps(scope, 5, 5, 6), lambda d: case(17, d))


CASES: Corpus = {
    "sidon.test/verdict": small_sequences,
    "sidon.test/sizes": growing_sequences,
    "sidon.shift/sizes": growing_shifts,
    "sidon.construct/unique-sums": small_parameters,
    "sidon.construct/size": small_parameters,
    "sidon.construct/sizes": growing_parameters,
}
