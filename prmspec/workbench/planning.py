"""`prmspec code plan`: the planner's code, the paper's, the generic and the explicit one, side by side."""

from fractions import Fraction
from math import comb

from prmspec import reference
from prmspec.reference import BeyondLimits, Plan
from prmspec.reference.algebra.fields import prime_power
from prmspec.reference.beyond.combinations import rank_work
from prmspec.reference.beyond.generic_planner import GenericPlan, expected_plans, shortest_proved
from prmspec.reference.beyond.planner import NO_EPS, PoleBoundPlan
from prmspec.reference.corollaries import first_recipe, second_recipe
from prmspec.reference.errors import within
from prmspec.reference.examples import POLE_ORDERS
from prmspec.reports.terminal import console, table
from prmspec.storage.files import UserError
from prmspec.workbench.progress import busy, say

# A plan proves the generic code if that takes a few seconds.
_QUICK_RANK_WORK = 2 * 10**9
_QUICK_TOWER_RANK = 128
_QUICK_LOGARITHMS = 2**36  # past this, the paper's recipe alone would hold the table up


def wanted(distance: int | None, eps: Fraction | None) -> tuple[int, Fraction]:
    """The two goals, of which one that is not given asks for nothing."""
    if distance is None and eps is None:
        raise UserError("give --distance or --eps")
    return 1 if distance is None else distance, NO_EPS if eps is None else eps


def _column(plan: Plan | PoleBoundPlan, n: int, pole_orders: str, status: str) -> dict[str, str]:
    dimension = comb(n + plan.d, plan.d)
    size = plan.outline.size
    parameters = "".join(f", {name} {value}" for name, value in plan.outline.parameters)
    inner_distance = plan.q - plan.d if plan.construction == 2 else 1
    proved = plan.distance > 0
    return {
        "construction": "I" * plan.construction,
        "curve": f"{plan.family}{parameters}, over GF({plan.q**plan.construction})",
        "pole orders": pole_orders,
        "places": f"{plan.places:,} of {size:,}",
        "length": f"{plan.length:,}",
        "dimension": f"{dimension:,}" if proved else "not proved",
        "distance": f"{plan.distance:,}" if proved else "not proved",
        "rate": f"{dimension / plan.length:.4g}" if proved else "",
        "relative distance": f"{plan.distance / plan.length:.4f}" if proved else "",
        "distance on all places": f"{plan.distance + (size - plan.places) * inner_distance:,}" if proved else "",
        "status": status if proved else "not proved",
    }


def _sidon_column(plan: Plan) -> dict[str, str]:
    orders = plan.pole_orders
    shown = orders if len(orders) <= 12 else [*orders[:6], "...", orders[-1]]
    return _column(plan, len(orders), ", ".join(map(str, shown)), "proved: Sidon")


def _is_quick(plan: GenericPlan) -> bool:
    if plan.level and plan.outline.semigroup.period > _QUICK_TOWER_RANK:
        return False
    field_degree = prime_power(plan.q)[1] * plan.construction
    return rank_work(comb(plan.n + plan.d, plan.d), plan.d * plan.pole_bound, field_degree) <= _QUICK_RANK_WORK


def _generic_column(plans: list[GenericPlan], seed: int) -> dict[str, str]:
    """The shortest plan that is quick to prove, unless one that is not promises a shorter code."""
    quick: list[GenericPlan] = []
    slow: list[GenericPlan] = []
    for expected in plans:
        (quick if _is_quick(expected) and expected.curve_is_within_limits() else slow).append(expected)
    choices = slow[:1]
    try:
        choices.insert(0, shortest_proved([p for p in quick if not slow or p.length <= slow[0].length], seed))
    except BeyondLimits:
        if not slow:
            raise
    plan = min(choices, key=lambda choice: choice.length)
    status = "proved: rank" if plan.draw else "only expected, by counting"
    return _column(plan, plan.n, f"up to {plan.pole_bound}", status)


def _sidon_columns(
    q: int, n: int, d: int, distance: int, eps: Fraction, construction: int | None, planner_needed: bool
) -> dict[str, dict[str, str]]:
    """The planner's code, the paper's recipe and the paper's example, as far as each exists."""
    columns = {}
    recipe = 2 if prime_power(q)[1] % 2 else construction or 1
    try:
        with busy("searching for pole orders"):
            chosen = reference.shortest_plan(q, n, d, distance, construction, eps=eps)
        columns["Planner"] = _sidon_column(chosen)
        recipe = max(recipe, chosen.construction)
    except BeyondLimits as limit:
        if planner_needed:
            raise
        say(f"The planner finds no code: {limit}.")
    try:
        with busy("following the paper's recipe"):
            columns[f"Corollary 6.{2 * recipe}, repaired"] = _sidon_column(_paper_plan(recipe, q, n, d))
    except BeyondLimits as limit:
        say(f"The paper's recipe is not shown: {limit}.")
    if (q, n, d) in [(121, 10, 2), (11, 10, 2)]:
        example = Plan(1 if q == 121 else 2, q, d, "hermitian", None, POLE_ORDERS, 1331)
        columns[f"Example {example.construction}"] = _sidon_column(example)
    return columns


def plan(
    q: int, n: int, d: int, distance: int | None, eps: Fraction | None, construction: int | None, seed: int
) -> None:
    distance, eps = wanted(distance, eps)
    beyond_the_paper: dict[str, dict[str, str]] = {}
    limits: dict[str, BeyondLimits] = {}
    try:
        with busy("trying generic functions"):
            beyond_the_paper["Generic"] = _generic_column(
                expected_plans(q, n, d, distance, construction, eps=eps), seed
            )
    except BeyondLimits as limit:
        limits["generic"] = limit
    try:
        with busy("choosing a curve for explicit functions"):
            explicit = reference.explicit_plan(q, n, d, distance, construction, eps=eps)
        beyond_the_paper["Explicit"] = _column(explicit, n, f"up to {explicit.pole_bound}", "proved: interpolation")
    except BeyondLimits as limit:
        limits["explicit"] = limit

    if d > 1:
        columns = _sidon_columns(q, n, d, distance, eps, construction, planner_needed=not beyond_the_paper)
    elif beyond_the_paper:
        say("The paper's constructions are not shown: they need d >= 2.")
        columns = {}
    else:
        raise limits["generic"]
    columns |= beyond_the_paper
    for kind, cause in limits.items():
        say(f"No {kind} code is shown: {cause}.")

    rows = table("", *columns)
    for label in next(iter(columns.values())):
        rows.add_row(label, *(column[label] for column in columns.values()))
    console().print(rows)


def _paper_plan(construction: int, q: int, n: int, d: int) -> Plan:
    within(n * reference.sidon_bound(n, d), _QUICK_LOGARITHMS, "the work for its Sidon sequence, n M,")
    return second_recipe(q, n, d) if construction == 2 else first_recipe(q, n, d)
