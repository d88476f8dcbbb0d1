"""The shortest code of a wanted distance that Lemmas 6.1 and 6.3 prove, over all the curves here."""

from collections.abc import Iterator
from itertools import count
from math import comb, isqrt

from prmspec.reference.errors import BeyondLimits, require
from prmspec.reference.fields import prime_power
from prmspec.reference.plans import Family, Plan
from prmspec.reference.pole_search import small_pole_orders
from prmspec.reference.reed_muller import message_length
from prmspec.reference.semigroups import (
    MAX_PERIOD,
    Semigroup,
    hermitian_semigroup,
    line_semigroup,
    tower_semigroup,
)


def _curves(size: int, fewest: int) -> Iterator[tuple[Family, int | None, Semigroup, int]]:
    """The curves over GF(size) with at least `fewest` places, with their pole numbers and numbers of places."""
    r = isqrt(size)
    if size >= fewest:
        yield "line", None, line_semigroup(), size
    if r * r != size or r > MAX_PERIOD:
        return
    if r**3 >= fewest:
        yield "hermitian", None, hermitian_semigroup(r), r**3
    for t in count(3):  # level 2 has fewer places than the Hermitian curve, and fewer pole numbers
        if r ** (t - 1) > MAX_PERIOD:
            return
        if r**t * (r - 1) >= fewest:
            yield "tower", t, tower_semigroup(r, t), r**t * (r - 1)


def _first_fit(construction: int, q: int, n: int, d: int, distance: int) -> Plan | None:
    """The pole numbers of each curve include those of the next, so the first with enough places is best."""
    outer = -(-distance // (q - d)) if construction == 2 else distance
    for family, level, H, size in _curves(q**construction, outer + comb(n + d, d) - 1):
        a = small_pole_orders(H, n, d)
        if outer + d * max(a) <= size:
            return Plan(construction, q, d, family, level, tuple(a), outer + d * max(a))
    return None


def shortest_plan(q: int, n: int, d: int, distance: int, construction: int | None = None) -> Plan:
    """Choose the construction, curve, level, pole orders and number of places. Nothing is built.

    >>> shortest_plan(121, 10, 2, 845).family
    'hermitian'
    """
    prime_power(q)
    message_length(q, n, d)
    require(distance >= 1, f"the distance must be at least 1, and is {distance}")
    require(d >= 2, f"the paper's constructions need d >= 2, and d is {d}")
    require(construction in (None, 1, 2), f"the construction must be 1 or 2, and is {construction}")
    plans = [plan for c in (1, 2) if construction in (None, c) and (plan := _first_fit(c, q, n, d, distance))]
    if not plans:
        raise BeyondLimits(
            f"no curve here has enough places to prove distance {distance} for q = {q}, n = {n}, d = {d}"
        )
    return min(plans, key=lambda plan: plan.length)
