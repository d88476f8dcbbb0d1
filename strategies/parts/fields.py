"""Any field that the limits allow, with any modulus."""

from functools import lru_cache

from hypothesis import strategies as st
from sympy import integer_nthroot, isprime, nextprime, prevprime

from prmspec.limits.scope import Scope
from prmspec.reference import Field
from prmspec.schoolbook.fields import GF, gf
from prmspec.strategies.algebra import fields
from prmspec.strategies.builders.fields import EXACT_IN_JSON, field_at_least, field_of, named_fields
from prmspec.strategies.choices import Choices, NoCase

_BYTE = 256
_MANY_MODULI_UP_TO = 2**12  # in a larger extension a modulus is slow to find, so only a few are used
_LARGEST_SMALL = 2**16  # where the limits allow no small field, the least that they do allow is used, up to this size


def with_any_modulus(choose: Choices, scope: Scope, p: int, e: int) -> GF:
    if "fields" in scope.limits:
        return choose.among([F for F in named_fields(scope) if (F.p, F.e) == (p, e)], key=True)
    if e == 1:
        return field_of(p, 1, choose.among([0, 0, 1, p - 1]))
    if p**e <= _MANY_MODULI_UP_TO:
        return field_of(p, e, choose.below(p**e, key=True))
    return field_of(p, e, choose.among([0, None], key=True))  # one of few terms, or one of many


@lru_cache(maxsize=4096)
def _prime_near(size: int) -> int:
    """In the same octave: the first one there if `size` is at its start, and else the last one up to `size`."""
    at_the_start = size - 2 ** (size.bit_length() - 1) <= 1
    return int(nextprime(size - 1) if at_the_start else prevprime(size + 1))


def _prime_power_near(choose: Choices, scope: Scope, size: int) -> tuple[int, int]:
    if "characteristics" in scope.limits:
        p = choose.among([p for p in scope.limits["characteristics"] if isprime(p)])
    else:
        most_degree = scope.most("max_field_degree", size.bit_length() * 5 // 8)  # that of a power of 3
        kind = choose.weighted({"prime": 7, "binary": 2, "odd extension": 1})
        if kind == "prime" or most_degree < 2:
            return _prime_near(size), 1
        degree = choose.size(2, min(most_degree, scope.size(8, 16, 33)))  # a modulus of high degree is slow to find
        p = 2 if kind == "binary" else _prime_near(max(int(integer_nthroot(size, degree)[0]), 3))
    return p, max((e for e in range(1, size.bit_length()) if p**e <= size and scope.takes_size(p, e)), default=1)


@lru_cache(maxsize=256)
def _fields_up_to_a_byte(scope: Scope, least: int, most: int) -> st.SearchStrategy[Field]:
    """Here each degree is as likely as any other, so extensions come more often than on a scale of bits."""
    return fields(
        min_size=least,
        max_size=min(most, _BYTE),
        max_degree=scope.limits.get("max_field_degree"),
        characteristics=scope.limits.get("characteristics"),
    )


def any_field(choose: Choices, scope: Scope, *, small: int, large: int = EXACT_IN_JSON - 1, least: int = 2) -> GF:
    """A field of at least `least` elements. The other two sizes give way to limits that allow only larger fields."""
    if "fields" in scope.limits:
        named = [F for F in named_fields(scope) if F.q >= least]
        return choose.among([F for F in named if F.q <= small] or named[:3] if scope.small else named, key=True)
    smallest = field_at_least(scope, least)
    if smallest is None or (scope.small and smallest.q > _LARGEST_SMALL):
        raise NoCase
    most = max(scope.highest("field_size", small=small, large=large), smallest.q)
    if smallest.q <= _BYTE and choose.below(3 if most < 2**32 else 6) == 0:
        drawn = choose.of(_fields_up_to_a_byte(scope, smallest.q, most), key=True)
        return gf({"p": drawn.p, "modulus": drawn.modulus})
    p, e = _prime_power_near(choose, scope, choose.size(smallest.q, most))
    if not (least <= p**e <= most and scope.takes_size(p, e)):
        p, e = smallest.p, smallest.e
    return with_any_modulus(choose, scope, p, e)


def any_field_for_tables(choose: Choices, scope: Scope, budget: int, *, small: int, least: int = 2) -> GF:
    """For methods that implementations do by tables. Now and then it is one that no table can hold."""
    past_tables = max(least, 2**22)
    if not scope.small and field_at_least(scope, past_tables) and choose.one_in(12):
        return any_field(choose, scope, small=small, least=past_tables)
    return any_field(choose, scope, small=small, large=2 * budget, least=least)
