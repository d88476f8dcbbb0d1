"""The parameters that Lemmas 6.1 and 6.3 prove for a code, before anything is built."""

from typing import NamedTuple

from prmspec.reference.algebra.fields import field_of_order
from prmspec.reference.constructions import Construction, ConstructionI, ConstructionII
from prmspec.reference.curves import Outline
from prmspec.reference.errors import require
from prmspec.reference.families import make_curve, make_outline

__all__ = ["Plan", "make_curve"]


class Plan(NamedTuple):
    """A q-ary code. In Construction II the curve is over GF(q^2)."""

    construction: int  # 1 for I, and 2 for II
    q: int
    d: int
    family: str
    level: int | None
    pole_orders: tuple[int, ...]
    places: int  # how many: the N of Lemma 6.1, or the L of Lemma 6.3

    @property
    def outline(self) -> Outline:
        return make_outline(self.family, self.q**self.construction, self.level)

    @property
    def length(self) -> int:
        block_length = self.q if self.construction == 2 else 1
        return self.places * block_length

    @property
    def distance(self) -> int:
        outer_distance = self.places - self.d * max(self.pole_orders)  # Lemma 6.1
        block_distance = self.q - self.d if self.construction == 2 else 1  # Lemma 6.3
        return outer_distance * block_distance

    def build(self) -> Construction:
        require(self.construction in (1, 2), f"the construction must be 1 or 2, and is {self.construction}")
        n = len(self.pole_orders)
        if self.construction == 2:
            curve = make_curve(self.family, field_of_order(self.q**2), self.level)
            return ConstructionII(curve, n, self.d, self.pole_orders, self.places)
        curve = make_curve(self.family, field_of_order(self.q), self.level)
        return ConstructionI(curve, n, self.d, self.pole_orders, self.places)
