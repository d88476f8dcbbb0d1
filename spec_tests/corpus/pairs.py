"""Fixed cases for multiplication friendly pairs."""

import random
from collections.abc import Iterator
from functools import partial
from math import comb

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.corpus.support.fields import corner_fields, field_climbs, fields_at_least, some_field
from prmspec.spec_tests.corpus.support.steps import STEPS, combined, steps
from prmspec.strategies.builders.fields import cost_of_product


def pair(F: GF, d: int, k: int, m: int) -> Case:
    return {"field": F.json(), "d": d, "k": k, "m": m}


def small_pairs(scope: Scope, every_shape: bool = False) -> Iterator[Source]:
    """For each small field and each (d, k), the pairs with the shortest and the longest block length m."""
    most_m = scope.most("max_length", 49)
    every_shape = every_shape or scope.profile != "quick"
    shapes = [(2, 1), (2, 2), (3, 2), (2, 3)] + [(4, 2), (3, 3), (2, 4)] * every_shape
    for F in corner_fields(scope, most=27 if every_shape else 11):
        top = min(F.q, most_m)
        fitting = [(d, k) for d, k in shapes if d * (k - 1) < top and (F.q <= 49 or k <= 3)]
        yield Corners(pair(F, d, k, m) for d, k in fitting for m in (d * (k - 1) + 1, top))


def growing_pairs(scope: Scope) -> Iterator[Source]:
    def of_shape(d: int, k: int, m: int = 0) -> Iterator[Case]:
        m = max(m, d * (k - 1) + 1)
        for F in fields_at_least(scope, m, ("prime", "binary") if k <= 17 and m <= 257 else ("any",)):
            if d >= 2 and comb(k + d - 1, d) * m * cost_of_product(F) <= 10**8:
                yield pair(F, d, k, m)

    def over(F: GF) -> Iterator[Case]:
        k = 3 if F.q >= 5 else 2 if F.q >= 3 else 1
        yield pair(F, 2, k, max(min(F.q, scope.most("max_length", 7)), 2 * k - 1))

    def of_any_shape(m: int, source: random.Random) -> Iterator[Case]:
        d = source.randint(2, 4)
        k = source.randint(1, min((m - 1) // d + 1, 9))
        if (F := some_field(scope, m, source)) and cost_of_product(F) < 100:
            yield pair(F, d, k, m)

    yield combined(scope, of_any_shape)
    yield from field_climbs(scope, over, top=2**17)
    yield Climb("d", steps(scope, 257, 257, 513), lambda d: of_shape(d, 2), 1024)
    yield Climb("d", steps(scope, 5, 6, 7), lambda d: of_shape(d, d))
    yield Climb("k", steps(scope, 33, 65, 129, (2, 3, 4, 5, 6, *STEPS[3:])), lambda k: of_shape(2, k), 257)
    yield Climb("k", steps(scope, 9, 17, 33), lambda k: of_shape(3, k, 3 * k))
    yield Climb("length", steps(scope, 65537, 65537, 65537), lambda m: of_shape(2, 2, m), 2**20)


CASES: Corpus = {
    "mfp.construct/identity": partial(small_pairs, every_shape=True),
    "mfp.construct/injective": small_pairs,
    "mfp.construct/power-distance": small_pairs,
    "mfp.construct/sizes": growing_pairs,
}
