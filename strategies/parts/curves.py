"""Any curve that the limits allow, and the codes of both constructions on it."""

from collections.abc import Callable
from functools import lru_cache
from math import comb
from typing import NamedTuple

from prmspec.limits.scope import Scope
from prmspec.schoolbook.curves import FAMILIES, Line, Model, curve_over
from prmspec.schoolbook.fields import GF
from prmspec.strategies.algebra import degrees
from prmspec.strategies.builders.curves import curve_shapes
from prmspec.strategies.builders.designs import Design, takes
from prmspec.strategies.builders.fields import field_of, named_fields
from prmspec.strategies.builders.sidon import sidon_orders
from prmspec.strategies.choices import Choices, NoCase, largest
from prmspec.strategies.parts.fields import any_field, with_any_modulus
from prmspec.strategies.parts.sidon import any_sidon_parameters

_MOST_PLACES = 2**17
_LARGEST_LISTED_FIELD = 64**2  # a larger one carries only the line


class Small(NamedTuple):
    """How large a curve may be in a small case."""

    places: int
    field_size: int
    x_order: int = 16


@lru_cache(maxsize=64)
def _shapes(scope: Scope, small: Small, square: bool) -> list[Model]:
    """Without `square`, the line is left to `any_field`, except in a small case."""
    named = {(F.p, F.e) for F in named_fields(scope)}
    allowed = [
        X
        for X in curve_shapes(_LARGEST_LISTED_FIELD, _MOST_PLACES)
        if (X.F.e % 2 == 0 or not square)
        and scope.takes_curve(X)
        and ((X.F.p, X.F.e) in named if "fields" in scope.limits else scope.takes_size(X.F.p, X.F.e))
    ]
    if scope.small:
        return [
            X for X in allowed if X.size <= small.places and X.F.q <= small.field_size and X.x_order <= small.x_order
        ]
    return [X for X in allowed if X.needs_square_field or square]


def _any_line(choose: Choices, scope: Scope, least: int, most: int) -> Model:
    most = scope.most("max_length", min(most, _MOST_PLACES))
    X = curve_over(Line.family, any_field(choose, scope, small=most, large=most, least=least))
    if X.size > _MOST_PLACES or not scope.takes_curve(X):
        raise NoCase
    return X


def any_curve(
    choose: Choices,
    scope: Scope,
    small: Small,
    cost: Callable[[Model], int],
    budget: int,
    suits: Callable[[Model], object] = lambda X: True,
    square: bool = False,
    least_line: int = 2,
) -> Model:
    """Each family is as likely as any other. Of each, the first curve that suits is taken whatever it costs."""
    family = choose.among([name for name in FAMILIES if name in scope.limits.get("families", FAMILIES)])
    if not (FAMILIES[family].needs_square_field or square or scope.small):
        most = largest(2, _MOST_PLACES, lambda q: cost(Line(GF(q, [0, 1]))) <= budget)
        line = _any_line(choose, scope, least_line, most)
        if not suits(line):
            raise NoCase
        return line
    of_family = [X for X in _shapes(scope, small, square) if X.family == family]
    affordable = [X for X in of_family if cost(X) <= budget and suits(X)]
    first = next(filter(suits, of_family), None)
    shape = choose.among(affordable or [first] if first else [], key=True)
    return curve_over(family, with_any_modulus(choose, scope, shape.F.p, shape.F.e), shape.t)


def alphabet_of(X: Model, construction: int) -> GF:
    """A field of the alphabet's size. In Construction II the implementation chooses the modulus."""
    return X.F if construction == 1 else field_of(X.F.p, X.F.e // 2)


@lru_cache(maxsize=1024)
def _greedy_on_the_line(n: int, d: int) -> tuple[int, ...]:
    return sidon_orders(lambda a: True, d, [0] * n)


class Shape(NamedTuple):
    """What the cost of a constructed code depends on."""

    X: Model
    construction: int
    n: int
    d: int
    largest_order: int

    @property
    def length(self) -> int:
        return self.X.size * self.X.r if self.construction == 2 else self.X.size

    @property
    def dimension(self) -> int:
        return comb(self.n + self.d, self.d)


def _on_a_line_that_fits(
    choose: Choices, scope: Scope, cost: Callable[[Shape], int], budget: int, share: int
) -> tuple[Model, int, tuple[int, ...]]:
    """n and d come first, and then a field with room for them. Else both would seldom be large."""

    def fits(n: int, d: int) -> bool:
        largest_order = min((d + 1) ** min(n - 1, 20), int(min(comb(n + d, d), 10**9) ** 1.25))  # about the greedy one
        places = share * d * largest_order + 1
        within = places <= 2 * scope.most("max_length", scope.most("max_field_size", _MOST_PLACES // 2))
        return within and cost(Shape(Line(GF(places, [0, 1])), 1, n, d, largest_order)) <= budget

    n, d = any_sidon_parameters(choose, scope, fits, small=(3, 3))
    factor = choose.weighted({1: 4, 2: 1, 3: 1}, key=True) if n < 8 else 1
    orders = tuple(factor * a for a in _greedy_on_the_line(n, d))
    room = scope.most("max_length", scope.most("max_field_size", _MOST_PLACES))
    orders = tuple(a for a in orders if share * d * a < room)
    least = share * d * max(orders, default=1) + 1
    return _any_line(choose, scope, least, least + least // 2 + 8), d, orders


def any_design(
    choose: Choices,
    scope: Scope,
    small: Small,
    cost: Callable[[Shape], int],
    budget: int,
    construction: int | None = None,
    share: int = 1,
    small_n: int = 3,
) -> Design:
    """A code of Lemma 6.1 or 6.3, with dL below 1/share of the places."""
    construction = construction or choose.among([c for c in (1, 1, 2) if c in scope.limits.get("constructions", [c])])
    has_line = Line.family in scope.limits.get("families", FAMILIES)
    if construction == 1 and has_line and not scope.small and choose.one_in(2):
        X, d, orders = _on_a_line_that_fits(choose, scope, cost, budget, share)
    else:
        X = any_curve(
            choose,
            scope,
            small,
            lambda X: cost(Shape(X, construction, 1, 2, X.x_order)),
            budget,
            suits=lambda X: takes(scope, Design(construction, X, 2, (X.x_order,)), share),
            square=construction == 2,
        )
        most_d = min(scope.highest("d", small=3, large=257), (X.size - 1) // (share * X.x_order))
        most_d = largest(2, most_d, lambda d: cost(Shape(X, construction, 1, d, X.x_order)) <= budget)
        d = 2 if choose.one_in(2) else choose.of(degrees(alphabet_of(X, construction), min_degree=2, max_degree=most_d))
        max_term = (X.size - 1) // (share * d)
        most_n = scope.highest("n", small=small_n, large=24)
        n = choose.size(1, most_n, lambda n: cost(Shape(X, construction, n, d, max_term)) <= budget, key=True)
        source = choose.source()
        most_skipped = choose.among([0, 0, 2, 6] if scope.small else [0, 0, 2, 6, max_term // n], key=True)
        orders = sidon_orders(X.is_pole_number, d, [source.randint(0, most_skipped) for _ in range(n)], max_term)
    if not orders:
        raise NoCase
    design = Design(construction, X, d, tuple(choose.in_any_order(orders)))
    if not takes(scope, design, share):
        raise NoCase
    return design
