"""Section 2: a word holds the values of its polynomial at the points."""

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Field, Matrix, Vector
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.polynomials import reed_muller
from prmspec.spec_tests.lazy import encoders


@check("rs.encode/values", "Section 2", given=encoders.reed_solomon_messages, examples=160)
def test_reed_solomon_word(implementation: Implementation, *, field: Field, points: Vector, message: Vector) -> None:
    """A Reed-Solomon word holds the values of the polynomial."""
    F = gf(field)
    word = implementation.rs_encode(field=field, points=points, message=message)["word"]
    assert word == F.product(message, F.powers(points, len(message))).tolist(), "the word"


@check("rm.encode/values", "Section 2", given=encoders.reed_muller_messages, examples=45)
def test_reed_muller_word(
    implementation: Implementation, *, field: Field, n: int, d: int, points: Matrix, message: Vector
) -> None:
    """A punctured Reed-Muller word holds the values of the polynomial."""
    F = gf(field)
    word = implementation.rm_encode(field=field, n=n, d=d, points=points, message=message)["word"]
    assert word == F.product(message, reed_muller(F, F.array(points), d)).tolist(), "the word"
