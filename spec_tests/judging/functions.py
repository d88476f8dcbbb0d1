"""Functions on a curve, known by their values at its evaluation places (Section 4)."""

from math import inf

import numpy as np

from prmspec.harness.expectations import Undecided, expect, expect_equal, fail, predicate
from prmspec.interface import Basis, Matrix, Vector
from prmspec.schoolbook.curves import Model, chosen_powers
from prmspec.schoolbook.fields import GF, Array
from prmspec.schoolbook.linear import depths, echelon
from prmspec.spec_tests.judging.shapes import read_matrix
from prmspec.spec_tests.oracles.lists import lighter_than

MAX_VALUES = 2**26


def expect_places(X: Model, places: Matrix) -> None:
    expect_equal("the number of places", X.size, len(places))
    expect_equal("the places, sorted", X.places, sorted(places))


def read_functions(X: Model, basis: Basis, count: int | None = None) -> tuple[Array, Array]:
    """The places and the rows, after checking that the places are the curve's: all, or any `count` of them."""
    if count is None:
        expect_places(X, basis["places"])
        places = np.array(basis["places"])
    else:
        places = _read_some_places(X, basis["places"], count)
    return places, read_matrix("the rows", X.F, basis["rows"], len(basis["pole_orders"]), len(places))


def _read_some_places(X: Model, listed: Matrix, count: int) -> Array:
    places = read_matrix("the places", X.F, listed, count, X.coordinates)
    strangers = places[~X.are_places(places)][:1].tolist()
    expect(not strangers, "a place is not an evaluation place of the curve", "none", strangers)
    expect_equal("the number of distinct places", count, len(np.unique(places, axis=0)))
    return places


def _combinations_of_functions(X: Model, places: Array, rows: Array, pole_orders: Vector) -> list[bool]:
    """Whether each row lies in its C(aP), for pole orders below the number of places.

    The first a + 1 places settle which combination of the curve's functions a row could be. The rest test it.
    """
    F, L = X.F, max(pole_orders)
    numbers = X.pole_numbers(L)
    if len(numbers) * len(places) > MAX_VALUES:
        raise Undecided(f"C({L} P) is too large to test whether the rows lie in it")
    values = X.functions(numbers, places)
    basis, pivots = echelon(F, np.hstack([values[:, : L + 1], np.eye(len(numbers), dtype=np.int64)]))
    coefficients = F.product(rows[:, pivots], basis[:, L + 1 :])
    coefficients[np.array(numbers) > np.array(pole_orders)[:, None]] = 0
    return list((F.product(coefficients, values) == rows).all(axis=1).tolist())


def _are_multiples_of_small_functions(X: Model, places: Array, rows: Array, pole_orders: Vector) -> bool:
    """Where x is never 0: whether each row is a power of x times a function of a far smaller pole."""
    exponents = [max(a - X.r**X.t, 0) // X.x_order for a in pole_orders]
    if not (X.x_has_no_zero and any(exponents)):
        return False
    divided = X.F.mul(rows, chosen_powers(X.F, X.F.power(places[:, 0], X.F.q - 2), exponents))
    smaller = [a - i * X.x_order for a, i in zip(pole_orders, exponents, strict=True)]
    return all(_combinations_of_functions(X, places, divided, smaller))


def expect_pole_orders(X: Model, places: Array, rows: Array, pole_orders: Vector, exactly: bool = True) -> None:
    """A function of pole order a lies in C(aP), and not in C((a-1)P) unless those two codes are the same."""
    if all(map(X.is_pole_number, pole_orders)) and np.array_equal(rows, X.functions(pole_orders, places)):
        return  # they are the oracle's own choice of functions
    if not exactly and max(pole_orders) < len(places):
        if not _are_multiples_of_small_functions(X, places, rows, pole_orders):
            inside = _combinations_of_functions(X, places, rows, pole_orders)
            for a, row, holds in zip(pole_orders, rows.tolist(), inside, strict=True):
                expect(holds, f"the row for pole order {a} is not in C({a} P)", f"a function of L({a} P)", row)
        return
    numbers = X.pole_numbers(max(pole_orders))
    found, enlarges = depths(X.F, X.functions(numbers, places), rows)
    for a, row, depth in zip(pole_orders, rows.tolist(), found, strict=True):
        i = len(X.pole_numbers(a)) - 1
        wanted = f"the values of a function of pole order {a}"
        expect(depth is not None and depth <= i, f"the row for pole order {a} is not in C({a} P)", wanted, row)
        if exactly:
            expect(depth == i or not enlarges[i], f"the row for pole order {a} has a smaller pole", wanted, row)


are_all_places = predicate(expect_places)
have_pole_orders = predicate(expect_pole_orders)


def read_basis(X: Model, degree: int, basis: Basis) -> tuple[Vector, Array, Array]:
    """The pole orders, the places and the rows of a basis of L(degree P). It has one function for each pole number."""
    if degree >= 2 * X.genus - 1:
        expect_equal("the dimension, which Riemann-Roch gives,", degree + 1 - X.genus, len(basis["pole_orders"]))
    expect_equal("the list of pole orders", X.pole_numbers(degree), basis["pole_orders"])
    return basis["pole_orders"], *read_functions(X, basis)


def products_of_rows(X: Model, orders: Vector, rows: Array) -> list[tuple[int, int, float]]:
    """(a, b, c) for products of the rows with pole orders a and b, where C(cP) is the least code that holds one.

    It is enough to take those in which one factor is x, or is no multiple of x by another function.
    """
    generators = [i for i, a in enumerate(orders) if a and (a == X.x_order or a - X.x_order not in orders)]
    chosen = [(i, j) for i in generators for j in range(i, len(orders)) if orders[i] + orders[j] <= orders[-1]]
    if not chosen:
        return []
    found, _ = depths(X.F, rows, np.array([X.F.mul(rows[i], rows[j]) for i, j in chosen]))
    least = [inf if depth is None else orders[depth] for depth in found]
    return [(orders[i], orders[j], c) for (i, j), c in zip(chosen, least, strict=True)]


@predicate
def has_distance(F: GF, rows: Array, at_least: int) -> None:
    light = lighter_than(F, rows, at_least)
    if light.messages:
        word = F.product(min(light.messages), rows).tolist()
        fail("the code has a word of too low a weight", f"weight at least {at_least}", word)
    if not light.complete:
        raise Undecided("the code is too large to search")
