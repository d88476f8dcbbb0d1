"""Cases for curves, their Riemann-Roch spaces (Section 4), and the decoders of one-point codes (Lemma 7.1)."""

from collections.abc import Callable

import numpy as np

from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.curves import Model
from prmspec.schoolbook.fields import Array
from prmspec.schoolbook.radii import last_radius_below_johnson, one_point
from prmspec.strategies.builders.one_point import OnePointCode
from prmspec.strategies.choices import Choices, NoCase
from prmspec.strategies.parts.curves import Small, any_curve
from prmspec.strategies.parts.radii import Radii, RadiusKind, any_radius
from prmspec.strategies.parts.words import Channel, any_lists, any_received
from prmspec.strategies.parts.work import any_budget, cost_of_curve, cost_of_decoding, cost_of_products

_SMALL_FOR_BASES = Small(places=192, field_size=25)
_SMALL_FOR_DECODERS = Small(places=64, field_size=25, x_order=27)


def curves(choose: Choices, scope: Scope) -> Case:
    small = Small(places=500, field_size=49, x_order=27)
    X = any_curve(
        choose, scope, small, lambda X: X.size * X.coordinates + X.F.q * X.genus // 50, any_budget(choose, scope)
    )
    return {"curve": X.json()}


def _space(
    choose: Choices, scope: Scope, small_degree: Callable[[Model], int], small: Small = _SMALL_FOR_BASES
) -> Case:
    budget = any_budget(choose, scope)

    def cost(X: Model, degree: int) -> int:
        functions = max(degree - X.genus, degree // 2) + 1
        return cost_of_curve(X) + functions * X.size // 2 + cost_of_products(X.F, functions**2 * X.size // 2)

    X = any_curve(choose, scope, small, lambda X: cost(X, X.x_order), budget, suits=lambda X: small_degree(X) >= 0)
    most = small_degree(X) if scope.small else X.size + 2 * X.genus
    degree = choose.size(0, most, lambda degree: cost(X, degree) <= budget, key=True)
    landmarks = [X.x_order - 1, X.x_order, X.conductor - 1, X.conductor, 2 * X.genus - 1, 2 * X.genus, X.size - 1]
    near_by = [m for m in landmarks if 0 <= m <= most and cost(X, m) <= budget]
    return {"curve": X.json(), "degree": choose.among([degree] * 10 + near_by, key=True)}


def _whole_basis(X: Model) -> int:
    """A degree at which each class of pole orders modulo that of x has appeared, and x^2 too."""
    return max(X.conductor + X.x_order, 2 * X.x_order)


def spaces(choose: Choices, scope: Scope) -> Case:
    return _space(choose, scope, _whole_basis)


def spaces_around_the_gaps(choose: Choices, scope: Scope) -> Case:
    return _space(choose, scope, lambda X: max(2 * X.genus, X.x_order))


def spaces_with_products(choose: Choices, scope: Scope) -> Case:
    """The degree is below the number of places, so that the values tell the functions apart."""

    def most(X: Model) -> int:
        return min(2 * _whole_basis(X), X.size - 1) if 2 * X.x_order < X.size else -1

    return _space(choose, scope, most, Small(places=64, field_size=25))


def searchable_spaces(choose: Choices, scope: Scope) -> Case:
    """Every word of the code can be looked at."""

    def most(X: Model) -> int:
        first_few = X.pole_numbers(X.size - 1 if X.size <= 27 else X.x_order + 1)[1:4]
        return max((m for m in first_few if X.F.q ** len(X.pole_numbers(m)) * X.size <= 10**6), default=-1)

    return _space(choose, scope, most, Small(places=64, field_size=16))


def _one_point_code(choose: Choices, scope: Scope, budget: int, symbols: int) -> OnePointCode:
    """A small one is on all places, and has two or three functions. The degree of a large one may be a gap."""

    def cost(X: Model, length: int, degree: int) -> int:
        decoding = cost_of_decoding(length, degree, symbols, 1, X.x_order)
        return cost_of_curve(X) + decoding + cost_of_products(X.F, length * degree * degree)

    def roomy(X: Model) -> int:
        """A length with room for more than the constants."""
        return max(2 * X.genus, 2 * symbols * X.x_order) + 2

    def suits(X: Model) -> bool:
        return scope.small or X.size >= min(roomy(X), 4 * symbols)

    X = any_curve(choose, scope, _SMALL_FOR_DECODERS, lambda X: cost(X, roomy(X), X.x_order), budget, suits)
    if scope.small:
        three_functions = X.pole_numbers(2 * X.x_order)[2 if X.size > 4 * X.x_order else 1]
        length = X.size
        degree = X.x_order if symbols > 1 else choose.size(1, three_functions, key=True)
    else:
        shortest = max(scope.least("min_length", 1), min(X.size, roomy(X)) if choose.below(4) else 1)
        length = choose.size(shortest, X.size, lambda length: cost(X, length, length // 4) <= budget)
        orders = X.pole_numbers(length)
        allowed = scope.dimensions(length)
        if not allowed or allowed[0] > len(orders):
            raise NoCase
        most = (length - 1) // symbols if allowed[-1] >= len(orders) else orders[allowed[-1]] - 1
        degree = choose.size(orders[allowed[0] - 1], most, lambda degree: cost(X, length, degree) <= budget, key=True)
        gaps = [gap for gap in X.gaps if X.is_pole_number(gap + 1) and gap <= most]
        if gaps and choose.one_in(3):  # one more, and the code would be larger
            degree = choose.among(gaps)
    if degree >= length:
        raise NoCase
    return OnePointCode(X, degree, tuple(choose.in_any_order(range(X.size))[:length]))


def _channel(code: OnePointCode) -> Channel:
    def with_the_next_pole(choose: Choices) -> Array:
        X = code.X
        order = X.pole_numbers(code.degree + X.x_order)[code.code.dimension]
        return np.asarray(X.functions([order], np.array(code.places))[0])

    return Channel(code.code, with_the_next_pole)


def _radii(scope: Scope, code: OnePointCode, symbols: int) -> Radii:
    X, length = code.X, len(code.chosen)
    return Radii(
        alphabet=X.F.q,
        length=length,
        dimension=code.code.dimension,
        distance=length - code.degree,
        guaranteed=lambda multiplicity: code.radius_at(scope, multiplicity, symbols),
        cost=lambda multiplicity: cost_of_decoding(length, code.degree, symbols, multiplicity, X.x_order),
        johnson=last_radius_below_johnson(one_point(X, length, code.degree), symbols),
        symbols=symbols,
    )


def one_point_words(choose: Choices, scope: Scope, radii: RadiusKind = "any") -> Case:
    budget = any_budget(choose, scope)
    code = _one_point_code(choose, scope, budget, symbols=1)
    radius = any_radius(choose, scope, _radii(scope, code, 1), budget, radii, small=1)
    return code.case(radius, any_received(choose, _channel(code), radius, several=radii == "several"))


def one_point_lists(choose: Choices, scope: Scope) -> Case:
    budget = any_budget(choose, scope)
    most_symbols = scope.highest("symbols", small=2, large=129)
    symbols = choose.size(2, most_symbols, lambda symbols: cost_of_decoding(8, 1, symbols, 1) <= budget)
    code = _one_point_code(choose, scope, budget, symbols)
    symbols = min(symbols, code.X.F.q)
    radius = any_radius(choose, scope, _radii(scope, code, symbols), budget, "any", small=1)
    lists, planted = any_lists(choose, _channel(code), radius, symbols)
    return code.case_of_lists(radius, lists, planted)
