"""What all commands share at a terminal: plain text, tables and progress."""

import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Protocol

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Table

from prmspec.reference.progress import watched


def console(stderr: bool = False) -> Console:
    """A console that reads no markup, so that foreign text is printed as it is."""
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else 160
    return Console(file=stream, width=width, markup=False, emoji=False, highlight=False)


def table(*headers: str, numbers: int = 0) -> Table:
    """A plain table, whose last `numbers` columns are set to the right."""
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for i, header in enumerate(headers):
        made.add_column(header, justify="right" if i >= len(headers) - numbers else "left", overflow="fold")
    return made


class Step(Protocol):
    def __call__(self, label: str, total: int, say: Callable[[], None] | None = None, /) -> None:
        """`say` prints something, for which the bar makes way."""


@contextmanager
def steps(quiet: bool = False) -> Iterator[Step]:
    """A bar on a terminal, and unless `quiet`, a line for each quarter in a log. Both go to standard error."""
    out = console(stderr=True)
    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False))
    with Progress(
        *columns, console=out, transient=True, disable=not out.is_terminal, redirect_stdout=False, redirect_stderr=False
    ) as bar:
        task = bar.add_task("starting", total=None)

        def step(label: str, total: int, say: Callable[[], None] | None = None, /) -> None:
            if say:
                bar.stop()
                say()
                bar.start()
            bar.update(task, description=label, total=total, advance=1)
            done = int(bar.tasks[0].completed)
            ends_a_quarter = total > 8 and done < total and 4 * done // total > 4 * (done - 1) // total
            if ends_a_quarter and not (out.is_terminal or quiet):
                out.print(f"{done} of {total} done")

        yield step


@contextmanager
def working(label: str) -> Iterator[None]:
    """Show what the reference is doing: a spinner on a terminal, and in a log a line every few seconds."""
    out, done, shown = console(stderr=True), Counter[str](), time.monotonic()
    with out.status(label) if out.is_terminal else nullcontext() as spinner:

        def watch(what: str, count: int) -> None:
            nonlocal shown
            done[what] += count
            if spinner:
                spinner.update(f"{label}: {done[what]:,} {what}")
            elif time.monotonic() - shown > 2:
                shown = time.monotonic()
                out.print(f"{label}: {done[what]:,} {what}")

        with watched(watch):
            yield
