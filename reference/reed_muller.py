"""Section 2: Reed-Muller codes, and their puncturing to a multiset."""

import random
from collections.abc import Sequence
from itertools import combinations_with_replacement
from math import comb
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from prmspec.reference import plain_limits
from prmspec.reference.algebra.elements import as_array, vector
from prmspec.reference.algebra.fields import Array, Field
from prmspec.reference.algebra.rings import RingElement
from prmspec.reference.codes import LinearCode
from prmspec.reference.curves import MAX_ENTRIES
from prmspec.reference.errors import require, within
from prmspec.reference.seam import has_twin
from prmspec.reference.sidon import require_n_and_d

Value = TypeVar("Value", bound=RingElement)


def require_reed_muller(q: int, n: int, d: int) -> None:
    require_n_and_d(n, d)
    require(d < q, f"a Reed-Muller code needs d < q, and d = {d}, q = {q}")


def message_length(q: int, n: int, d: int) -> int:
    """The number of monomials in n variables of degree at most d < q."""
    require_reed_muller(q, n, d)
    return comb(n + d, d)


def monomials(n: int, d: int) -> list[tuple[int, ...]]:
    """The order of a message's coefficients: by degree, then lexicographically. (0, 2) stands for x_1 x_3.

    >>> monomials(2, 2)
    [(), (0,), (1,), (0, 0), (0, 1), (1, 1)]
    """
    return [X for degree in range(d + 1) for X in combinations_with_replacement(range(n), degree)]


def monomial_values(x: Sequence[Value], d: int) -> list[Value]:
    """The value of every monomial of degree at most d, with the elements or functions x[i] for the variables."""
    values: dict[tuple[int, ...], Value] = {(): x[0].one()}
    for monomial in monomials(len(x), d)[1:]:
        *earlier_factors, last = monomial
        values[monomial] = values[tuple(earlier_factors)] * x[last]
    return list(values.values())


class PuncturedRM(LinearCode):
    """RM_q(n, d) restricted to a multiset T of points. On a poor T, two messages may share a word."""

    def __init__(self, field: Field, n: int, d: int, points: ArrayLike) -> None:
        dimension = message_length(field.q, n, d)
        self.n = n
        self.d = d
        self.points = field.elements(points, "the points")
        require(self.points.shape[1:] == (n,), f"the points must be a non-empty list, with {n} coordinates each")
        super().__init__(field, len(self.points), dimension)

    @has_twin("codes.monomial_values")
    def _generator(self) -> Array:
        """The word of the polynomial F is the list of the F(u), for u in T."""
        plain_limits.guard_monomials(self.dimension, self.length)
        columns = [monomial_values(vector(self.field, u), self.d) for u in self.points]
        return as_array(columns).T


def whole_reed_muller(field: Field, n: int, d: int) -> PuncturedRM:
    """RM_q(n, d) itself: all of F_q^n, in lexicographic order."""
    within(n, MAX_ENTRIES.bit_length(), "the number of variables of a whole Reed-Muller code")
    within(message_length(field.q, n, d) * field.q**n, MAX_ENTRIES, "the size of the generator matrix")
    every_point = np.indices([field.q] * n).reshape(n, -1).T
    return PuncturedRM(field, n, d, every_point)


def random_puncturing(field: Field, n: int, d: int, length: int, seed: int) -> PuncturedRM:
    """The baseline of Proposition 2.1: `length` points drawn uniformly and independently."""
    within(message_length(field.q, n, d) * length, MAX_ENTRIES, "the size of the generator matrix")
    source = random.Random(seed)
    coordinates = (int(source.random() * field.q) for _ in range(length * n))
    return PuncturedRM(field, n, d, np.fromiter(coordinates, np.int64).reshape(-1, n))
