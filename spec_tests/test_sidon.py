"""Section 3: Sidon sequences."""

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Vector
from prmspec.schoolbook.sidon import size_bound
from prmspec.spec_tests.judging.sidon import has_no_collision, is_collision, is_sidon
from prmspec.spec_tests.lazy import algebra


@check("sidon.test/verdict", "Definition 2", given=algebra.sidon_tests, examples=45)
def test_verdict(implementation: Implementation, *, sequence: Vector, d: int) -> None:
    """A collision is reported just when there is one, and it is a real one."""
    collision = implementation.sidon_test(sequence=sequence, d=d)["collision"]
    if collision is None:
        assert has_no_collision(sequence, d)
    else:
        assert is_collision(collision, sequence, d)


@check("sidon.shift/values", "Lemma 3.1", given=algebra.sidon_shifts, examples=45)
def test_shift(implementation: Implementation, *, sequence: Vector, d: int, m: int) -> None:
    """The shift adds d times m to each term."""
    shifted = implementation.sidon_shift(sequence=sequence, d=d, m=m)["sequence"]
    assert shifted == [a + d * m for a in sequence], "the sequence"


@check("sidon.construct/unique-sums", "Lemma 3.2", given=algebra.sidon_constructions, examples=20)
def test_sums_are_distinct(implementation: Implementation, *, n: int, d: int) -> None:
    """All sums of at most d terms are distinct."""
    sequence = implementation.sidon_construct(n=n, d=d)["sequence"]
    assert is_sidon("the sequence", sequence, n, d)


@check("sidon.construct/size", "Lemma 3.2", given=algebra.sidon_constructions, examples=20)
def test_terms_are_small(implementation: Implementation, *, n: int, d: int) -> None:
    """Every term is below M = (p^(d+1) - 1)/(p - 1)."""
    sequence = implementation.sidon_construct(n=n, d=d)["sequence"]
    assert len(sequence) == n, "the length of the sequence"
    assert max(sequence) < size_bound(n, d), "a term is too large"


@check("sidon.construct/sizes", "Lemma 3.2", given=algebra.sidon_constructions, examples=30, may_decline=True)
def test_both_hold(implementation: Implementation, *, n: int, d: int) -> None:
    """Sums stay distinct and terms small as n and d grow."""
    sequence = implementation.sidon_construct(n=n, d=d)["sequence"]
    assert is_sidon("the sequence", sequence, n, d)
    assert max(sequence) < size_bound(n, d), "a term is too large"
