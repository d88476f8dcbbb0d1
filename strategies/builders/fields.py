"""Fields of a given size, within the limits."""

from functools import cache, lru_cache
from itertools import count
from typing import Literal

from sympy import isprime, nextprime, primerange

from prmspec.limits.scope import Scope
from prmspec.schoolbook.fields import GF, gf

EXACT_IN_JSON = 2**53  # a larger field goes only to an implementation that names it

Kind = Literal["any", "prime", "binary", "ternary", "square"]


def _is_kind(p: int, e: int, kind: Kind) -> bool:
    return {"any": True, "prime": e == 1, "binary": p == 2, "ternary": p == 3, "square": e % 2 == 0}[kind]


@lru_cache(maxsize=4096)
def field_of(p: int, e: int, start: int | None = None) -> GF:
    """GF(p^e), with the first irreducible modulus x^e + c(x) that a search finds.

    The search begins at the c whose coefficients are the digits of `start` in base p. By default an extension gets a
    modulus with many terms, and a prime field gets x.
    """
    if start is None:
        start = 0 if e == 1 else p**e * 5 // 7
    tried = min(p, 32)  # try only so many constant terms in a row, since all may give reducible moduli
    numbers = (start + i // tried * p + i % tried for i in count())
    moduli = ([*(c // p**i % p for i in range(e)), 1] for c in numbers)
    return gf({"p": p, "modulus": next(f for f in moduli if GF(p, f).is_irreducible())})


@lru_cache(maxsize=64)
def named_fields(scope: Scope) -> list[GF]:
    """The fields that the limit `fields` lists and the other limits allow, from small to large."""
    named = [gf(field) for field in scope.limits.get("fields", []) if scope.takes_field(field)]
    return sorted(dict.fromkeys(named), key=lambda F: F.q)


@cache
def prime_powers(most: int) -> list[tuple[int, int]]:
    """Each (p, e) with p prime and p^e at most `most`, by rising p^e."""
    powers = [(p, e) for p in map(int, primerange(most + 1)) for e in range(1, most.bit_length()) if p**e <= most]
    return sorted(powers, key=lambda power: power[0] ** power[1])


@lru_cache(maxsize=4096)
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


def cost_of_product(F: GF) -> int:
    """Roughly how many machine products one product in this field costs the oracle."""
    if F.small:
        return 1
    words = 1 if F.dtype is not object and F.p < 2**30 else 12
    return words * (F.e if F.p == 2 else F.e**2)
