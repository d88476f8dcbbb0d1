"""Section 4.3: the Garcia-Stichtenoth tower, with x = z_1."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, product
from typing import TypeVar

from prmspec.reference import plain_limits, tower_basis
from prmspec.reference.algebra.elements import Element, Vector, all_elements
from prmspec.reference.algebra.fields import Field, square_root
from prmspec.reference.algebra.multivariate import Point
from prmspec.reference.algebra.series import Series, centred_at
from prmspec.reference.curves import MAX_ENTRIES, Curve, Function, Outline, Place, elements_by_trace, series_with_trace
from prmspec.reference.errors import BeyondLimits, InvalidInput, require, within
from prmspec.reference.seam import has_twin
from prmspec.reference.semigroups import tower_semigroup

MAX_RANK = 256  # of r^(t-1), for a basis

Coordinate = TypeVar("Coordinate", Element, Series)


class Tower(Curve):
    """The function field F_t over GF(r^2), with its r^t (r - 1) split places as evaluation places."""

    family = "tower"
    has_levels = True

    def __init__(self, field: Field, level: int, **parameters: int) -> None:
        super().__init__(field, level=level, **parameters)
        self.r = square_root(field.q)
        self.t = level

    @classmethod
    def outline_over(cls, q: int, level: int = 1) -> Outline:
        require(level >= 1, f"the level must be at least 1, and is {level}")
        r = square_root(q)
        t = level
        semigroup = tower_semigroup(r, t)  # its gaps are as many as the paper's g_t, which is `tower_genus`
        names = tuple(f"z{i}" for i in range(1, t + 1))
        return Outline(cls, names, size=r**t * (r - 1), semigroup=semigroup, parameters=(("level", t),))

    @classmethod
    def outlines_for_planning(cls, q: int) -> Iterator[Outline]:
        """Levels 1 and 2 have fewer places than the line and the Hermitian curve, and no more pole numbers."""
        with suppress(InvalidInput, BeyondLimits):
            for level in count(3):
                yield cls.outline_over(q, level)

    def right_side(self, z: Coordinate) -> Coordinate:
        """Equation (4): z_(i+1)^r + z_(i+1) = right_side(z_i)."""
        return z**self.r / (z ** (self.r - 1) + 1)

    def solutions(self) -> list[Vector]:
        """Each z_1 with z_1^r + z_1 != 0 has r values of z_2 above it, each of those r values of z_3, and so on."""
        with_trace = elements_by_trace(self.field)
        points = [[z] for z in all_elements(self.field) if z**self.r + z != 0]
        for _ in range(self.t - 1):
            points = [[*point, z] for point in points for z in with_trace[self.right_side(point[-1])]]
        return points

    def local_coordinates(self, P: Place, precision: int) -> list[Series]:
        z = [centred_at(P.coordinates[0], precision)]
        for start in P.coordinates[1:]:
            z.append(series_with_trace(self.right_side(z[-1]), self.r, start))
        return z

    def monomials(self) -> list[Function]:
        """The z_2^(e_2) ... z_t^(e_t) with all e_j < r, by rising pole order. They are a basis of F_t over F_q(x)."""
        z = Point(self.coordinates)
        return [z.monomial((0, *e)) for e in product(range(self.r), repeat=self.t - 1)]

    @has_twin("curves.tower_ring_basis")
    def ring_basis(self) -> list[Function]:
        plain_limits.guard_tower_basis(self.r ** (self.t - 1), tower_basis.denominator_exponent(self.r, self.t), self.t)
        return tower_basis.regular_functions(self, self.monomials())

    def require_basis_within_limits(self) -> None:
        rank = self.r ** (self.t - 1)
        places = self.r**self.t * (self.r - 1)
        within(rank, MAX_RANK, "the rank of the tower over F_q[x], r^(t-1),")
        within(rank * places, MAX_ENTRIES, "the number of values of the tower's basis")
