"""Cases for field arithmetic, Sidon sequences and multiplication friendly pairs."""

from math import comb, isqrt

from prmspec.interface import Vector
from prmspec.limits.scope import Case, Scope
from prmspec.schoolbook.fields import GF
from prmspec.schoolbook.sidon import size_bound
from prmspec.strategies.algebra import elements
from prmspec.strategies.builders.fields import EXACT_IN_JSON, cost_of_product
from prmspec.strategies.choices import Choices, NoCase
from prmspec.strategies.parts.fields import any_field, any_field_for_tables, with_any_modulus
from prmspec.strategies.parts.sidon import (
    any_sidon_parameters,
    any_sidon_sequence,
    has_small_sequence,
    room_for_terms,
    with_a_collision,
)
from prmspec.strategies.parts.vectors import any_vector, awkward_elements
from prmspec.strategies.parts.work import any_budget, cost_of_products

_WHOLE_TABLE_UP_TO = 32


def _operands(choose: Choices, scope: Scope, F: GF, cost_of_one: int) -> Vector:
    budget = any_budget(choose, scope, may_be_dear=False)
    most = scope.highest("batch", small=20, large=2**17)
    least = 1 if scope.small else choose.among([1, 8, 16, 16])  # a fault seldom shows on every operand
    batch = choose.size(least, most, lambda batch: batch * cost_of_one <= budget // 2)
    return awkward_elements(choose, F, batch) if choose.one_in(2) else any_vector(choose, F, batch)


def field_pairs(choose: Choices, scope: Scope) -> Case:
    """Operands that are unrelated, equal, or such that their sum or their product is 0, 1 or -1."""
    F = any_field(choose, scope, small=256)
    if F.q <= _WHOLE_TABLE_UP_TO and not scope.small and choose.one_in(2):
        return {"field": F.json(), "a": sorted([*range(F.q)] * F.q), "b": [*range(F.q)] * F.q}
    a = _operands(choose, scope, F, 4 + cost_of_product(F) // 4)
    relation = choose.weighted({"none": 3, "awkward": 3, "equal": 1, "sum": 1, "product": 1})
    wanted = choose.among([0, 1, F.p - 1])
    if relation == "sum":
        b = F.sub(wanted, a).tolist()
    elif relation == "product":
        b = F.mul(wanted or 1, F.inverses([x or 1 for x in a])).tolist()
    elif relation == "equal":
        b = a
    else:
        b = (awkward_elements if relation == "awkward" else any_vector)(choose, F, len(a))
    return {"field": F.json(), "a": a, "b": b}


def field_units(choose: Choices, scope: Scope) -> Case:
    F = any_field(choose, scope, small=256)
    a = _operands(choose, scope, F, 6 + cost_of_product(F) * 2)
    return {"field": F.json(), "a": [x or 1 for x in a]}


def fields_in_turn(choose: Choices, scope: Scope) -> Case:
    """Some of them are of one size, and differ in their modulus alone."""
    first = any_field(choose, scope, small=49)
    fields = [first, with_any_modulus(choose, scope, first.p, first.e), any_field(choose, scope, small=49)]
    least = min(fields, key=lambda F: F.q)
    a = _operands(choose, scope, least, 4)
    return {"fields": [F.json() for F in fields], "a": a, "b": any_vector(choose, least, len(a))}


def field_triples(choose: Choices, scope: Scope) -> Case:
    F = any_field(choose, scope, small=256)
    return {"field": F.json(), **{name: choose.of(elements(F)) for name in "abc"}}


def _sidon_sequence(choose: Choices, scope: Scope, small_n: int) -> tuple[Vector, int]:
    budget = any_budget(choose, scope, may_be_dear=False)

    def fits(n: int, d: int) -> bool:
        return has_small_sequence(n, d) and comb(n + d, d) * (1 + d // 16) <= budget

    n, d = any_sidon_parameters(choose, scope, fits, small=(small_n, 4))
    return any_sidon_sequence(choose, scope, n, d), d


def sidon_tests(choose: Choices, scope: Scope) -> Case:
    """Sidon sequences, and others in which two sums are equal, or nearly so, or equal only with one term too many."""
    sequence, d = _sidon_sequence(choose, scope, small_n=6)
    kind = choose.weighted({"Sidon": 2, "collision": 4, "one term too many": 1, "nearly": 0 if scope.small else 2})
    if kind == "Sidon":
        return {"sequence": sequence, "d": d}
    spoilt = with_a_collision(choose, sequence, d + (kind == "one term too many"))
    if kind == "nearly":  # equal in arithmetic that wraps round or rounds
        difference = 2 ** choose.among([0, 8, 16, 31, 32, 32, 48])
        spoilt = [a + difference * (a != before) for a, before in zip(spoilt, sequence, strict=True)]
    return {"sequence": spoilt, "d": d}


def sidon_shifts(choose: Choices, scope: Scope) -> Case:
    sequence, d = _sidon_sequence(choose, scope, small_n=5)
    most_m = 2**40 if scope.small else 2 * room_for_terms(d)
    m = choose.among([max(sequence) + 1, choose.size(max(sequence) + 1, most_m)], key=True)
    return {"sequence": sequence, "d": d, "m": m}


def sidon_constructions(choose: Choices, scope: Scope) -> Case:
    budget = any_budget(choose, scope)

    def fits(n: int, d: int) -> bool:
        if scope.small:
            return bool(max(n, 2) ** (d + 1) <= 2 * 10**4)
        if d > 52 or size_bound(n, d) >= EXACT_IN_JSON:
            return False
        return comb(n + d, d) // 2 + isqrt(size_bound(n, d)) * d // 4 + 10 * n * d <= budget

    n, d = any_sidon_parameters(choose, scope, fits, small=(18, 5))
    return {"n": n, "d": d}


def pairs(choose: Choices, scope: Scope) -> Case:
    """The parameters (d, k, m) of Lemma 5.2, which asks for d(k - 1) < m <= q."""
    budget = any_budget(choose, scope)
    F = any_field_for_tables(choose, scope, budget, small=49)
    most_m = min(F.q, scope.highest("length", small=49, large=2**17))
    most_d = scope.highest("d", small=5, large=1024)
    most_k = scope.highest("k", small=5 if F.q <= 49 else 3, large=257)
    if most_d < 2:
        raise NoCase

    def fits(d: int, k: int, m: int = 0) -> bool:
        m = max(m, d * (k - 1) + 1)
        products = comb(k + d - 1, d)
        modulus = 30 * k * k + cost_of_products(F, k**3 * F.q.bit_length() * 10)
        return m <= most_m and modulus + 20 * (products + d) + m * k + cost_of_products(F, products * m * k) <= budget

    if choose.one_in(2):
        d = choose.size(2, most_d, lambda d: fits(d, 2), key=True)
        k = choose.size(1, most_k, lambda k: fits(d, k), key=True)
    else:
        k = choose.size(1, most_k, lambda k: fits(2, k), key=True)
        d = choose.size(2, most_d, lambda d: fits(d, k), key=True)
    least_m = d * (k - 1) + 1
    m = choose.among([least_m, *[choose.size(least_m, most_m, lambda m: fits(d, k, m))] * 3], key=True)
    return {"field": F.json(), "d": d, "k": k, "m": m}
