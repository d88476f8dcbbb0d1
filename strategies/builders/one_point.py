"""One-point codes inside the limits of a run."""

import random
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from prmspec.interface import Matrix
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.codes import MatrixCode
from prmspec.schoolbook.curves import Model
from prmspec.schoolbook.radii import guaranteed_radius, one_point
from prmspec.strategies.builders.words import RESEMBLANCES, Received, messages, symbol_lists

_MOST_ROWS = 200  # a case costs too much if the decoder's interpolation needs a matrix with more rows


class OnePointCode(NamedTuple):
    X: Model
    degree: int
    chosen: tuple[int, ...]  # the code's places, as indices into X.places

    @property
    def places(self) -> Matrix:
        return [self.X.places[i] for i in self.chosen]

    @property
    def code(self) -> MatrixCode:
        return _code(self)

    def radius_at(self, scope: Scope, multiplicity: int = 1, symbols: int = 1) -> int:
        """The largest radius that this multiplicity guarantees and the limits allow, or -1."""
        shape = one_point(self.X, len(self.chosen), self.degree)
        multiplicity = scope.most("max_multiplicity", multiplicity)
        radius = guaranteed_radius(shape, multiplicity, symbols, _MOST_ROWS // self.X.x_order - 1)
        return min(radius, self.half) if scope.limits.get("unique_only") else radius

    @property
    def half(self) -> int:
        return (len(self.chosen) - self.degree - 1) // 2

    def _case(self, radius: int, planted: Matrix, **received: object) -> Case:
        shape = {"curve": self.X.json(), "degree": self.degree, "places": self.places}
        return {**shape, **received, "radius": radius, "planted": self.code.encode(planted).tolist()}

    def case(self, radius: int, received: Received) -> Case:
        return self._case(radius, received.messages, word=received.word)

    def case_of_lists(self, radius: int, lists: Matrix, planted: Matrix) -> Case:
        return self._case(radius, planted, lists=lists)

    def recovery(self, symbols: int, radius: int, extra: int = 0, seed: int = 0) -> Case:
        """A case of list recovery with `symbols` planted messages.

        Each planted codeword is missing from the lists at `radius + extra` positions. The seed also decides whether
        the zero message is planted, and how the messages resemble each other.
        """
        source = random.Random(seed)
        zero = [[0] * self.code.dimension] * (seed % 2)
        planted = zero + messages(self.X.F, self.code.dimension, symbols, source, RESEMBLANCES[seed // 2 % 4])
        planted = planted[:symbols]
        return self._case(radius, planted, lists=symbol_lists(self.code, planted, radius + extra, source))

    def lone_recovery(self, symbols: int, radius: int, seed: int = 0) -> Case:
        """A case with one planted codeword, missing at `radius` positions. Random symbols fill the lists up."""
        source = random.Random(seed)
        planted = messages(self.X.F, self.code.dimension, 1, source)
        return self._case(radius, planted, lists=symbol_lists(self.code, planted, radius, source, symbols))


@lru_cache(maxsize=32)
def _code(code: OnePointCode) -> MatrixCode:
    generator = code.X.functions(code.X.pole_numbers(code.degree), np.array(code.places))
    return MatrixCode(code.X.F, generator, len(code.chosen) - code.degree)


def on_all_places(X: Model, degree: int) -> OnePointCode:
    return OnePointCode(X, degree, tuple(range(X.size)))


def on_some_places(X: Model, degree: int, length: int, seed: int = 0) -> OnePointCode:
    """The code on `length` random places of the curve, in a random order."""
    return OnePointCode(X, degree, tuple(random.Random(seed).sample(range(X.size), min(length, X.size))))
