"""Large and hard cases for the decoders of one-point codes.

A code's `degree` is the largest pole order of its functions, and `symbols` is the length of the lists in list
recovery. Q is the polynomial in Y that a Guruswami-Sudan decoder interpolates, and whose roots are the messages.
"""

import random
from collections.abc import Callable, Iterator
from functools import partial

from prmspec.harness.checks import Climb, Source
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model, curve_over
from prmspec.schoolbook.radii import OnePoint, one_point
from prmspec.spec_tests.corpus.support.curves import curve_climbs, curve_from_r, line_climbs, small_curves
from prmspec.spec_tests.corpus.support.fields import fields_at_least
from prmspec.spec_tests.corpus.support.multiplicities import needing, undecodable_with_less
from prmspec.spec_tests.corpus.support.steps import combined, steps
from prmspec.spec_tests.corpus.support.words import one_near, several
from prmspec.strategies.builders.one_point import OnePointCode, on_all_places, on_some_places
from prmspec.strategies.builders.words import RESEMBLANCES


def _shortest(scope: Scope, X: Model, degree: int, symbols: int, radius: int) -> OnePointCode | None:
    """A code of this degree on about the fewest places at which multiplicity 1 guarantees the radius, or None."""
    length = max(degree + 1, radius + 1, scope.least("min_length", 1))
    while length < X.size and on_some_places(X, degree, length).radius_at(scope, 1, symbols) < radius:
        length += 1 + length // 8
    code = on_some_places(X, degree, length)
    return code if code.degree < len(code.chosen) and code.radius_at(scope, 1, symbols) >= radius else None


def _curves_with(scope: Scope, places: int) -> list[Model]:
    """The least Hermitian curve with so many places that the limits allow; failing that, a tower or a line."""
    for family, level in [("hermitian", None), ("tower", 2)]:
        for r in range(2, 18):
            if (X := curve_from_r(scope, family, r, level)) and X.size >= places:
                return [X]
    return _lines_with(scope, places)


def _lines_with(scope: Scope, places: int) -> list[Model]:
    lines = [curve_over("line", F) for F in fields_at_least(scope, places, ("any",))]
    return [X for X in lines if scope.takes_curve(X) and X.size <= 2**17]


def _first_three(X: Model) -> int:
    """The third pole number, which is the least degree at which a code has dimension 3."""
    return X.pole_numbers(2 * X.x_order)[2]


def growing_codes(scope: Scope, symbols: int) -> Iterator[Source]:
    """For list decoding if `symbols` is 1, and else for list recovery."""

    def cases(code: OnePointCode | None, radius: int) -> Iterator[Case]:
        if code is None or radius < 0:
            return
        if symbols > 1:
            yield code.recovery(symbols, radius)
        else:
            yield code.case(radius, several(code.code, radius))
            if len(code.chosen) <= 64:
                yield code.case(radius, one_near(code.code, radius + 1, "last"))

    def at_its_radius(code: OnePointCode) -> Iterator[Case]:
        unique = symbols == 1 and scope.limits.get("unique_only")
        return cases(code, code.half if unique else code.radius_at(scope, 1, symbols))

    def on_curve(X: Model) -> Iterator[Case]:
        """A short code on this curve that corrects a few errors.

        Where there is room, it has a function that is no polynomial in x. Otherwise it has only 1 and x, or only 1.
        """
        degrees = [X.conductor + 1, _first_three(X), X.x_order] if X.genus else [1]
        few = scope.least("min_radius", 2)
        codes = (_shortest(scope, X, degree, symbols, few) for degree in degrees if X.x_order * degree <= 2000)
        code = next(filter(None, codes), None) or on_some_places(X, 0, 2 * X.x_order + 4)
        return at_its_radius(code if X.genus else on_some_places(X, 1, 12))

    def of_length(length: int) -> Iterator[Case]:
        for X in _curves_with(scope, length):
            code = on_some_places(X, _first_three(X) if length > 8 * X.x_order else 0, length)
            yield from cases(code, min(code.radius_at(scope, 1, symbols), scope.least("min_radius", 2)))

    def of_degree(degree: int) -> Iterator[Case]:
        few = scope.least("min_radius", 1)
        for X in _curves_with(scope, (2 * symbols - 1) * degree * 3 // 2 + 8):
            yield from cases(_shortest(scope, X, degree, symbols, few), few)

    def with_errors(errors: int) -> Iterator[Case]:
        errors += errors // 16 if symbols > 1 else 0  # a list may hold the right symbol by chance
        for X in _curves_with(scope, 2 * errors + 16):
            yield from cases(_shortest(scope, X, _first_three(X), symbols, errors), errors)

    def with_the_next_pole(X: Model, order: int) -> Iterator[Case]:
        """The word of a function of this pole order, sent to the code of one degree less, which must not list it."""
        if X.is_pole_number(order) and (larger := _shortest(scope, X, order, symbols, 0)):
            radius = scope.least("min_radius", 0)
            case = larger.recovery(symbols, radius) if symbols > 1 else larger.case(radius, one_near(larger.code, 0))
            yield case | {"degree": order - 1, "planted": []}

    def just_below_a_pole_number(order: int) -> Iterator[Case]:
        for X in _curves_with(scope, 2 * symbols * order + 8):
            yield from with_the_next_pole(X, order)

    def with_a_gap_as_degree(X: Model) -> Iterator[Case]:
        for order in [gap + 1 for gap in X.gaps if X.is_pole_number(gap + 1)][-3:]:
            yield from with_the_next_pole(X, order)

    def on_look_alikes(length: int) -> Iterator[Case]:
        """Three codes that a cache might confuse: the second has two places swapped, and the third another degree."""
        for X in _curves_with(scope, length):
            first = on_some_places(X, X.x_order, length - 1)
            *start, a, b, last = first.chosen
            for code in (first, first._replace(chosen=(*start, b, a, last)), first._replace(degree=_first_three(X))):
                yield from at_its_radius(code)

    def at_any_rate(length: int, source: random.Random) -> Iterator[Case]:
        for X in _curves_with(scope, length):
            code = on_some_places(X, source.randint(0, length // (3 * symbols)), length, source.randrange(256))
            yield from cases(code, code.radius_at(scope, 2 if length * symbols <= 130 else 1, symbols))

    degrees = (257, 513, 513) if symbols == 1 else (65, 257, 513)
    yield combined(scope, at_any_rate)
    yield Climb("pole_order", [3, 4, 5, 8], just_below_a_pole_number)
    yield from curve_climbs(scope, with_a_gap_as_degree, (4, 5, 5), (4, 5, 5), {3: (3, 3, 3)})
    yield Climb("length", [27], on_look_alikes)
    yield Climb("pole_order", steps(scope, 17, 33, 33)[3:], partial(_parting_late, scope, symbols))
    yield from line_climbs(scope, on_curve, 65537)
    levels = {2: (5, 6, 6), 3: (3, 4, 4), 4: (3, 3, 3)}
    yield from curve_climbs(scope, on_curve, (17, 27, 32), (9, 11, 16), levels, (2, 3, 4, 5, 8, 9, 17, 27))
    yield Climb("length", steps(scope, 257, 1025, 4097), of_length, 4913)
    yield Climb("pole_order", steps(scope, *degrees), of_degree, 1025)
    yield Climb("errors", steps(scope, 257 if symbols == 1 else 129, 513, 1025), with_errors, 2049)
    yield from _multiplicity_climbs(scope, symbols, cases)
    yield Climb("length", [65, 129, 257][: scope.size(2, 3, 3)], partial(_at_a_low_rate, scope, symbols))
    if symbols == 1:
        yield Climb("list_size", steps(scope, 17, 33, 65), partial(_of_list_size, scope), 129)
        yield Climb("list_size", [33, 65, 129, 257], partial(_of_constants, scope, symbols), 513)
    else:
        yield Climb("symbols", steps(scope, 17, 33, 65), partial(_with_symbols, scope), 129)
        yield Climb("symbols", [33, 65, 129, 257], partial(_of_constants, scope, symbols), 513)
        yield Climb("symbols", [17, 33], partial(_of_lines, scope))


def _multiplicity_climbs(
    scope: Scope, symbols: int, cases: Callable[[OnePointCode, int], Iterator[Case]]
) -> Iterator[Climb]:
    """Climbs in the multiplicity s, on small curves.

    The decoder expands the curve's functions as power series of s terms, and those take another form past r terms.
    """

    def on(X: Model, multiplicity: int) -> Iterator[Case]:
        for shape, radius in needing(multiplicity, _short_codes(X), symbols, count=2):
            for seed in range(2 if multiplicity <= 5 else 1):
                yield from cases(on_some_places(X, shape.degree, shape.length, seed), radius)
            for seed in range(3 if symbols > 1 and multiplicity <= 3 else 0):  # roots of Q just past the radius
                yield on_some_places(X, shape.degree, shape.length).recovery(symbols, radius, extra=1, seed=seed)

    if scope.limits.get("unique_only"):
        return
    curves = {(X.family, X.F.q): X for X in reversed(small_curves(scope, 64, 16, max_rank=4)) if X.size >= 8}
    chosen = [X for X in reversed(curves.values()) if X.genus] or list(curves.values())[:1]
    for X in chosen[: 5 if symbols == 1 else 2]:
        top = (9, 9, 17) if X.size == 8 and symbols == 1 else (5, 6, 9)
        yield Climb("multiplicity", steps(scope, *top, (2, 3, 4, 5, 9)), partial(on, X), 17)
    for family in ("line", "hermitian", "tower"):
        of_family = [X for X in small_curves(scope, 64, 16, max_rank=4) if X.family == family]
        roomy = [X for X in of_family if X.F.q >= 8] or of_family  # GF(4) finds too many roots by luck
        for X in roomy[:1]:
            yield Climb("multiplicity", steps(scope, 9, 9, 17), partial(_needing_no_less, scope, symbols, X))


def _short_codes(X: Model) -> list[OnePoint]:
    lengths = range(3, min(X.size, 27) + 1)
    return [one_point(X, length, degree) for length in lengths for degree in X.pole_numbers(length - 1)[1:]]


def _alone(code: OnePointCode, symbols: int, radius: int, seed: int = 0) -> Case:
    """A case with only one planted message. Several might allow a smaller Q, and so hide too low a multiplicity."""
    if symbols > 1:
        return code.lone_recovery(symbols, radius, seed)
    return code.case(radius, one_near(code.code, radius, seed=seed))


def _needing_no_less(scope: Scope, symbols: int, X: Model, multiplicity: int) -> Iterator[Case]:
    """Cases that a decoder with less than this multiplicity is likely to get wrong.

    Where lists of several symbols would cost too much, list recovery gets lists of one.
    """
    shapes = _short_codes(X)
    size = symbols if undecodable_with_less(scope, multiplicity, shapes, symbols) else 1
    for shape, radius in undecodable_with_less(scope, multiplicity, shapes, size):
        for seed in range(2):
            code = on_some_places(X, shape.degree, shape.length, seed)
            yield code.lone_recovery(size, radius, seed) if symbols > 1 else _alone(code, 1, radius, seed)


def _at_a_low_rate(scope: Scope, symbols: int, length: int) -> Iterator[Case]:
    """A long code of dimension 2, for which Q has a high degree in Y and must meet many conditions.

    It is on the line, where such a case is cheapest.
    """
    for X in () if scope.limits.get("unique_only") else _lines_with(scope, length):
        code = on_some_places(X, 1, length)
        multiplicity, listed = (4, 1) if symbols == 1 else (1, 9)
        if (radius := code.radius_at(scope, multiplicity, listed)) >= 0:
            yield _alone(code, listed, radius)


def _parting_late(scope: Scope, symbols: int, degree: int) -> Iterator[Case]:
    """Messages whose power series agree in many terms, so that a root finder can tell them apart only late.

    The series are those at P_inf, or at the first place, where all coordinates are zero.
    """
    curves = dict.fromkeys(_curves_with(scope, 7 * degree) + _lines_with(scope, 7 * degree))
    for X in () if scope.limits.get("unique_only") else curves:
        code = on_all_places(X, degree)
        radius = code.radius_at(scope) if symbols == 1 else scope.least("min_radius", 0)
        for resemblance in (1, 2) if radius >= 0 else ():
            if symbols == 1:
                yield code.case(radius, several(code.code, radius, RESEMBLANCES[resemblance]))
            else:
                yield code.recovery(symbols, radius, seed=2 * resemblance)


def _of_list_size(scope: Scope, size: int) -> Iterator[Case]:
    """A list of `size` constants. For sizes 2 and 3, also functions that share their first or last coefficients."""
    for X in _curves_with(scope, next(r for r in range(2, size + 2) if r * r > size) ** 3):
        code = on_some_places(X, 0, size + 1)
        radius = code.radius_at(scope)
        if radius >= 0:
            yield code.case(radius, several(code.code, radius, most=size))
    for X in _curves_with(scope, {2: 27, 3: 125}.get(size, 10**9)):
        code = on_all_places(X, _first_three(X))
        radius = code.radius_at(scope, 2 if X.size <= 27 else 1)
        for resemblance in RESEMBLANCES[1:] if radius >= 0 and X.size <= 512 else ():
            yield code.case(radius, several(code.code, radius, resemblance))


def _of_constants(scope: Scope, symbols: int, count: int) -> Iterator[Case]:
    """A list of `count` constant functions. It is on the line, which needs the smallest field for so many."""
    for X in () if scope.limits.get("unique_only") else _lines_with(scope, count + 1):
        if symbols > 1:
            few = scope.least("min_radius", 0)
            yield on_some_places(X, 0, (few + 1) * 2).recovery(count, few)
        else:
            code = on_some_places(X, 0, count + 1)
            yield code.case(count, several(code.code, count, most=count))


def _of_lines(scope: Scope, symbols: int) -> Iterator[Case]:
    """A list of `symbols` polynomials of degree 1, which a decoder's shortcut for constants cannot find."""
    few = scope.least("min_radius", 0)
    for X in _lines_with(scope, 2 * symbols + 2):
        if code := _shortest(scope, X, 1, symbols, few):
            yield code.recovery(symbols, few)


def _with_symbols(scope: Scope, symbols: int) -> Iterator[Case]:
    """Lists of so many symbols, made from constant functions.

    Up to 9 symbols, there are also lists made from other functions, for which Q needs a high enough degree in Y.
    """
    few = scope.least("min_radius", 0)
    for X in _curves_with(scope, max(next(r for r in range(2, symbols + 2) if r * r > symbols) ** 3, 27)):
        if code := _shortest(scope, X, 0, symbols, few):
            yield code.recovery(symbols, few)
    for X in _curves_with(scope, {2: 27, 3: 27, 5: 64}.get(symbols, 125)) if symbols <= 9 else ():
        if code := _shortest(scope, X, _first_three(X) if symbols <= 5 else X.x_order, symbols, few):
            yield code.recovery(symbols, few)
