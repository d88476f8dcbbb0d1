"""Section 5: multiplication friendly pairs."""

from functools import partial

from prmspec.harness.checks import check
from prmspec.harness.expectations import expect_equal
from prmspec.harness.trial import Trial
from prmspec.interface import Field
from prmspec.schoolbook.fields import gf
from prmspec.schoolbook.linear import rank
from prmspec.spec_tests.corpus.pairs import growing_pairs, small_pairs
from prmspec.spec_tests.judging.pairs import Maps, expect_identity, expect_power_distance, read_pair
from prmspec.spec_tests.judging.shapes import field_sizes


def asked_pair(trial: Trial, field: Field, d: int, k: int, m: int) -> Maps:
    F = gf(field)
    trial.measure(**field_sizes(F), d=d, k=k, length=m)
    trial.exhaustive_search_takes(F.q**k)
    trial.exercise("d of three or more", d >= 3 and k >= 2)
    return read_pair(F, trial.ask(field=field, d=d, k=k, m=m), k, m)


@check(
    "mfp.construct/identity",
    "Definition 3",
    "pi(1) is all ones, and psi turns d-fold products back",
    partial(small_pairs, every_shape=True),
)
def test_identity(trial: Trial, *, field: Field, d: int, k: int, m: int) -> None:
    expect_identity(asked_pair(trial, field, d, k, m), d)


@check("mfp.construct/injective", "Lemma 5.1", "pi is injective", small_pairs)
def test_injective(trial: Trial, *, field: Field, d: int, k: int, m: int) -> None:
    maps = asked_pair(trial, field, d, k, m)
    expect_equal("the rank of pi", k, rank(maps.F, maps.pi.T))


@check("mfp.construct/power-distance", "Lemma 5.2", "the d-th power code has distance at least m - d(k-1)", small_pairs)
def test_power_distance(trial: Trial, *, field: Field, d: int, k: int, m: int) -> None:
    expect_power_distance(asked_pair(trial, field, d, k, m), d)


@check(
    "mfp.construct/sizes",
    "Lemma 5.2",
    "the identity and the distance hold as each size grows",
    growing_pairs,
    may_decline=True,
)
def test_whole_pair(trial: Trial, *, field: Field, d: int, k: int, m: int) -> None:
    maps = asked_pair(trial, field, d, k, m)
    expect_identity(maps, d)
    expect_power_distance(maps, d)
