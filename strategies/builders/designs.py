"""The codes of both constructions, by their parameters."""

import random
from math import comb
from typing import NamedTuple

from prmspec.limits.scope import Case, Scope
from prmspec.reference.beyond.channel import Pattern
from prmspec.schoolbook.curves import Model
from prmspec.schoolbook.radii import concatenated_radius, guaranteed_radius, one_point
from prmspec.strategies.builders.fields import field_of
from prmspec.strategies.builders.sidon import sidon_orders
from prmspec.strategies.builders.words import Resemblance, messages

_MOST_ROWS = 200  # a case costs too much if the decoder's interpolation needs a matrix with more rows


class Design(NamedTuple):
    """A code of Lemma 6.1 or 6.3, by its parameters."""

    construction: int
    X: Model
    d: int
    pole_orders: tuple[int, ...]

    @property
    def n(self) -> int:
        return len(self.pole_orders)

    @property
    def q(self) -> int:
        return self.X.r if self.construction == 2 else self.X.F.q

    @property
    def degree(self) -> int:
        return self.d * max(self.pole_orders)

    @property
    def dimension(self) -> int:
        return comb(self.n + self.d, self.d)

    @property
    def length(self) -> int:
        return self.X.size * (self.q if self.construction == 2 else 1)

    @property
    def distance(self) -> int:
        return (self.X.size - self.degree) * (self.q - self.d if self.construction == 2 else 1)

    def recipe(self) -> Case:
        shape = {"construction": self.construction, "curve": self.X.json(), "n": self.n, "d": self.d}
        return shape | {"pole_orders": list(self.pole_orders)}

    def radius_at(self, scope: Scope, multiplicity: int) -> int:
        """The largest radius that the paper's decoder guarantees at this multiplicity, and the limits allow; or -1."""
        outer = one_point(self.X, self.X.size, self.degree)
        multiplicity = scope.most("max_multiplicity", multiplicity)
        most_degree = _MOST_ROWS // self.X.x_order - 1
        if self.construction == 2:
            radius = concatenated_radius(outer, self.q, self.d, multiplicity, most_degree)
        else:
            radius = guaranteed_radius(outer, multiplicity, 1, most_degree)
        return min(radius, (self.distance - 1) // 2) if scope.limits.get("unique_only") else radius

    def planted(
        self,
        errors: int,
        count: int = 1,
        pattern: Pattern = "random",
        zero: bool = False,
        hits: int = 0,
        resemblance: Resemblance = "unrelated",
    ) -> Case:
        """Instructions for making a received word, once the implementation has said what its code's points are.

        `hits` is the number of errors in each damaged block. See `judging.received.Planted`.
        """
        alphabet = field_of(self.X.F.p, self.X.F.e // self.construction)  # only its size matters here
        source = random.Random(f"{errors} {pattern} {hits}")
        chosen = [[0] * self.dimension] * zero + messages(alphabet, self.dimension, count, source, resemblance)
        past_unique = (self.q - self.d + 1) // 2  # one error more than can be corrected in a block
        errors = min(errors, self.length)
        return {
            "messages": chosen[:count],
            "errors": errors,
            "pattern": pattern,
            "seed": errors,
            "hits": hits or past_unique,
        }

    def case(self, radius: int, planted: Case) -> Case:
        return {"recipe": self.recipe(), "planted": planted, "radius": radius}


def takes(scope: Scope, design: Design, share: int = 1) -> bool:
    """Whether the code exists and is within the limits, with dL below 1/share of the places."""
    X = design.X
    if (design.construction == 2 and X.F.e % 2) or design.d >= design.q or share * design.degree >= X.size:
        return False
    sizes = {"max_n": design.n, "max_d": design.d, "max_length": design.length}
    small = all(scope.most(limit, size) == size for limit, size in sizes.items())
    return small and scope.takes_curve(X) and design.construction in scope.limits.get("constructions", [1, 2])


def greedy_designs(
    scope: Scope, construction: int, X: Model, shapes: list[tuple[int, int]], share: int = 1
) -> list[Design]:
    """A code for each (n, d) that fits. Its pole orders are the greedy Sidon sequence, in falling order."""
    designs = [Design(construction, X, d, sidon_orders(X.is_pole_number, d, [0] * n)[::-1]) for n, d in shapes]
    return [design for design in designs if takes(scope, design, share)]
