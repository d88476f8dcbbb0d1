"""Finite fields: sums, products and inverses are those of polynomials modulo the modulus."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby, product

from prmspec.harness.checks import Case, Climb, Corners, Drawn, Source, check
from prmspec.harness.expectations import expect, expect_equal, fail
from prmspec.harness.limits import Scope
from prmspec.harness.trial import Trial
from prmspec.interface import Field, Vector
from prmspec.schoolbook.fields import GF, gf
from prmspec.spec_tests.cases.fields import (
    any_field,
    corner_fields,
    cost_of_product,
    field_climbs,
    fields_at_least,
    large_fields,
    named_fields,
)
from prmspec.spec_tests.cases.lazy import st
from prmspec.spec_tests.cases.operands import edge_elements, in_montgomery_form, operand_pairs, standing_pairs
from prmspec.spec_tests.cases.steps import steps
from prmspec.spec_tests.judging.shapes import field_sizes, read_vector

FIELDS = "Finite fields"
Request = Callable[[GF, list[tuple[int, int]]], Case]


def two_operands(F: GF, pairs: list[tuple[int, int]]) -> Case:
    return {"field": F.json(), "a": [a for a, _ in pairs], "b": [b for _, b in pairs]}


def one_operand(F: GF, pairs: list[tuple[int, int]]) -> Case:
    return {"field": F.json(), "a": [a or 1 for a, _ in pairs]}


def carries(scope: Scope, request: Request, F: GF) -> Iterator[Case]:
    """One pair, and then the operands that find carries. A field that the limits name gets many more."""
    yield request(F, [(F.q - 1, F.q - 1)])
    named = "fields" in scope.limits
    count = 3000 * scope.size(1, 5, 25) if named else 150 * scope.size(1, 4, 16)
    affordable = count // (1 + cost_of_product(F) // 400)
    pairs = operand_pairs(F, affordable, scope.random(F.q)) if named else list(standing_pairs(F, affordable))
    if named and F.small:
        pairs += product(range(F.q), range(F.q))
    elif named and F.e == 1 and request is two_operands:
        pairs += in_montgomery_form(F.p, pairs)
    if request is one_operand:  # an inverse costs some hundred products
        others = dict.fromkeys(a for a, _ in pairs[::-1])
        firsts = [*edge_elements(F)[: None if named else 16], *others]
        pairs = [(a, a) for a in firsts[: 100 * named + max(count // max(F.q.bit_length() // 8, F.e, 3), 24)]]
    for start in range(0, len(pairs), 1000):
        yield request(F, pairs[start : start + 1000])


def small_fields(request: Request, scope: Scope) -> Iterator[Source]:
    """Whole tables, and then any few operands."""

    def few(F: GF) -> "st.SearchStrategy[Case]":
        element = st.integers(0, F.q - 1)
        return st.lists(st.tuples(element, element), min_size=1, max_size=20).map(partial(request, F))

    for F in named_fields(scope) or corner_fields(scope):
        firsts = range(min(F.q, 49))
        yield Corners([request(F, list(product(firsts, [0] if request is one_operand else firsts)))])
        if F.q > 49:
            yield Corners(carries(scope, request, F))
    if corner_fields(scope):
        yield Drawn(any_field(scope, 2, 256).flatmap(few), 25)


def wide_fields(request: Request, scope: Scope) -> Iterator[Source]:
    for F in large_fields(scope):
        yield Corners(carries(scope, request, F))


def growing(request: Request, scope: Scope) -> Iterator[Source]:
    def of_batch(size: int) -> Iterator[Case]:
        source = random.Random(size)
        for F in fields_at_least(scope, 11, ("any",)):
            if size * cost_of_product(F) * (F.q.bit_length() if request is one_operand else 1) <= 10**6:
                yield request(F, [(source.randrange(F.q), source.randrange(F.q)) for _ in range(size)])

    yield from field_climbs(scope, partial(carries, scope, request))
    yield Climb("batch", steps(scope, 4097 if request is one_operand else 65537, 65537, 65537), of_batch)


def halves(case: Case) -> Iterator[Case]:
    middle = len(case["a"]) // 2
    for part in (slice(middle), slice(middle, None)) if middle else ():
        yield case | {key: case[key][part] for key in case.keys() & {"a", "b"}}


def value_checks(method: str, results: str, request: Request) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Each operation is checked in small fields, in wide ones, and up each axis."""

    def attach(judge: Callable[..., None]) -> Callable[..., None]:
        small = f"{results} are those of polynomials modulo the modulus"
        wide = f"{results} are exact in fields of up to 2^53 elements"
        sizes = f"{results} are exact in ever larger fields and batches"
        check(f"{method}/values", FIELDS, small, partial(small_fields, request), simpler=halves)(judge)
        check(f"{method}/large", FIELDS, wide, partial(wide_fields, request), simpler=halves, optional=True)(judge)
        check(f"{method}/sizes", FIELDS, sizes, partial(growing, request), simpler=halves, may_decline=True)(judge)
        return judge

    return attach


def measured(trial: Trial, field: Field, batch: int) -> GF:
    F = gf(field)
    trial.measure(**field_sizes(F), batch=batch)
    trial.exhaustive_search_takes(F.q**2)
    return F


def expect_values(sign: str, a: Vector, b: Vector, expected: Vector, actual: Vector) -> None:
    expect_equal("the number of values", len(expected), len(actual))
    for x, y, right, given in zip(a, b, expected, actual, strict=True):
        if right != given:
            fail(f"{x} {sign} {y} is {right} in this field", expected, actual)


@value_checks("field.add", "sums", two_operands)
def test_sums(trial: Trial, *, field: Field, a: Vector, b: Vector) -> None:
    F = measured(trial, field, len(a))
    given = trial.ask(field=field, a=a, b=b)["values"]
    expect_values("+", a, b, F.add(a, b).tolist(), given)


@value_checks("field.multiply", "products", two_operands)
def test_products(trial: Trial, *, field: Field, a: Vector, b: Vector) -> None:
    F = measured(trial, field, len(a))
    given = trial.ask(field=field, a=a, b=b)["values"]
    expect_values("*", a, b, F.mul(a, b).tolist(), given)


@value_checks("field.inverse", "inverses", one_operand)
def test_inverses(trial: Trial, *, field: Field, a: Vector) -> None:
    F = measured(trial, field, len(a))
    given = read_vector("the values", F, trial.ask(field=field, a=a)["values"], len(a))
    if (F.mul(a, given) != 1).any():
        expect_values("/", [1] * len(a), a, F.inverses(a), given.tolist())


def fields_in_turn(scope: Scope) -> Iterator[Source]:
    """Those of one size together, then three small ones, then all."""
    fields = corner_fields(scope)
    same_size = [list(group) for _, group in groupby(fields, key=lambda F: F.q)]
    for turn in [*same_size, fields[1:4], fields[::-1]]:
        if len(turn) > 1:
            a = list(range(min(256, *(F.q for F in turn))))
            yield Corners([{"fields": [F.json() for F in turn], "a": a, "b": a}])


@check("field.multiply/in-turn", FIELDS, "fields used in turn do not share their arithmetic", fields_in_turn)
def test_fields_do_not_share_arithmetic(trial: Trial, *, fields: list[Field], a: Vector, b: Vector) -> None:
    for field in [*fields, fields[0]]:
        test_products(trial, field=field, a=a, b=b)


def any_three_elements(scope: Scope) -> Iterator[Source]:
    def cases(F: GF) -> "st.SearchStrategy[Case]":
        return st.fixed_dictionaries({"field": st.just(F.json()), **dict.fromkeys("abc", st.integers(0, F.q - 1))})

    if corner_fields(scope):
        yield Drawn(any_field(scope, 2, 256).flatmap(cases), 30)


@check(
    "field.multiply/laws",
    FIELDS,
    "the product is commutative, associative and distributive, with unit 1",
    any_three_elements,
)
def test_laws(trial: Trial, *, field: Field, a: int, b: int, c: int) -> None:
    F = measured(trial, field, 6)
    first = trial.ask(field=field, a=[a, b, a, b, a, a], b=[b, a, c, c, int(F.add(b, c)), 1])["values"]
    ab, ba, ac, bc, a_sum, a_one = read_vector("the values", F, first, 6).tolist()
    expect_equal("a * 1", a, a_one)
    expect_equal("b * a, which must be a * b,", ab, ba)
    expect_equal("a * (b + c), which must be a * b + a * c,", int(F.add(ab, ac)), a_sum)
    expect((ab == 0) == (0 in (a, b)), "a * b must be zero just when a factor is", "no zero divisors", ab)
    second = trial.ask(field=field, a=[ab, a], b=[c, bc])["values"]
    expect_equal("a * (b * c), which must be (a * b) * c,", *read_vector("the values", F, second, 2).tolist())
