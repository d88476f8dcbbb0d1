"""The families of curves, from their equations and the published formulas.

All that the oracles and the strategies know of a family is in its class, and `FAMILIES` lists the classes.
"""

from abc import ABC, abstractmethod
from functools import cached_property, lru_cache
from math import isqrt
from typing import Any, ClassVar

import numpy as np

from prmspec.schoolbook.fields import GF, Array, gf
from prmspec.schoolbook.linear import echelon, systematic
from prmspec.schoolbook.tower import regular_functions, tower_pole_number


class Model(ABC):
    """A curve over F, with its point P at infinity. The first coordinate of a place is the value of the function x."""

    family: ClassVar[str]
    needs_square_field: ClassVar[bool]  # whether F must have r^2 elements
    has_levels: ClassVar[bool] = False
    x_has_no_zero: ClassVar[bool] = False  # among the evaluation places
    values_sum_to_zero: ClassVar[bool] = False  # over all evaluation places, for each function of L((N + 2g - 2) P)

    name: str  # as it stands in a sentence
    size: int  # the number N of evaluation places
    genus: int
    x_order: int  # the pole order of x
    coordinates: int  # of a place

    def __init__(self, F: GF, level: int = 1) -> None:
        self.F = F
        self.t = level
        self.r = isqrt(F.q)

    @abstractmethod
    def is_pole_number(self, a: int) -> bool: ...

    @cached_property
    def places(self) -> list[list[int]]:
        """The evaluation places, sorted."""
        return self._find_places()

    @abstractmethod
    def _find_places(self) -> list[list[int]]:
        """By trying every value of each coordinate."""

    @abstractmethod
    def are_places(self, places: Array) -> Array:
        """For each row of coordinates, whether it is an evaluation place."""

    @abstractmethod
    def _least_functions(self, classes: list[int], places: Array) -> tuple[list[int], Array]:
        """For each class modulo `x_order`, the least pole number in it, and the values of a function that has it."""

    def pole_numbers(self, degree: int) -> list[int]:
        return [a for a in range(degree + 1) if self.is_pole_number(a)]

    @cached_property
    def gaps(self) -> list[int]:
        return [a for a in range(2 * self.genus) if not self.is_pole_number(a)]

    @property
    def conductor(self) -> int:
        """Every number from here on is a pole number."""
        return self.gaps[-1] + 1 if self.gaps else 0

    def functions(self, pole_orders: list[int], places: Array) -> Array:
        """For each pole order, the values of one function that has it and no other pole."""
        least_orders, least = self._least_functions([a % self.x_order for a in pole_orders], places)
        exponents = [(a - b) // self.x_order for a, b in zip(pole_orders, least_orders, strict=True)]
        return self.F.mul(chosen_powers(self.F, places[:, 0], exponents), least)

    def json(self) -> Any:
        """As the protocol writes it."""
        level = {"level": self.t} if self.has_levels else {}
        return {"family": self.family, "field": self.F.json(), **level}

    def _trace(self, z: Array) -> Array:
        return self.F.add(self.F.power(z, self.r), z)

    def _norm(self, z: Array) -> Array:
        return self.F.power(z, self.r + 1)


class Line(Model):
    family = "line"
    needs_square_field = False
    values_sum_to_zero = True

    def __init__(self, F: GF, level: int = 1) -> None:
        super().__init__(F, level)
        self.name = "the line"
        self.size = F.q
        self.genus = 0
        self.x_order = 1
        self.coordinates = 1

    def is_pole_number(self, a: int) -> bool:
        return a >= 0

    def _find_places(self) -> list[list[int]]:
        return [[x] for x in range(self.F.q)]

    def are_places(self, places: Array) -> Array:
        return np.ones(len(places), bool)

    def _least_functions(self, classes: list[int], places: Array) -> tuple[list[int], Array]:
        return classes, np.ones((len(classes), len(places)), np.int64)


class Hermitian(Model):
    """y^r + y = x^(r+1)."""

    family = "hermitian"
    needs_square_field = True
    values_sum_to_zero = True

    def __init__(self, F: GF, level: int = 1) -> None:
        super().__init__(F, level)
        self.name = "the Hermitian curve"
        self.size = self.r**3
        self.genus = self.r * (self.r - 1) // 2
        self.x_order = self.r
        self.coordinates = 2

    def is_pole_number(self, a: int) -> bool:
        return a >= 0 and a % self.r * (self.r + 1) <= a

    def _find_places(self) -> list[list[int]]:
        elements = np.arange(self.F.q)
        return list(np.argwhere(self._norm(elements)[:, None] == self._trace(elements)).tolist())

    def are_places(self, places: Array) -> Array:
        return np.asarray(self._trace(places[:, 1]) == self._norm(places[:, 0]))

    def _least_functions(self, classes: list[int], places: Array) -> tuple[list[int], Array]:
        """They are the powers of y."""
        return [j * (self.r + 1) for j in classes], chosen_powers(self.F, places[:, 1], classes)


class Tower(Model):
    """Level t of the Garcia-Stichtenoth tower (Section 4.3).

    Its equation is used with both sides multiplied by z_i^r + z_i, which is not zero at an evaluation place.
    """

    family = "tower"
    needs_square_field = True
    has_levels = True
    x_has_no_zero = True

    def __init__(self, F: GF, level: int = 1) -> None:
        super().__init__(F, level)
        r, t = self.r, level
        self.name = f"level {t} of the tower"
        self.size = r**t * (r - 1)
        self.genus = (r ** (t // 2) - 1) * (r ** ((t + 1) // 2) - 1)
        self.x_order = r ** (t - 1)
        self.coordinates = t

    def is_pole_number(self, a: int) -> bool:
        return tower_pole_number(self.r, self.t, a)

    def _find_places(self) -> list[list[int]]:
        elements = np.arange(self.F.q)
        traces = self._trace(elements)
        follows = self.F.mul(traces[:, None], traces) == self._norm(elements)[:, None]
        above = [row.nonzero()[0].tolist() for row in follows]
        places = [[x] for x in range(self.F.q) if traces[x]]
        for _ in range(1, self.t):
            places = [[*place, z] for place in places for z in above[place[-1]]]
        return places

    def are_places(self, places: Array) -> Array:
        traces = self._trace(places)
        follows = self.F.mul(traces[:, :-1], traces[:, 1:]) == self._norm(places[:, :-1])
        return np.asarray((traces[:, 0] != 0) & follows.all(axis=1))

    def _least_functions(self, classes: list[int], places: Array) -> tuple[list[int], Array]:
        regular = regular_functions(self.F, self.r, self.t, places)
        return [regular[j][0] for j in classes], np.array([regular[j][1] for j in classes])


class BetweenLevels(Tower):
    """In characteristic 2, the functions of level t that do not change when a member of V is added to z_t.

    V holds the `index` least roots of z^r + z. A place is a set of that many places of the tower, which differ by V,
    and is named by the least of them. A function with a pole of order a here has one of order `index` a on the tower.
    Saved codes may lie on this curve. The protocol cannot name it, so it is not among the `FAMILIES`.
    """

    def __init__(self, F: GF, level: int, index: int) -> None:
        super().__init__(F, level)
        self.above = Tower(F, level)
        self.index = index
        self.name = f"the subfield of index {index} of {self.above.name}"
        self.size //= index
        self.x_order //= index
        self.V = np.flatnonzero(self._trace(np.arange(F.q)) == 0)[:index]
        self.genus = sum(not self.is_pole_number(a) for a in range(self.r**level // index))

    def is_pole_number(self, a: int) -> bool:
        return self.above.is_pole_number(self.index * a)

    def _find_places(self) -> list[list[int]]:
        places = np.array(self.above.places)
        return list(places[self.are_places(places)].tolist())

    def are_places(self, places: Array) -> Array:
        z_t = places[:, -1]
        is_least = z_t == self.F.add(z_t[:, None], self.V).min(axis=1)
        return np.asarray(self.above.are_places(places) & is_least)

    def _least_functions(self, classes: list[int], places: Array) -> tuple[list[int], Array]:
        """Each is a function of the tower, less those of smaller pole orders that cancel its change under V."""
        least = {a % self.x_order: a for a in reversed(self.pole_numbers(self.conductor + self.x_order))}
        wanted = [least[j] for j in classes]
        orders = self.above.pole_numbers(self.index * max(wanted))
        # Column k of `reduced` gives the change of function k as a combination of those at the `pivots`.
        equations, _ = echelon(self.F, self._changes(orders).T)
        reduced, pivots = systematic(self.F, equations, list(range(len(orders))))
        columns = [orders.index(self.index * a) for a in wanted]
        if set(columns) & set(pivots):
            raise ArithmeticError(f"the oracle did not find the pole numbers of {self.name}")
        coefficients = np.eye(len(orders), dtype=np.int64)[columns]
        coefficients[:, pivots] = self.F.neg(reduced[: len(pivots), columns].T)
        return wanted, self.F.product(coefficients, self.above.functions(orders, places))

    def _changes(self, orders: list[int]) -> Array:
        """Row k holds f(z_t + v) - f(z_t) for the tower's function of pole order orders[k], and each generator v of V.

        The change has no larger pole than f. So it is zero if it is zero at more places than that.
        """
        places = np.array(self.above.places[: max(orders) + 1])
        values = self.above.functions(orders, places)
        changes = []
        for bit in range(self.index.bit_length() - 1):
            moved = places.copy()
            moved[:, -1] = self.F.add(places[:, -1], self.V[2**bit])
            changes.append(self.F.add(self.above.functions(orders, moved), self.F.neg(values)))
        return np.hstack(changes)


FAMILIES: dict[str, type[Model]] = {kind.family: kind for kind in (Line, Hermitian, Tower)}


def chosen_powers(F: GF, x: Array, exponents: list[int]) -> Array:
    """Row i is x^exponents[i]."""
    if max(exponents) <= len(exponents):
        return F.powers(x, max(exponents) + 1)[exponents]
    return np.array([F.power(x, n) for n in exponents])


@lru_cache(maxsize=512)
def _curve(family: str, F: GF, level: int) -> Model:
    return FAMILIES[family](F, level)


def curve_over(family: str, F: GF, level: int | None = None) -> Model:
    return _curve(family, F, level or 1)


def model(curve: Any) -> Model:
    """The curve of a request."""
    return curve_over(curve["family"], gf(curve["field"]), curve.get("level"))
