"""Finite fields: sums, products and inverses are those of polynomials modulo the modulus."""

from collections.abc import Callable
from functools import partial

from prmspec.harness.checks import check
from prmspec.harness.expectations import expect, expect_equal, fail
from prmspec.harness.trial import Trial
from prmspec.interface import Field, Vector
from prmspec.schoolbook.fields import GF, gf
from prmspec.spec_tests.corpus.fields import (
    Request,
    any_three_elements,
    fields_in_turn,
    growing,
    halves,
    one_operand,
    small_fields,
    two_operands,
    wide_fields,
)
from prmspec.spec_tests.judging.shapes import field_sizes, read_vector

FIELDS = "Finite fields"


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


@check("field.multiply/in-turn", FIELDS, "fields used in turn do not share their arithmetic", fields_in_turn)
def test_fields_do_not_share_arithmetic(trial: Trial, *, fields: list[Field], a: Vector, b: Vector) -> None:
    for field in [*fields, fields[0]]:
        test_products(trial, field=field, a=a, b=b)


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
