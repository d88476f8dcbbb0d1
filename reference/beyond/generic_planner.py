"""The shortest code of a wanted distance with generic functions, over all the curves here."""

from dataclasses import dataclass, replace
from fractions import Fraction

from prmspec.reference.beyond.generic import Draw, Generic, counting_bound, least_draw
from prmspec.reference.beyond.planner import NO_EPS, PoleBoundPlan, goals, too_few_places
from prmspec.reference.beyond.pole_search import next_pole_number
from prmspec.reference.constructions import Concatenation
from prmspec.reference.errors import BeyondLimits, InvalidInput


@dataclass(frozen=True)
class GenericPlan(PoleBoundPlan):
    """A q-ary code. Until it has a `draw` nothing is proved, and `pole_bound` is only the least that could work."""

    draw: Draw | None = None

    def proved(self, seed: int = 0) -> "GenericPlan | None":
        """The plan with the least L that works on its curve, or None if that leaves too few places."""
        curve = self.curve()
        draw = least_draw(curve, self.n, self.d, seed)
        if draw is None:
            return None
        plan = replace(self, pole_bound=draw.pole_bound, draw=draw)
        return plan if plan.places <= curve.size else None

    def build(self) -> Generic | Concatenation:
        if self.draw is None:
            raise InvalidInput("only a proved plan can be built")
        outer = Generic(self.curve(), self.n, self.d, self.draw, self.places)
        return Concatenation(outer) if self.construction == 2 else outer


def expected_plans(
    q: int, n: int, d: int, distance: int = 1, construction: int | None = None, *, eps: Fraction = NO_EPS
) -> list[GenericPlan]:
    """What counting allows on each curve, shortest first. No rank is computed, so nothing is proved."""
    plans = []
    for goal in goals(q, n, d, distance, construction, eps):
        for curve in goal.curves():
            H = curve.semigroup
            plan = GenericPlan(goal, curve, next_pole_number(H, counting_bound(H, n, d)))
            if plan.places <= curve.size:
                plans.append(plan)
    if not plans:
        raise too_few_places(q, n, d)
    return sorted(plans, key=lambda plan: plan.length)


def shortest_proved(plans: list[GenericPlan], seed: int) -> GenericPlan:
    """Prove the expected plans in turn, until no later one could be shorter. Those past a limit are left out."""
    best = None
    limits = []
    for expected in plans:
        if best and expected.length >= best.length:
            break
        try:
            plan = expected.proved(seed)
        except BeyondLimits as limit:
            limits.append(limit)
            continue
        if plan and (best is None or plan.length < best.length):
            best = plan
    if best is None:
        raise limits[0] if limits else BeyondLimits("no generic functions were found that prove that distance")
    return best


def generic_plan(
    q: int, n: int, d: int, distance: int = 1, construction: int | None = None, *, eps: Fraction = NO_EPS, seed: int = 0
) -> GenericPlan:
    """The shortest code with this distance, and relative distance 1 - eps, that a rank proves.

    >>> plan = generic_plan(121, 10, 3, 500)
    >>> plan.family, plan.pole_bound, plan.length
    ('hermitian', 114, 842)
    """
    return shortest_proved(expected_plans(q, n, d, distance, construction, eps=eps), seed)
