"""Reed-Solomon codes, and the errors that send a decoder by syndromes down its rare branches."""

import random
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.codes import MatrixCode, reed_solomon
from prmspec.schoolbook.fields import GF, Array
from prmspec.strategies.builders.words import Received


class ReedSolomon(NamedTuple):
    F: GF
    points: tuple[int, ...]
    k: int

    @property
    def n(self) -> int:
        return len(self.points)

    @property
    def code(self) -> MatrixCode:
        return reed_solomon(self.F, self.points, self.k)

    @property
    def half(self) -> int:
        """The last radius within half the distance."""
        return (self.n - self.k) // 2

    def json(self) -> Case:
        return {"field": self.F.json(), "points": list(self.points), "k": self.k}

    def case(self, radius: int, received: Received) -> Case:
        return {**self.json(), "word": received.word, "radius": radius, "planted": received.messages}


def lightest_message(code: ReedSolomon) -> list[int]:
    """A message whose codeword has the least non-zero weight: the product of x - a over the first k - 1 points."""
    f = code.F.array([1])
    for a in code.points[: code.k - 1]:
        f = code.F.sub([0, *f], code.F.mul(a, [*f, 0]))
    return [int(c) for c in f]


def errors_with_zero_syndromes(code: ReedSolomon, struck: list[int], zero: range, source: random.Random) -> Array:
    """Values for errors at the positions `struck`, such that the syndromes S_j are zero for each j in `zero`.

    Here S_j = sum e_i x_i^j / prod (x_i - x_l), and the points x_i at those positions must not be zero. The values are
    those of g(x) / x^zero.start, times the product of x - a over the other points a, for a random g of low enough
    degree.
    """
    F, points = code.F, code.F.array(code.points)
    x = points[struck]
    factors = F.sub(x, np.delete(points, struck)[:, None])
    while len(factors) > 1:
        half = len(factors) // 2
        factors = np.concatenate([F.mul(factors[:half], factors[half : 2 * half]), factors[2 * half :]])
    g = [source.randrange(1, F.q) for _ in range(len(struck) - len(zero))]
    values = F.mul(factors[0], F.product(g, F.powers(x, len(g))))
    return F.mul(values, F.power(F.inverses(x.tolist()), zero.start))


def just_outside(code: ReedSolomon) -> list[int]:
    """Field elements that are not points of the code, but at which a faulty decoder may look for an error.

    They are zero, the least other unused element, and the next term at either end if the points are read as a
    geometric series.
    """
    F, points = code.F, code.points
    used = set(points)
    found = [0, *[a for a in range(1, min(F.q, code.n + 2)) if a not in used][:1]]
    for end, before in [(points[0], points[1]), (points[-1], points[-2])]:
        if before:
            ratio = F.mul(end, F.inverses([before])[0])
            found.append(int(F.mul(end, ratio)))
    return [a for a in dict.fromkeys(found) if a not in used]


def shortest_length(scope: Scope) -> int:
    """A lower bound on the length of any code within the limits."""
    redundancy = max(scope.least("min_redundancy", 0), 2 * scope.least("min_radius", 0))
    return max(scope.least("min_length", 1), scope.least("min_dimension", 1) + redundancy)


def with_erasures(code: ReedSolomon, message: list[int], word: list[int], erased: Collection[int], errors: int) -> Case:
    """A case for list recovery, whose radius allows for so many errors besides the erasures."""
    lists = [[] if i in erased else [y] for i, y in enumerate(word)]
    return {**code.json(), "lists": lists, "radius": errors + len(erased), "planted": [message]}
