"""Cases from a seed, for the suite: the same ones on every run, and each independent of the others.

Hypothesis's own search would spend most of a small budget on variations of a few examples, and it draws numbers
that it finds in the source of the implementation. So the strategies get random bytes, as they would from a fuzzer,
and Hypothesis's search is left to shrink what fails.
"""

import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, Generic, NamedTuple, TypeVar

import hypothesis
from hypothesis.database import InMemoryExampleDatabase
from hypothesis.strategies import SearchStrategy

T = TypeVar("T")
_BYTES = 2048  # far more than any case takes
_MOST_REJECTED = 30  # in a row, after which the limits are taken to leave no case


class _Failed(Exception):
    """Tells Hypothesis to shrink."""


class Sample(NamedTuple, Generic[T]):
    value: T
    entropy: bytes  # which gives the value again


def _as_test(strategy: SearchStrategy[T], body: Callable[[T], None], database: InMemoryExampleDatabase | None) -> Any:
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        database=database,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.reuse, hypothesis.Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def test(value: T) -> None:
        body(value)

    return test


def samples(strategy: SearchStrategy[T], seed: str) -> Iterator[Sample[T]]:
    """There is no end to them, unless the strategy can give none."""
    drawn: list[T] = []
    from_bytes = _as_test(strategy, drawn.append, None).hypothesis.fuzz_one_input
    source = random.Random(seed)
    rejected = 0
    while rejected < _MOST_REJECTED:
        entropy = source.randbytes(_BYTES)
        from_bytes(entropy)
        rejected = 0 if drawn else rejected + 1
        if drawn:
            yield Sample(drawn.pop(), entropy)


def shrink(strategy: SearchStrategy[T], sample: Sample[T], fails: Callable[[T], bool]) -> None:
    """Give `fails` ever simpler values, starting from a sample that fails."""

    def body(value: T) -> None:
        if fails(value):
            raise _Failed

    test = _as_test(strategy, body, InMemoryExampleDatabase())
    with suppress(_Failed):
        test.hypothesis.fuzz_one_input(sample.entropy)  # this puts the sample in the database
    with suppress(_Failed, hypothesis.errors.Flaky):
        test()
