"""The function fields between two levels of the tower, in characteristic 2.

Each level of the tower has r times the places and about r times the genus of the one before, so the first level
with enough places may have a genus that is r times too large. With the fields between, the factor is 2.

The roots of z^r + z are the elements of GF(r), and adding one to z_t is a symmetry of F_t. Let V be a group of h
of them, and w the product of the z_t + v for v in V. The functions that V fixes form the field E = F_(t-1)(w), of
index h in F_t. A place of E is a set of h places of F_t that differ by V, and we name it by the first of them.
Its functions are written as functions of F_t, where their pole orders are h times as large. docs/tower.md has the
proofs.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from math import prod

from prmspec.reference.algebra.elements import Element, Vector
from prmspec.reference.algebra.fields import Field, square_root
from prmspec.reference.curves import Function, Outline, elements_by_trace
from prmspec.reference.errors import BeyondLimits, InvalidInput, require
from prmspec.reference.semigroups import Semigroup
from prmspec.reference.tower import Tower


class BetweenLevels(Tower):
    """The subfield E of index h in F_t, for a power of two with 1 < h < r. Index r would give F_(t-1).

    >>> from prmspec.reference import field_of_order
    >>> E = BetweenLevels(field_of_order(256), level=2, index=4)
    >>> E.size, E.genus
    (960, 45)
    """

    def __init__(self, field: Field, level: int, index: int) -> None:
        super().__init__(field, level, index=index)
        self.require_basis_within_limits()
        self.index = index
        roots = elements_by_trace(field)[Element(field, 0)]
        # As integers, elements add by exclusive or. So the h least members of a group are a group.
        self.V = roots[:index]

    @classmethod
    def outline_over(cls, q: int, level: int = 2, index: int = 2) -> Outline:
        r = square_root(q)
        h = index
        require(r % 2 == 0, f"the fields between the levels are built in characteristic 2 alone, and q = {q}")
        require(level >= 2, f"a field between the levels needs a level of at least 2, and it is {level}")
        require(1 < h < r and r % h == 0, f"the index must be a power of two between 1 and r = {r}, and is {h}")
        F_t = Tower.outline_over(q, level)
        semigroup = Semigroup(F_t.semigroup.minima[::h] // h)  # m is a pole number of E just if hm is one of F_t
        return Outline(cls, F_t.names, F_t.size // h, semigroup, parameters=(("level", level), ("index", h)))

    @classmethod
    def outlines_for_planning(cls, q: int) -> Iterator[Outline]:
        with suppress(InvalidInput, BeyondLimits):
            r = square_root(q)
            indices = [r >> j for j in range(1, r.bit_length() - 1)]  # r/2, r/4, ..., 2
            if not indices:
                return
            for level in count(2):
                for index in indices:
                    yield cls.outline_over(q, level, index)

    def solutions(self) -> list[Vector]:
        """Of the h places of F_t above each place of E, the one with the least z_t."""
        return [P for P in super().solutions() if all(int(P[-1]) <= int(P[-1] + v) for v in self.V)]

    def monomials(self) -> list[Function]:
        """The z_2^(e_2) ... z_(t-1)^(e_(t-1)) w^e with e < r/h: a basis of E over F_q(x), by rising pole order."""
        z_t = self.coordinates[-1]
        w = prod((z_t + v for v in self.V), start=z_t.one())
        powers_of_w = [w**e for e in range(self.r // self.index)]
        without_z_t = super().monomials()[:: self.r]
        return [monomial * power for monomial in without_z_t for power in powers_of_w]
