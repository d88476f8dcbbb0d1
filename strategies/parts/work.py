"""The budget of work for one case, and estimates of what a case costs.

Both are in rough microseconds of the reference and the oracles together. They are arithmetic on sizes and read no
clock, so a seed gives the same cases on every machine.
"""

from math import comb, isqrt

from prmspec.limits.scope import Scope
from prmspec.schoolbook.curves import Model
from prmspec.schoolbook.fields import GF
from prmspec.strategies.builders.fields import cost_of_product
from prmspec.strategies.choices import Choices

_SMALL_CASE = 30_000


def any_budget(choose: Choices, scope: Scope, may_be_dear: bool = True) -> int:
    """Most cases are cheap, so that there can be many. A few are dear, and more so where there are limits to reach."""
    if scope.small:
        return _SMALL_CASE
    cheap, middling, dear = (2, 10, 80) if scope.limits else (1, 4, 20)
    factor = choose.weighted({cheap: 10, middling: 5, dear: (3 if scope.limits else 1) * may_be_dear})
    choose.aims_high = factor == dear
    return factor * scope.size(2500, 4000, 6000)


def cost_of_products(F: GF, count: int) -> int:
    return count * cost_of_product(F) // 20


def cost_of_curve(X: Model) -> int:
    """Of finding its places, and a basis of its functions."""
    return X.size * (2 * X.coordinates + X.x_order // 2) + X.genus * X.x_order * X.coordinates**2


def cost_of_decoding(length: int, degree: int, symbols: int, multiplicity: int, x_order: int = 1) -> int:
    """By Guruswami and Sudan, in the space of functions with poles of order at most `degree`."""
    conditions = length * symbols * comb(multiplicity + 1, 2)
    powers_of_y = multiplicity * isqrt(length * symbols // max(degree, 1)) + 1
    rows = powers_of_y * x_order
    return conditions * (30 + rows * rows * x_order // 100)
