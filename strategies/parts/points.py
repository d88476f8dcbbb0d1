"""Reed-Solomon codes: their length, their dimension and their points."""

import random
from collections.abc import Callable, Iterable
from functools import lru_cache

from prmspec.limits.scope import Scope
from prmspec.schoolbook.fields import GF
from prmspec.strategies.builders.reed_solomon import ReedSolomon, shortest_length
from prmspec.strategies.choices import Choices, NoCase, largest
from prmspec.strategies.parts.vectors import awkward_elements

_LONGEST = 2**17


def _filled_up(F: GF, start: Iterable[int], n: int, source: random.Random) -> list[int]:
    """The first n distinct elements of `start`, and random ones after them if it has fewer."""
    points = dict.fromkeys(start)
    if len(points) < n and F.q <= 4 * n:
        points |= dict.fromkeys(source.sample(range(F.q), F.q))
    while len(points) < n:
        points[source.randrange(F.q)] = None
    return list(points)[:n]


def _powers(choose: Choices, F: GF, n: int) -> list[int]:
    """Those of one element, as in a cyclic code. If n divides q - 1, they may be the n-th roots of unity."""
    source = choose.source()
    in_a_subgroup = (F.q - 1) % n == 0 and choose.one_in(2)
    best: list[int] = []
    for _ in range(8):  # an element of too low an order repeats itself
        element = F.power(source.randrange(1, F.q), (F.q - 1) // n if in_a_subgroup else 1)
        best = max(best, list(dict.fromkeys(F.powers(element, n).tolist())), key=len)
        if len(best) >= min(n, F.q - 1):
            break
    return best[::-1] if choose.one_in(2) else best


def any_points(choose: Choices, F: GF, n: int) -> tuple[int, ...]:
    """n distinct elements. They shrink towards 0, 1, 2, ..."""
    kinds = {"in order": 2, "from one": 1, "reversed": 1, "powers": 4, "scattered": 3, "with zero": 1, "awkward": 1}
    kind = choose.weighted(kinds)
    start: Iterable[int] = []
    if kind in ("in order", "reversed"):
        start = range(n) if kind == "in order" else reversed(range(n))
    elif kind == "from one":
        start = range(1, min(n + 1, F.q))
    elif kind == "powers":
        start = _powers(choose, F, n)
    elif kind == "awkward":
        start = awkward_elements(choose, F, min(n, 64))
    source = choose.source()
    points = _filled_up(F, start, n, source)
    if kind == "with zero" and 0 not in points:
        points[choose.among([0, n - 1, n // 2])] = 0

    # A small change in the middle, which a cache or a test for a special form may overlook.
    change = choose.weighted({"none": 4, "swap": 1, "replace": 1}, key=True)
    middle = n // 2
    if change == "swap":
        points[middle : middle + 2] = points[middle : middle + 2][::-1]
    elif change == "replace" and n < F.q:
        points[middle] = _filled_up(F, points, n + 1, source)[-1]
    return tuple(points)


@lru_cache(maxsize=64)
def named_point_sets(scope: Scope) -> list[tuple[int, ...]]:
    """Those of the limit `point_sets` that the other limits leave a code on, from short to long."""
    named = [tuple(points) for points in scope.limits.get("point_sets", [])]
    return sorted(
        (p for p in named if len(p) == scope.most("max_length", len(p)) and scope.dimensions(len(p))), key=len
    )


def any_length(choose: Choices, scope: Scope, F: GF, fits: Callable[[int], bool], small: int) -> int:
    shortest = shortest_length(scope)
    longest = min(F.q, scope.highest("length", small=small if shortest <= small else shortest + 4, large=_LONGEST))
    n = choose.size(shortest, longest, fits)
    if n == F.q > shortest and choose.one_in(2):
        n -= 1  # the full length of a cyclic code
    return n


def any_dimension(choose: Choices, allowed: range, fits: Callable[[int], bool]) -> int:
    """Its distance from either end of the range is on a scale of bits, so that high rates are as common as low."""
    if not allowed:
        raise NoCase
    if choose.one_in(2):
        k = allowed[-1] - choose.size(0, len(allowed) - 1, key=True)
        if fits(k):
            return k
    return choose.size(allowed[0], largest(allowed[0], allowed[-1], fits), key=True)


def any_reed_solomon(
    choose: Choices, scope: Scope, F: GF, fits: Callable[[int, int], bool], small_length: int, rate: float = 1
) -> ReedSolomon:
    """A code for which fits(n, k) holds, unless the limits allow none. If they allow it, k is at most rate * n + 1."""
    points = None
    if "point_sets" in scope.limits:
        named = named_point_sets(scope)
        if scope.small:
            lengths = sorted({len(points) for points in named})
            longest = max([n for n in lengths if n <= small_length] or lengths[:3], default=0)
            named = [points for points in named if len(points) <= longest]
        points = choose.among(named, key=True)
        n = len(points)
    else:
        n = any_length(choose, scope, F, lambda n: fits(n, max(scope.dimensions(n).start, 1)), small_length)
    allowed = scope.dimensions(n)
    low_enough = allowed[: max(int(rate * n) + 2 - allowed.start, 1)]
    k = any_dimension(choose, low_enough, lambda k: fits(n, k))
    return ReedSolomon(F, points or any_points(choose, F, n), k)
