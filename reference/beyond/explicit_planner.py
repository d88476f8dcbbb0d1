"""The shortest code of a wanted distance with explicit functions, over all the curves here."""

from fractions import Fraction

from prmspec.reference.beyond.between_levels import BetweenLevels
from prmspec.reference.beyond.explicit import Explicit, explicit_pole_bound
from prmspec.reference.beyond.planner import NO_EPS, PoleBoundPlan, goals, too_few_places
from prmspec.reference.constructions import Concatenation
from prmspec.reference.curves import Curve
from prmspec.reference.families import FAMILIES


class ExplicitPlan(PoleBoundPlan):
    """A q-ary code whose parameters are proved before it is built."""

    def build(self) -> Explicit | Concatenation:
        outer = Explicit(self.curve(), self.n, self.d, self.places)
        return Concatenation(outer) if self.construction == 2 else outer


def explicit_plans(
    q: int, n: int, d: int, distance: int = 1, construction: int | None = None, *, eps: Fraction = NO_EPS
) -> list[ExplicitPlan]:
    """The shortest plan in each family of curves and each construction, shortest first. Nothing is built."""
    families: list[type[Curve]] = [*FAMILIES.values(), BetweenLevels]
    plans = []
    for goal in goals(q, n, d, distance, construction, eps):
        for family in families:
            for curve in family.outlines_for_planning(q**goal.construction):
                plan = ExplicitPlan(goal, curve, explicit_pole_bound(curve.semigroup, n, d))
                if plan.places <= curve.size:
                    plans.append(plan)
                    break  # the larger curves of a family have fewer pole numbers
    if not plans:
        raise too_few_places(q, n, d)
    return sorted(plans, key=lambda plan: plan.length)


def explicit_plan(
    q: int, n: int, d: int, distance: int = 1, construction: int | None = None, *, eps: Fraction = NO_EPS
) -> ExplicitPlan:
    """The shortest explicit code with this distance, and relative distance 1 - eps. `build()` gives the code.

    A curve that is past the reference's limits is chosen only if every curve with enough places is.

    >>> plan = explicit_plan(256, 9, 2, eps=Fraction(1, 4))
    >>> plan.family, plan.outline.parameters, plan.length, plan.distance
    ('tower', (('level', 2), ('index', 4)), 792, 594)
    """
    plans = explicit_plans(q, n, d, distance, construction, eps=eps)
    return next((plan for plan in plans if plan.curve_is_within_limits()), plans[0])
