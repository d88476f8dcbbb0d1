"""Running a strategy under Hypothesis, so that one seed gives one list of cases."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import hypothesis
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants
from hypothesis.strategies import SearchStrategy

from prmspec.limits.scope import Case


class _Failed(Exception):
    """Tells Hypothesis to shrink."""


@contextmanager
def _without_local_constants() -> Iterator[None]:
    """Hypothesis draws numbers that it finds in the source of whatever is imported, the implementation included.

    It has no setting against that, so its collector is replaced for a while.
    """
    collector = providers._get_local_constants
    providers._get_local_constants = Constants
    providers.CONSTANTS_CACHE.cache.clear()
    try:
        yield
    finally:
        providers._get_local_constants = collector
        providers.CONSTANTS_CACHE.cache.clear()


def draw(cases: SearchStrategy[Case], examples: int, seed: int, fails: Callable[[Case], bool]) -> None:
    """Give cases to `fails`. Once it says that one does, give it ever simpler ones."""

    @hypothesis.seed(seed)
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(cases)
    def attempt(case: Case) -> None:
        if fails(case):
            raise _Failed

    with _without_local_constants():
        try:
            attempt()
        except _Failed:
            return
