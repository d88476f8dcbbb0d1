"""Fixed cases for the decoders of one-point codes."""

import random
from collections.abc import Iterator
from functools import partial

from prmspec.harness.checks import Climb, Corners, Corpus, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model
from prmspec.spec_tests.corpus.support.curves import one_modulus, small_curves
from prmspec.spec_tests.corpus.support.hard_one_point import growing_codes
from prmspec.spec_tests.corpus.support.words import around, crowded, one_near, several
from prmspec.strategies.builders.one_point import OnePointCode, on_all_places
from prmspec.strategies.builders.words import RESEMBLANCES, WHERE, Received, messages, near, unevenly_between


def first_code(X: Model) -> OnePointCode:
    """A small code on all places of the curve, in reverse order: of dimension 3 if there is room, and else 2."""
    degree = X.pole_numbers(2 * X.x_order)[2 if X.size > 4 * X.x_order else 1]
    return OnePointCode(X, degree, tuple(reversed(range(X.size))))


def decodable_curves(scope: Scope) -> list[Model]:
    """The small curves whose `first_code` can be decoded. Of the lines, only those with 7 or 8 places are kept."""
    curves = one_modulus(small_curves(scope, scope.size(64, 162, 200), 25, max_rank=27))
    few_lines = [X for X in curves if X.genus or X.size in (7, 8)] or curves[-1:]
    return [X for X in few_lines if first_code(X).radius_at(scope) >= 0]


def around_one_word(scope: Scope) -> Iterator[Source]:
    for X in decodable_curves(scope):
        code = first_code(X)
        radius = code.radius_at(scope, 2 if X.size <= 27 else 1)
        yield Corners([code.case(radius, word) for word in around(code.code, radius)[:3]])
        constants = OnePointCode(X, 0, tuple(range(X.size // 2 + 1)))
        yield Corners([constants.case(0, around(constants.code, 0)[0])])


def room_for_several(scope: Scope) -> Iterator[Source]:
    for X in () if scope.limits.get("unique_only") else decodable_curves(scope):
        code = on_all_places(X, X.x_order)
        radius = code.radius_at(scope, 2 if X.size <= 54 else 1)
        yield Corners([code.case(radius, word) for word in crowded(code.code, radius)])


def related_roots(scope: Scope) -> Iterator[Source]:
    """Lists of functions that share their first or last coefficients, which are hard for a root finder.

    Also words near a function whose pole order is just too large for the code, and which must not be listed.
    """

    def cases(X: Model) -> Iterator[Case]:
        code = first_code(X)
        radius = code.radius_at(scope, 2 if X.size <= 27 else 1)
        for resemblance in RESEMBLANCES[1:]:
            yield code.case(radius, several(code.code, radius, resemblance))
        of_x = on_all_places(X, X.x_order)  # in this code, x - a gives a word of the least weight
        if (far := of_x.radius_at(scope, 2 if X.size <= 27 else 1)) >= 0:
            yield of_x.case(far, unevenly_between(of_x.code, [int(X.F.neg(X.places[0][0])), 1], far))
        larger = code._replace(degree=X.pole_numbers(2 * code.degree + 1)[code.code.dimension]).code
        source = random.Random(X.size)
        for errors in (0, radius // 2):
            word, [message] = near(larger, messages(X.F, larger.dimension, 1, source), errors, "random", source)
            yield code.case(radius, Received(word, [message[:-1]]))

    for X in decodable_curves(scope):
        yield Climb("length", [X.size], lambda length, X=X: cases(X) if length == X.size else ())  # type: ignore[misc]


def many_words(scope: Scope) -> Iterator[Source]:
    """Many words on few codes, for a library that is slow to set a code up. One with narrow limits gets more."""
    narrow = bool(scope.limits.keys() & {"fields", "unique_only", "families"})
    curves = [X for X in decodable_curves(scope) if X.size >= 8]
    for X in curves[: 3 if narrow else 1]:
        for degree in sorted({X.x_order + 1, X.size // 3, X.size * 2 // 3}):
            code = on_all_places(X, degree)
            radius = code.half if scope.limits.get("unique_only") else code.radius_at(scope)
            if radius < 0:
                continue
            counts = [radius] * 5 + [0, radius // 2, radius + 1, X.size]
            rounds = range(scope.size(4, 12, 40) if narrow else 1)
            words = (one_near(code.code, e, WHERE[i % 5], turn + 1) for turn in rounds for i, e in enumerate(counts))
            yield Corners([code.case(radius, word) for word in words])


def two_symbols_a_place(scope: Scope) -> Iterator[Source]:
    def case(X: Model, extra: int, seed: int) -> Case:
        code = on_all_places(X, X.x_order)
        return code.recovery(2, code.radius_at(scope, 1, symbols=2), extra, seed)

    curves = [X for X in decodable_curves(scope) if on_all_places(X, X.x_order).radius_at(scope, 1, symbols=2) >= 0]
    yield Corners(case(X, extra, seed) for X in curves for extra, seed in [(0, 0), (0, 1), (1, 2)])


CASES: Corpus = {
    "ag.list_decode/many-words": many_words,
    "ag.list_decode/lists": around_one_word,
    "ag.list_decode/several": room_for_several,
    "ag.list_decode/roots": related_roots,
    "ag.list_decode/sizes": partial(growing_codes, symbols=1),
    "ag.list_recover/lists": two_symbols_a_place,
    "ag.list_recover/sizes": partial(growing_codes, symbols=2),
}
