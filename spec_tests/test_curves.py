"""Section 4: curves, their Riemann-Roch spaces, and the Goppa bound."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from prmspec.harness.checks import Case, Climb, Corners, Source, check
from prmspec.harness.expectations import Undecided, expect, expect_equal, fail
from prmspec.harness.limits import Scope
from prmspec.harness.trial import Trial
from prmspec.interface import Curve, Vector
from prmspec.schoolbook.curves import Model, curve_over, model
from prmspec.schoolbook.fields import Array
from prmspec.schoolbook.linear import depths, rank
from prmspec.spec_tests.cases.curves import (
    curve_climbs,
    curve_from_r,
    line_climbs,
    on_any_curve,
    one_modulus,
    small_curves,
)
from prmspec.spec_tests.cases.fields import fields_at_least
from prmspec.spec_tests.cases.lazy import st
from prmspec.spec_tests.cases.steps import steps
from prmspec.spec_tests.judging.functions import read_functions, require_places, require_pole_orders
from prmspec.spec_tests.judging.shapes import curve_sizes
from prmspec.spec_tests.oracles.lists import lighter_than


def measured(trial: Trial, curve: Curve) -> Model:
    X = model(curve)
    trial.measure(**curve_sizes(X), length=X.size)
    trial.exhaustive_search_takes(X.size**2)
    trial.exercise("towers of level three or more", X.t >= 3)
    return X


def every_small_curve(scope: Scope) -> Iterator[Source]:
    curves = small_curves(scope, scope.size(500, 2500, 2500), 49, max_rank=scope.size(27, 128, 128))
    yield Corners({"curve": X.json()} for X in curves)


def growing_curves(scope: Scope) -> Iterator[Source]:
    def described(X: Model) -> list[Case]:
        return [{"curve": X.json()}]

    yield from line_climbs(scope, described, 65537)
    levels = {2: (10, 12, 14), 3: (6, 7, 9), 4: (5, 5, 7), 5: (4, 5, 5), 8: (3, 3, 4), 9: (3, 3, 4)}
    yield from curve_climbs(scope, described, (27, 37, 64), (17, 32, 64), levels)


def expect_gaps(X: Model, genus: int, gaps: Vector) -> None:
    expect_equal("the genus", X.genus, genus)
    expect_equal("the gaps, sorted", X.gaps, sorted(gaps))


@check("curve.describe/genus", "Section 4.3", "the genus and the gaps are the curve's", every_small_curve)
def test_genus(trial: Trial, *, curve: Curve) -> None:
    X = measured(trial, curve)
    given = trial.ask(curve=curve)
    expect_gaps(X, given["genus"], given["gaps"])


@check("curve.describe/places", "Section 4.3", "each evaluation place is listed once", every_small_curve)
def test_places(trial: Trial, *, curve: Curve) -> None:
    X = measured(trial, curve)
    require_places(X, trial.ask(curve=curve)["places"])


@check(
    "curve.describe/sizes",
    "Section 4.3",
    "genus, gaps and places are right as each size grows",
    growing_curves,
    may_decline=True,
)
def test_whole_description(trial: Trial, *, curve: Curve) -> None:
    X = measured(trial, curve)
    given = trial.ask(curve=curve)
    expect_gaps(X, given["genus"], given["gaps"])
    require_places(X, given["places"])


class Space(NamedTuple):
    """An implementation's basis of L(degree P)."""

    X: Model
    pole_orders: Vector
    places: Array
    rows: Array


def asked_basis(trial: Trial, curve: Curve, degree: int) -> Space:
    """It has one function for each pole number."""
    X = measured(trial, curve)
    trial.measure(pole_order=degree)
    given = trial.ask(curve=curve, degree=degree)
    if degree >= 2 * X.genus - 1:
        trial.exercise("degrees from 2g - 1 on")
        expect_equal("the dimension, which Riemann-Roch gives,", degree + 1 - X.genus, len(given["pole_orders"]))
    expect_equal("the list of pole orders", X.pole_numbers(degree), given["pole_orders"])
    return Space(X, given["pole_orders"], *read_functions(X, given))


def space(X: Model, degree: int) -> Case:
    return {"curve": X.json(), "degree": degree}


def spaces(scope: Scope, curves: list[Model], degrees: Callable[[Model], list[int]]) -> Iterator[Source]:
    """These degrees on each curve, and then any up to them."""
    curves = [X for X in curves if degrees(X)]
    for X in curves:
        yield Corners([space(X, degree) for degree in sorted(set(degrees(X))) if degree >= 0])
    yield from on_any_curve(scope, curves, lambda X: st.integers(0, max(degrees(X))).map(lambda m: space(X, m)), 8)


def basis_curves(scope: Scope) -> list[Model]:
    return small_curves(scope, scope.size(192, 343, 500), scope.size(25, 49, 49), max_rank=scope.size(16, 27, 32))


def whole_basis(X: Model) -> int:
    """A degree at which each class of pole orders modulo that of x has appeared, and x^2 too."""
    return max(X.conductor + X.x_order, 2 * X.x_order)


def around_the_gaps(scope: Scope) -> Iterator[Source]:
    def degrees(X: Model) -> list[int]:
        return [0, X.x_order - 1, X.x_order, X.conductor - 1, 2 * X.genus - 1, 2 * X.genus]

    return spaces(scope, one_modulus(basis_curves(scope)), degrees)


@check(
    "ag.basis/dimension",
    "Section 4.1",
    "there is one function for each pole number, as Riemann-Roch says",
    around_the_gaps,
)
def test_dimension(trial: Trial, *, curve: Curve, degree: int) -> None:
    X, pole_orders, _, rows = asked_basis(trial, curve, degree)
    if degree < X.size:
        expect_equal("the dimension of the code", len(pole_orders), rank(X.F, rows))


def up_to_the_length(scope: Scope) -> Iterator[Source]:
    def degrees(X: Model) -> list[int]:
        around_length = [X.size - 1, X.size + 2 * X.genus] if X.size <= scope.size(64, 125, 200) else []
        return [X.x_order + 1, whole_basis(X), *around_length]

    return spaces(scope, basis_curves(scope), degrees)


def growing_spaces(scope: Scope) -> Iterator[Source]:
    def on_curve(X: Model) -> list[Case]:
        return [
            space(X, whole_basis(X) if X.size * X.conductor <= scope.size(10**5, 10**6, 10**7) else 2 * X.x_order + 2)
        ]

    def of_degree(degree: int) -> Iterator[Case]:
        """Below the length, where each pole order shows in the values."""
        r = next(r for r in range(2, degree + 2) if r**3 > degree)
        for X in (curve_from_r(scope, "hermitian", r), curve_from_r(scope, "tower", r + 1, 2)):
            if X and degree <= 513:
                yield space(X, degree)
        for F in fields_at_least(scope, degree + 1, ("any",)):
            if F.q <= 4097:
                yield space(curve_over("line", F), degree)

    yield from line_climbs(scope, lambda X: [space(X, 3 if X.size < 2**12 else 1)], 65537)
    levels = {2: (6, 6, 7), 3: (4, 4, 4), 4: (3, 3, 3), 5: (2, 3, 3)}
    yield from curve_climbs(scope, on_curve, (17, 27, 32), (9, 11, 16), levels)
    yield Climb("pole_order", steps(scope, 257, 513, 1025), of_degree, 2049)


@check(
    "ag.basis/functions", "Section 4.1", "each row holds the values of a function with its pole order", up_to_the_length
)
@check("ag.basis/sizes", "Section 4.1", "the basis is right as each size grows", growing_spaces, may_decline=True)
def test_functions(trial: Trial, *, curve: Curve, degree: int) -> None:
    X, pole_orders, places, rows = asked_basis(trial, curve, degree)
    require_pole_orders(X, places, rows, pole_orders)


def room_for_products(scope: Scope) -> Iterator[Source]:
    curves = [X for X in one_modulus(basis_curves(scope)) if 2 * X.x_order < X.size <= scope.size(64, 200, 500)]
    return spaces(scope, curves, lambda X: [min(2 * whole_basis(X), X.size - 1)])


@check(
    "ag.basis/products",
    "Section 4.2",
    "C(aP) * C(bP) lies in C((a+b)P)",
    room_for_products,
    counts="non-constant factors",
)
def test_products(trial: Trial, *, curve: Curve, degree: int) -> None:
    X, orders, _, rows = asked_basis(trial, curve, degree)
    expect_equal("the dimension of the code", len(orders), rank(X.F, rows))  # or zeros would pass
    generators = [i for i, a in enumerate(orders) if a and (a == X.x_order or a - X.x_order not in orders)]
    chosen = [(i, j) for i in generators for j in range(i, len(orders)) if orders[i] + orders[j] <= degree]
    if not chosen:
        return
    trial.exercise("non-constant factors")
    found, _ = depths(X.F, rows, np.array([X.F.mul(rows[i], rows[j]) for i, j in chosen]))
    for (i, j), depth in zip(chosen, found, strict=True):
        a, b = orders[i], orders[j]
        least = None if depth is None else orders[depth]
        cause = f"the product of the rows for {a} and {b} is not in C({a + b} P)"
        expect(least is not None and least <= a + b, cause, a + b, least)


def small_enough_to_search(scope: Scope) -> Iterator[Source]:
    def degrees(X: Model) -> list[int]:
        first_few = X.pole_numbers(X.size - 1)[1 : scope.size(4, 5, 5)]
        searchable = [m for m in first_few if X.F.q ** len(X.pole_numbers(m)) * X.size <= 10**7]
        return [m for m in searchable if X.size <= scope.size(27, 64, 64) or m <= X.x_order + 1]

    return spaces(scope, [X for X in one_modulus(basis_curves(scope)) if X.F.q <= 16], degrees)


@check("ag.basis/goppa-bound", "Section 4.2", "the distance is at least N - deg G", small_enough_to_search)
def test_goppa_bound(trial: Trial, *, curve: Curve, degree: int) -> None:
    X, pole_orders, _, rows = asked_basis(trial, curve, degree)
    expect_equal("the dimension of the code", len(pole_orders), rank(X.F, rows))
    light = lighter_than(X.F, rows, X.size - degree)
    if light.messages:
        word = X.F.product(min(light.messages), rows).tolist()
        fail("the code has a word of too low a weight", f"weight at least {X.size - degree}", word)
    if not light.complete:
        raise Undecided("the code is too large to search")
