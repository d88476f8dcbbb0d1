"""Section 4: curves, their Riemann-Roch spaces, and the Goppa bound."""

from typing import NamedTuple

import numpy as np

from prmspec.harness.checks import check
from prmspec.harness.expectations import Undecided, expect, expect_equal, fail
from prmspec.harness.trial import Trial
from prmspec.interface import Curve, Vector
from prmspec.schoolbook.curves import Model, model
from prmspec.schoolbook.fields import Array
from prmspec.schoolbook.linear import depths, rank
from prmspec.spec_tests.corpus.curves import (
    around_the_gaps,
    every_small_curve,
    growing_curves,
    growing_spaces,
    room_for_products,
    small_enough_to_search,
    up_to_the_length,
)
from prmspec.spec_tests.judging.functions import expect_places, expect_pole_orders, read_functions
from prmspec.spec_tests.judging.shapes import curve_sizes
from prmspec.spec_tests.oracles.lists import lighter_than


def measured(trial: Trial, curve: Curve) -> Model:
    X = model(curve)
    trial.measure(**curve_sizes(X), length=X.size)
    trial.exhaustive_search_takes(X.size**2)
    trial.exercise("towers of level three or more", X.t >= 3)
    return X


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
    expect_places(X, trial.ask(curve=curve)["places"])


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
    expect_places(X, given["places"])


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


@check(
    "ag.basis/functions", "Section 4.1", "each row holds the values of a function with its pole order", up_to_the_length
)
@check("ag.basis/sizes", "Section 4.1", "the basis is right as each size grows", growing_spaces, may_decline=True)
def test_functions(trial: Trial, *, curve: Curve, degree: int) -> None:
    X, pole_orders, places, rows = asked_basis(trial, curve, degree)
    expect_pole_orders(X, places, rows, pole_orders)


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
