from hashlib import md5

import numpy as np
import pytest
from judges import curve_oracle

from prmspec.reference import AGCode, Hermitian, Line, Tower, field_of_order
from prmspec.reference.plans import make_curve
from prmspec.reference.semigroups import tower_genus, tower_semigroup
from prmspec.reference.tuned import series
from prmspec.reference.tuned.fibres import by_fibre
from prmspec.schoolbook.linear import depths, rank
from prmspec.schoolbook.tower import tower_pole_number

SMALL = [
    ("line", 5, None),
    ("hermitian", 4, None),
    ("hermitian", 9, None),
    ("tower", 9, 1),
    ("tower", 9, 2),
    ("tower", 9, 3),
]
SMALL += [("tower", 4, 4), ("tower", 16, 3)]
LARGE = [pytest.param("tower", *shape, marks=pytest.mark.slow) for shape in [(9, 4), (4, 5), (4, 6), (25, 3)]]


@pytest.mark.parametrize(("family", "q", "level"), SMALL + LARGE)
def test_the_basis_has_the_pole_orders_that_an_independent_method_finds(family, q, level):
    X = make_curve(family, field_of_order(q), level)
    M, degree = curve_oracle(X), min(X.size - 1, X.semigroup.conductor + 2 * X.semigroup.period)
    assert (X.genus, X.semigroup.gaps().tolist(), X.places.tolist(), X.size) == (
        M.genus,
        M.gaps,
        M.places,
        len(M.places),
    )
    code = AGCode(X, degree)
    assert code.pole_orders.tolist() == M.pole_numbers(degree)
    assert (code.length, code.dimension, code.distance) == (X.size, len(code.pole_orders), X.size - degree)
    assert depths(M.F, M.functions(M.pole_numbers(degree), X.places), code.generator)[0] == list(range(code.dimension))


@pytest.mark.parametrize(("family", "q", "level"), [*SMALL[:3], *SMALL[4:7], ("tower", 9, 4), ("tower", 4, 5)])
def test_expansions_multiply_as_the_functions_do(family, q, level):
    """With as many terms as there are poles, the series at a few places determine a function."""
    X = make_curve(family, field_of_order(q), level)
    H, F = X.semigroup, X.field
    a, b = int(H.minima.max()) or 1, int(np.sort(H.minima)[1 % H.period]) or 2
    numbers, places = H.members(a + b), X.places[::-1][:: 1 + X.size // 30]
    local = X.expand(numbers, places, (a + b) // len(places) + 4)
    product = series.multiply(F, *(local[:, numbers.tolist().index(order)] for order in (a, b)))
    flat = local.swapaxes(0, 1).reshape(len(numbers), -1)
    assert depths(curve_oracle(X).F, flat, product.reshape(1, -1)) == ([len(numbers) - 1], [True] * len(numbers))
    assert local[:2, numbers.tolist().index(H.period)].tolist() == [places[:, 0].tolist(), [1] * len(places)]


@pytest.mark.slow
@pytest.mark.parametrize(("r", "t"), [(3, 4), (4, 3), (5, 3), (3, 5), (4, 4)])
def test_products_of_tower_codes_lie_in_the_code_of_the_sum(r, t):
    X = Tower(field_of_order(r * r), t)
    G, H = curve_oracle(X).F, X.semigroup
    a, b = int(H.minima.max()), int(np.sort(H.minima)[1])
    whole = AGCode(X, a + b).generator
    products = G.mul(AGCode(X, a).generator[:, None], AGCode(X, b).generator[-1:]).reshape(-1, X.size)
    assert a + b < X.size
    assert rank(G, np.vstack([whole, products])) == len(whole)


@pytest.mark.parametrize(("r", "t"), [(2, 1), (2, 2), (2, 7), (3, 4), (3, 5), (5, 3)])
def test_tower_semigroups(r, t):
    H, top = tower_semigroup(r, t), r**t + 3
    members = [a for a in range(top + 1) if tower_pole_number(r, t, a)]
    assert H.members(top).tolist() == members == [a for a in range(-2, top + 1) if a in H]
    assert H.genus == tower_genus(r, t) == len(H.gaps()) == top + 1 - len(members)
    assert H.conductor == r**t - r ** ((t + 1) // 2)
    assert [H.dimension(m) for m in range(-2, top)] == [sum(a <= m for a in members) for m in range(-2, top)]


def test_a_wrong_tower_basis_does_not_pass_its_own_certificate(either_path):
    X = Tower(field_of_order(4), 3)
    X.semigroup.minima[1] += 4
    with pytest.raises(ArithmeticError, match=r"^the pole orders of the tower's basis are not those of its semigroup$"):
        AGCode(X, 3).encode([1])


@pytest.mark.parametrize(
    ("r", "t", "digest"),
    [(2, 3, "5306beab"), (2, 5, "8d4d2515"), (3, 3, "f4869804"), (4, 3, "a38d2e00"), (5, 2, "5ba9713a")],
)
def test_the_towers_basis_is_the_same_in_every_release(either_path, r, t, digest):
    """Saved codes name their functions by pole order alone."""
    X = Tower(field_of_order(r * r), t)
    values = AGCode(X, int(X.semigroup.minima.max()) + 1).generator
    assert md5(str(values.tolist()).encode()).hexdigest().startswith(digest)


def test_fibres():
    assert [a.tolist() for a in by_fibre(np.array([5, 2, 5, 5, 2]))] == [[2, 5], [1, 0, 1, 1, 0], [0, 0, 1, 2, 1]]


def test_names():
    F = field_of_order(4)
    assert [repr(X) for X in (Line(F), Hermitian(F), Tower(F, 2))] == [
        f"Line({F})",
        f"Hermitian({F})",
        f"Tower({F}, 2)",
    ]
    assert repr(AGCode(Line(F), 1)) == "<AGCode [4, 2] over GF(4)>"
