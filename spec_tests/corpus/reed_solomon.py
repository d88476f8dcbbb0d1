"""Fixed cases for a Reed-Solomon decoder."""

from collections.abc import Iterator
from itertools import product

from prmspec.harness.checks import Corners, Corpus, Source
from prmspec.limits.scope import Scope
from prmspec.schoolbook.fields import GF
from prmspec.spec_tests.corpus.support import reed_solomon as rs
from prmspec.spec_tests.corpus.support.fields import corner_fields, large_fields
from prmspec.spec_tests.corpus.support.hard_reed_solomon import growing_codes, related_roots
from prmspec.spec_tests.corpus.support.one_field import many_words
from prmspec.spec_tests.corpus.support.words import around, crowded, one_near, several
from prmspec.strategies.builders.reed_solomon import ReedSolomon
from prmspec.strategies.builders.words import Received


def one_modulus_each(scope: Scope, least: int, most: int) -> list[GF]:
    """The corner fields of these sizes. `quick` keeps one modulus for each size, as other checks try them all."""
    fields = corner_fields(scope, least, most)
    return list({F.q: F for F in fields}.values()) if scope.profile == "quick" else fields


def full_length(scope: Scope, F: GF, k: int) -> list[ReedSolomon]:
    """The longest small codes of about dimension k: on the points 0, 1, 2, ..., and on the powers of one element."""
    codes = []
    for n in rs.lengths(scope, F, 27)[-1:]:
        codes += [rs.standard(scope, F, n, rs.nearest(rs.dimensions(scope, F, n), k)), *rs.cyclic(scope, F, n, k)]
    return codes


def every_word_of_the_smallest(scope: Scope) -> Iterator[Source]:
    for F in corner_fields(scope, 2, 3):
        shapes = rs.shapes(scope, F, rs.within_half)
        for n, k, radius in shapes if F.q <= 3 else [shape for shape in shapes[:1] if shape[0] == 1]:
            code = rs.standard(scope, F, n, k)
            for word in map(list, product(range(min(F.q, 8)), repeat=n)):
                yield Corners([code.case(radius, Received(word, [word] if n == 1 else []))])


def one_error_too_many(scope: Scope) -> Iterator[Source]:
    """Words with one error more than the radius, at the start or at the end.

    Each code also gets a word within the radius, so that an empty list is not always right.
    """
    for F in corner_fields(scope, 4, 27):
        for code in full_length(scope, F, 2):
            radii = rs.allowed_radii(scope, code.n, code.k, rs.within_half(code.n, code.k))
            for radius in radii[:1] + radii[-1:] * (F.q <= 9 or "fields" in scope.limits):
                words = [one_near(code.code, radius + 1, "first"), one_near(code.code, radius + 1, "last")]
                yield Corners(code.case(radius, word) for word in [*words, one_near(code.code, radius)])


def within_half_the_distance(scope: Scope) -> Iterator[Source]:
    for F in corner_fields(scope, 4, 27):
        for k in sorted({1, F.q // 2, F.q - 2, F.q}) if F.q <= 9 else [3]:
            for code, chosen in zip(full_length(scope, F, k), [(0, 1, 3), (0,)], strict=False):
                words = around(code.code, code.half)
                yield Corners([code.case(code.half, words[i]) for i in chosen])
    yield Corners(code.case(code.half, one_near(code.code, code.half)) for code in rs.on_all_that_is_named(scope))


def past_half_the_distance(scope: Scope) -> Iterator[Source]:
    for F in one_modulus_each(scope, 2, 16):
        for k in (1, 2, 4):
            for code, radius in rs.longest(scope, F, rs.past_half, k):
                yield Corners([code.case(radius, word) for word in around(code.code, radius)[:3]])


def room_for_several(scope: Scope) -> Iterator[Source]:
    def radii(n: int, k: int) -> range:
        return range(max((n + 1) // 2, rs.past_half(n, k).start), rs.past_half(n, k).stop)

    for F in one_modulus_each(scope, 2, 31):
        for k in (1, 2, 3) if F.q <= 16 else (2, 3):
            for code, radius in rs.longest(scope, F, radii, k):
                yield Corners([code.case(radius, word) for word in crowded(code.code, radius)])


def last_radius(scope: Scope) -> Iterator[Source]:
    def radii(n: int, k: int) -> range:
        return range(rs.johnson(n, k), rs.radius_at(n, k, 3 if n <= 16 else 2) + 1)

    for F in one_modulus_each(scope, 5, 16):
        for k in (2, 3, 4):
            for code, radius in rs.longest(scope, F, radii, k):
                words = [one_near(code.code, radius, "first"), several(code.code, radius)]
                yield Corners([code.case(radius, word) for word in words])


def past_johnson(scope: Scope) -> Iterator[Source]:
    def radii(n: int, k: int) -> range:
        return range(rs.johnson(n, k) + 1, min(rs.johnson(n, k) + 3, n)) if n <= 9 and k <= 3 else range(0)

    for F in corner_fields(scope, 3, 9):
        for n, k, radius in rs.shapes(scope, F, radii)[-6:]:
            code = rs.standard(scope, F, n, k)
            yield Corners([code.case(radius, several(code.code, radius, most=3))])


def in_wide_fields(scope: Scope) -> Iterator[Source]:
    """In each large field, words with as many errors as can be corrected, with none, and with one too many."""
    for F in large_fields(scope):
        if code := rs.fitted(scope, F, 5, 2):
            yield Corners(
                [code.case(code.half, one_near(code.code, errors)) for errors in (code.half, 0, code.half + 1)]
            )


CASES: Corpus = {
    "rs.list_decode/smallest": every_word_of_the_smallest,
    "rs.list_decode/too-far": one_error_too_many,
    "rs.list_decode/unique": within_half_the_distance,
    "rs.list_decode/past-half": past_half_the_distance,
    "rs.list_decode/several": room_for_several,
    "rs.list_decode/largest-radius": last_radius,
    "rs.list_decode/large": in_wide_fields,
    "rs.list_decode/beyond": past_johnson,
    "rs.list_decode/sizes": growing_codes,
    "rs.list_decode/roots": related_roots,
    "rs.list_decode/one-field": many_words,
}
