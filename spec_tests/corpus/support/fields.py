"""The fields that a run may use."""

import random
from collections.abc import Callable, Iterable, Iterator

from sympy import isprime, nextprime, prevprime

from prmspec.harness.checks import Climb
from prmspec.interface import Field
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF, gf
from prmspec.strategies.builders.fields import EXACT_IN_JSON, Kind, field_at_least, field_of, named_fields, prime_powers

# The corner fields, as (p, modulus): small prime fields, and extensions in even and odd characteristic. Some sizes
# have two moduli, to catch a program that assumes the standard (Conway) one, or that x generates the field's units.
CORNERS = [
    (2, [0, 1]),
    (3, [0, 1]),
    (2, [1, 1, 1]),
    (5, [3, 1]),
    (7, [0, 1]),
    (2, [1, 1, 0, 1]),
    (2, [1, 0, 1, 1]),
    (3, [2, 2, 1]),
    (3, [1, 0, 1]),
    (11, [1, 1]),
    (13, [0, 1]),
    (2, [1, 1, 0, 0, 1]),
    (2, [1, 1, 1, 1, 1]),
    (5, [2, 0, 1]),
    (3, [2, 2, 0, 1]),
    (31, [0, 1]),
    (7, [1, 0, 1]),
]
BYTES: Field = {"p": 2, "modulus": [1, 0, 1, 1, 1, 0, 0, 0, 1]}  # the GF(256) of most libraries
# Fields GF(p^e), as (p, e), near the sizes at which an element, a sum or a product outgrows 8, 16, 32 or 64 bits.
LARGE = [(251, 1), (2, 8), (257, 1), (65521, 1), (2, 16), (65537, 1), (15 * 2**27 + 1, 1), (2**31 - 1, 1)]
LARGE += [(2**32 - 5, 1), (2**32 + 15, 1), (65521, 2), (2, 33), (2**53 - 111, 1)]

_PRIME_STEPS: tuple[int, ...] = (2, 3, 5, 11, 17, 37, 67, 131, 251, 257, 1031, 4099, 32771, 65521, 65537)
_PRIME_STEPS += (2**22 + 15, 2**24 + 43, 2**31 - 1, 2**32 - 5, 2**32 + 15, 10**15 + 37, 2**53 - 111)
_DEGREE_STEPS = (2, 3, 4, 5, 6, 7, 8, 9, 10, 16, 17, 22, 32, 33, 52)
_POWER_STEPS = (9, 25, 27, 49, 81, 125, 243, 289, 343, 729, 3**9, 251**2, 257**2, 251**3, 3**18, 65521**2, 3**33)


def _sizes(scope: Scope, least: int, most: int) -> list[tuple[int, int]]:
    """Each allowed (p, e) with p^e in this range.

    If there is none, this gives the smallest larger one, so that a library for GF(251) alone is tested too.
    """
    sizes = [(p, e) for p, e in prime_powers(most) if p**e >= least and scope.takes_size(p, e)]
    smallest = None if sizes else field_at_least(scope, least)
    return [(smallest.p, smallest.e)] if smallest and smallest.q <= 2**16 else sizes


def corner_fields(scope: Scope, least: int = 2, most: int = 49) -> list[GF]:
    """The corner fields of these sizes, or else the first few that the limits allow."""
    if "fields" in scope.limits:
        named = [F for F in named_fields(scope) if F.q >= least]
        return [F for F in named if F.q <= most] or named[:3]
    corners = [gf({"p": p, "modulus": f}) for p, f in CORNERS if scope.takes_size(p, len(f) - 1)]
    in_range = [F for F in corners if least <= F.q <= most]
    return in_range or [field_of(p, e, 0) for p, e in _sizes(scope, least, most)[:3]]


def large_fields(scope: Scope) -> list[GF]:
    if "fields" in scope.limits:
        return [F for F in named_fields(scope) if F.q > 49]
    limit = scope.most("max_field_size", EXACT_IN_JSON)
    sizes = [*LARGE, (int(prevprime(limit + 1)), 1)] if limit >= 2 else []
    sizes += [(p, 1) for p in scope.limits.get("characteristics", []) if 2**16 < p < EXACT_IN_JSON and isprime(p)]
    return [field_of(p, e, 0) for p, e in dict.fromkeys(sizes) if scope.takes_size(p, e)]


def fields_at_least(scope: Scope, q: int, kinds: tuple[Kind, ...] = ("prime", "binary")) -> list[GF]:
    """The least field of each kind with q or more elements, since programs often have separate code for each kind.

    If the limits allow none of these kinds, it is the least field of any kind.
    """
    found = [field_at_least(scope, q, kind) for kind in kinds]
    return list(dict.fromkeys(filter(None, found if any(found) else [field_at_least(scope, q)])))


def some_field(scope: Scope, q: int, source: random.Random) -> GF | None:
    """A field of a random kind, with q or somewhat more elements."""
    kinds: list[Kind] = ["prime", "binary", "ternary", "square"]
    return field_at_least(scope, q + source.randrange(q), source.choice(kinds)) or field_at_least(scope, q)


def field_climbs(
    scope: Scope, cases_over: Callable[[GF], Iterable[Case]], top: int = EXACT_IN_JSON, ceiling: int = EXACT_IN_JSON
) -> Iterator[Climb]:
    """Three climbs: through the prime fields, the powers of the least allowed prime, and other prime powers.

    If the limits name fields, each of those gets a climb of one step instead.
    """
    if "fields" in scope.limits:
        for F in named_fields(scope):  # separate climbs, so that a slow field does not stop the next
            if F.q <= ceiling or ceiling == EXACT_IN_JSON:
                yield Climb("field_size", [F.q], lambda q, F=F: cases_over(F) if q == F.q else ())  # type: ignore[misc]
        return
    limit = scope.most("max_field_size", EXACT_IN_JSON)

    def over_prime(least: int) -> Iterable[Case]:
        p = int(nextprime(least - 1))
        p = int(prevprime(limit + 1)) if p > limit >= 2 else p
        return cases_over(field_of(p, 1)) if scope.takes_size(p, 1) else ()

    def over_size(least: int) -> Iterable[Case]:
        F = field_at_least(scope, least)
        return cases_over(F) if F and F.q <= ceiling else ()

    primes = sorted(p for p in scope.limits.get("characteristics", _PRIME_STEPS) if isprime(p) and p <= ceiling)
    yield Climb("characteristic", [p for p in primes if p <= top or p not in _PRIME_STEPS], over_prime, ceiling)
    if primes:
        p = primes[0]
        degrees = [e for e in range(1, 54) if p**e <= ceiling and scope.takes_size(p, e)]
        at_limit = degrees[-1:] if degrees and not scope.takes_size(p, degrees[-1] + 1) else []
        chosen = [e for e in degrees if e in _DEGREE_STEPS and p**e <= top] + at_limit
        yield Climb("extension_degree", chosen, lambda e: cases_over(field_of(p, e)), max(degrees, default=0))
    yield Climb("field_size", [q for q in _POWER_STEPS if q <= top], over_size, ceiling)
