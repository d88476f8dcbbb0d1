"""Radii: those that the paper's decoders guarantee, and those that a decoder may have to decline."""

from collections.abc import Callable
from math import comb
from typing import Literal, NamedTuple

from prmspec.limits.scope import Scope
from prmspec.strategies.choices import Choices, NoCase, largest

RadiusKind = Literal["any", "unique", "past half", "several", "last"]
_LONGEST_LIST = 300  # the expected number of codewords within a radius that nothing guarantees
_LONGEST_BEYOND = 64  # the length of a code that gets such a radius


class Radii(NamedTuple):
    """What matters of a code for the choice of a radius."""

    alphabet: int
    length: int
    dimension: int
    distance: int
    guaranteed: Callable[[int], int]  # the largest radius that a multiplicity guarantees, or -1
    cost: Callable[[int], int]  # of decoding at a multiplicity
    johnson: int  # the last radius that any multiplicity could guarantee
    symbols: int = 1  # in each list of the request


def _beyond(choose: Choices, scope: Scope, code: Radii) -> int | None:
    """A radius that no multiplicity guarantees. A decoder must decline it, or else give the whole list."""
    if scope.small or code.symbols > 1 or scope.limits.get("unique_only") or "max_multiplicity" in scope.limits:
        return None

    def has_a_short_list(radius: int) -> bool:
        sphere = comb(code.length, radius) * (code.alphabet - 1) ** radius
        return bool(sphere <= _LONGEST_LIST * code.alphabet ** (code.length - code.dimension))

    first = max(code.johnson + 1, scope.least("min_radius", 0))
    if not (first < code.length <= _LONGEST_BEYOND and has_a_short_list(first)):
        return None
    last = first
    while last + 1 < code.length and has_a_short_list(last + 1):
        last += 1
    return choose.size(first, last)


def any_radius(choose: Choices, scope: Scope, code: Radii, budget: int, kind: RadiusKind, small: int = 2) -> int:
    """In a small case, one that a multiplicity of at most `small` guarantees."""
    if kind == "any" and choose.one_in(4) and (radius := _beyond(choose, scope, code)) is not None:
        return radius
    half = (code.distance - 1) // 2
    most = scope.highest("multiplicity", small=small, large=33)
    affordable = largest(1, most, lambda multiplicity: code.cost(multiplicity) <= budget)
    least = scope.least("min_radius", 0)
    top = code.guaranteed(affordable if kind != "any" or choose.one_in(2) else choose.size(1, affordable))
    if kind == "unique" or scope.limits.get("unique_only"):
        top = min(top, half)
    lowest = {
        "any": 0,
        "unique": 0,
        "past half": half + 1,
        "several": max(half + 1, (code.length + 1) // 2),
        "last": code.johnson,
    }
    least = max(least, lowest[kind])
    if least > top:
        raise NoCase
    wanted = choose.weighted({"least": 1, "any": 2, "half": 1, "top": 6}, key=True)
    if wanted == "least":
        return least
    if wanted == "any":
        return choose.size(least, top)
    return top if wanted == "top" else max(least, min(half + choose.below(2), top))
