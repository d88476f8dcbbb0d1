"""What a `code` command says on standard error while it works."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import copy_context
from threading import Event, Thread

from prmspec.reference.progress import advance
from prmspec.reports.terminal import console, working

_REPORT_INTERVAL = 5  # seconds
_last_announced = time.monotonic()


def say(text: str) -> None:
    console(stderr=True).print(text, soft_wrap=True)


def _announce(label: str) -> None:
    """In a log, name this step if none was named for a few seconds. Short steps show no progress of their own."""
    global _last_announced
    if time.monotonic() - _last_announced > _REPORT_INTERVAL and not console(stderr=True).is_terminal:
        _last_announced = time.monotonic()
        say(label)


@contextmanager
def busy(label: str) -> Iterator[None]:
    """Show the reference's own counts, and the time gone by, so that no long step is silent."""
    finished = Event()

    def count_seconds() -> None:
        while not finished.wait(_REPORT_INTERVAL):
            advance("seconds so far", _REPORT_INTERVAL)

    _announce(label)
    with working(label):
        clock = Thread(target=copy_context().run, args=[count_seconds], daemon=True)
        clock.start()
        try:
            yield
        finally:
            finished.set()
            clock.join()
