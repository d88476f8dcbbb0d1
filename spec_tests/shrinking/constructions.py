"""Simpler cases for both constructions, and for their encoders and decoders."""

from collections.abc import Iterator, Sequence

from prmspec.interface import Matrix
from prmspec.limits.scope import Case, Scope
from prmspec.limits.sizes import plain_sizes
from prmspec.schoolbook.curves import model
from prmspec.spec_tests.shrinking.steps import Table, fewer, in_fewer_terms, plainer, smaller, smaller_curves
from prmspec.spec_tests.shrinking.words import no_harder_radius, smaller_radius


def _messages(case: Case) -> Matrix:
    return list(case.get("planted", case).get("messages", []))


def _with_messages(case: Case, messages: Matrix) -> Case:
    if "planted" in case:
        return case | {"planted": case["planted"] | {"messages": messages}}
    return case | {"messages": messages} if "messages" in case else dict(case)


def _with_recipe(case: Case, changes: Case, variables: Sequence[int]) -> Iterator[Case]:
    """The case on another code in these of its variables, if that code exists."""
    old = case["recipe"]
    recipe = old | changes
    X, d, orders = model(recipe["curve"]), recipe["d"], recipe["pole_orders"]
    q = X.r if recipe["construction"] == 2 else X.F.q
    has_alphabet = d < q and (recipe["construction"] == 1 or X.F.e % 2 == 0)
    if not (has_alphabet and d * max(orders) < X.size and all(map(X.is_pole_number, orders))):
        return
    if not X.is_pole_number(case.get("pole_order", 0)) or case.get("factor", 0) >= X.F.q:
        return

    def fitted(message: list[int]) -> list[int]:
        return [c % q for c in in_fewer_terms(message, old["n"], variables, d)]

    simpler = _with_messages(case, list(map(fitted, _messages(case)))) | {"recipe": recipe}
    if "shift" in case:
        simpler |= {"shift": fitted(case["shift"]), "scale": case["scale"] % q or 1}
    if "radius" in case:
        length, radius = plain_sizes(recipe)["length"], {"radius": case["radius"]}
        simpler["radius"] = no_harder_radius(old | radius, recipe | radius, plain_sizes(old)["length"] - length)
        errors = case["planted"]["errors"] - (case["radius"] - simpler["radius"])
        simpler["planted"] = simpler["planted"] | {"errors": min(max(errors, 0), length)}
        if not 0 <= simpler["radius"] < length:
            return
    yield simpler


def smaller_recipe(case: Case, scope: Scope) -> Iterator[Case]:
    recipe = case["recipe"]
    n, d = recipe["n"], recipe["d"]
    if "pole_orders" not in recipe:  # what fits the curve for some n and d fits it for fewer
        yield from (case | {"recipe": recipe | {"n": lower}} for lower in smaller(n, 1))
        yield from (case | {"recipe": recipe | {"d": lower}} for lower in smaller(d, 2))
        return
    X, orders = model(recipe["curve"]), recipe["pole_orders"]
    for kept in fewer(n):
        yield from _with_recipe(case, {"n": len(kept), "pole_orders": [orders[i] for i in kept]}, kept)
    for lower in smaller(d, 2):
        yield from _with_recipe(case, {"d": lower}, range(n))
    for Y in [*smaller_curves(X, scope), X]:
        for other in ([Y.x_order * (d + 1) ** i for i in range(min(n, 4))], sorted(orders), orders):
            is_simpler = Y is not X or (max(other), other) < (max(orders), orders)
            if len(other) == n and is_simpler:
                yield from _with_recipe(case, {"curve": Y.json(), "pole_orders": other}, range(n))


def plainer_messages(case: Case, scope: Scope) -> Iterator[Case]:
    messages = _messages(case)
    yield from (_with_messages(case, [messages[i] for i in kept]) for kept in fewer(len(messages)))
    for i, message in enumerate(messages[:3]):
        yield from (_with_messages(case, [*messages[:i], plain, *messages[i + 1 :]]) for plain in plainer(message))


def fewer_errors(case: Case, scope: Scope) -> Iterator[Case]:
    planted = case["planted"]
    yield from (case | {"planted": planted | {"errors": errors}} for errors in smaller(planted["errors"], 0))
    if planted["pattern"] != "first":
        yield case | {"planted": planted | {"pattern": "first", "hits": 1}}
    if planted["seed"]:
        yield case | {"planted": planted | {"seed": 0}}
    if case.get("factor"):
        yield {key: value for key, value in case.items() if key not in ("factor", "pole_order")}


SIMPLIFIERS: Table = [
    ("recipe planted", fewer_errors),
    ("recipe radius", smaller_radius),
    ("recipe", smaller_recipe),
    ("recipe", plainer_messages),
]
