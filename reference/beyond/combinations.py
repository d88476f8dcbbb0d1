"""The substitution of Lemma 6.1, with any functions in place of those of a Sidon sequence."""

from collections.abc import Mapping, Sequence

import numpy as np

from prmspec.reference.algebra.elements import Element
from prmspec.reference.algebra.fields import Array
from prmspec.reference.algebra.matrices import information_set, matmul
from prmspec.reference.constructions import Substitution, number_of_places
from prmspec.reference.curves import MAX_ENTRIES, Curve, Function
from prmspec.reference.errors import require, within
from prmspec.reference.reed_muller import message_length

MAX_RANK_WORK = 2 * 10**11

Combination = Mapping[int, int]  # a function, by its coefficient on the curve's basis function of each pole order


def rank_work(dimension: int, degree: int, field_degree: int) -> int:
    """The cost of the rank that proves the monomials independent, in products over the prime field."""
    return dimension**2 * (degree + 1) * field_degree**2


def require_enough_places(curve: Curve, n: int, d: int, L: int, places: int | None, kind: str) -> None:
    """Refuse, before any work, a code whose functions of this `kind` need more places than it has."""
    N = number_of_places(curve, places)
    require(d * L < N, f"Lemma 6.1 needs N > dL, and N = {N}, while {kind} functions need dL >= {d} x {L}")
    within(message_length(curve.field.q, n, d) * N, MAX_ENTRIES, "the size of the generator matrix")


class Space:
    """L(L P), as the source of n functions for a code of degree d.

    `values` holds its basis at the first dL + 1 places, which tell apart all functions of L(dL P). The
    `free_places` are those at which the values at the earlier places do not fix the value of a function. They are
    as many as the dimension of the space.
    """

    def __init__(self, curve: Curve, n: int, d: int, L: int) -> None:
        K = message_length(curve.field.q, n, d)
        within(K * (d * L + 1), MAX_ENTRIES, "the size of the matrix whose rank is the proof")
        within(rank_work(K, d * L, curve.field.degree), MAX_RANK_WORK, "the work of finding the rank")
        self.field = curve.field
        self.orders = curve.semigroup.members(L)
        self.values = curve.expand(self.orders, curve.places[: d * L + 1], 1)[0]
        free_places, from_values = information_set(self.field, self.values[:, : L + 1])
        self.free_places = sorted(free_places)
        self._from_values = from_values[np.argsort(free_places)]

    def interpolate(self, values: Array) -> Array:
        """For each row of values at the free places, the coefficients of the one function that has them."""
        return matmul(self.field, values, self._from_values)

    def combinations(self, coefficients: Array) -> list[Combination]:
        return [dict(zip(self.orders.tolist(), row, strict=True)) for row in coefficients.tolist()]


def _pole_order(f: Combination) -> int:
    return max((order for order, coefficient in f.items() if coefficient), default=0)


class Combined(Substitution):
    """Each f_i is a combination of basis functions. That their monomials are independent is for the caller to show."""

    def __init__(self, curve: Curve, d: int, combinations: Sequence[Combination], places: int | None = None) -> None:
        self.combinations = combinations
        super().__init__(curve, d, [_pole_order(f_i) for f_i in combinations], places)

    def substitutes(self) -> list[Function]:
        f = []
        for combination in self.combinations:
            f_i = self.curve.coordinates[0].zero()
            for order, c in combination.items():
                f_i += self.curve.function(order) * Element(self.field, int(c))
            f.append(f_i)
        return f
