"""Reed-Solomon codes and radii inside the limits of a run."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from prmspec.limits.scope import Scope
from prmspec.schoolbook.fields import GF
from prmspec.schoolbook.radii import OnePoint, guaranteed_radius, last_radius_below_johnson, multiplicity_needed
from prmspec.spec_tests.corpus.support.fields import fields_at_least
from prmspec.strategies.builders.fields import Kind, cost_of_product, named_fields
from prmspec.strategies.builders.reed_solomon import ReedSolomon, shortest_length
from prmspec.strategies.builders.words import Received, messages

Radii = Callable[[int, int], range]  # gives the radii to try for a length and a dimension
_AFFORDABLE = 3 * 10**6  # the most multiplications of machine integers to spend on one generator matrix


def johnson(n: int, k: int) -> int:
    return last_radius_below_johnson(OnePoint(n, k - 1))


@cache
def radius_at(n: int, k: int, multiplicity: int, symbols: int = 1) -> int:
    """The largest radius that the Guruswami-Sudan decoder guarantees at this multiplicity, in any field."""
    return guaranteed_radius(OnePoint(n, k - 1), multiplicity, symbols)


def within_half(n: int, k: int) -> range:
    return range((n - k) // 2 + 1)


def past_half(n: int, k: int) -> range:
    return range((n - k) // 2 + 1, radius_at(n, k, 2) + 1)


def allowed_radii(scope: Scope, n: int, k: int, radii: Sequence[int]) -> list[int]:
    code = OnePoint(n, k - 1)
    return [radius for radius in radii if scope.takes_radius(radius, n - k + 1, multiplicity_needed(code, radius))]


def thinned(values: Sequence[int], most: int) -> list[int]:
    """At most `most` of the values, evenly spread, including the first and the last."""
    if len(values) <= most:
        return list(values)
    return [values[i * (len(values) - 1) // (most - 1)] for i in range(most)]


def lengths(scope: Scope, F: GF, most: int) -> list[int]:
    """The allowed lengths up to `most`, rising. If the limits allow only longer codes, the first few of those."""
    if "point_sets" in scope.limits:
        named = sorted({len(points) for points in scope.limits["point_sets"]})
        possible = [n for n in named if n == scope.most("max_length", n) and scope.dimensions(n)]
        return thinned([n for n in possible if n <= most] or possible[:3], 12)
    shortest = shortest_length(scope)
    longest = scope.most("max_length", min(F.q, most if shortest <= most else shortest + 4))
    return [n for n in range(shortest, longest + 1) if scope.dimensions(n)]


def dimensions(scope: Scope, F: GF, n: int) -> range:
    """The dimensions that the limits allow and the oracle can afford. The least allowed one is always included."""
    allowed = scope.dimensions(n)
    return allowed[: max(_AFFORDABLE * scope.size(1, 3, 10) // (n * cost_of_product(F)), 1)]


def nearest(allowed: range, wanted: int) -> int:
    return max(allowed[0], min(wanted, allowed[-1]))


def point_sets(scope: Scope, n: int) -> list[tuple[int, ...]]:
    return [tuple(points) for points in scope.limits.get("point_sets", []) if len(points) == n]


def standard(scope: Scope, F: GF, n: int, k: int) -> ReedSolomon:
    """The code on the points 0, ..., n - 1, or on a point set of the limits.

    For odd k the points are reversed, so that the point zero comes first in some codes and last in others.
    """
    sets = point_sets(scope, n) or [tuple(range(n)), tuple(range(n))[::-1]]
    return ReedSolomon(F, sets[k % len(sets)], k)


def scattered(scope: Scope, F: GF, n: int, k: int) -> ReedSolomon:
    """A code on random points in a random order, with 0 and the field's last element among them."""
    if point_sets(scope, n):
        return standard(scope, F, n, k)
    source = random.Random(n)
    points = dict.fromkeys([F.q - 1, 0][:n])
    if F.q <= 4 * n:
        points |= dict.fromkeys(source.sample(range(1, F.q - 1), n - len(points)))
    while len(points) < n:
        points[source.randrange(F.q)] = None
    return ReedSolomon(F, tuple(source.sample(list(points), n)), k)


def cyclic(scope: Scope, F: GF, n: int, k: int) -> list[ReedSolomon]:
    """A code whose points are the first powers of one element, or no code if the limits do not allow that."""
    n = min(n, F.q - 1)
    if "point_sets" in scope.limits or not scope.dimensions(n):
        return []
    orbits = (F.powers(g, min(F.q - 1, 256)).tolist() for g in range(1, F.q))
    points = next(orbit for orbit in orbits if len(set(orbit)) == len(orbit))
    return [ReedSolomon(F, tuple(points[:n]), nearest(scope.dimensions(n), k))] if n <= len(points) else []


def fitted(scope: Scope, F: GF, n: int, k: int) -> ReedSolomon | None:
    """The shortest allowed code of length at least n, with the allowed dimension nearest to k; or None."""
    k = max(k, scope.least("min_dimension", 1))
    n = max(n, shortest_length(scope), k + scope.least("min_redundancy", 0))
    if "point_sets" in scope.limits:
        n = min((len(points) for points in scope.limits["point_sets"] if len(points) >= n), default=0)
    if not (0 < n <= scope.most("max_length", F.q) and scope.dimensions(n)):
        return None
    return scattered(scope, F, n, nearest(dimensions(scope, F, n), k))


def codes_from(scope: Scope, n: int, k: int, kinds: tuple[Kind, ...] = ("prime", "binary")) -> Iterator[ReedSolomon]:
    """The code that `fitted` gives, over the least field of each kind that is large enough."""
    for F in fields_at_least(scope, max(n, shortest_length(scope)), kinds):
        if code := fitted(scope, F, n, k):
            yield code


def shapes(scope: Scope, F: GF, radii: Radii) -> list[tuple[int, int, int]]:
    """Each small (length, dimension, radius) whose radius `radii` gives and the limits allow, in rising order."""
    return [
        (n, k, radius)
        for n in lengths(scope, F, scope.size(16, 27, 49))
        for k in thinned(dimensions(scope, F, n), 49 if n <= 49 else 16)
        for radius in allowed_radii(scope, n, k, thinned(radii(n, k), 49))
    ]


def longest(scope: Scope, F: GF, radii: Radii, k: int) -> Iterator[tuple[ReedSolomon, int]]:
    """The longest small code of about dimension k for which `radii` gives an allowed radius, with the largest one."""
    for n in reversed(lengths(scope, F, scope.size(16, 27, 49))):
        dimension = nearest(dimensions(scope, F, n), k)
        if k <= n and (allowed := allowed_radii(scope, n, dimension, radii(n, dimension))):
            yield standard(scope, F, n, dimension), allowed[-1]
            return


def with_declared_dimension(scope: Scope, dimension_steps: list[int]) -> list[int]:
    """The steps of a climb in dimension, made to end at the limit `max_dimension` if that is at most 4,097."""
    declared = scope.limits.get("max_dimension")
    if declared is None or declared > 4097:
        return dimension_steps
    return [*(k for k in dimension_steps if k < declared), declared]


def own_codes(scope: Scope, F: GF) -> list[ReedSolomon]:
    """Typical codes for a library that serves this field: short, medium and full lengths, at low to high rates."""
    if "point_sets" in scope.limits:
        chosen = lengths(scope, F, 2**17)
    else:
        full = min(F.q, scope.most("max_length", scope.size(257, 513, 1025) if cost_of_product(F) < 100 else 33))
        chosen = [n for n in sorted({7, 16, 33, 64, full - 1, full, *lengths(scope, F, 1)[:1]}) if n <= full]
    codes = []
    for n in chosen:
        if not scope.dimensions(n):
            continue
        redundancies = (
            [3 if n % 2 else 2, 8 if n % 2 else n // 2]
            if n < chosen[-1]
            else [0, 1, 2, 4, 7, 16, 32, n // 2, n - 2, n - 1]
        )
        for k in sorted({nearest(dimensions(scope, F, n), n - redundancy) for redundancy in redundancies}):
            on_powers = cyclic(scope, F, n, k) if n == chosen[-1] - 1 else []
            named = [ReedSolomon(F, points, k) for points in point_sets(scope, n)[:4]]
            codes += named or on_powers or [scattered(scope, F, n, k)]
    return codes


def on_all_that_is_named(scope: Scope) -> Iterator[ReedSolomon]:
    """One code of high rate for each field and each point set that the limits name, so that none goes untried."""
    redundancy = max(4, 2 * scope.least("min_radius", 0))
    for F in named_fields(scope):
        short = [standard(scope, F, n, 0).points for n in lengths(scope, F, 8)[-1:]]
        for points in scope.limits.get("point_sets", short):
            n = len(points)
            if scope.dimensions(n):
                yield ReedSolomon(F, tuple(points), nearest(dimensions(scope, F, n), n - redundancy))


def listing_radius(scope: Scope, code: ReedSolomon, multiplicity: int = 1) -> int:
    """The largest radius of that multiplicity, or half the distance for a unique decoder."""
    multiplicity = scope.most("max_multiplicity", multiplicity)
    return code.half if scope.limits.get("unique_only") else radius_at(code.n, code.k, multiplicity)


def look_alikes(code: ReedSolomon) -> list[ReedSolomon]:
    """The code, a copy with two points swapped, and one with a point replaced.

    A cache, or a test for points of a special form, might take the copies for the original.
    """
    points, middle = list(code.points), code.n // 2
    swapped = [*points[:middle], *points[middle : middle + 2][::-1], *points[middle + 2 :]]
    unused = [a for a in range(min(code.F.q, code.n + 1)) if a not in points][:1]
    replaced = [[*points[:middle], a, *points[middle + 1 :]] for a in unused]
    return [code._replace(points=tuple(each)) for each in (points, swapped, *replaced)]


def on_a_subgroup(scope: Scope, n: int, k: int) -> list[ReedSolomon]:
    """On the n-th roots of unity, for a power n of 2, in their natural order: the domain of an FFT."""
    for F in fields_at_least(scope, 257, ("prime",)):
        if (F.q - 1) % n == 0 and fitted(scope, F, n, k):
            domains = (F.powers(F.power(a, (F.q - 1) // n), n).tolist() for a in range(2, F.q))
            return [ReedSolomon(F, tuple(next(points for points in domains if len(set(points)) == n)), k)]
    return []


def of_too_high_a_degree(code: ReedSolomon, source: random.Random) -> Received:
    """The values of a polynomial of degree k, which is one too high for the code.

    A decoder takes it for a codeword if its root finder goes one term too far, or if it skips a syndrome.
    """
    longer = code._replace(k=code.k + 1).code
    [message] = messages(code.F, code.k + 1, 1, source)
    return Received(longer.encode([message])[0].tolist(), [message[:-1]])
