"""Section 3: Sidon sequences."""

from operator import mul

from prmspec.harness.checks import check
from prmspec.harness.expectations import expect, expect_equal
from prmspec.harness.trial import Trial
from prmspec.interface import Vector
from prmspec.schoolbook.sidon import size_bound
from prmspec.spec_tests.corpus.sidon import (
    growing_parameters,
    growing_sequences,
    growing_shifts,
    small_parameters,
    small_sequences,
    small_shifts,
)
from prmspec.spec_tests.judging.sidon import expect_sidon
from prmspec.spec_tests.oracles.sidon import equal_sums


@check(
    "sidon.test/verdict", "Definition 2", "a collision is reported just when there is one, and is real", small_sequences
)
@check(
    "sidon.test/sizes", "Definition 2", "the verdict is right as each size grows", growing_sequences, may_decline=True
)
def test_verdict(trial: Trial, *, sequence: Vector, d: int) -> None:
    trial.measure(n=len(sequence), d=d, largest_term=max(sequence))
    given = trial.ask(sequence=sequence, d=d)["collision"]
    known = equal_sums(sequence, d)
    trial.exercise("Sidon sequences" if known is None else "collisions")
    if given is None:
        expect(known is None, "a collision was missed", {"terms with equal sums": known}, None)
        return
    real = (
        len(given) == 2
        and given[0] != given[1]
        and all(len(v) == len(sequence) and min(v) >= 0 and sum(v) <= d for v in given)
        and sum(map(mul, given[0], sequence)) == sum(map(mul, given[1], sequence))
    )
    expected = known and f"distinct vectors I, J of weight at most {d} with equal sums"
    expect(real, "the reported collision is not one", expected, given)


@check("sidon.shift/values", "Lemma 3.1", "the shift adds dM to each term", small_shifts)
@check("sidon.shift/sizes", "Lemma 3.1", "the shift is right as each size grows", growing_shifts, may_decline=True)
def test_shift(trial: Trial, *, sequence: Vector, d: int, m: int) -> None:
    trial.measure(n=len(sequence), d=d, largest_term=max(sequence))
    given = trial.ask(sequence=sequence, d=d, m=m)["sequence"]
    expect_equal("the sequence", [a + d * m for a in sequence], given)


def constructed(trial: Trial, n: int, d: int) -> Vector:
    trial.measure(n=n, d=d)
    trial.exhaustive_search_takes(n * size_bound(n, d))
    sequence: Vector = trial.ask(n=n, d=d)["sequence"]
    expect_equal("the length of the sequence", n, len(sequence))
    return sequence


def expect_small_terms(sequence: Vector, d: int) -> None:
    M = size_bound(len(sequence), d)
    expect(max(sequence) < M, "a term is too large", f"terms below M = {M}", sequence)


@check("sidon.construct/unique-sums", "Lemma 3.2", "all sums of at most d terms are distinct", small_parameters)
def test_sums_are_distinct(trial: Trial, *, n: int, d: int) -> None:
    expect_sidon("the sequence", constructed(trial, n, d), n, d)


@check("sidon.construct/size", "Lemma 3.2", "every term is below M = (p^(d+1) - 1)/(p - 1)", small_parameters)
def test_terms_are_small(trial: Trial, *, n: int, d: int) -> None:
    expect_small_terms(constructed(trial, n, d), d)


@check(
    "sidon.construct/sizes",
    "Lemma 3.2",
    "sums stay distinct and terms small as n and d grow",
    growing_parameters,
    may_decline=True,
)
def test_both_hold(trial: Trial, *, n: int, d: int) -> None:
    sequence = constructed(trial, n, d)
    expect_sidon("the sequence", sequence, n, d)
    expect_small_terms(sequence, d)
