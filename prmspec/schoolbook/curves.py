"""The families of curves, from their equations and the published formulas.

All that the oracles and the strategies know of a family is in its class, and `FAMILIES` lists the classes.
"""

from abc import ABC, abstractmethod
from functools import cached_property, lru_cache
from math import isqrt
from typing import Any, ClassVar

import numpy as np

from prmspec.schoolbook.fields import GF, Array, gf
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
