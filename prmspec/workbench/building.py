"""`prmspec code build`: from the flags to a code."""

from math import comb
from pathlib import Path
from typing import Any

from prmspec import reference
from prmspec.reference import ConstructionI, ConstructionII, Plan
from prmspec.reference.algebra.fields import prime_power, square_root
from prmspec.reference.beyond.explicit import Explicit
from prmspec.reference.beyond.generic_planner import expected_plans, shortest_proved
from prmspec.reference.constructions import Concatenation, Substitution, number_of_places
from prmspec.reference.corollaries import tower_level
from prmspec.reference.curves import MAX_ENTRIES, MAX_PLACES, Outline
from prmspec.reference.errors import require, within
from prmspec.reference.families import make_curve
from prmspec.reference.reed_muller import message_length
from prmspec.storage.files import UserError
from prmspec.workbench.planning import wanted
from prmspec.workbench.progress import busy, say
from prmspec.workbench.saved_code import require_saveable, save_code

Flags = dict[str, Any]


def _allow_only(given: Flags, way: str, *allowed: str) -> None:
    if extra := sorted(given.keys() - {way, *allowed}):
        raise UserError(f"--{extra[0].replace('_', '-')} does not go with --{way}")


def _require_size(q: int, n: int, d: int, construction: int, places: int, curve: Outline) -> None:
    """Refuse a code that could not be built or saved, before any search for its functions."""
    length = places * q ** (construction - 1)
    within(message_length(q, n, d) * length, MAX_ENTRIES, "the size of the generator matrix")
    require_saveable(q, n, construction, places, len(curve.names))


def _as_construction(construction: int, outer: Substitution) -> Substitution | Concatenation:
    return Concatenation(outer) if construction == 2 else outer


def _on_chosen_curve(given: Flags) -> Substitution | Concatenation:
    q, n, d = given["q"], given["n"], given["d"]
    construction = given.get("construction", 1)
    prime_power(q)
    message_length(q, n, d)
    curve = make_curve(given["family"], reference.field_of_order(q**construction), given.get("level"))
    places = number_of_places(curve, given.get("places"))
    require(construction == 1 or d >= 2, f"Construction II needs d >= 2, and d is {d}")
    require(comb(n + d, d) <= places, f"Lemma 6.1 needs N > dL, and N = {places} is below even the dimension")
    _require_size(q, n, d, construction, places, curve.outline)
    if "explicit" in given:
        return _as_construction(construction, Explicit(curve, n, d, places))
    if "generic" in given:
        return _as_construction(construction, reference.generic_code(curve, n, d, given.get("seed", 0), places))
    if "pole_orders" not in given:
        cause = f"Lemma 6.1 needs N > dL, and N = {places} is too few for the paper's pole orders"
        require(d * d * reference.sidon_bound(n, d) < places, f"{cause}; try --generic or --explicit")
    kind = ConstructionII if construction == 2 else ConstructionI
    return kind(curve, n, d, given.get("pole_orders"), places)


def _shortest_generic(given: Flags) -> Substitution | Concatenation:
    q, n, d = given["q"], given["n"], given["d"]
    distance, eps = wanted(given.get("distance"), given.get("eps"))
    plans = expected_plans(q, n, d, distance, given.get("construction"), eps=eps)
    _require_size(q, n, d, plans[0].construction, plans[0].places, plans[0].outline)
    return shortest_proved(plans, given.get("seed", 0)).build()


def _shortest_explicit(given: Flags) -> Substitution | Concatenation:
    q, n, d = given["q"], given["n"], given["d"]
    distance, eps = wanted(given.get("distance"), given.get("eps"))
    plan = reference.explicit_plan(q, n, d, distance, given.get("construction"), eps=eps)
    _require_size(q, n, d, plan.construction, plan.places, plan.outline)
    return plan.build()


def _planned(given: Flags) -> Plan:
    q, n, d = given["q"], given["n"], given["d"]
    distance, eps = wanted(given.get("distance"), given.get("eps"))
    within(message_length(q, n, d) ** 2, MAX_ENTRIES, "the least size of the generator matrix")
    return reference.shortest_plan(q, n, d, distance, given.get("construction"), eps=eps)


def _papers_recipe(given: Flags) -> Plan:
    q, n, d = given["q"], given["n"], given["d"]
    is_square = prime_power(q)[1] % 2 == 0
    construction = given.get("construction", 1 if is_square else 2)
    message_length(q, n, d)
    r = q if construction == 2 else square_root(q)
    within(r ** tower_level(r, n, d) * (r - 1), MAX_PLACES, "the number of places")
    return (reference.corollary_6_4 if construction == 2 else reference.corollary_6_2)(q, n, d, given["eps"])


def _chosen_code(given: Flags) -> Substitution | Concatenation:
    if "example" in given:
        _allow_only(given, "example")
        return reference.example_1() if given["example"] == 1 else reference.example_2()
    if "explicit" in given:
        _allow_only(given, "explicit", *(given.keys() - {"pole_orders", "planner", "generic"}))
    if "generic" in given:
        _allow_only(given, "generic", *(given.keys() - {"pole_orders", "planner"}))
    elif "seed" in given:
        raise UserError("--seed goes only with --generic")
    if "pole_orders" in given:
        given.setdefault("n", len(given["pole_orders"]))
    if missing := [name for name in "qnd" if name not in given]:
        raise UserError(f"give --example, or else --q, --n and --d; --{missing[0]} is missing")
    always = ["q", "n", "d", "construction", "explicit", "generic", "seed"]
    if "family" in given:
        _allow_only(given, "family", *always, "level", "pole_orders", "places")
        return _on_chosen_curve(given)
    if not given.keys() & {"eps", "distance"}:
        raise UserError("give one of --eps, --distance and --family")
    _allow_only(given, "eps" if "eps" in given else "distance", *always, "planner", "distance")
    if "explicit" in given:
        return _shortest_explicit(given)
    if "generic" in given:
        return _shortest_generic(given)
    plan = _planned(given) if given.keys() & {"planner", "distance"} else _papers_recipe(given)
    _require_size(plan.q, given["n"], plan.d, plan.construction, plan.places, plan.outline)
    return plan.build()


def build(output: Path, **flags: Any) -> None:
    given = {name: value for name, value in flags.items() if value is not None and value is not False}
    with busy("building the code"):
        code = _chosen_code(given)
        save_code(code, output)
    say(f"Built a [{code.length}, {code.dimension}, >= {code.distance}] code over GF({code.field.q}).")
