"""The fields that a run may use."""

import random
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import count
from typing import Literal

from sympy import ZZ, isprime, nextprime, prevprime, primerange
from sympy.polys.galoistools import gf_irred_p_ben_or

from prmspec.harness.checks import Case, Climb
from prmspec.harness.limits import Scope
from prmspec.interface import Field, Limits
from prmspec.schoolbook.fields import GF, gf
from prmspec.spec_tests.corpus.support.lazy import st

# Characteristic 2 and odd extensions; and of one size, moduli that are Conway's, not Conway's, and not primitive.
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
# As (p, e): where 8, 16, 32 and 64 bits run out for an element, a sum or a product.
LARGE = [(251, 1), (2, 8), (257, 1), (65521, 1), (2, 16), (65537, 1), (15 * 2**27 + 1, 1), (2**31 - 1, 1)]
LARGE += [(2**32 - 5, 1), (2**32 + 15, 1), (65521, 2), (2, 33), (2**53 - 111, 1)]
EXACT_IN_JSON = 2**53  # a larger field goes only to an implementation that names it
MOST_BITS = 4096  # in an element of a named field

_PRIME_STEPS: tuple[int, ...] = (2, 3, 5, 11, 17, 37, 67, 131, 251, 257, 1031, 4099, 32771, 65521, 65537)
_PRIME_STEPS += (2**22 + 15, 2**24 + 43, 2**31 - 1, 2**32 - 5, 2**32 + 15, 10**15 + 37, 2**53 - 111)
_DEGREE_STEPS = (2, 3, 4, 5, 6, 7, 8, 9, 10, 16, 17, 22, 32, 33, 52)
_POWER_STEPS = (9, 25, 27, 49, 81, 125, 243, 289, 343, 729, 3**9, 251**2, 257**2, 251**3, 3**18, 65521**2, 3**33)

Kind = Literal["any", "prime", "binary", "ternary", "square"]


def _is_kind(p: int, e: int, kind: Kind) -> bool:
    return {"any": True, "prime": e == 1, "binary": p == 2, "ternary": p == 3, "square": e % 2 == 0}[kind]


def _is_irreducible(p: int, f: list[int]) -> bool:
    """Ben-Or's test is the quicker for odd p, since it stops at a small factor."""
    return GF(p, f).is_irreducible() if p == 2 else bool(gf_irred_p_ben_or(f[::-1], p, ZZ))


@lru_cache(maxsize=4096)
def field_of(p: int, e: int, start: int | None = None) -> GF:
    """With the first irreducible x^e + c(x) from c = `start` on. By default, one of many terms, or x for a prime."""
    if start is None:
        start = 0 if e == 1 else p**e * 5 // 7
    moduli = ([*(c // p**i % p for i in range(e)), 1] for c in count(start))
    return gf({"p": p, "modulus": next(f for f in moduli if _is_irreducible(p, f))})


def named_fields(scope: Scope) -> list[GF]:
    """Those of the limit `fields`, from small to large."""
    named = [gf(field) for field in scope.limits.get("fields", []) if scope.takes_field(field)]
    return sorted(dict.fromkeys(named), key=lambda F: F.q)


@cache
def _prime_powers(most: int) -> list[tuple[int, int]]:
    """Each (p, e), by rising p^e."""
    powers = [(p, e) for p in map(int, primerange(most + 1)) for e in range(1, most.bit_length()) if p**e <= most]
    return sorted(powers, key=lambda power: power[0] ** power[1])


def _sizes(scope: Scope, least: int, most: int) -> list[tuple[int, int]]:
    """Failing any in range, the smallest that the limits allow, so that GF(251) alone is tested too."""
    sizes = [(p, e) for p, e in _prime_powers(most) if p**e >= least and scope.takes_size(p, e)]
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


def with_any_modulus(scope: Scope, F: GF) -> "st.SearchStrategy[GF]":
    if "fields" in scope.limits:
        return st.just(F)
    return st.integers(0, F.q - 1).map(lambda start: field_of(F.p, F.e, start))


def any_field(scope: Scope, least: int = 2, most: int = 49) -> "st.SearchStrategy[GF]":
    """For a scope that has corner fields of these sizes."""
    if "fields" in scope.limits:
        return st.sampled_from(corner_fields(scope, least, most))
    sizes = st.sampled_from(_sizes(scope, least, most))
    return sizes.flatmap(lambda size: with_any_modulus(scope, field_of(*size)))


def large_fields(scope: Scope) -> list[GF]:
    if "fields" in scope.limits:
        return [F for F in named_fields(scope) if F.q > 49]
    limit = scope.most("max_field_size", EXACT_IN_JSON)
    sizes = [*LARGE, (int(prevprime(limit + 1)), 1)] if limit >= 2 else []
    sizes += [(p, 1) for p in scope.limits.get("characteristics", []) if 2**16 < p < EXACT_IN_JSON and isprime(p)]
    return [field_of(p, e, 0) for p, e in dict.fromkeys(sizes) if scope.takes_size(p, e)]


def field_at_least(scope: Scope, q: int, kind: Kind = "any") -> GF | None:
    """The smallest field of that kind with q or more elements that the limits allow."""
    if "fields" in scope.limits:
        return next((F for F in named_fields(scope) if F.q >= q and _is_kind(F.p, F.e, kind)), None)
    degrees = range(1, 2 * max(q, 2).bit_length() + 1)
    if "characteristics" in scope.limits:
        sizes = [(p, e) for p in scope.limits["characteristics"] if isprime(p) for e in degrees]
    else:
        sizes = [(p, e) for e in degrees for p in (2, 3, _least_prime_with(q, e))]
    usable = [
        (p, e) for p, e in sizes if q <= p**e <= EXACT_IN_JSON and _is_kind(p, e, kind) and scope.takes_size(p, e)
    ]
    return field_of(*min(usable, key=lambda size: size[0] ** size[1])) if usable else None


@lru_cache(maxsize=4096)
def _least_prime_with(q: int, e: int) -> int:
    """The least prime whose e-th power is at least q."""
    p = int(nextprime(q - 1 if e == 1 else max(int(min(q, EXACT_IN_JSON) ** (1 / e)) - 1, 1)))
    while p**e < min(q, EXACT_IN_JSON):
        p = int(nextprime(p))
    return p


def fields_at_least(scope: Scope, q: int, kinds: tuple[Kind, ...] = ("prime", "binary")) -> list[GF]:
    """One of each kind, since programs treat them apart; or else any one."""
    found = [field_at_least(scope, q, kind) for kind in kinds]
    return list(dict.fromkeys(filter(None, found if any(found) else [field_at_least(scope, q)])))


def some_field(scope: Scope, q: int, source: random.Random) -> GF | None:
    """One of any kind, with q or somewhat more elements."""
    kinds: list[Kind] = ["prime", "binary", "ternary", "square"]
    return field_at_least(scope, q + source.randrange(q), source.choice(kinds)) or field_at_least(scope, q)


def field_climbs(
    scope: Scope, cases_over: Callable[[GF], Iterable[Case]], top: int = EXACT_IN_JSON, ceiling: int = EXACT_IN_JSON
) -> Iterator[Climb]:
    """Up the primes, up the powers of the least characteristic, and up the other prime powers."""
    if "fields" in scope.limits:
        for F in named_fields(scope):  # a climb each: that one is slow says nothing of the next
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


def cost_of_product(F: GF) -> int:
    """Roughly how many machine products one product in this field costs the oracle."""
    if F.small:
        return 1
    words = 1 if F.dtype is not object and F.p < 2**30 else 12
    return words * (F.e if F.p == 2 else F.e**2)


def fault_in_limits(limits: Limits) -> str | None:
    """Why `fields` or `point_sets` name something that is no field or no code, or None."""
    for i, field in enumerate(limits.get("fields", [])):
        p, modulus = field["p"], field["modulus"]
        if (len(modulus) - 1) * (p - 1).bit_length() > MOST_BITS or len(modulus) > 1025:
            return f"fields[{i}] is past what prmspec takes: elements of {MOST_BITS:,} bits, and degree 1,024"
        if not isprime(p):
            return f"fields[{i}]: {p} is not prime"
        if len(modulus) < 2 or modulus[-1] != 1 or not all(0 <= c < p for c in modulus):
            return f"fields[{i}]: the modulus must be monic, low degree first, with coefficients from 0 to p - 1"
        if not gf(field).is_irreducible():
            return f"fields[{i}]: the modulus is reducible"
    if "point_sets" not in limits:
        return None
    if len(limits.get("fields", [])) != 1:
        return "point_sets needs `fields`, with exactly one field"
    q = gf(limits["fields"][0]).q
    for i, points in enumerate(limits["point_sets"]):
        if not points or len(set(points)) < len(points) or not all(0 <= x < q for x in points):
            return f"point_sets[{i}] must be one or more distinct elements of the field, from 0 to {q - 1}"
    return None
