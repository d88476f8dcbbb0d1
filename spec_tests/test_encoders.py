"""Section 2: a word holds the values of its polynomial at the points."""

from prmspec.harness.checks import check
from prmspec.harness.expectations import expect_equal
from prmspec.harness.trial import Trial
from prmspec.interface import Field, Matrix, Vector
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.spec_tests.corpus.encoders import (
    growing_reed_muller,
    growing_reed_solomon,
    small_reed_muller,
    small_reed_solomon,
    wide_reed_solomon,
)
from prmspec.spec_tests.judging.shapes import field_sizes


@check("rs.encode/values", "Section 2", "a Reed-Solomon word holds the values of the polynomial", small_reed_solomon)
@check(
    "rs.encode/large",
    "Section 2",
    "the word is exact in fields of up to 2^53 elements",
    wide_reed_solomon,
    optional=True,
)
@check("rs.encode/sizes", "Section 2", "the word is right as each size grows", growing_reed_solomon, may_decline=True)
def test_reed_solomon_word(trial: Trial, *, field: Field, points: Vector, message: Vector) -> None:
    F = gf(field)
    trial.measure(**field_sizes(F), length=len(points), dimension=len(message))
    trial.exhaustive_search_takes(F.q**2)
    given = trial.ask(field=field, points=points, message=message)["word"]
    expect_equal("the word", F.product(message, F.powers(points, len(message))).tolist(), given)


@check(
    "rm.encode/values",
    "Section 2",
    "a punctured Reed-Muller word holds the values of the polynomial",
    small_reed_muller,
)
@check("rm.encode/sizes", "Section 2", "the word is right as each size grows", growing_reed_muller, may_decline=True)
def test_reed_muller_word(trial: Trial, *, field: Field, n: int, d: int, points: Matrix, message: Vector) -> None:
    F = gf(field)
    trial.measure(**field_sizes(F), length=len(points), n=n, d=d, terms=len(message))
    trial.exercise("repeated points", len(set(map(tuple, points))) < len(points))
    given = trial.ask(field=field, n=n, d=d, points=points, message=message)["word"]
    expect_equal("the word", F.product(message, reed_muller(F, F.array(points), d)).tolist(), given)
