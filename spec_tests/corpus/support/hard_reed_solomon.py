"""Large and hard cases for a Reed-Solomon decoder.

Q is the polynomial in Y that a Guruswami-Sudan decoder interpolates, and whose roots are the messages.
"""

import random
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from math import comb

from prmspec.harness.checks import Climb, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF
from prmspec.schoolbook.radii import OnePoint
from prmspec.spec_tests.corpus.support import reed_solomon as rs
from prmspec.spec_tests.corpus.support.fields import field_climbs, fields_at_least, some_field
from prmspec.spec_tests.corpus.support.multiplicities import needing
from prmspec.spec_tests.corpus.support.steps import STEPS, combined, steps
from prmspec.spec_tests.corpus.support.words import barely_wrong, one_near, several
from prmspec.strategies.builders.fields import Kind, field_at_least
from prmspec.strategies.builders.reed_solomon import ReedSolomon, lightest_message
from prmspec.strategies.builders.words import RESEMBLANCES, WHERE, Received, messages, near, unevenly_between

EACH_KIND: tuple[Kind, ...] = ("prime", "binary", "ternary")  # binomial coefficients vanish differently in each
LARGE_FOR_ROOTS = [(257, 65537), (512, 2**16), (729,)]  # sizes of prime, binary and ternary fields


def _over(scope: Scope, F: GF) -> Iterator[Case]:
    """Short cases in one field: a list of several messages, a word with no errors, and words with one too many."""
    n = scope.most("max_length", min(F.q, 12))
    if code := rs.fitted(scope, F, n, 2 if n >= 7 else 1):
        radius = rs.listing_radius(scope, code)
        yield code.case(radius, several(code.code, radius, zero=F.q % 3 == 1))
        yield code.case(code.half, one_near(code.code, 0))
        yield code.case(code.half, one_near(code.code, code.half + 1))
        few = scope.least("min_radius", 1)
        yield from (code.case(few, word) for word in barely_wrong(code.code, few + 1))
    if F.e == 1 and F.q > 128 and (code := rs.fitted(scope, F, 40, 20)):  # long sums of products may overflow
        yield code.case(code.half, one_near(code.code, code.half))


def _on_look_alikes(scope: Scope, n: int) -> Iterator[Case]:
    """Codes that differ in only a point or two, one after another, to catch a faulty cache."""
    for first in rs.on_a_subgroup(scope, n, n // 2):
        yield from (code.case(code.half, one_near(code.code, code.half)) for code in rs.look_alikes(first))


def _of_length(scope: Scope, n: int) -> Iterator[Case]:
    """Words of length n with a few errors at the end, and with as many as half the distance allows at the start."""
    for code in rs.codes_from(scope, n, 2, ("prime", "binary") if n <= 257 else ("any",)):
        few = min(scope.least("min_radius", 2), code.half)
        yield code.case(few, one_near(code.code, few, "last"))
        yield code.case(few, one_near(code.code, few + 1, "last"))
        if n <= scope.size(513, 1100, 1100):
            yield code.case(code.half, one_near(code.code, code.half, "first"))
    for constants in rs.codes_from(scope, n, 1, ("any",)) if n > 128 else ():
        radius = min(scope.least("min_radius", 0), constants.half)
        yield constants.case(radius, one_near(constants.code, radius))


def _of_dimension(scope: Scope, k: int) -> Iterator[Case]:
    for n in (k, k + 4):
        for code in rs.codes_from(scope, n, k, ("prime", "binary") if k < 256 else ("any",)):
            yield code.case(code.half, one_near(code.code, code.half, "ends"))


def _with_errors(scope: Scope, errors: int) -> Iterator[Case]:
    """So many errors on a code where they are within half the distance, and on a shorter one where they are past it."""
    for code in rs.codes_from(scope, 2 * errors + scope.least("min_dimension", 3), 3, ("any",)):
        if errors <= code.half:
            yield code.case(errors, one_near(code.code, errors))
    n = next(n for n in range(errors + 1, 2 * errors + 4) if rs.radius_at(n, 2, 1) >= errors)
    for code in rs.codes_from(scope, n, 2, ("any",)):
        if errors <= rs.radius_at(code.n, code.k, 1):
            yield code.case(errors, several(code.code, errors))


def short_codes(scope: Scope, longest: int) -> list[OnePoint]:
    """The length and degree of each code up to this length that the limits allow, or of those on their point sets."""
    named = [len(points) for points in scope.limits.get("point_sets", [])]
    lengths = sorted(set(named))[:8] or range(3, scope.most("max_length", longest) + 1)
    return [OnePoint(n, k - 1) for n in lengths if n <= 300 for k in scope.dimensions(n) if k > 1]


def _of_multiplicity(scope: Scope, multiplicity: int) -> Iterator[Case]:
    if scope.limits.get("unique_only"):
        return
    low = multiplicity <= 9
    for shape, radius in needing(multiplicity, short_codes(scope, max(multiplicity + 2, 20)), count=3 if low else 1):
        for code in rs.codes_from(scope, shape.length, shape.degree + 1, EACH_KIND if low else ("any",)):
            yield code.case(radius, several(code.code, radius))
            if multiplicity <= 5:
                yield code.case(radius, one_near(code.code, radius, "last"))
                yield code.case(radius, one_near(code.code, radius + 1))


def _at_a_low_rate(scope: Scope, n: int) -> Iterator[Case]:
    """Long codes of dimension 2, where Q has a high degree in Y, and its derivatives have large binomial factors.

    Several planted messages would allow a small Q, so the case with the highest multiplicity plants only one.
    """
    for code in () if scope.limits.get("unique_only") else rs.codes_from(scope, n, 2, ("prime",)):
        radius = rs.listing_radius(scope, code, 2)
        yield code.case(radius, several(code.code, radius))
        if n <= 257:
            radius = rs.listing_radius(scope, code, 7)
            yield code.case(radius, one_near(code.code, radius))


def _with_constants_listed(scope: Scope, size: int) -> Iterator[Case]:
    for code in rs.codes_from(scope, size + 1, 1, ("any",)):
        radius = rs.listing_radius(scope, code)
        yield code.case(radius, several(code.code, radius, most=size))


def _with_lines_listed(scope: Scope, size: int) -> Iterator[Case]:
    """A list of `size` polynomials of degree 1. That needs a code of length about 2 size^2."""
    n = next(n for n in range(size, 4 * size * size + 8) if (n - rs.radius_at(n, 2, 1)) * size <= n)
    for code in rs.codes_from(scope, n, 2):
        radius = rs.listing_radius(scope, code)
        yield code.case(radius, several(code.code, radius, most=size))


def _with_crossing_lines(scope: Scope, size: int) -> Iterator[Case]:
    """A long list on a short code, in which each position is where two of the listed lines cross.

    The lines a x - a^2 and b x - b^2 meet at x = a + b, and the word holds their common value a b there.
    """
    n = comb(size, 2)
    for F in () if "point_sets" in scope.limits else fields_at_least(scope, 3 * n // 2, ("any",)):
        slopes = _with_distinct_sums(F, size)
        if len(slopes) < size or n != scope.most("max_length", n) or 2 not in scope.dimensions(n):
            continue
        crossings = list(combinations(slopes, 2))
        code = ReedSolomon(F, tuple(int(F.add(a, b)) for a, b in crossings), 2)
        word = [int(F.mul(a, b)) for a, b in crossings]
        lines = [[int(F.neg(F.mul(a, a))), a] for a in slopes]
        for radius in rs.allowed_radii(scope, n, 2, [n - (size - 1)]):
            yield code.case(radius, Received(word, lines))


def _with_distinct_sums(F: GF, count: int) -> list[int]:
    """`count` elements, chosen greedily so that no two pairs have the same sum. A small field may have fewer."""
    chosen: list[int] = []
    sums: set[int] = set()
    for a in range(F.q):
        new_sums = {int(F.add(a, b)) for b in chosen}
        if sums.isdisjoint(new_sums):
            chosen.append(a)
            sums |= new_sums
        if len(chosen) == count:
            break
    return chosen


def _at_any_rate(scope: Scope, n: int, source: random.Random) -> Iterator[Case]:
    """A code of length n with a random field and dimension, at the radius of a random multiplicity above 1."""
    F = some_field(scope, n, source)
    if F and (code := rs.fitted(scope, F, n, source.randint(1, n // 2 + 1))):
        radius = rs.listing_radius(scope, code, source.randint(2, 3 if n > 65 else 5))
        planted = messages(F, code.k, 3, source, source.choice(RESEMBLANCES))
        yield code.case(radius, near(code.code, planted, radius, source.choice(WHERE), source))


def growing_codes(scope: Scope) -> Iterator[Source]:
    yield from field_climbs(scope, partial(_over, scope))
    yield Climb("length", [8, 16], partial(_on_look_alikes, scope))
    lengths = (*STEPS[:8], 255, 256, 257, 513, 1100)  # at 1,100, over 1,024 symbols can be right
    yield Climb("length", steps(scope, 1100, 2100, 4097, lengths), partial(_of_length, scope), 65537)
    dimensions = rs.with_declared_dimension(scope, steps(scope, 257, 513, 1025))
    yield Climb("dimension", dimensions, partial(_of_dimension, scope), 2048)
    yield Climb("errors", steps(scope, 257, 513, 1025), partial(_with_errors, scope), 4097)
    multiplicities = steps(scope, 17, 17, 33, (2, 3, 4, 5, 6, 9, 17))
    yield Climb("multiplicity", multiplicities, partial(_of_multiplicity, scope), 65)
    yield Climb("length", [129, 257, 1025][: scope.size(1, 2, 3)], partial(_at_a_low_rate, scope))
    yield Climb("list_size", steps(scope, 257, 513, 513), partial(_with_constants_listed, scope), 1025)
    yield Climb("list_size", steps(scope, 9, 17, 33), partial(_with_lines_listed, scope))
    yield Climb("list_size", [5, 9], partial(_with_crossing_lines, scope))
    yield combined(scope, partial(_at_any_rate, scope), quick=65)


def related_roots(scope: Scope) -> Iterator[Source]:
    """Lists whose messages share their first or last coefficients, or differ by 1; and a root of too high a degree."""

    def cases(n: int, k: int, kinds: tuple[Kind, ...]) -> Iterator[Case]:
        for code in rs.codes_from(scope, n, k, kinds):
            radius = rs.listing_radius(scope, code, 2 if code.n <= 27 else 1)
            for resemblance in RESEMBLANCES[1:]:
                yield code.case(radius, several(code.code, radius, resemblance))
            yield code.case(radius, several(code.code, radius, "same start", zero=True))
            yield code.case(radius, unevenly_between(code.code, lightest_message(code), radius))
            if code.k == 2 and code.F.q > 11:  # two messages with equal sums, and equal digits if joined
                yield code.case(radius, near(code.code, [[1, 11], [11, 1]], radius, "random", random.Random(n)))
            if code.k < code.n:
                yield code.case(radius, rs.of_too_high_a_degree(code, random.Random(n)))

    def in_large_field(q: int) -> Iterator[Case]:
        """Long lists in a field too large to try each element, where roots are found by splitting a polynomial."""
        F = field_at_least(scope, q)
        for n, k, resemblance in [(18, 1, RESEMBLANCES[0]), (100, 2, RESEMBLANCES[0]), (18, 2, RESEMBLANCES[3])]:
            if F and (code := rs.fitted(scope, F, n, k)):
                radius = rs.listing_radius(scope, code)
                yield code.case(radius, several(code.code, radius, resemblance, zero=k == 1))

    for sizes in LARGE_FOR_ROOTS:
        yield Climb("field_size", sizes, in_large_field)
    shapes = {8: 2, 16: 2, 25: 3, 27: 2, 32: 4, 64: 3, 81: 9, 128: 18}
    if scope.profile != "quick":
        shapes[512] = 66
    yield Climb("length", list(shapes), lambda n: cases(n, shapes[n], ("any", "prime")) if n in shapes else ())
