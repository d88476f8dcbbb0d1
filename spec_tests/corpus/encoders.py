"""Fixed cases for the encoders."""

import random
from collections.abc import Iterator
from math import comb

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.interface import Vector
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.corpus.support import reed_solomon as rs
from prmspec.spec_tests.corpus.support.fields import (
    corner_fields,
    field_climbs,
    fields_at_least,
    large_fields,
    some_field,
)
from prmspec.spec_tests.corpus.support.steps import STEPS, combined, steps
from prmspec.strategies.builders.fields import cost_of_product, named_fields
from prmspec.strategies.builders.operands import awkward_element
from prmspec.strategies.builders.reed_solomon import ReedSolomon


def polynomial(code: ReedSolomon, message: Vector) -> Case:
    return {"field": code.F.json(), "points": list(code.points), "message": message}


def awkward_polynomials(code: ReedSolomon | None, count: int = 1) -> Iterator[Case]:
    """One message of the largest coefficients, so that sums overflow, and `count` that are apt to lose carries."""
    if code:
        source = random.Random(code.k)
        yield polynomial(code, [code.F.q - 1] * code.k)
        for _ in range(count):
            yield polynomial(code, [awkward_element(code.F, source) for _ in range(code.k)])


def small_reed_solomon(scope: Scope) -> Iterator[Source]:
    fields = [F for F in corner_fields(scope) if rs.lengths(scope, F, 16)]
    for F in fields:
        n = rs.lengths(scope, F, 49)[-1]
        allowed = rs.dimensions(scope, F, n)
        low, high = (rs.standard(scope, F, n, k) for k in (allowed[0], allowed[-1]))
        yield Corners([polynomial(low, [0] * low.k), polynomial(low, [F.q - 1] * low.k)])
        yield Corners([polynomial(high, list(high.points[: high.k]))])
    yield Corners(case for code in rs.on_all_that_is_named(scope) for case in awkward_polynomials(code))


def wide_reed_solomon(scope: Scope) -> Iterator[Source]:
    for F in large_fields(scope):
        yield Corners(awkward_polynomials(rs.fitted(scope, F, min(scope.most("max_length", 4), F.q), 3)))


def growing_reed_solomon(scope: Scope) -> Iterator[Source]:
    def of_shape(n: int, k: int) -> Iterator[Case]:
        for code in rs.codes_from(scope, n, k, ("prime", "binary") if n < 2**16 else ("prime",)):
            if code.n * code.k * cost_of_product(code.F) <= 10**7 * scope.size(1, 3, 10):
                yield from awkward_polynomials(code, count=int(n < 2**12))

    def on_look_alikes(n: int) -> Iterator[Case]:
        """Codes that differ in only a point or two, one after another, to catch a faulty cache."""
        for first in rs.on_a_subgroup(scope, n, n // 2):
            yield from (polynomial(code, list(first.points[-code.k :])) for code in rs.look_alikes(first))

    yield Climb("length", [8, 16, 64], on_look_alikes)
    yield from field_climbs(scope, lambda F: awkward_polynomials(rs.fitted(scope, F, min(F.q, 9), 5)))
    yield Climb("length", steps(scope, 65537, 65537, 65537), lambda n: of_shape(n, 3), 2**20)
    dimensions = rs.with_declared_dimension(scope, steps(scope, 1025, 1025, 1025))
    yield Climb("dimension", dimensions, lambda k: of_shape(k, k), 4097)
    for F in named_fields(scope):
        for code in rs.own_codes(scope, F):
            yield Corners(awkward_polynomials(code, count=4))


def small_reed_muller(scope: Scope) -> Iterator[Source]:
    most_n, most_d, most_length = scope.most("max_n", 3), scope.most("max_d", 4), scope.most("max_length", 12)

    for F in corner_fields(scope, 7, 9):  # each monomial alone, on points of which one is repeated
        n, d = most_n, min(most_d, 3)
        points = [[2, 3, 5][:n], [0] * n, [6, 1, 4][:n], [2, 3, 5][:n]][:most_length]
        units = [[int(i == j) for j in range(comb(n + d, d))] for i in range(comb(n + d, d))]
        yield Corners({"field": F.json(), "n": n, "d": d, "points": points, "message": f} for f in units)


def growing_reed_muller(scope: Scope) -> Iterator[Source]:
    def over(F: GF, n: int, d: int, length: int = 6) -> Iterator[Case]:
        n, d, length = scope.most("max_n", n), scope.most("max_d", min(d, F.q - 1)), scope.most("max_length", length)
        if comb(n + d, d) * length * cost_of_product(F) > 10**7:
            return
        source = random.Random(n * d)
        points = [[source.randrange(1, F.q) for _ in range(n)] for _ in range(length)]
        points[0] = [F.q - 1] * n
        points[length // 2][-1] = 0
        if length >= 6:  # these differ from the first point in one coordinate, which a cache of points must notice
            points[1] = [1, *points[0][1:]]
            points[2] = [*points[0][:-1], 1]
        for message in ([F.q - 1] * comb(n + d, d), [source.randrange(1, F.q) for _ in range(comb(n + d, d))])[
            length > 999 :
        ]:
            yield {"field": F.json(), "n": n, "d": d, "points": points, "message": message}

    def of_shape(n: int, d: int, length: int = 6) -> Iterator[Case]:
        for F in fields_at_least(scope, max(d + 1, 11), ("prime", "binary") if length < 999 else ("any",)):
            yield from over(F, n, d, length)

    def with_terms(terms: int) -> Iterator[Case]:
        return of_shape(next(n for n in range(1, terms + 1) if comb(n + 4, 4) >= terms), 4, 2)

    def of_any_shape(length: int, source: random.Random) -> Iterator[Case]:
        if F := some_field(scope, length, source):
            yield from over(F, source.randint(2, 12), source.randint(2, 5), length)

    yield combined(scope, of_any_shape)
    yield from field_climbs(scope, lambda F: over(F, 2, 3))
    yield Climb("n", steps(scope, 257, 1025, 4097), lambda n: of_shape(n, 1), 65537)
    yield Climb("n", steps(scope, 65, 129, 257, (4, 11, *STEPS)), lambda n: of_shape(n, 2))
    yield Climb("n", steps(scope, 11, 17, 33, (4, *STEPS)), lambda n: of_shape(n, 3))
    yield Climb("d", steps(scope, 257, 513, 1025), lambda d: of_shape(1, d), 4097)
    yield Climb("d", steps(scope, 33, 65, 129), lambda d: of_shape(2, d))
    yield Climb("d", steps(scope, 5, 7, 9), lambda d: of_shape(d, d))
    yield Climb("terms", steps(scope, 4097, 65537, 65537), with_terms, 2**18)
    yield Climb("length", steps(scope, 65537, 65537, 65537), lambda length: of_shape(1, 2, length), 2**20)


CASES: Corpus = {
    "rs.encode/values": small_reed_solomon,
    "rs.encode/large": wide_reed_solomon,
    "rs.encode/sizes": growing_reed_solomon,
    "rm.encode/values": small_reed_muller,
    "rm.encode/sizes": growing_reed_muller,
}
