"""Section 4.1: a function field with a place P_inf. The only divisors that the paper's codes need are the m P_inf.

A function is a polynomial in the curve's coordinates, the first of which is x; on the tower it may hold 1/x too.
Let rho be the pole order of x at P_inf. Among the functions with no other pole, let b_j have the least pole order
that is j modulo rho. The x^i b_j then have every pole order that occurs, once each, so those up to m are a basis
of L(m P_inf).

At each evaluation place P, t = x - x(P) is a local parameter: every function is a power series in t there.

All that the reference knows of a family of curves is in its class, and families.py lists the classes.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from prmspec.reference import plain_limits
from prmspec.reference.algebra.elements import Element, Vector, all_elements, as_array, vector
from prmspec.reference.algebra.fields import Array, Field, square_root
from prmspec.reference.algebra.multivariate import Multivariate, Point, variables
from prmspec.reference.algebra.series import Series, centred_at, constant
from prmspec.reference.errors import BeyondLimits, InvalidInput, require, within
from prmspec.reference.seam import has_twin
from prmspec.reference.semigroups import Semigroup, hermitian_semigroup, line_semigroup

MAX_PLACES = 2**21
MAX_ENTRIES = 2**26

Function = Multivariate[Element]
Place = Point[Element]  # f(P) is the value of the function f at the place P


@dataclass(frozen=True)
class Outline:
    """What a plan needs to know of a curve. It needs no field, so it serves for curves too large to build."""

    kind: "type[Curve]"
    names: tuple[str, ...]  # of the coordinates
    size: int  # the number N of evaluation places
    semigroup: Semigroup
    parameters: tuple[tuple[str, int], ...] = ()  # those that `kind` takes after the field, with their names

    def build(self, field: Field) -> "Curve":
        return self.kind(field, **dict(self.parameters))


class Curve(ABC):
    """A curve gives its `Outline`, its evaluation places, its b_j, and its coordinates as series at a place."""

    family: ClassVar[str]
    has_levels: ClassVar[bool] = False  # whether the class and its `outline_over` take a `level`

    def __init__(self, field: Field, **parameters: int) -> None:
        self.outline = self.outline_over(field.q, **parameters)
        within(self.outline.size, MAX_PLACES, "the number of places")
        self.field = field
        self.level = parameters.get("level")
        self.coordinates: list[Function] = variables(Element(field, 1), self.outline.names)
        self.semigroup = self.outline.semigroup
        self.genus = self.semigroup.genus
        self.size = self.outline.size

    def __repr__(self) -> str:
        arguments = [self.field, *(value for _, value in self.outline.parameters)]
        return f"{type(self).__name__}({', '.join(map(str, arguments))})"

    @classmethod
    @abstractmethod
    def outline_over(cls, q: int) -> Outline:
        """The outline of the curve over GF(q). It refuses a q over which there is none."""

    @classmethod
    def outlines_for_planning(cls, q: int) -> Iterator[Outline]:
        """The curves of this family over GF(q) that a planner should try, by rising size."""
        with suppress(InvalidInput, BeyondLimits):
            yield cls.outline_over(q)

    @abstractmethod
    def solutions(self) -> list[Vector]:
        """The coordinates of the evaluation places, in lexicographic order."""

    @abstractmethod
    def ring_basis(self) -> list[Function]:
        """b_0, ..., b_(rho-1)."""

    @abstractmethod
    def local_coordinates(self, P: Place, precision: int) -> list[Series]:
        """The coordinates as power series in t = x - x(P)."""

    @cached_property
    @has_twin("curves.places")
    def places(self) -> Array:
        """The `solutions`, as rows of integers. `place` makes a row into a P at which functions have values."""
        plain_limits.guard_places(self.size)
        return as_array(self.solutions())

    def place(self, coordinates: Array) -> Place:
        return Point(vector(self.field, coordinates))

    @cached_property
    def b(self) -> list[Function]:
        return self.ring_basis()

    def function(self, a: int) -> Function:
        """The function x^i b_j with the pole divisor a P_inf."""
        self.require_pole_number(a)
        x = self.coordinates[0]
        rho = self.semigroup.period
        j = a % rho
        i = (a - int(self.semigroup.minima[j])) // rho
        return x**i * self.b[j]

    def basis(self, m: int) -> list[Function]:
        """A basis of the Riemann-Roch space L(m P_inf) of equation (1), by rising pole order."""
        return [self.function(a) for a in self.semigroup.members(m).tolist()]

    def expansions(self, functions: Sequence[Function], P: Place, precision: int) -> list[Series]:
        """Each function as a power series at P, modulo t^precision."""
        near_P = Point(self.local_coordinates(P, precision))
        return [f(near_P) for f in functions]

    @has_twin("curves.expand")
    def expand(self, pole_orders: Array, places: Array, precision: int) -> Array:
        """`expansions` at many places, as one array, for code beyond the paper.

        Entry [u, k, i] is the coefficient of t^u at places[i] in the function of pole order pole_orders[k].
        """
        return self.expansion_table([self.function(a) for a in pole_orders.tolist()], places, precision)

    def expansion_table(self, functions: Sequence[Function], places: Array, precision: int) -> Array:
        """Entry [u, k, i] is the coefficient of t^u at places[i] in functions[k]."""
        plain_limits.guard_expansions(functions, precision * len(places))
        table = []
        for coordinates in places:
            expansions = self.expansions(functions, self.place(coordinates), precision)
            table.append([[f[u] for u in range(precision)] for f in expansions])
        return as_array(table).T

    def require_basis_within_limits(self) -> None:  # noqa: B027
        """Refuse at once if the b_j would take too long to find. Most families have a formula for them."""

    def require_pole_number(self, a: int) -> None:
        require(a in self.semigroup, f"no function has pole order {a}: it is not a pole number of this curve")

    def require_places(self, places: Array) -> None:
        """Refuse anything but distinct evaluation places."""
        width = len(self.coordinates)
        require(places.shape[1:] == (width,), f"places need {width} coordinates each")
        chosen = [tuple(P) for P in places.tolist()]
        require(len(set(chosen)) == len(chosen), "the evaluation points are not distinct")
        if self.size < self.field.q**width:  # or else every point is a place, as on the line
            same_x = self.places[np.isin(self.places[:, 0], places[:, 0])]  # only these can match
            known = {tuple(P.tolist()) for P in same_x}
            for P in chosen:
                require(P in known, f"{list(P)} is not an evaluation place of this curve")


class Line(Curve):
    """The rational function field F_q(x). Its codes are the Reed-Solomon codes."""

    family = "line"

    @classmethod
    def outline_over(cls, q: int) -> Outline:
        return Outline(cls, names=("x",), size=q, semigroup=line_semigroup())

    def solutions(self) -> list[Vector]:
        return [[alpha] for alpha in all_elements(self.field)]

    def ring_basis(self) -> list[Function]:
        [x] = self.coordinates
        return [x.one()]

    def local_coordinates(self, P: Place, precision: int) -> list[Series]:
        [alpha] = P.coordinates
        return [centred_at(alpha, precision)]


class Hermitian(Curve):
    """y^r + y = x^(r+1) over GF(r^2), as in Example 1. There x has pole order r, and y has r + 1."""

    family = "hermitian"

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self.r = square_root(field.q)

    @classmethod
    def outline_over(cls, q: int) -> Outline:
        r = square_root(q)
        return Outline(cls, names=("x", "y"), size=r**3, semigroup=hermitian_semigroup(r))

    def solutions(self) -> list[Vector]:
        with_trace = elements_by_trace(self.field)
        return [[alpha, beta] for alpha in all_elements(self.field) for beta in with_trace[alpha ** (self.r + 1)]]

    def ring_basis(self) -> list[Function]:
        _, y = self.coordinates
        return [y**j for j in range(self.r)]

    def local_coordinates(self, P: Place, precision: int) -> list[Series]:
        alpha, beta = P.coordinates
        x = centred_at(alpha, precision)
        y = series_with_trace(x ** (self.r + 1), self.r, beta)
        return [x, y]


def elements_by_trace(field: Field) -> dict[Element, Vector]:
    """For each u in GF(r), the r solutions of z^r + z = u in GF(r^2)."""
    r = square_root(field.q)
    solutions: dict[Element, Vector] = {}
    for z in all_elements(field):
        solutions.setdefault(z**r + z, []).append(z)
    return solutions


def series_with_trace(u: Series, r: int, start: Element) -> Series:
    """The power series z with z^r + z = u and z(0) = start, where start^r + start = u(0).

    If z is right modulo t^n, then z^r is right modulo t^(rn), and so is u - z^r.
    """
    z = constant(start, u.precision)
    right_terms = 1
    while right_terms < u.precision:
        z = u - z**r
        right_terms *= r
    return z
