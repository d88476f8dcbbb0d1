"""The shortest code of a wanted distance that Lemmas 6.1 and 6.3 prove, over all the curves here."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, comb
from typing import NamedTuple

from prmspec.reference.algebra.fields import field_of_order, prime_power
from prmspec.reference.beyond.pole_search import SEARCH_STEPS, small_pole_orders
from prmspec.reference.curves import Curve, Outline
from prmspec.reference.errors import BeyondLimits, require
from prmspec.reference.families import outlines_for_planning
from prmspec.reference.plans import Plan
from prmspec.reference.reed_muller import message_length

NO_EPS = Fraction(1)  # asks for no relative distance


class Goal(NamedTuple):
    """A wanted code, by one construction. On N places the length is block N, and the distance inner (N - dL)."""

    construction: int
    q: int
    n: int
    d: int
    distance: int
    eps: Fraction

    @property
    def block(self) -> int:
        return self.q if self.construction == 2 else 1

    @property
    def inner_distance(self) -> int:
        return self.q - self.d if self.construction == 2 else 1

    @property
    def surplus_per_place(self) -> Fraction:
        """How much more each place adds to the distance than relative distance 1 - eps asks of it."""
        return self.inner_distance - (1 - self.eps) * self.block

    def places(self, degree: int) -> int:
        """The fewest places that reach the goal, if dL is `degree`."""
        for_distance = degree + Fraction(self.distance, self.inner_distance)
        for_relative_distance = degree * self.inner_distance / self.surplus_per_place
        return ceil(max(for_distance, for_relative_distance))

    def curves(self) -> Iterator[Outline]:
        """The curves that could have enough places, by rising size."""
        fewest = self.places(comb(self.n + self.d, self.d) - 1)
        return (curve for curve in outlines_for_planning(self.q**self.construction) if curve.size >= fewest)


@dataclass(frozen=True)
class PoleBoundPlan:
    """A code that meets a goal on one curve, if its functions lie in L(pole_bound P)."""

    goal: Goal
    outline: Outline
    pole_bound: int

    @property
    def construction(self) -> int:
        return self.goal.construction

    @property
    def q(self) -> int:
        return self.goal.q

    @property
    def n(self) -> int:
        return self.goal.n

    @property
    def d(self) -> int:
        return self.goal.d

    @property
    def family(self) -> str:
        return self.outline.kind.family

    @property
    def level(self) -> int | None:
        return dict(self.outline.parameters).get("level")

    @property
    def places(self) -> int:
        return self.goal.places(self.d * self.pole_bound)

    @property
    def length(self) -> int:
        return self.places * self.goal.block

    @property
    def distance(self) -> int:
        return (self.places - self.d * self.pole_bound) * self.goal.inner_distance

    def curve(self) -> Curve:
        return self.outline.build(field_of_order(self.q**self.construction))

    def curve_is_within_limits(self) -> bool:
        try:
            self.curve().require_basis_within_limits()
        except BeyondLimits:
            return False
        return True


def goals(q: int, n: int, d: int, distance: int, construction: int | None, eps: Fraction) -> list[Goal]:
    """The goal for each construction that is allowed, and that could reach it."""
    prime_power(q)
    message_length(q, n, d)
    require(distance >= 1, f"the distance must be at least 1, and is {distance}")
    require(0 < eps <= 1, f"eps must be above 0 and at most 1, and is {eps}")
    require(construction in (None, 1, 2), f"the construction must be 1 or 2, and is {construction}")
    require(construction != 2 or d >= 2, f"Construction II needs d >= 2, and d is {d}")
    possible = [Goal(number, q, n, d, distance, eps) for number in ([1, 2] if d >= 2 else [1])]
    return [goal for goal in possible if construction in (None, goal.construction) and goal.surplus_per_place > 0]


def too_few_places(q: int, n: int, d: int) -> BeyondLimits:
    return BeyondLimits(f"no curve here has enough places to prove that distance for q = {q}, n = {n}, d = {d}")


def _first_fit(goal: Goal, steps: int) -> Plan | None:
    """A larger curve has fewer pole numbers, so the first with enough places is best."""
    for curve in goal.curves():
        a = small_pole_orders(curve.semigroup, goal.n, goal.d, steps)
        places = goal.places(goal.d * max(a))
        if places <= curve.size:
            level = dict(curve.parameters).get("level")
            return Plan(goal.construction, goal.q, goal.d, curve.kind.family, level, tuple(a), places)
    return None


def shortest_plan(
    q: int,
    n: int,
    d: int,
    distance: int = 1,
    construction: int | None = None,
    *,
    eps: Fraction = NO_EPS,
    steps: int = SEARCH_STEPS,
) -> Plan:
    """The shortest code with this distance, and relative distance 1 - eps. Nothing is built.

    It chooses the construction, the curve, the level, the number of places and, within `steps`, the pole orders.

    >>> shortest_plan(121, 10, 2, 845, steps=10**5).family
    'hermitian'
    """
    require(d != 1, "the paper's constructions need d >= 2, and d is 1")
    fits = [_first_fit(goal, steps) for goal in goals(q, n, d, distance, construction, eps)]
    plans = [plan for plan in fits if plan]
    if not plans:
        raise too_few_places(q, n, d)
    return min(plans, key=lambda plan: plan.length)
