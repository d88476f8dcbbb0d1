"""Section 4: curves, their Riemann-Roch spaces, and the Goppa bound."""

from prmspec.harness.checks import check
from prmspec.harness.observations import observations
from prmspec.harness.trial import Implementation
from prmspec.interface import Curve
from prmspec.schoolbook.curves import model
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.judging.functions import (
    are_all_places,
    has_distance,
    have_pole_orders,
    products_of_rows,
    read_basis,
)
from prmspec.spec_tests.lazy import curves

FACTORS = "non-constant factors"


@check("curve.describe/genus", "Section 4.3", given=curves.curves, examples=20)
def test_genus(implementation: Implementation, *, curve: Curve) -> None:
    """The genus and the gaps are the curve's."""
    X = model(curve)
    described = implementation.curve_describe(curve=curve)
    assert described["genus"] == X.genus, "the genus"
    assert sorted(described["gaps"]) == X.gaps, "the gaps, sorted"


@check("curve.describe/places", "Section 4.3", given=curves.curves, examples=20)
def test_places(implementation: Implementation, *, curve: Curve) -> None:
    """Each evaluation place is listed once."""
    assert are_all_places(model(curve), implementation.curve_describe(curve=curve)["places"])


@check("curve.describe/sizes", "Section 4.3", given=curves.curves, examples=30, may_decline=True)
def test_whole_description(implementation: Implementation, *, curve: Curve) -> None:
    """The genus, the gaps and the places are right as each size grows."""
    X = model(curve)
    described = implementation.curve_describe(curve=curve)
    assert described["genus"] == X.genus, "the genus"
    assert sorted(described["gaps"]) == X.gaps, "the gaps, sorted"
    assert are_all_places(X, described["places"])


@check("ag.basis/dimension", "Section 4.1", given=curves.spaces_around_the_gaps, examples=15)
def test_dimension(implementation: Implementation, *, curve: Curve, degree: int) -> None:
    """There is one function for each pole number, as Riemann-Roch says."""
    X = model(curve)
    pole_orders, _, rows = read_basis(X, degree, implementation.ag_basis(curve=curve, degree=degree))
    if degree < X.size:
        assert rank(X.F, rows) == len(pole_orders), "the dimension of the code"


@check("ag.basis/functions", "Section 4.1", given=curves.spaces, examples=15)
def test_functions(implementation: Implementation, *, curve: Curve, degree: int) -> None:
    """Each row holds the values of a function with its pole order."""
    X = model(curve)
    pole_orders, places, rows = read_basis(X, degree, implementation.ag_basis(curve=curve, degree=degree))
    assert have_pole_orders(X, places, rows, pole_orders)


@check("ag.basis/products", "Section 4.2", given=curves.spaces_with_products, examples=10, counts=(FACTORS,))
def test_products(implementation: Implementation, *, curve: Curve, degree: int) -> None:
    """C(aP) * C(bP) lies in C((a+b)P)."""
    X = model(curve)
    pole_orders, _, rows = read_basis(X, degree, implementation.ag_basis(curve=curve, degree=degree))
    assert rank(X.F, rows) == len(pole_orders), "the dimension of the code"  # or rows of zeros would pass
    for a, b, pole_order in products_of_rows(X, pole_orders, rows):
        observations().exercise(FACTORS)
        assert pole_order <= a + b, f"the product of the rows for {a} and {b} is not in C({a + b} P)"


@check("ag.basis/goppa-bound", "Section 4.2", given=curves.searchable_spaces, examples=10)
def test_goppa_bound(implementation: Implementation, *, curve: Curve, degree: int) -> None:
    """The distance is at least the length minus the largest pole order."""
    X = model(curve)
    pole_orders, _, rows = read_basis(X, degree, implementation.ag_basis(curve=curve, degree=degree))
    assert rank(X.F, rows) == len(pole_orders), "the dimension of the code"
    assert has_distance(X.F, rows, at_least=X.size - degree)
