"""A way to watch long computations without passing a callback through the mathematics."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, int], None]
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched(watcher: Watcher | None) -> Iterator[None]:
    """Inside the block, call `watcher(what, count)` as work gets done."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def advance(what: str, count: int) -> None:
    """Report that `count` more of `what` are done."""
    if watcher := _watcher.get():
        watcher(what, count)
