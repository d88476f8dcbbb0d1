"""Section 5: multiplication friendly pairs."""

from prmspec.harness.checks import check
from prmspec.harness.trial import Implementation
from prmspec.interface import Field
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.judging.pairs import has_power_distance, is_multiplication_friendly, read_pair
from prmspec.spec_tests.lazy import algebra


@check("mfp.construct/identity", "Definition 3", given=algebra.pairs, examples=25)
def test_identity(implementation: Implementation, *, field: Field, d: int, k: int, m: int) -> None:
    """pi(1) is all ones, and psi turns d-fold products back."""
    pair = read_pair(gf(field), implementation.mfp_construct(field=field, d=d, k=k, m=m), k, m)
    assert is_multiplication_friendly(pair, d)


@check("mfp.construct/injective", "Lemma 5.1", given=algebra.pairs, examples=20)
def test_injective(implementation: Implementation, *, field: Field, d: int, k: int, m: int) -> None:
    """pi is injective."""
    pair = read_pair(gf(field), implementation.mfp_construct(field=field, d=d, k=k, m=m), k, m)
    assert rank(pair.F, pair.pi.T) == k, "the rank of pi"


@check("mfp.construct/power-distance", "Lemma 5.2", given=algebra.pairs, examples=20)
def test_power_distance(implementation: Implementation, *, field: Field, d: int, k: int, m: int) -> None:
    """The d-th power code has distance at least m - d(k-1)."""
    pair = read_pair(gf(field), implementation.mfp_construct(field=field, d=d, k=k, m=m), k, m)
    assert has_power_distance(pair, d)


@check("mfp.construct/sizes", "Lemma 5.2", given=algebra.pairs, examples=50, may_decline=True)
def test_whole_pair(implementation: Implementation, *, field: Field, d: int, k: int, m: int) -> None:
    """The identity and the distance hold as each size grows."""
    pair = read_pair(gf(field), implementation.mfp_construct(field=field, d=d, k=k, m=m), k, m)
    assert is_multiplication_friendly(pair, d)
    assert has_power_distance(pair, d)
