"""The three families of curves, from their equations and the published formulas."""

from functools import cached_property, lru_cache
from math import isqrt
from typing import Any

import numpy as np

from prmspec.schoolbook.fields import GF, Array, gf
from prmspec.schoolbook.tower import regular_functions, tower_pole_number


class Model:
    def __init__(self, family: str, F: GF, level: int) -> None:
        self.family, self.F, self.t, self.r = family, F, level, isqrt(F.q)
        r, t = self.r, level
        self.x_order: int = {"line": 1, "hermitian": r}.get(family) or r ** (t - 1)
        self.size: int = {"line": F.q, "hermitian": r**3}.get(family) or r**t * (r - 1)  # of evaluation places
        if family == "tower":  # Section 4.3
            self.genus: int = (
                (r ** (t // 2) - 1) ** 2 if t % 2 == 0 else (r ** ((t - 1) // 2) - 1) * (r ** ((t + 1) // 2) - 1)
            )
        else:
            self.genus = r * (r - 1) // 2 if family == "hermitian" else 0

    def is_pole_number(self, a: int) -> bool:
        if self.family == "tower":
            return tower_pole_number(self.r, self.t, a)
        return a >= 0 and (self.family == "line" or a % self.r * (self.r + 1) <= a)

    def pole_numbers(self, degree: int) -> list[int]:
        return [a for a in range(degree + 1) if self.is_pole_number(a)]

    @cached_property
    def gaps(self) -> list[int]:
        return [a for a in range(2 * self.genus) if not self.is_pole_number(a)]

    @property
    def conductor(self) -> int:
        """Every number from here on is a pole number."""
        return self.gaps[-1] + 1 if self.gaps else 0

    @cached_property
    def places(self) -> list[list[int]]:
        """The evaluation places, sorted, by trying every value of each coordinate."""
        F, z = self.F, np.arange(self.F.q)
        if self.family == "line":
            return [[x] for x in range(F.q)]
        trace = F.add(F.power(z, self.r), z)
        if self.family == "hermitian":
            return list(np.argwhere(F.power(z, self.r + 1)[:, None] == trace).tolist())
        # The tower's equation, with both sides multiplied by z_i^r + z_i.
        follows = F.mul(trace[:, None], trace) == F.power(z, self.r + 1)[:, None]
        places = [[x] for x in range(F.q) if trace[x]]
        above = [row.nonzero()[0].tolist() for row in follows]
        for _ in range(1, self.t):
            places = [[*place, y] for place in places for y in above[place[-1]]]
        return places

    def are_places(self, places: Array) -> Array:
        """For each row of coordinates, whether it is an evaluation place."""
        F = self.F
        if self.family == "line":
            return np.ones(len(places), bool)
        conjugates = F.power(places, self.r)
        traces = F.add(conjugates, places)
        norms = F.mul(conjugates, places)
        if self.family == "hermitian":
            return np.asarray(traces[:, 1] == norms[:, 0])
        follows = F.mul(traces[:, :-1], traces[:, 1:]) == norms[:, :-1]
        return np.asarray((traces[:, 0] != 0) & follows.all(axis=1))

    def functions(self, pole_orders: list[int], places: Array) -> Array:
        """For each pole order, the values of one function that has it and no other pole."""
        F, rho = self.F, self.x_order
        classes = [a % rho for a in pole_orders]
        if self.family == "tower":
            regular = regular_functions(F, self.r, self.t, places)
            least_orders = [regular[j][0] for j in classes]
            least = np.array([regular[j][1] for j in classes])
        else:
            least_orders = [j * (rho + 1) for j in classes]
            least = chosen_powers(F, places[:, -1], classes)
        exponents = [(a - b) // rho for a, b in zip(pole_orders, least_orders, strict=True)]
        return F.mul(chosen_powers(F, places[:, 0], exponents), least)


def chosen_powers(F: GF, x: Array, exponents: list[int]) -> Array:
    """Row i is x^exponents[i]."""
    if max(exponents) <= len(exponents):
        return F.powers(x, max(exponents) + 1)[exponents]
    return np.array([F.power(x, n) for n in exponents])


_cached = lru_cache(maxsize=256)(Model)


def model(curve: Any) -> Model:
    """The curve of a request."""
    return _cached(curve["family"], gf(curve["field"]), curve.get("level") or 1)
