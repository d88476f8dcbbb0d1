"""Running one measurement apart from the others, and the table of results."""

import multiprocessing
import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple


class Measured(NamedTuple):
    seconds: float
    megabytes: float


def _with_memory(function, *arguments):
    seconds = function(*arguments)
    return Measured(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


def apart(function, *arguments):
    """Call a function that returns its own time in a new process, so that no cache is warm."""
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_memory, function, *arguments).result()


class Table:
    """Printed as Markdown, row by row."""

    def __init__(self):
        self.missed = []
        print("| Work | Seconds | Peak MB | Peer, seconds | Ratio | Target | Met |\n|---|--:|--:|--:|--:|---|---|")

    def row(self, work, ours, peer="", ratio="", target="", met=None):
        memory = f"{ours.megabytes:.0f}" if ours.megabytes else ""
        cells = [work, f"{ours.seconds:.3g}", memory, peer, ratio, target, {True: "yes", False: "NO", None: ""}[met]]
        print(f"| {' | '.join(cells)} |", flush=True)
        self.missed += [work] * (met is False)

    def within(self, work, ours, seconds, megabytes=4096):
        self.row(work, ours, target=f"{seconds} s", met=ours.seconds <= seconds and ours.megabytes <= megabytes)

    def versus(self, work, ours, peer, factor, unfinished=False):
        over, ratio = "over " * unfinished, peer / ours.seconds
        self.row(work, ours, f"{over}{peer:.3g}", f"{over}{ratio:,.1f}", f"{factor} times", ratio >= factor)

    def finish(self):
        sys.exit(f"Targets missed: {'; '.join(self.missed)}" if self.missed else 0)
