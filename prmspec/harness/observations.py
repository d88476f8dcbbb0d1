"""What an oracle notices about the case that is being judged, such as the number of errors in its word."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from prmspec.harness.results import ReceivedWord
from prmspec.limits.sizes import Sizes


@dataclass
class Observations:
    may_search_long: bool = True  # the many drawn and large cases get only a short search
    sizes: Sizes = field(default_factory=dict)  # on the axes that a request alone does not show
    exercised: set[str] = field(default_factory=set)
    received: Callable[[], ReceivedWord] | None = None  # called only if the case fails

    def exercise(self, feature: str, when: object = True) -> None:
        if when:
            self.exercised.add(feature)


_CURRENT: ContextVar[Observations | None] = ContextVar("observations", default=None)


def observations() -> Observations:
    """Those of the present case. Outside a case they go nowhere."""
    return _CURRENT.get() or Observations()


@contextmanager
def observing(kept: Observations) -> Iterator[None]:
    token = _CURRENT.set(kept)
    try:
        yield
    finally:
        _CURRENT.reset(token)
