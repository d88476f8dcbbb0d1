"""Generic functions in place of a Sidon sequence.

Lemma 6.1 uses the Sidon property only to make the monomials in the f_i independent. Functions drawn at random
from L(L P) do that at a far smaller L, and one rank proves it. The distance is still N - dL, and the decoders
are the same. This is not explicit in the paper's sense: we know of no proof that some draw always works.
"""

from hashlib import shake_256
from itertools import count
from math import comb
from typing import NamedTuple

import numpy as np

from prmspec.reference.algebra.fields import Array
from prmspec.reference.algebra.matrices import matmul, rank
from prmspec.reference.beyond.combinations import Combined, Space, require_enough_places
from prmspec.reference.curves import Curve
from prmspec.reference.errors import BeyondLimits, require
from prmspec.reference.progress import advance
from prmspec.reference.reed_muller import PuncturedRM, message_length
from prmspec.reference.semigroups import Semigroup


class Draw(NamedTuple):
    """Which functions of L(pole_bound P) are meant: those of a seed's attempt number `attempt`."""

    seed: int
    pole_bound: int
    attempt: int


def counting_bound(H: Semigroup, n: int, d: int) -> int:
    """No smaller L can work.

    L(dL P) must have room for all the monomials, and L(L P) for 1, f_1, ..., f_n. Also, two functions of L(L P)
    satisfy an equation of degree at most L, that of the plane curve which they trace. So L > d if n > 1.
    """
    for_monomials = -(-H.least_degree(comb(n + d, d)) // d)
    for_functions = H.least_degree(n + 1)
    return max(for_monomials, for_functions, d + 1 if n > 1 else 1)


def _random_elements(q: int, draw: Draw, n: int) -> Array:
    """n rows of L + 1 elements. SHAKE-256 is a standard, so they are the same in every release."""
    label = f"prmspec generic functions {draw.seed} {draw.pole_bound} {draw.attempt}"
    stream = shake_256(label.encode()).digest(8 * n * (draw.pole_bound + 1))
    return np.asarray(np.frombuffer(stream, "<u8") % q, np.int64).reshape(n, -1)


class Draws(Space):
    """The functions that can be drawn from L(L P), and the test of a draw."""

    def __init__(self, curve: Curve, n: int, d: int, L: int) -> None:
        super().__init__(curve, n, d, L)
        self.n = n
        self.d = d

    def coefficients(self, draw: Draw) -> Array:
        """Row i is f_i, over the curve's basis.

        What is drawn is the value of f_i at each free place. So the functions do not depend on which basis the
        curve happens to have.
        """
        drawn = _random_elements(self.field.q, draw, self.n)
        return self.interpolate(drawn[:, self.free_places])

    def is_degenerate(self, f: Array) -> bool:
        """Whether already 1, f_1, ..., f_n are dependent. The first basis function is the constant."""
        return rank(self.field, f[:, 1:]) < self.n

    def shortfall(self, f: Array) -> int:
        """The number of monomials in the f_i, less their rank."""
        points = matmul(self.field, f, self.values).T
        monomials = PuncturedRM(self.field, self.n, self.d, points).generator
        found = rank(self.field, monomials)
        advance("monomials tested for independence", len(monomials))
        return len(monomials) - found


class Generic(Combined):
    """Construction I with drawn functions. It refuses a draw whose monomials are dependent."""

    def __init__(self, curve: Curve, n: int, d: int, draw: Draw, places: int | None = None) -> None:
        L = draw.pole_bound
        require(L >= 1, f"the bound on the poles must be at least 1, and is {L}")
        require_enough_places(curve, n, d, L, places, "generic")
        space = Draws(curve, n, d, L)
        f = space.coefficients(draw)
        require(space.shortfall(f) == 0, "the monomials in the drawn functions are dependent")
        super().__init__(curve, d, space.combinations(f), places)
        self.draw = draw


def _good_draw(curve: Curve, n: int, d: int, L: int, seed: int) -> Draw | None:
    """The first draw from L(L P) that works, or None after a few that do not.

    Where L suffices, a draw fails by chance about once in q, and then by little. So we allow as many
    failures as make that unlikely, but stop after two if both were far off.
    """
    most_failures = next(t for t in count(2) if curve.field.q**t >= 2**32)
    space = Draws(curve, n, d, L)
    shortfalls: list[int] = []
    attempt = 0
    while len(shortfalls) < most_failures and not (len(shortfalls) == 2 and min(shortfalls) > most_failures):
        draw = Draw(seed, L, attempt)
        attempt += 1
        f = space.coefficients(draw)
        if space.is_degenerate(f):
            continue
        shortfalls.append(space.shortfall(f))
        if shortfalls[-1] == 0:
            return draw
    return None


def least_draw(curve: Curve, n: int, d: int, seed: int = 0) -> Draw | None:
    """A draw that works, at the least L at which one is found. None if even the largest L fails.

    L(L P) grows with L, and only at pole numbers. So we go up through those from the counting bound,
    in steps that double, and then halve the interval between the last failure and the first success.
    """
    message_length(curve.field.q, n, d)
    poles = curve.semigroup.members((curve.size - 1) // d)
    candidates = poles[poles >= counting_bound(curve.semigroup, n, d)].tolist()
    failed, worked, step = -1, len(candidates), 1
    best = None
    while worked - failed > 1:
        tried = (failed + worked) // 2 if best else min(failed + step, worked - 1)
        draw = _good_draw(curve, n, d, candidates[tried], seed)
        if draw:
            best, worked = draw, tried
        else:
            failed, step = tried, 2 * step
    return best


def generic_code(curve: Curve, n: int, d: int, seed: int = 0, places: int | None = None) -> Generic:
    """Construction I with generic functions, at the least L found. `Concatenation` makes Construction II of it.

    >>> from prmspec.reference import Hermitian, field_of_order
    >>> code = generic_code(Hermitian(field_of_order(121)), n=10, d=2)
    >>> code.length, code.dimension, code.distance
    (1331, 66, 1211)
    """
    message_length(curve.field.q, n, d)
    require_enough_places(curve, n, d, counting_bound(curve.semigroup, n, d), places, "generic")
    draw = least_draw(curve, n, d, seed)
    if draw is None:
        raise BeyondLimits(f"no functions were found on this curve with independent monomials and dL < {curve.size}")
    return Generic(curve, n, d, draw, places)
