"""Many words for a library that is built for one field, and as a rule decodes by syndromes."""

import random
from collections.abc import Iterator
from itertools import groupby

from prmspec.harness.checks import Climb, Corners, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF, Array, gf
from prmspec.spec_tests.corpus.support import reed_solomon as rs
from prmspec.spec_tests.corpus.support.fields import BYTES, fields_at_least
from prmspec.spec_tests.corpus.support.steps import fixed_source
from prmspec.spec_tests.corpus.support.words import one_near, several
from prmspec.strategies.builders.fields import cost_of_product, named_fields
from prmspec.strategies.builders.operands import awkward_element, edge_elements, montgomery_units
from prmspec.strategies.builders.reed_solomon import ReedSolomon, errors_with_zero_syndromes, just_outside
from prmspec.strategies.builders.words import WHERE, Received, near

MANY = 240  # words for each field that the limits name
_DEAR = 32  # a library may take seconds to correct more errors than this, so `quick` sends fewer such words
Word = tuple[int, Received]  # with its radius


def _message(code: ReedSolomon, source: random.Random) -> list[int]:
    return [awkward_element(code.F, source) for _ in range(code.k)]


def _with_errors_at(code: ReedSolomon, message: list[int], positions: list[int], values: Array) -> Received:
    word = code.code.encode([message])[0]
    word[positions] = code.F.add(word[positions], values)
    return Received(word.tolist(), [message])


def _by_position(code: ReedSolomon, source: random.Random) -> Iterator[Word]:
    """Words that vary in the number and the positions of their errors: none, up to the radius, and too many."""
    k, t = code.k, code.half
    for where in WHERE:
        yield t, near(code.code, [_message(code, source)], t, where, source)
    yield t, near(code.code, [_message(code, source)], 0, "random", source)
    for errors in (0, t):
        yield t, near(code.code, [[0] * k], errors, "random", source)
    low_degree = [*_message(code, source)[: k // 2], *[0] * (k - k // 2)]
    yield t, near(code.code, [low_degree], source.randint(0, t), "random", source)
    yield t, near(code.code, [_message(code, source)], min(t, 1), source.choice(["first", "last"]), source)
    yield t, near(code.code, [_message(code, source)], t + 1, source.choice(WHERE), source)
    yield t, near(code.code, [_message(code, source)], code.n, "random", source)
    yield max(t - 1, 0), near(code.code, [_message(code, source)], max(t, 1), "random", source)


def _by_value(code: ReedSolomon, source: random.Random) -> Iterator[Word]:
    """Errors whose values send a decoder down its rare branches."""
    F, n, t, redundancy = code.F, code.n, code.half, code.n - code.k
    if t == 0:
        return
    struck = source.sample([i for i in range(n) if code.points[i]], t)
    sent = _message(code, source)
    yield t, _with_errors_at(code, sent, struck, F.neg(code.code.encode([sent])[0][struck]))  # received as zeros
    starts_with_zeros = code.code.encode([sent])[0][:t]
    yield t, _with_errors_at(code, sent, list(range(t)), F.neg(starts_with_zeros))
    yield t, _with_errors_at(code, _message(code, source), struck, F.array([source.choice([1, F.q - 1])] * t))
    if t >= 2 and t * n * cost_of_product(F) <= 10**7:
        single = [range(j, j + 1) for j in (0, redundancy - 1, source.randrange(redundancy))]
        for zero in dict.fromkeys([*single, range(t - 1), range(redundancy - t + 1, redundancy)]):
            values = errors_with_zero_syndromes(code, struck, zero, source)
            yield t, _with_errors_at(code, _message(code, source), struck, values)
        for few in range(1, min(t // 2, 3)):  # the first syndromes look like those of only `few` errors
            values = errors_with_zero_syndromes(code, struck, range(2 * few + 1), source)
            values[:few] = F.add(values[:few], 1)
            yield t, _with_errors_at(code, _message(code, source), struck, values)
    yield t, rs.of_too_high_a_degree(code, source)
    for unused in just_outside(code):
        poles = F.array(F.inverses(F.sub(code.points, unused).tolist()))
        yield t, _with_errors_at(code, sent, list(range(n)), poles)  # as if one error lay at a point that is not used


def _past_half(scope: Scope, code: ReedSolomon) -> Iterator[Word]:
    if 2 * code.k < code.n <= 300 and (radius := rs.listing_radius(scope, code)) > code.half:
        yield radius, one_near(code.code, radius)
        yield radius, several(code.code, radius, "same start")


def _words_in(scope: Scope, codes: list[ReedSolomon], least: int) -> Iterator[Case]:
    """Words for each code in turn, repeated until there are `least` different ones, or a round brings no new one."""
    source = fixed_source("words", least)
    seen: set[tuple[object, ...]] = set()
    while True:
        before = len(seen)
        for code in codes:
            words = [*_by_position(code, source), *_by_value(code, source), *_past_half(scope, code)]
            if scope.profile == "quick" and code.half > _DEAR >= min(other.half for other in codes):
                words = words[code.k % 3 :: 3]
            for radius, received in words:
                if rs.allowed_radii(scope, code.n, code.k, [radius]):
                    seen.add((code, radius, *received.word))
                    yield code.case(radius, received)
        if len(seen) >= least or len(seen) == before:
            return


def _every_number_of_errors(scope: Scope, codes: list[ReedSolomon]) -> Iterator[Case]:
    """One word for each number of errors, up to 32 in `quick`, on the first code that can correct the most of them."""
    most = scope.size(32, 128, 512)
    source = fixed_source("numbers of errors")
    usable = [code for code in codes if rs.allowed_radii(scope, code.n, code.k, [code.half])]
    if code := max(usable, key=lambda code: min(code.half, most), default=None):
        for errors in range(1, min(code.half, most) + 1):
            yield code.case(code.half, near(code.code, [_message(code, source)], errors, "random", source))


def _with_borrows(scope: Scope, F: GF) -> Iterator[Case]:
    """Words that find lost borrows in a large prime field. Only a decoder subtracts, so only it can show them.

    The points and symbols are edge values as the library stores them, whether plainly or in Montgomery form.
    """
    code = rs.fitted(scope, F, 9, 3)
    if code is None or F.e > 1 or F.p < 2**16 or not rs.allowed_radii(scope, code.n, code.k, [code.half]):
        return
    source = fixed_source("borrows")
    for unit in [1, *montgomery_units(F.p)]:
        edges = F.mul(unit, edge_elements(F)).tolist()
        for _ in range(scope.size(8, 32, 128)):
            if "point_sets" not in scope.limits and code.n <= len(edges):
                code = code._replace(points=tuple(source.sample(edges, code.n)))
            constant = source.choice(edges)
            word = [constant] * code.n
            for i in source.sample(range(code.n), code.half):
                word[i] = source.choice(edges)
            yield code.case(code.half, Received(word, [[constant] + [0] * (code.k - 1)]))


def many_words(scope: Scope) -> Iterator[Source]:
    """Hundreds of words in each field that the limits name. If they name none, a few words in GF(256)."""
    if "fields" in scope.limits:
        for F in named_fields(scope):
            own = rs.own_codes(scope, F)
            yield Corners(_words_in(scope, own, MANY * scope.size(1, 4, 16)))
            yield Corners(_every_number_of_errors(scope, own))
            yield Corners(_with_borrows(scope, F))
        return
    fields = [gf(BYTES)] if scope.takes_field(BYTES) else fields_at_least(scope, 251, ("any",))
    codes = [code for F in fields for code in rs.own_codes(scope, F) if code.n - code.k == 8 and code.n <= 255]
    by_length = {n: list(group) for n, group in groupby(codes, key=lambda code: code.n)}
    yield Climb("length", list(by_length), lambda n: _words_in(scope, by_length.get(n, []), 0))
