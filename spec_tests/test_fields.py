"""Finite fields: sums, products and inverses are those of polynomials modulo the modulus."""

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Field, Vector
from prmspec.schoolbook.fields import gf
from prmspec.spec_tests.judging.shapes import read_vector, results_of
from prmspec.spec_tests.lazy import algebra

FIELDS = "Finite fields"


@check("field.add/values", FIELDS, given=algebra.field_pairs, examples=30)
def test_sums(implementation: Implementation, *, field: Field, a: Vector, b: Vector) -> None:
    """Sums are those of polynomials modulo the modulus."""
    sums = implementation.field_add(field=field, a=a, b=b)["values"]
    assert sums == results_of(a, "+", b, gf(field).add(a, b))


@check("field.multiply/values", FIELDS, given=algebra.field_pairs, examples=30)
def test_products(implementation: Implementation, *, field: Field, a: Vector, b: Vector) -> None:
    """Products are those of polynomials modulo the modulus."""
    products = implementation.field_multiply(field=field, a=a, b=b)["values"]
    assert products == results_of(a, "*", b, gf(field).mul(a, b))


@check("field.inverse/values", FIELDS, given=algebra.field_units, examples=30)
def test_inverses(implementation: Implementation, *, field: Field, a: Vector) -> None:
    """Inverses are those of polynomials modulo the modulus."""
    F = gf(field)
    inverses = implementation.field_inverse(field=field, a=a)["values"]
    if (F.mul(a, read_vector("the values", F, inverses, len(a))) != 1).any():  # it is quicker to verify than to invert
        assert inverses == results_of([1] * len(a), "/", a, F.inverses(a))


@check("field.multiply/in-turn", FIELDS, given=algebra.fields_in_turn, examples=20)
def test_fields_share_nothing(implementation: Implementation, *, fields: list[Field], a: Vector, b: Vector) -> None:
    """Fields that are used in turn do not share their arithmetic."""
    for field in [*fields, fields[0]]:
        products = implementation.field_multiply(field=field, a=a, b=b)["values"]
        assert products == results_of(a, "*", b, gf(field).mul(a, b))


@check("field.multiply/laws", FIELDS, given=algebra.field_triples, examples=15)
def test_laws(implementation: Implementation, *, field: Field, a: int, b: int, c: int) -> None:
    """The product is commutative, associative and distributive, with unit 1."""
    F = gf(field)

    def products(left: Vector, right: Vector) -> Vector:
        values = implementation.field_multiply(field=field, a=left, b=right)["values"]
        return list(read_vector("the values", F, values, len(left)).tolist())

    ab, ba, ac, bc, a_times_sum, a_times_one = products([a, b, a, b, a, a], [b, a, c, c, int(F.add(b, c)), 1])
    assert a_times_one == a, "a * 1"
    assert ba == ab, "b * a, which must be a * b,"
    assert a_times_sum == int(F.add(ab, ac)), "a * (b + c), which must be a * b + a * c,"
    assert (ab == 0) is (0 in (a, b)), "a * b must be zero just when a factor is"
    ab_times_c, a_times_bc = products([ab, a], [c, bc])
    assert a_times_bc == ab_times_c, "a * (b * c), which must be (a * b) * c,"
